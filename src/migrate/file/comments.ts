// The comments of the code that a rewrite takes out. Each goes with the import that it was about.
import { LINE_BREAK } from '../../common/text';
import type { Span } from '../../syntax/ast';
import { hasBlankLine, indentAt, lineStart, widthOfIndent } from './editor';

export interface Comments {
  above: string[];
  after?: string;
  /** A blank line set it apart from the one before. */
  startsGroup?: boolean;
}

/** Only for a span with no regular expression in it. */
export function commentsIn(text: string, { start, end }: Span): Span[] {
  const tokens = text.slice(start, end).matchAll(/\/\/.*|\/\*[^]*?\*\/|(["'`])(?:\\[^]|(?!\1)[^\\])*\1/g);
  return [...tokens]
    .filter(token => !token[1])
    .map(token => ({ start: start + token.index, end: start + token.index + token[0].length }));
}

/** The comment as it reads at the start of a line. */
export function commentText(text: string, { start, end }: Span): string {
  const indent = indentAt(text, start) ?? '';
  const lines = text.slice(start, end).split(/(?<=\n|\r(?!\n))/);
  return lines.map(line => line.slice(widthOfIndent(line, 0, indent))).join('');
}

export const isOneLine = (text: string, start: number, end: number): boolean =>
  text.slice(start, end).search(LINE_BREAK) < 0;

/**
 * Gives each comment of a span to the item that it follows on a line, or else to the next item.
 * Answers with those that are left after the last.
 */
export function handOutComments(text: string, span: Span, items: [Span, Comments][]): string[] {
  const left: string[] = [];
  for (const comment of commentsIn(text, span)) {
    const written = commentText(text, comment);
    const [place, before] = items.findLast(([{ start }]) => start < comment.start) ?? [];
    const [, next] = items.find(([{ start }]) => start > comment.start) ?? [];
    const isBeside = place && before && (comment.start < place.end || place.end > lineStart(text, comment.start));
    if (!isBeside) (next?.above ?? left).push(written);
    else if (before.after === undefined) before.after = written;
    else before.above.push(written);
  }
  return left;
}

/** Notes which items have a blank line before them, or before their comments. */
export function noteGroups(text: string, start: number, items: [Span, Comments][]): void {
  let end = start;
  for (const [place, comments] of items) {
    comments.startsGroup ||= hasBlankLine(text.slice(end, place.start));
    end = place.end;
  }
}
