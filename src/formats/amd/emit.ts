// AMD files and scripts run as written. The edits here are those that storing needs, and `import()`.
import { own } from '../../common/objects';
import { asOperand, GLOBAL_OBJECT, literal } from '../../common/text';
import { nameArgument, namespacePrefix } from './define-text';
import { importInScript } from '../compiled-amd/import-in-script';
import { linkingFor } from '../linking';
import { provideProcess } from '../node-env';
import { declaredNames, type ESTree, isLexicalDeclaration, isUseStrict, skipTrivia, spanOf } from '../../syntax/ast';
import { Edits } from '../../syntax/edits';
import { hoistVars } from '../../syntax/hoist';
import { removeFileComments, type Tree } from '../../syntax/parse';
import { importKeyword, renameSpecifiers } from '../../syntax/requests';
import type { Code, EmitPlan, Parsed, StoragePlan } from '../types';
import type { AmdFacts } from './scan';

export interface ParsedScript extends Parsed {
  tree: Tree;
  facts: AmdFacts;
}

interface Wrapper {
  header?: string;
  footer?: string;
}

/** The specifiers of the files that TypeScript's `/// <reference path>` puts before a script. */
export const earlierScripts = ({ babel, facts }: ParsedScript): string[] =>
  facts.defines.length ? [] : (babel?.output.facts.runsAfter ?? []);

export function emitScript(file: ParsedScript, plan: EmitPlan): Code {
  const { source, tree, facts } = file;
  const earlier = earlierScripts(file).map(specifier => own(plan.renames, specifier) ?? specifier);
  // Such a script waits inside a `define`, even where it is not stored.
  const storage = plan.storage ?? (earlier.length ? { kind: 'file' } : undefined);
  const edits = new Edits(source);

  for (const node of facts.dynamicImports) edits.replace(importKeyword(node), importFunction(node, file, plan));
  provideProcess(file, edits);
  for (const { ignoredName } of facts.defines)
    if (ignoredName) edits.replace({ ...spanOf(ignoredName), end: afterPunctuation(ignoredName, source.text) }, '');
  const specifiers = [...facts.dependencies.map(({ node }) => node), ...facts.dynamicImports.map(node => node.source)];
  renameSpecifiers([...specifiers, ...facts.lookups], plan.renames, edits);
  if (edits.empty && !storage) return { code: source.text };

  const { header, footer }: Wrapper = storage ? prepareToStore(file, storage, edits, earlier) : {};
  removeFileComments(tree, source.text, edits);
  const code: Code = edits.apply(plan.maps, header, footer);
  if (facts.dynamicImports.length && linkingFor(file.options).importsThroughRuntime)
    code.features = ['import', 'namespace'];
  return code;
}

const prefixFor = (storage: StoragePlan | undefined): string =>
  namespacePrefix(storage?.kind === 'bundle' ? storage.namespace : undefined);

/** import('./x')  →  a call of the plugin's `import`, so that it meets the same instances as everything else */
function importFunction(node: ESTree.ImportExpression, file: ParsedScript, plan: EmitPlan): string {
  const requirejs = `${prefixFor(plan.storage)}requirejs`;
  if (!linkingFor(file.options).importsThroughRuntime) return importInScript(node, file, plan, requirejs);
  const withPlugin = `function(p){r(p.import(${literal(file.source.id)},s,o))}`;
  const load = `${requirejs}([${literal(plan.pluginId)}],${withPlugin},j)`;
  return asOperand(`function(s,o){return new ${GLOBAL_OBJECT}.Promise(function(r,j){${load}})}`);
}

function prepareToStore(file: ParsedScript, storage: StoragePlan, edits: Edits, earlier: string[]): Wrapper {
  const { source, facts } = file;
  const isNamed = storage.kind === 'bundle' || storage.named;
  const shim = storage.kind === 'file' ? storage.shim : undefined;
  const name = nameArgument(isNamed ? source.id : undefined);
  const defineItself = `${prefixFor(storage)}define(${name}${shim?.dependencies ?? literal(earlier)},`;

  const runsAtLoad = storage.runsAtLoad || (storage.kind === 'bundle' && storage.namespace);
  if (!facts.defines.length && (!runsAtLoad || earlier.length))
    return deferScript(file, edits, defineItself, shim?.value);
  if (!isNamed) return {};

  nameDefines(file, edits);
  const definesItself = facts.defines.some(define => define.name === undefined || define.name === source.id);
  return definesItself ? {} : { footer: `\n;${defineItself}function(){});` };
}

/** define(function (require) { require('a') })  →  define("id", ["require", "a"], function …), which survives a minifier */
function nameDefines({ source, facts }: ParsedScript, edits: Edits): void {
  for (const { name, implied, call } of facts.defines) {
    const list = implied ? `${literal(implied)},` : '';
    const [nameNode] = call.arguments;
    if (name !== undefined && nameNode) edits.insert(afterPunctuation(nameNode, source.text), list);
    else edits.insert(afterPunctuation(call.callee, source.text), `${literal(source.id)},${list}`);
  }
}

/** Just after the `(` or `,` that follows a node. An argument's own start may lie inside parentheses. */
const afterPunctuation = (node: ESTree.Node, text: string): number => skipTrivia(text, spanOf(node).end, /\)|\?\./) + 1;

/**
 * A stored script must run when it is required, as it does live, and still declare its globals.
 *
 *   var a = 1; function f() {}  →  var a; define("id", [], function () { (function () { this.f = f; 0,a = 1; function f() {} }).call(global) })
 */
function deferScript(
  { source, tree, facts }: ParsedScript,
  edits: Edits,
  defineItself: string,
  value?: string,
): Wrapper {
  const { body } = tree.program;
  const vars = hoistVars(facts.topLevelVars, source.text, edits);
  const declareVars = vars.length ? `var ${vars.join()};` : '';
  const directive = body.some(isUseStrict) ? '"use strict";' : '';
  const functions = body.filter(statement => statement.type === 'FunctionDeclaration');
  const returnValue = value ? `;return ${value}` : '';
  return {
    header: `${declareVars}${defineItself}function(){(function(){${directive}${publish(functions)}`,
    footer: `\n;${publish(body.filter(isLexicalDeclaration))}}).call${GLOBAL_OBJECT}${returnValue}});`,
  };
}

const publish = (declarations: ESTree.Node[]): string =>
  declarations.flatMap(statement => declaredNames(statement).map(name => `this.${name}=${name};`)).join('');
