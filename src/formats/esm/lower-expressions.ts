// The lowering's pass over expressions. Each import is a variable that holds the exporter's getter.
import { type ESTree, skipTrivia, spanOf } from '../../syntax/ast';
import type { Edits } from '../../syntax/edits';
import { unusedName } from '../../syntax/names';
import { importKeyword } from '../../syntax/requests';
import { isWritten, type NameUse } from './findings';
import type { ScannedModule } from './module';

interface LoweredExpressions {
  /** Statements that must run before any module does. */
  setup: string;
  /** The code now calls one of the scope's helpers. */
  usesHelpers: boolean;
}

export function lowerExpressions(module: ScannedModule, edits: Edits): LoweredExpressions {
  const { found, prefix: scope } = module;
  const isImport = (name: string): boolean => module.declarations.imports.has(name);
  const references = found.references.filter(({ node }) => isImport(node.name));
  // No replacement starts with a parenthesis, except after `new`, so none can continue the line before it.
  const call = (node: ESTree.Node, callee: string): string =>
    found.constructed.has(node) ? `(${callee}())` : `${callee}()`;

  // x  →  x()        { x }  →  { x: x() }        x = 1  →  $.constant(x).value = 1
  for (const reference of references) {
    const { node } = reference;
    const value = isWritten(reference) ? `${scope}.constant(${node.name}).value` : call(node, node.name);
    replaceReference(reference, value, edits);
  }

  let setup = '';
  if (found.dynamicImports.length) {
    // import(x)  →  dynamicImport(x)
    const name = unusedName('dynamicImport', module.source.text);
    setup += `var ${name}=${scope}.load;`;
    for (const node of found.dynamicImports) edits.replace(importKeyword(node), name);
  }
  if (found.metas.length) {
    // import.meta  →  importMeta()
    const name = unusedName('importMeta', module.source.text);
    setup += `var ${name}=${scope}.meta;`;
    for (const node of found.metas) edits.replace(spanOf(node), call(node, name));
  }

  // arguments  →  moduleArguments, which nothing declares
  for (const node of found.topLevelArguments)
    edits.replace(spanOf(node), unusedName('moduleArguments', module.source.text));

  // eval(code)  →  $.peek(() => ((x) => $code => eval($code))($.peek(x)))(code), in which `x` is a value again
  for (const { callee, visible } of found.evals) {
    const names = visible.filter(isImport);
    if (!names.length) continue;
    const values = names.map(name => `${scope}.peek(${name})`);
    edits.replace(spanOf(callee), `${scope}.peek(()=>((${names})=>${scope}code=>eval(${scope}code))(${values}))`);
  }

  avoidMisreadings(module, edits);
  return { setup, usesHelpers: found.evals.length > 0 || references.some(isWritten) };
}

export function replaceReference({ node, shorthand }: NameUse, value: string, edits: Edits): void {
  // `{ __proto__: x }` would set the prototype.
  const key = node.name === '__proto__' ? '["__proto__"]' : node.name;
  edits.replace(spanOf(node), shorthand ? `${key}:${value}` : value);
}

/** Text that means one thing in a module, and another in a script or to r.js. */
export function avoidMisreadings({ source: { text }, declarations, found }: ScannedModule, edits: Edits): void {
  // define(x)  →  define.call(void 0, x), because r.js writes a module's id into any call of that name
  const imported = new Set<ESTree.Node>(
    declarations.imports.has('define') ? found.references.map(({ node }) => node) : [],
  );
  for (const { callee, arguments: given } of found.defineCalls) {
    const open = skipTrivia(text, spanOf(callee).end);
    if (given.length && text[open] === '(' && !imported.has(callee))
      edits.replace({ start: open, end: open + 1 }, '.call(void 0,');
  }

  // a<!--b  →  a< !--b
  for (const node of found.negations) {
    const { start } = spanOf(node);
    if (text.startsWith('<!--', start - 1)) edits.insert(start, ' ');
  }
}
