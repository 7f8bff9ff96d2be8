// The one place where bytes become text.
import { latin1 } from '../shared/text';
import { loaderError } from '../runtime/errors';

function encodingOf({ 0: first, 1: second, 2: third, 3: fourth }: Uint8Array): string {
  if ((first === 0xff && second === 0xfe && third === 0 && fourth === 0) || (first === 0 && second === 0))
    return 'UTF-32';
  // Source text starts with ASCII, so a zero byte gives UTF-16 away even without its mark.
  if ((first === 0xff && second === 0xfe) || second === 0) return 'UTF-16LE';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'UTF-16BE' : 'UTF-8';
}

function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    // jsdom has no TextDecoder.
    if (typeof TextDecoder !== 'function') return decodeURIComponent(escape(latin1(bytes))).replace(/^\ufeff/, '');
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** `declared` is the charset that a server named. It counts only where the bytes are not UTF-8. */
export function decode(bytes: Uint8Array, url: string, declared?: string): string {
  const encoding = encodingOf(bytes);
  const text = decodeAs(encoding, bytes) ?? (declared && encoding === 'UTF-8' ? decodeAs(declared, bytes) : undefined);
  if (text !== undefined) return text;
  if (encoding === 'UTF-32')
    throw loaderError('ES6_ENCODING', `${url}: The encoding UTF-32 is not supported. Save the file as UTF-8.`, { url });
  const line = (typeof TextDecoder === 'function' ? new TextDecoder(encoding).decode(bytes) : '')
    .split('\ufffd')[0]!
    .split(/\r\n?|\n/).length;
  throw loaderError(
    'ES6_ENCODING',
    `${url}:${line}: The bytes here are not valid ${encoding}; the file may be in a legacy encoding. Save it as UTF-8.`,
    { url, line },
  );
}

export function checkSize(size: number, maxFileSize: number, url: string): void {
  if (size > maxFileSize)
    throw loaderError(
      'ES6_TOO_LARGE',
      `${url}: The file is larger than maxFileSize (${maxFileSize} bytes). Split it, or raise that option.`,
      { url },
    );
}
