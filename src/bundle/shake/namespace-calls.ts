// In `ns.f()` the namespace is `this`, through which `f` can reach any export. Rollup would make it a plain call.
// The analysis has a quicker guess at this, by the text, which would keep zod whole.
import type { ParsedModule } from '../../formats/esm/module';
import { exportedFunctions } from '../../formats/esm/uses';
import { type ESTree, forEachChild, memberName, skipTrivia, spanOf } from '../../syntax/ast';
import { NAMESPACE } from '../../runtime/record';

export type NamespaceCall = [from: number, name: string];

/** Each `ns.f()`, `ns.f?.()` and tagged template, but no `new ns.F()`. */
export function namespaceCalls({ declarations, found, source: { text } }: ParsedModule): NamespaceCall[] {
  return found.references.flatMap(({ node, member }): NamespaceCall[] => {
    const [from, importedName] = declarations.imports.get(node.name) ?? [];
    const name = member && memberName(member);
    if (!member || from === undefined || importedName !== NAMESPACE || name === undefined) return [];
    const next = skipTrivia(text, spanOf(member).end, /\?\./);
    return /[(`]/.test(text.charAt(next)) && !found.constructed.has(node) ? [[from, name]] : [];
  });
}

const hasOwnThis = ({ type }: ESTree.Node): boolean =>
  ['FunctionDeclaration', 'FunctionExpression', 'PropertyDefinition', 'StaticBlock'].includes(type);

/** `this.a`, `this[a]` or `const { a } = this`, outside the functions within it. */
function readsThis(definition: ESTree.Node): boolean {
  const pending = [definition];
  for (const node of pending) {
    if (node.type === 'MemberExpression' && node.object.type === 'ThisExpression') return true;
    if (node.type === 'VariableDeclarator' && node.init?.type === 'ThisExpression') return true;
    if (node === definition || !hasOwnThis(node)) forEachChild(node, child => pending.push(child), undefined);
  }
  return false;
}

/** The names of the exported functions that read a member of `this`. */
export const readersOfThis = (module: ParsedModule): string[] => exportedFunctions(module, readsThis);
