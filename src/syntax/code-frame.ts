import { LINE_BREAK, type Position } from '../common/text';
import { isLoaderError } from '../runtime/errors';
import type { Source } from './types';

const FRAME_WIDTH = 120;

/** The lines around a place, with a mark under it. */
export function codeFrame(text: string, { line, column }: Position): string {
  // Minified files have lines of any length.
  const skipped = Math.max(0, column - FRAME_WIDTH + 20);
  const first = Math.max(1, line - 2);
  const width = String(line + 1).length;
  const rows = text
    .split(LINE_BREAK)
    .slice(first - 1, line + 1)
    .flatMap((lineText, index) => {
      // Control characters would reach the terminal.
      const shown = lineText.slice(skipped, skipped + FRAME_WIDTH).replace(/[^\P{Cc}\t]/gu, '?');
      const row = `${first + index === line ? '>' : ' '} ${String(first + index).padStart(width)} | ${shown}`;
      return first + index === line
        ? [row, `  ${' '.repeat(width)} | ${shown.slice(0, column - 1 - skipped).replace(/[^\t]/g, ' ')}^`]
        : [row];
    });
  return rows.join('\n');
}

/** Adds the frame to the message of an error that has a place in this file, once. */
export function withFrame(error: unknown, { url, text }: Pick<Source, 'url' | 'text'>): unknown {
  if (!isLoaderError(error) || error.details.url !== url) return error;
  const { line, column = 1 } = error.details;
  const frame = line && `\n${codeFrame(text, { line, column })}`;
  if (!frame || error.message.endsWith(frame)) return error;
  // The console prints the stack, which holds the message as it was.
  error.stack = error.stack?.replace(error.message, message => message + frame);
  error.message += frame;
  return error;
}
