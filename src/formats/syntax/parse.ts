import { isParseError, parse } from 'meriyah';
import type { ESTree } from './ast';
import type { Edits, Span } from './edits';
import { faultAt } from '../faults';
import { locator } from '../../shared/text';
import type { Source } from '../types';

export interface Parsed {
  program: ESTree.Program;
  /** `sourceMappingURL` and `sourceURL` comments, which would be wrong for rewritten code. */
  debugComments: Span[];
  sourceMappingUrl?: string;
}

/** Takes out what is right only in a file of its own: a hashbang, and the comments that name it and its map. */
export function removeFileComments({ debugComments }: Parsed, text: string, edits: Edits): void {
  if (text.startsWith('#!')) edits.replace({ start: 0, end: 2 }, '//');
  for (const comment of debugComments) edits.replace(comment, '');
}

export function parseAs(goal: 'module' | 'script' | 'commonjs', source: Source, checkRegExps = false): Parsed {
  const { text } = source;
  const parsed: Omit<Parsed, 'program'> = { debugComments: [] };
  const onComment = (_type: string, comment: string, start: number, end: number): void => {
    const match = /^[#@]\s*source(Mapping)?URL=(\S*)/.exec(comment);
    if (!match) return;
    parsed.debugComments.push({ start, end });
    if (match[1]) parsed.sourceMappingUrl = match[2];
  };
  try {
    const program = parse(text, {
      sourceType: goal,
      ranges: { start: true, end: true },
      // Engines refuse a script's duplicate declarations themselves; a module's become a function's, where they are legal.
      lexical: goal === 'module',
      webcompat: goal !== 'module',
      next: true,
      validateRegex: checkRegExps,
      onComment: /[#@]\s*source(Mapping)?URL=/.test(text) ? onComment : undefined,
    });
    return { ...parsed, program };
  } catch (error) {
    if (!isParseError(error)) throw error;
    throw faultAt('ES6_SYNTAX', source, locator(text)(error.start), error.description, error);
  }
}
