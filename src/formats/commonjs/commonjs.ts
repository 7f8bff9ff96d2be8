// Reads a package's CommonJS file, whose text must say all that it requires.
import { type ESTree, forEachChild, isFunction, spanOf, stringValue } from '../syntax/ast';
import { Edits } from '../syntax/edits';
import { faultAt } from '../faults';
import { parseAs, removeFileComments } from '../syntax/parse';
import { literal, locator } from '../../shared/text';
import type { Compiled, CompileOptions, Request, Source } from '../types';

const NODE_ENV = 'production';

/** Whether a package's file, which the plugin has compiled as it would any other, is better read as CommonJS. */
export function isCommonJs({ kind, shape, requests }: Compiled, text: string): boolean {
  // UMD: its `define` may name what only its authors' pages have.
  if (kind === 'amd') return /\btypeof\s*\(?\s*(exports|module)\b/.test(text);
  const hasModuleSyntax = kind === 'esm' && (Object.keys(shape!).length > 0 || requests.some(({ lazy }) => !lazy));
  return !hasModuleSyntax && (kind === 'script' || /\b(require\(|exports\b)/.test(text));
}

/** The branch of `if (process.env.NODE_ENV === '…')` that is never taken. */
function deadBranch(node: ESTree.Node, text: string): ESTree.Node | null | undefined {
  if (node.type !== 'IfStatement' && node.type !== 'ConditionalExpression') return undefined;
  const { test } = node;
  if (test.type !== 'BinaryExpression' || !/^[=!]==?$/.test(test.operator)) return undefined;
  const sides = [test.left, test.right];
  const value = sides.map(stringValue).find(side => side !== undefined);
  if (
    value === undefined ||
    !sides.some(side => text.slice(spanOf(side).start, spanOf(side).end) === 'process.env.NODE_ENV')
  )
    return undefined;
  return (value === NODE_ENV) === (test.operator[0] === '=') ? node.alternate : node.consequent;
}

/** Stands in for Node's `process`, of which packages for the browser read only this. */
export const PROCESS = `{env:{NODE_ENV:${literal(NODE_ENV)}}}`;

/** The code is a function of `require`, `exports` and `module`. A request inside a `try` is optional. */
export function compileCommonJs(
  source: Source,
  { renames = {}, maps }: Pick<CompileOptions, 'renames' | 'maps'>,
): Compiled {
  const { text } = source;
  const parsed = parseAs('commonjs', source);
  const locate = locator(text);
  const edits = new Edits(source);
  const requests: Request[] = [];

  function visit(node: ESTree.Node, { dead, optional }: { dead?: ESTree.Node | null; optional?: boolean }): void {
    // A bundle within the file has a `require` of its own.
    if (
      node === dead ||
      (isFunction(node) &&
        node.params.some(parameter => parameter.type === 'Identifier' && parameter.name === 'require'))
    )
      return;
    if (node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name === 'require') {
      const [argument] = node.arguments;
      const specifier = stringValue(argument);
      const position = locate(spanOf(argument ?? node).start);
      if (specifier === undefined)
        throw faultAt(
          'ES6_BUILD',
          source,
          position,
          'This CommonJS file cannot be converted: the name that it requires here is computed, not static.',
        );
      requests.push({ specifier, optional, type: specifier.endsWith('.json') ? 'json' : undefined, ...position });
      if (Object.hasOwn(renames, specifier)) edits.replace(spanOf(argument!), literal(renames[specifier]));
    }
    forEachChild(node, visit, { dead: deadBranch(node, text), optional: optional || node.type === 'TryStatement' });
  }
  visit(parsed.program, {});

  removeFileComments(parsed, text, edits);
  return { kind: 'amd', requests, ...edits.apply(maps, 'function(require,exports,module){', '\n}') };
}
