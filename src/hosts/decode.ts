// The one place where bytes become text.
import { latin1 } from '../common/text';
import { faultAt } from '../syntax/faults';
import type { Source } from '../syntax/types';

export type Decoded = Pick<Source, 'text' | 'invalidAt'>;

interface Charsets {
  /** What the server named. */
  declared?: string;
  /** The page's, in which a script tag reads a file that names none. */
  inherited?: string;
}

function encodingOf(bytes: Uint8Array): string {
  const mark = latin1(bytes.subarray(0, 4));
  if (mark === '\xff\xfe\0\0' || mark.startsWith('\0\0')) return 'UTF-32';
  // Source text starts with ASCII, so a zero byte gives UTF-16 away even without its mark.
  if (mark.startsWith('\xff\xfe') || bytes[1] === 0) return 'UTF-16LE';
  return mark.startsWith('\xfe\xff') || bytes[0] === 0 ? 'UTF-16BE' : 'UTF-8';
}

/** Answers with nothing for an unknown encoding and, if `fatal`, for bytes that are not valid in it. */
function decodeAs(encoding: string, bytes: Uint8Array, fatal: boolean): string | undefined {
  try {
    if (typeof TextDecoder === 'function') return new TextDecoder(encoding, { fatal }).decode(bytes);
    // jsdom has no TextDecoder.
    return fatal ? decodeURIComponent(escape(latin1(bytes))).replace(/^\ufeff/, '') : latin1(bytes);
  } catch {
    return undefined;
  }
}

/**
 * Charsets count only where the bytes are not UTF-8. Invalid bytes are read as a script tag reads them, and `invalidAt`
 * says where the first is: whether they are a fault depends on what the file turns out to be.
 */
export function decode(bytes: Uint8Array, url: string, charsets: Charsets = {}): Decoded {
  const encoding = encodingOf(bytes);
  const valid = decodeAs(encoding, bytes, true);
  if (valid !== undefined) return { text: valid };
  if (encoding !== 'UTF-8') {
    const problem =
      encoding === 'UTF-32' ? 'The encoding UTF-32 is not supported' : `The file is not valid ${encoding}`;
    throw faultAt('ES6_ENCODING', { url }, undefined, `${problem}. Save it as UTF-8.`);
  }

  const { declared, inherited } = charsets;
  const asDeclared = declared && decodeAs(declared, bytes, true);
  if (asDeclared) return { text: asDeclared };
  const replaced = decodeAs(encoding, bytes, false) ?? '';
  return {
    text: decodeAs(declared ?? inherited ?? encoding, bytes, false) ?? replaced,
    invalidAt: Math.max(0, replaced.indexOf('\ufffd')),
  };
}

export function checkSize(size: number, maxFileSize: number, url: string): void {
  if (size <= maxFileSize) return;
  const message = `The file is larger than maxFileSize (${maxFileSize} bytes). Split it, or raise that option.`;
  throw faultAt('ES6_TOO_LARGE', { url }, undefined, message);
}
