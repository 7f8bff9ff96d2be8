import { LINE_BREAK } from '../shared/text';
import { type ErrorCode, isLoaderError } from '../runtime/errors';

export interface Fault {
  code: ErrorCode;
  /** An absolute path. */
  file: string;
  /** Counted from 1. */
  line: number;
  /** Counted from 1. */
  column: number;
  message: string;
  /** The lines around the place, with a mark under it. */
  frame: string;
}

const FRAME_WIDTH = 120;

export function codeFrame(text: string, line: number, column: number): string {
  // Minified files have lines of any length.
  const skipped = Math.max(0, column - FRAME_WIDTH + 20);
  const first = Math.max(1, line - 2);
  const width = String(line + 1).length;
  const rows = text
    .split(LINE_BREAK)
    .slice(first - 1, line + 1)
    .flatMap((whole, index) => {
      // Control characters would reach the terminal.
      const shown = whole.slice(skipped, skipped + FRAME_WIDTH).replace(/[^\P{Cc}\t]/gu, '?');
      const row = `${first + index === line ? '>' : ' '} ${String(first + index).padStart(width)} | ${shown}`;
      return first + index === line
        ? [row, `  ${' '.repeat(width)} | ${shown.slice(0, column - 1 - skipped).replace(/[^\t]/g, ' ')}^`]
        : [row];
    });
  return rows.join('\n');
}

export function faultIn(
  file: { path: string; text?: string },
  code: ErrorCode,
  { line = 1, column = 1 }: { line?: number; column?: number },
  message: string,
): Fault {
  return { code, file: file.path, line, column, message, frame: file.text ? codeFrame(file.text, line, column) : '' };
}

/** The fault behind an error. One that is not about the file, such as a wrong option, is thrown on. */
export function faultOf(
  file: { path: string; text?: string },
  error: unknown,
  position?: { line: number; column: number },
): Fault {
  if (!isLoaderError(error) || (!position && !error.details.url?.startsWith(file.path))) throw error;
  const message = error.message
    .replace(file.path, '')
    .replace(/^(:\d+)*:? /, '')
    .split('\n')[0]!;
  return faultIn(file, error.code, position ?? error.details, message);
}

export const byPlace = (a: Fault, b: Fault): number =>
  a.file < b.file ? -1 : a.file > b.file ? 1 : a.line - b.line || a.column - b.column;
