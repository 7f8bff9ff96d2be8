// Lines and literals, as JavaScript engines count and read them.

export const LINE_BREAK = /\r\n?|[\n\u2028\u2029]/g;

/** The global object, as an expression for any host and any engine. */
export const GLOBAL_OBJECT = '(typeof globalThis=="object"?globalThis:self)';

/**
 * An expression whose value is an object, to put in a name's place. In parentheses it could continue the line before
 * it, and a file may have its own `Object`.
 */
export const asOperand = (object: string): string => `new function(){return ${object}}()`;

const unicodeEscape = (character: string): string => '\\u' + (0x10000 + character.charCodeAt(0)).toString(16).slice(1);

/** Data as an ES5 literal that cannot end a line or an inline script, or be taken for an r.js pragma. */
export const literal = (value: unknown): string => JSON.stringify(value).replace(/[<>\u2028\u2029]/g, unicodeEscape);

export const countLineBreaks = (text: string): number => text.match(LINE_BREAK)?.length ?? 0;

export const lineBreaksOf = (text: string): string => '\n'.repeat(countLineBreaks(text));

const REST_OF_LINE = /.*/y;

export function endOfLine(text: string, offset: number): number {
  REST_OF_LINE.lastIndex = offset;
  REST_OF_LINE.test(text);
  return REST_OF_LINE.lastIndex;
}

/** One character for each byte. */
export function latin1(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 8192)
    text += String.fromCharCode.apply(null, bytes.subarray(at, at + 8192) as never);
  return text;
}

export interface Position {
  line: number;
  column: number;
}

export type Locate = (offset: number) => Position;

/** Turns offsets into positions counted from 1. It reads no further into the text than it is asked to. */
export function locator(text: string): Locate {
  const breaks = new RegExp(LINE_BREAK.source, 'g');
  const lineStarts = [0];
  let lastStart = 0;
  const startOf = (line: number): number => lineStarts[line] ?? Infinity;
  return offset => {
    while (lastStart <= offset) {
      lastStart = breaks.test(text) ? breaks.lastIndex : Infinity;
      lineStarts.push(lastStart);
    }
    // The line is `low` or later, and before `high`.
    let low = 0;
    let high = lineStarts.length - 1;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (startOf(middle) <= offset) low = middle;
      else high = middle;
    }
    return { line: low + 1, column: offset - startOf(low) + 1 };
  };
}

/** A short name for a text: two 32-bit multiplicative hashes. It guards against accidents, not attacks. */
export function hash(text: string): string {
  let first = 0x811c9dc5;
  let second = text.length;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    first = Math.imul(first ^ code, 0x01000193);
    second = Math.imul(second + code, 0x85ebca6b) ^ (second >>> 15);
  }
  return (first >>> 0).toString(36) + '_' + (second >>> 0).toString(36);
}
