// The lowering's pass over expressions. Each import is a variable that holds the exporter's getter.
import { type ESTree, skipTrivia, spanOf } from '../syntax/ast';
import type { Edits } from '../syntax/edits';
import type { Findings } from './scan';

/** `scope` is the name of the body's parameter, and starts every generated name. */
export function lowerExpressions(found: Findings, text: string, edits: Edits, scope: string): void {
  // No replacement starts with a parenthesis, except after `new`, so none can continue the line before it.
  const call = (node: ESTree.Node, callee: string): string =>
    found.constructed.has(node) ? `(${callee}())` : `${callee}()`;

  // x  →  x()        { x }  →  { x: x() }        x = 1  →  $.constant(x).value = 1
  for (const { node, target, shorthand } of found.references) {
    const key = node.name === '__proto__' ? '["__proto__"]' : node.name;
    edits.replace(
      spanOf(node),
      (shorthand ? key + ':' : '') + (target ? `${scope}.constant(${node.name}).value` : call(node, node.name)),
    );
  }

  // import(x)  →  $.load(x)
  for (const node of found.dynamicImports) {
    const { start } = spanOf(node);
    edits.replace({ start, end: start + 'import'.length }, scope + '.load');
  }

  // import.meta  →  $.meta()
  for (const node of found.metas) edits.replace(spanOf(node), call(node, scope + '.meta'));

  // arguments  →  $arguments, which nothing declares
  for (const node of found.strayArguments) edits.replace(spanOf(node), scope + 'arguments');

  // eval(code)  →  $.peek(() => ((x) => $code => eval($code))($.peek(x)))(code), in which `x` is a value again
  for (const { callee, visible } of found.evals) {
    if (!visible.length) continue;
    const values = visible.map(name => `${scope}.peek(${name})`);
    edits.replace(spanOf(callee), `${scope}.peek(()=>((${visible})=>${scope}code=>eval(${scope}code))(${values}))`);
  }

  // define(x)  →  define.call(void 0, x), because r.js writes a module's id into any call of that name
  const replaced = new Set<ESTree.Node>(found.defineCalls.length ? found.references.map(({ node }) => node) : []);
  for (const { callee, arguments: given } of found.defineCalls) {
    const open = skipTrivia(text, spanOf(callee).end);
    if (given.length && text[open] === '(' && !replaced.has(callee))
      edits.replace({ start: open, end: open + 1 }, '.call(void 0,');
  }

  // a<!--b  →  a< !--b
  for (const node of found.negations) {
    const { start } = spanOf(node);
    if (text.startsWith('<!--', start - 1)) edits.insert(start, ' ');
  }
}
