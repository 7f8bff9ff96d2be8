// Spares the parser the functions in which there is nothing to find or to rewrite, which in a large file are most.
// The engine still checks their syntax, so this is only for code that is about to be evaluated.
//
//   export function area(r) { return Math.PI * r * r; }  →  export function area(r) {/*                     */}
import type { ESTree, Span } from '../ast';
import { Ambiguous } from './look-behind';
import { Outline } from './outline';

/**
 * A scan looks inside a function only for these words, and for the names that the file imports. Some are here because
 * a module forbids what the function that it becomes allows. Whoever scans for a new word must add it.
 */
const SOUGHT_WORDS = 'import require requirejs define module exports global process eval arguments await yield'.split(
  ' ',
);
/** `new.target`, and an escape that may spell any word. */
const SOUGHT_SIGNS = String.raw`new(?=\s*[./])|\\u`;

/** A guess, which `Skimmed.isEnoughFor` checks. */
const IMPORT_CLAUSE = /\bimport\b[\w$,*\s]{0,200}?(?:\{[^{}]*\}\s*)?\bfrom\s*['"]/g;
const NOT_A_NAME = new Set(['import', 'as', 'from']);

/** The parser passes a comment at once, if it need not search it for a line break. */
const BLANK_BODY = '{/*\n*/}';

export interface Skimmed {
  /** Every offset is as it was. */
  text: string;
  /** Whether all that the program imports was looked for. */
  isEnoughFor(program: ESTree.Program): boolean;
}

/** Answers with nothing for a text that only a parser can read. */
export function skim(text: string): Skimmed | undefined {
  const names = guessImportedNames(text);
  const isKnown = ({ local }: { local: ESTree.Identifier }): boolean => names.has(local.name);
  try {
    return {
      text: blankOut(text, findSkippableBodies(text, [...SOUGHT_WORDS, ...names])),
      isEnoughFor: ({ body }) =>
        body.every(node => node.type !== 'ImportDeclaration' || node.specifiers.every(isKnown)),
    };
  } catch (error) {
    // A pattern runs out of stack on a literal with millions of escapes.
    if (error instanceof Ambiguous || error instanceof RangeError) return undefined;
    throw error;
  }
}

/** The outermost bodies of functions and classes that hold none of these words. */
function findSkippableBodies(text: string, words: string[]): Span[] {
  const anyWord = words.join('|').replace(/\$/g, '\\$');
  const outline = new Outline(text, `(?<![\\w$])(?:${anyWord})(?![\\w$])|${SOUGHT_SIGNS}`);
  const bodies: Span[] = [];
  let lastEnd = 0;
  for (const braces of outline.braces) {
    const { start, end, holdsSought } = braces;
    if (holdsSought || start < lastEnd || end - start < BLANK_BODY.length || !outline.behind.startsBody(start))
      continue;
    bodies.push(braces);
    lastEnd = end;
  }
  return bodies;
}

function blankOut(text: string, bodies: Span[]): string {
  let blanked = '';
  let copied = 0;
  for (const { start, end } of bodies) {
    blanked += `${text.slice(copied, start)}{/*\n${' '.repeat(end - start - BLANK_BODY.length)}*/}`;
    copied = end;
  }
  return blanked + text.slice(copied);
}

function guessImportedNames(text: string): Set<string> {
  const words =
    text
      .match(IMPORT_CLAUSE)
      ?.join()
      .match(/[\w$]+/g) ?? [];
  return new Set(words.filter(word => !NOT_A_NAME.has(word)));
}
