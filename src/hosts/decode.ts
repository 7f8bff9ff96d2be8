// The one place where bytes become text.
import { latin1, locator } from '../shared/text';
import { faultAt } from '../formats/faults';

function encodingOf(bytes: Uint8Array): string {
  const startsWith = (...start: number[]): boolean => start.every((byte, index) => bytes[index] === byte);
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0)) return 'UTF-32';
  // Source text starts with ASCII, so a zero byte gives UTF-16 away even without its mark.
  if (startsWith(0xff, 0xfe) || bytes[1] === 0) return 'UTF-16LE';
  return startsWith(0xfe, 0xff) || startsWith(0) ? 'UTF-16BE' : 'UTF-8';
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
  const file = { url };
  if (encoding === 'UTF-32')
    throw faultAt('ES6_ENCODING', file, undefined, 'The encoding UTF-32 is not supported. Save the file as UTF-8.');

  const lenient = typeof TextDecoder === 'function' ? new TextDecoder(encoding).decode(bytes) : '';
  const position = locator(lenient)(Math.max(0, lenient.indexOf('\ufffd')));
  const message = `The bytes here are not valid ${encoding}; the file may be in a legacy encoding. Save it as UTF-8.`;
  throw faultAt('ES6_ENCODING', file, position, message);
}

export function checkSize(size: number, maxFileSize: number, url: string): void {
  if (size <= maxFileSize) return;
  const message = `The file is larger than maxFileSize (${maxFileSize} bytes). Split it, or raise that option.`;
  throw faultAt('ES6_TOO_LARGE', { url }, undefined, message);
}
