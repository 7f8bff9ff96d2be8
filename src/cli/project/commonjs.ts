// Makes a package's CommonJS file AMD, where its text says all that it requires.
import { type ESTree, forEachChild, isFunction, spanOf, stringValue } from '../../compile/ast';
import { Edits } from '../../compile/edits';
import { faultAt } from '../../compile/faults';
import { parseAs } from '../../compile/parse';
import { GLOBAL_OBJECT, literal, locator } from '../../compile/text';
import type { Compiled, CompileOptions, Source } from '../../compile/types';

const NODE_ENV = 'production';

/** The branch of `if (process.env.NODE_ENV === '…')` that is never taken. */
function deadBranch(node: ESTree.Node, text: string): ESTree.Node | null | undefined {
  if (node.type !== 'IfStatement' && node.type !== 'ConditionalExpression') return undefined;
  const { test } = node;
  if (test.type !== 'BinaryExpression' || !/^[=!]==?$/.test(test.operator)) return undefined;
  const sides = [test.left, test.right];
  const value = sides.map(stringValue).find(side => side !== undefined);
  if (value === undefined || !sides.some(side => text.slice(spanOf(side).start, spanOf(side).end) === 'process.env.NODE_ENV')) return undefined;
  return (value === NODE_ENV) === (test.operator[0] === '=') ? node.alternate : node.consequent;
}

export function compileCommonJs(source: Source, { renames = {}, maps }: Pick<CompileOptions, 'renames' | 'maps'>): Compiled {
  const { text } = source;
  const { program, debugComments } = parseAs('commonjs', source);
  const locate = locator(text);
  const edits = new Edits(source);
  const compiled: Compiled = { kind: 'amd', code: '', requests: [] };
  const ids = new Set(['require', 'exports', 'module']);

  function visit(node: ESTree.Node, dead: ESTree.Node | null | undefined): void {
    // A bundle within the file has a `require` of its own.
    if (node === dead || (isFunction(node) && node.params.some(parameter => parameter.type === 'Identifier' && parameter.name === 'require'))) return;
    if (node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name === 'require') {
      const [argument] = node.arguments;
      const specifier = stringValue(argument);
      const position = locate(spanOf(argument ?? node).start);
      if (specifier === undefined) throw faultAt('ES6_BUILD', source, position, 'This CommonJS file cannot be converted: the name that it requires here is computed, not static.');
      compiled.requests.push({ specifier, type: specifier.endsWith('.json') ? 'json' : undefined, ...position });
      const id = Object.hasOwn(renames, specifier) ? renames[specifier]! : specifier;
      ids.add(id);
      edits.replace(spanOf(argument!), literal(id));
    }
    forEachChild(node, visit, deadBranch(node, text));
  }
  visit(program, undefined);

  if (text.startsWith('#!')) edits.replace({ start: 0, end: 2 }, '//');
  for (const comment of debugComments) edits.replace(comment, '');
  // In a scope around the file's own, which may declare the same names.
  const globals = `var define,global=${GLOBAL_OBJECT},process={env:{NODE_ENV:${literal(NODE_ENV)}}};`;
  return { ...compiled, ...edits.apply(maps, `define(${literal([...ids])},function(require,exports,module){${globals}(function(){`, '\n}).call(exports)});') };
}
