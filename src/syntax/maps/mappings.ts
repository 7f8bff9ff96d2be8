// Makes the `mappings` of a source map straight from a text and its edits.
import { endOfLine } from '../../common/text';
import type { SourceMap } from '../types';
import { SegmentWriter } from './segments';

export interface Edit {
  start: number;
  end: number;
  /** Holds no line break. */
  text: string;
}

// The kinds of character.
const SPACE = 0;
const WORD = 1;
const QUOTE = 2;
const PUNCTUATION = 3;
const END_OF_LINE = 4;

const ASCII_KINDS = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (/[\r\n]/.test(character)) return END_OF_LINE;
  if (/\s/.test(character)) return SPACE;
  if (/[\w$#]/.test(character)) return WORD;
  return /['"`]/.test(character) ? QUOTE : PUNCTUATION;
});

function kindOf(code: number): number | undefined {
  if (code < 128) return ASCII_KINDS[code];
  return code === 0x2028 || code === 0x2029 ? END_OF_LINE : WORD;
}

const CARRIAGE_RETURN = 13;
const SLASH = 47;

/** Where the comment that starts at `index` ends, if one does. */
function commentEnd(text: string, index: number): number {
  if (text[index + 1] === '*') return text.indexOf('*/', index) + '*/'.length;
  return text[index + 1] === '/' ? endOfLine(text, index) : 0;
}

/** Maps each edit, each word, each quote and the start of each line. The edits are in order. */
export function encodeMappings(text: string, edits: Edit[], headerLength: number): string {
  const segments = new SegmentWriter();
  let editIndex = 0;
  let editStart = edits[0]?.start ?? -1;
  /** Text up to here was replaced. */
  let replacedUntil = 0;
  /** Comments are most of many files, and no one stops in them. */
  let commentUntil = 0;
  let lineStart = 0;
  /** The generated column less the original one. */
  let shift = headerLength;
  let previous: number | undefined = SPACE;

  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const kind = kindOf(code);
    const isUntouched = index !== editStart && index >= replacedUntil;
    if (isUntouched && kind !== END_OF_LINE && (kind === SPACE || index < commentUntil)) {
      previous = SPACE;
      continue;
    }
    if (code === SLASH && segments.lineIsEmpty) commentUntil = commentEnd(text, index);

    const column = index - lineStart;
    let generated = column + shift;
    const startsToken =
      kind === QUOTE || (kind === WORD && previous !== WORD) || (kind === PUNCTUATION && segments.lineIsEmpty);
    let isMapped = startsToken && index >= replacedUntil;
    previous = kind;

    while (editStart === index) {
      const { end, text: written } = edits[editIndex] as Edit;
      // Inserted text maps to nothing, and a replacement to what it replaces.
      if (end === index) generated += written.length;
      else isMapped = true;
      shift += written.length;
      replacedUntil = end;
      editIndex++;
      editStart = edits[editIndex]?.start ?? -1;
    }
    if (index < replacedUntil) shift--;

    if (kind !== END_OF_LINE) {
      if (isMapped) segments.add(generated, column);
    } else if (code !== CARRIAGE_RETURN || text[index + 1] !== '\n') {
      segments.endLine();
      lineStart = index + 1;
      shift = 0;
    }
  }
  return segments.toString();
}

/** The map of the same code with `width` characters put in front of one line, which is counted from 0. */
export function indentLine(map: SourceMap, line: number, width: number): SourceMap {
  let start = 0;
  for (let passed = 0; passed < line; passed++) {
    start = map.mappings.indexOf(';', start) + 1;
    if (start === 0) return map;
  }
  // The columns after this segment count from it.
  const segment = new SegmentWriter();
  segment.addUnmapped(width);
  const rest = map.mappings.slice(start);
  const separator = /^[^;]/.test(rest) ? ',' : '';
  return { ...map, mappings: map.mappings.slice(0, start) + segment.toString() + separator + rest };
}

export const indentFirstLine = (map: SourceMap, width: number): SourceMap => indentLine(map, 0, width);
