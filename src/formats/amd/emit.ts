// AMD files and scripts run as written. The edits here are those that a bundle needs, and `import()`.
import type { AmdFacts } from './scan';
import { declaredNames, type ESTree, isLexicalDeclaration, skipTrivia, spanOf, stringValue } from '../syntax/ast';
import { Edits } from '../syntax/edits';
import { hoistVars } from '../syntax/hoist';
import { type Parsed, removeFileComments } from '../syntax/parse';
import { dynamicRequest } from '../syntax/requests';
import { GLOBAL_OBJECT, literal, locator } from '../../shared/text';
import type { Compiled, CompileOptions, Request, Source } from '../types';

export function compileAmd(
  source: Source,
  parsed: Parsed,
  kind: 'amd' | 'script',
  facts: AmdFacts,
  options: CompileOptions,
): Compiled {
  const { text, id } = source;
  const { body } = parsed.program;
  const locate = locator(text);
  const edits = new Edits(source);
  const loaderPrefix = options.namespace ? options.namespace + '.' : '';
  const defines = facts.defines.flatMap(({ name }) => name ?? []);

  const alwaysRun = new Set<unknown>(
    body.map(statement => statement.type === 'ExpressionStatement' && statement.expression),
  );
  const requests: Request[] = facts.dependencies
    .map(({ node, lazy, parentId, call }) => ({
      specifier: stringValue(node)!,
      lazy,
      parentId,
      optional: !alwaysRun.has(call) || (parentId ?? id) !== id,
      ...locate(spanOf(node).start),
    }))
    .sort((a, b) => a.line - b.line || a.column - b.column);

  // import('../../compile/x')  →  a call of the plugin's `import`, so that it meets the same instances as everything else
  for (const node of facts.dynamicImports) {
    const { start } = spanOf(node);
    const viaPlugin = `${loaderPrefix}requirejs([${literal(options.pluginId)}],function(p){r(p.import(${literal(id)},s,o))},j)`;
    edits.replace(
      { start, end: start + 'import'.length },
      `Object(function(s,o){return new Promise(function(r,j){${viaPlugin}})})`,
    );
    requests.push(...dynamicRequest(node, locate));
  }

  for (const node of options.renames
    ? [...facts.dependencies.map(({ node }) => node), ...facts.dynamicImports.map(({ source }) => source)]
    : []) {
    const specifier = stringValue(node);
    if (specifier !== undefined && Object.hasOwn(options.renames!, specifier))
      edits.replace(spanOf(node), literal(options.renames![specifier]));
  }

  let header = '';
  let footer = '';
  const definesItself = facts.defines.some(({ name }) => name === undefined || name === id);
  const defineItself = `${loaderPrefix}define(${options.store === 'bundle' ? literal(id) + ',' : ''}${options.shim?.dependencies ?? '[]'},`;
  if (options.store && !facts.defines.length && !options.namespace && !options.eager) {
    [header, footer] = deferScript(parsed.program, facts, text, edits, defineItself, options.shim?.value);
  } else if (options.store === 'bundle') {
    // define(function (require) { require('a') })  →  define("id", ["require", "a"], function …), which survives a minifier
    for (const { name, implied, call } of facts.defines) {
      const afterName = afterPunctuation(name === undefined ? call.callee : call.arguments[0]!, text);
      edits.insert(afterName, (name === undefined ? literal(id) + ',' : '') + (implied ? literal(implied) + ',' : ''));
    }
    if (!definesItself) footer = `\n;${defineItself}function(){});`;
  }

  const compiled: Compiled = {
    kind,
    code: text,
    requests,
    defines,
    anonymous: defines.length < facts.defines.length,
    configures: facts.configures,
  };
  if (facts.dynamicImports.length) compiled.features = ['import', 'namespace'];
  compiled.needsScriptScope =
    body.some(isLexicalDeclaration) || (isStrict(body) && body.some(statement => declaredNames(statement).length));
  if (edits.empty && !header && !options.store) return compiled;
  removeFileComments(parsed, text, edits);
  return { ...compiled, ...edits.apply(options.maps, header, footer) };
}

const isStrict = (body: ESTree.Node[]): boolean =>
  body.some(statement => statement.type === 'ExpressionStatement' && statement.directive === 'use strict');

/** Just after the `(` or `,` that follows a node. An argument's own start may lie inside parentheses. */
const afterPunctuation = (node: ESTree.Node, text: string): number => skipTrivia(text, spanOf(node).end, /\)|\?\./) + 1;

/**
 * A stored script must run when it is required, as it does live, and still declare its globals.
 *
 *   var a = 1; function f() {}  →  var a, f; define("id", [], function () { (function () { this.f = f; 0,a = 1; function f() {} }).call(global) })
 */
function deferScript(
  program: ESTree.Program,
  facts: AmdFacts,
  text: string,
  edits: Edits,
  defineItself: string,
  value?: string,
): [header: string, footer: string] {
  const publish = (declarations: ESTree.Node[]): string =>
    declarations.flatMap(statement => declaredNames(statement).map(name => `this.${name}=${name};`)).join('');
  const vars = hoistVars(facts.topLevelVars, text, edits);
  const functions = program.body.filter(statement => statement.type === 'FunctionDeclaration');
  return [
    `${vars.length ? `var ${vars.join()};` : ''}${defineItself}function(){(function(){${isStrict(program.body) ? '"use strict";' : ''}${publish(functions)}`,
    `\n;${publish(program.body.filter(isLexicalDeclaration))}}).call${GLOBAL_OBJECT}${value ? `;return ${value}` : ''}});`,
  ];
}
