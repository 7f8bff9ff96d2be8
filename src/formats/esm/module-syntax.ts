// Takes `import` and `export` out of the text. A `;` stands in for each, so that its neighbours do not join.
import { type ESTree, isModuleDeclaration, skipTrivia, type Span, spanOf } from '../../syntax/ast';
import type { Edits } from '../../syntax/edits';

/** For any top-level statement but `export default`. */
export function removeModuleSyntax(node: ESTree.Node, edits: Edits): void {
  const { start, end } = spanOf(node);
  // export const x = 1  →  ; const x = 1
  if (node.type === 'ExportNamedDeclaration' && node.declaration)
    edits.replace({ start, end: start + 'export'.length }, ';');
  else if (isModuleDeclaration(node)) edits.replace({ start, end }, ';');
}

/** The words `export default`. */
export function defaultKeywords(node: ESTree.ExportDefaultDeclaration, text: string): Span {
  const { start } = spanOf(node);
  return { start, end: skipTrivia(text, start + 'export'.length) + 'default'.length };
}

/** Where the name of a function or a class that has none would stand. */
export function placeOfName(node: ESTree.ExportDefaultDeclaration, text: string): number {
  const { end } = defaultKeywords(node, text);
  if (node.declaration.type === 'ClassDeclaration') return skipTrivia(text, end) + 'class'.length;
  return skipTrivia(text, end, /[\w*]/);
}

/** export default 1 + 1  →  ;`before` 1 + 1`after`; */
export function wrapDefault(
  node: ESTree.ExportDefaultDeclaration,
  text: string,
  edits: Edits,
  { before, after = '' }: { before: string; after?: string },
): void {
  const { end } = spanOf(node);
  edits.replace(defaultKeywords(node, text), `;${before}`);
  if (text[end - 1] === ';') edits.insert(end - 1, after);
  else edits.insert(end, `${after};`);
}
