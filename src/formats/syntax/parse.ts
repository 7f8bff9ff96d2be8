import { isParseError, parse } from 'meriyah';
import { locator } from '../../shared/text';
import { faultAt } from '../faults';
import type { Source } from '../types';
import { type ESTree, forEachChild, spanOf } from './ast';
import type { Edits, Span } from './edits';

export type Goal = 'module' | 'script' | 'commonjs';

export interface Tree {
  program: ESTree.Program;
  /** `sourceMappingURL` and `sourceURL` comments, which would be wrong for rewritten code. */
  debugComments: Span[];
  sourceMappingUrl?: string;
}

export interface RegExpCheck {
  /** Refuse regular expressions that this engine cannot compile… */
  checkRegExps?: boolean;
  /** …unless this says that they are only newer than the engine. */
  isValidRegExp?(pattern: string, flags: string): boolean;
}

/** Takes out what is right only in a file of its own: a hashbang, and the comments that name it and its map. */
export function removeFileComments({ debugComments }: Tree, text: string, edits: Edits): void {
  if (text.startsWith('#!')) edits.replace({ start: 0, end: 2 }, '//');
  for (const comment of debugComments) edits.replace(comment, '');
}

export function parseAs(goal: Goal, source: Source, { checkRegExps, isValidRegExp }: RegExpCheck = {}): Tree {
  const { text } = source;
  try {
    return parseText(goal, text, checkRegExps);
  } catch (error) {
    if (!isParseError(error)) throw error;
    const fault = (offset: number): Error =>
      faultAt('ES6_SYNTAX', source, locator(text)(offset), error.description, error);
    const mayBeNewerRegExp = checkRegExps && isValidRegExp && text[error.start] === '/';
    if (!mayBeNewerRegExp) throw fault(error.start);

    const tree = parseAs(goal, source);
    const invalid = refusedRegExps(tree.program).find(({ regex }) => !isValidRegExp(regex.pattern, regex.flags));
    if (invalid) throw fault(spanOf(invalid).start);
    return tree;
  }
}

function parseText(goal: Goal, text: string, validateRegex = false): Tree {
  const debugComments: Span[] = [];
  let sourceMappingUrl: string | undefined;
  const onComment = (_type: string, comment: string, start: number, end: number): void => {
    const [match, mapping, url] = /^[#@]\s*source(Mapping)?URL=(\S*)/.exec(comment) ?? [];
    if (match) debugComments.push({ start, end });
    if (mapping) sourceMappingUrl = url;
  };
  const program = parse(text, {
    sourceType: goal,
    ranges: { start: true, end: true },
    // Engines refuse a script's duplicate declarations themselves; a module's become a function's, where they are legal.
    lexical: goal === 'module',
    webcompat: goal !== 'module',
    next: true,
    validateRegex,
    onComment: /[#@]\s*source(Mapping)?URL=/.test(text) ? onComment : undefined,
  });
  return { program, debugComments, sourceMappingUrl };
}

/** The parser gives no value to a regular expression that this engine cannot compile. */
function refusedRegExps(program: ESTree.Program): ESTree.RegExpLiteral[] {
  const refused: ESTree.RegExpLiteral[] = [];
  const pending: ESTree.Node[] = [program];
  for (const node of pending) {
    if ('regex' in node && node.value === null) refused.push(node);
    forEachChild(node, child => pending.push(child), undefined);
  }
  return refused.sort((a, b) => spanOf(a).start - spanOf(b).start);
}
