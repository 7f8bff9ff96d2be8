import { declaredNames, type ESTree, skipTrivia, spanOf } from './ast';
import type { Edits } from './edits';

/**
 * Turns `var` declarations into assignments, so that their code can move into a function and the variables stay outside.
 * Returns the names, for the caller to declare.
 *
 *   var a = 1, b;        →  0,a = 1, b;
 *   for (var k in o) {}  →  for (k in o) {}
 */
export function hoistVars(declarations: ESTree.VariableDeclaration[], text: string, edits: Edits): string[] {
  const names: string[] = [];
  for (const declaration of declarations) {
    const { start, end } = spanOf(declaration);
    const next = text.substr(skipTrivia(text, end), 3);
    const isLoopTarget = text[end - 1] !== ';' && /^(in|of)\b/.test(next);
    // The comma keeps a pattern from reading as a block, and the line before from running on into it.
    edits.replace({ start, end: start + 3 }, isLoopTarget ? '' : '0,');
    if (!isLoopTarget && next[0] !== ';' && text[end - 1] !== ';') edits.insert(end, ';');
    declaredNames(declaration, names);
  }
  return [...new Set(names)];
}
