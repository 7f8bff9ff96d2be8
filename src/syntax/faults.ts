import { locator, type Position } from '../common/text';
import { type ErrorCode, type LoaderError, loaderError, messageOf } from '../runtime/errors';
import type { Source } from './types';

/** An error that starts with `file:line:column`. */
// eslint-disable-next-line max-params -- `loaderError`'s four, with the place in two parts.
export function faultAt(
  code: ErrorCode,
  { id, url }: { id?: string; url: string },
  position: Position | undefined,
  message: string,
  cause?: unknown,
): LoaderError {
  const place = position ? `${url}:${position.line}:${position.column}` : url;
  const details = { id, url, line: position?.line, column: position?.column };
  const error = loaderError(code, `${place}: ${message}`, details, cause);
  return Object.defineProperty(error, 'reason', { value: message, writable: true, configurable: true });
}

/** An error's message without the place that `faultAt` puts before it. */
export function reasonOf(error: unknown): string {
  const { reason } = Object(error) as { reason?: unknown };
  return typeof reason === 'string' ? reason : messageOf(error);
}

export function refuseInvalidUtf8(file: Pick<Source, 'url' | 'text' | 'invalidAt'>): void {
  if (file.invalidAt === undefined) return;
  const message = 'The bytes here are not valid UTF-8; the file may be in a legacy encoding. Save it as UTF-8.';
  throw faultAt('ES6_ENCODING', file, locator(file.text)(file.invalidAt), message);
}

/** Engines give no other sign of it than these names and words. */
export const isStackOverflow = (error: unknown): boolean =>
  /^(RangeError|InternalError)$/.test((error as Error | undefined)?.name ?? '') &&
  /stack|recursion/.test((error as Error).message);

export const tooDeep = (source: Source, cause: unknown): LoaderError =>
  faultAt(
    'ES6_TOO_DEEP',
    source,
    undefined,
    "The code's nesting is too deep to parse: it passes the engine's stack limit. Flatten it, or move the data to a JSON file.",
    cause,
  );
