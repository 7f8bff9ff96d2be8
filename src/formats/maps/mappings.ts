// Writes the `mappings` of a source map straight from a list of edits. A general library makes an array
// for each segment first, which takes longer than parsing the file; this runs on every first visit.
import type { Edit } from '../syntax/edits';
import { latin1 } from '../../shared/text';
import type { SourceMap } from '../types';

const DIGITS = Uint8Array.from('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/', digit =>
  digit.charCodeAt(0),
);
const ZERO = 65;
const COMMA = 44;
const SEMICOLON = 59;
const SLASH = 47;
const LONGEST_SEGMENT = 24;

const enum Class {
  Space,
  Word,
  Quote,
  Other,
  LineBreak,
}

const CLASSES = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (/[\r\n]/.test(character)) return Class.LineBreak;
  return /\s/.test(character)
    ? Class.Space
    : /[\w$#]/.test(character)
      ? Class.Word
      : /['"`]/.test(character)
        ? Class.Quote
        : Class.Other;
});

const classOf = (code: number): Class =>
  code < 128 ? CLASSES[code]! : code === 0x2028 || code === 0x2029 ? Class.LineBreak : Class.Word;

function writeNumber(bytes: Uint8Array, at: number, value: number): number {
  let rest = value < 0 ? (-value << 1) | 1 : value << 1;
  for (; rest > 31; rest >>>= 5) bytes[at++] = DIGITS[(rest & 31) | 32]!;
  bytes[at] = DIGITS[rest]!;
  return at + 1;
}

/** Kept from call to call: allocating costs more than filling. */
let scratch = new Uint8Array(1 << 16);
const decoder = typeof TextDecoder === 'function' ? new TextDecoder() : { decode: latin1 };

const LINE_COMMENT = /.*/y;

/** Where the comment that starts at `index` ends, if one does. */
function commentEnd(text: string, index: number): number {
  if (text[index + 1] === '*') return text.indexOf('*/', index);
  LINE_COMMENT.lastIndex = index;
  return text[index + 1] === '/' && LINE_COMMENT.test(text) ? LINE_COMMENT.lastIndex : 0;
}

/** Maps each edit, each word, each quote and the start of each line. */
export function encodeMappings(text: string, edits: Edit[], headerLength: number): string {
  let bytes = scratch;
  let length = 0;
  let nextEdit = 0;
  let editStart = edits[0]?.start ?? -1;
  /** Text up to here was replaced. */
  let replacedUntil = 0;
  let lineStart = 0;
  /** The generated column less the original one. */
  let shift = headerLength;
  let lineIsEmpty = true;
  let linesPassed = 0;
  let lastGenerated = 0;
  let lastOriginal = 0;
  let previous = Class.Space;
  /** Comments are most of many files, and no one stops in them. */
  let commentUntil = 0;

  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const current = classOf(code);
    if (
      current !== Class.LineBreak &&
      index !== editStart &&
      index >= replacedUntil &&
      (index < commentUntil || current === Class.Space)
    ) {
      previous = Class.Space;
      continue;
    }
    if (code === SLASH && lineIsEmpty) commentUntil = commentEnd(text, index);
    const column = index - lineStart;
    let generated = column + shift;
    let mapped =
      current === Class.Quote ||
      (current === Class.Word && previous !== Class.Word) ||
      (lineIsEmpty && current === Class.Other);
    previous = current;

    for (; editStart === index; editStart = edits[++nextEdit]?.start ?? -1) {
      const edit = edits[nextEdit]!;
      if (edit.end === index) generated += edit.text.length;
      else mapped = true;
      shift += edit.text.length;
      replacedUntil = edit.end;
    }
    if (index < replacedUntil) {
      shift--;
      if (edits[nextEdit - 1]!.start !== index) mapped = false;
    }
    if (!mapped && current !== Class.LineBreak) continue;

    if (length + LONGEST_SEGMENT > bytes.length) {
      const grown = new Uint8Array(bytes.length * 2);
      grown.set(bytes);
      bytes = scratch = grown;
    }
    if (current !== Class.LineBreak) {
      if (!lineIsEmpty) bytes[length++] = COMMA;
      length = writeNumber(bytes, length, generated - lastGenerated);
      bytes[length++] = ZERO;
      length = writeNumber(bytes, length, linesPassed);
      length = writeNumber(bytes, length, column - lastOriginal);
      lastGenerated = generated;
      lastOriginal = column;
      linesPassed = 0;
      lineIsEmpty = false;
    } else if (code !== 13 || text.charCodeAt(index + 1) !== 10) {
      bytes[length++] = SEMICOLON;
      linesPassed++;
      lineStart = index + 1;
      shift = lastGenerated = 0;
      lineIsEmpty = true;
    }
  }
  return decoder.decode(bytes.subarray(0, length));
}

/** The map of the same code with `width` characters put in front of its first line. */
export function indentFirstLine(map: SourceMap, width: number): SourceMap {
  // A segment that maps to nothing: the columns after it count from there.
  const segment = decoder.decode(scratch.subarray(0, writeNumber(scratch, 0, width)));
  return { ...map, mappings: segment + (/^[^;]/.test(map.mappings) ? ',' : '') + map.mappings };
}
