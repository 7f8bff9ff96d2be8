// Keeps track of each file through r.js, by marks around it, and makes one source map of the bundle afterwards.
import { encodedMap, FlattenMap, type SectionedSourceMapInput } from '@jridgewell/trace-mapping';
import { Edits, type Rewritten } from '../formats/syntax/edits';
import { LINE_BREAK } from '../shared/text';
import type { SourceMap } from '../formats/types';

const INLINE_MAP = /\n\/\/# sourceMappingURL=data:application\/json;charset=utf-8;base64,(.*)\n;?\s*$/;
const MARK = /\/\*requirejs-es6:(\d+)\*\/\n/;

export const hasMarks = (text: string): boolean => MARK.test(text);

/** r.js changes plain AMD only within lines, to name a `define`; so each line that differs is one edit. */
function mapByLines(path: string, original: string, written: string): SourceMap {
  const edits = new Edits({ id: path, name: path, url: path, text: original });
  const writtenLines = written.split('\n');
  let start = 0;
  original.split('\n').forEach((before, index) => {
    const after = writtenLines[index] ?? '';
    if (after !== before) {
      let head = 0;
      let tail = 0;
      const shorter = Math.min(before.length, after.length);
      while (head < shorter && before[head] === after[head]) head++;
      while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
      edits.replace({ start: start + head, end: start + before.length - tail }, after.slice(head, after.length - tail));
    }
    start += before.length + 1;
  });
  return edits.apply(true).map!;
}

export class Pieces {
  private readonly maps: (SourceMap | undefined)[] = [];

  /** `original` is the file's text, where r.js read it itself. */
  mark(path: string, written: string, original: string | undefined): string {
    const inline = INLINE_MAP.exec(written);
    const code = inline ? written.slice(0, inline.index) : written;
    const map = inline
      ? (JSON.parse(Buffer.from(inline[1]!, 'base64').toString()) as SourceMap)
      : original === undefined
        ? undefined
        : mapByLines(path, original, code);
    // A file's own map comment would be taken for the bundle's.
    return `/*requirejs-es6:${this.maps.push(map) - 1}*/\n${code.replace(/\n\/\/[#@] sourceMappingURL=.*(?=[\s;]*$)/, '')}\n`;
  }

  unmark(marked: string): Required<Rewritten> {
    const [head, ...rest] = marked.split(MARK);
    const sections = [];
    let code = head!;
    let line = code.split(LINE_BREAK).length - 1;
    for (let index = 0; index < rest.length; index += 2) {
      const map = this.maps[Number(rest[index])];
      if (map) sections.push({ offset: { line, column: code.length - code.lastIndexOf('\n') - 1 }, map });
      code += rest[index + 1];
      line += rest[index + 1]!.split(LINE_BREAK).length - 1;
    }
    return { code, map: encodedMap(new FlattenMap({ version: 3, sections } as SectionedSourceMapInput)) as SourceMap };
  }
}
