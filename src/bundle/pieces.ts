// Keeps track of each file through r.js, by a mark before it, and makes one source map of the bundle afterwards.
import { encodedMap, FlattenMap, type SectionedSourceMapInput } from '@jridgewell/trace-mapping';
import { countLineBreaks } from '../common/text';
import { Edits, type Rewritten } from '../syntax/edits';
import type { SourceMap } from '../syntax/types';
import type { PackageCode } from '../requirejs/profile';

const MARK = /\/\*requirejs-es6:(\d+)\*\/\n/;
const OWN_MAP_COMMENT = /\n\/\/[#@] sourceMappingURL=.*(?=[\s;]*$)/;

export const hasMarks = (text: string): boolean => MARK.test(text);

/** r.js changes plain AMD only within lines, to name a `define`; so each line that differs is one edit. */
export function mapByLines(path: string, original: string, written: string): SourceMap | undefined {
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
  return edits.apply(true).map;
}

interface PieceNotes {
  map?: SourceMap;
  packageCode?: PackageCode[];
}

export interface Bundle extends Required<Rewritten> {
  packageCode: PackageCode[];
}

export class Pieces {
  private readonly notes: PieceNotes[] = [];

  mark(code: string, notes: PieceNotes): string {
    const index = this.notes.length;
    this.notes.push(notes);
    // A file's own map comment would be taken for the bundle's.
    return `/*requirejs-es6:${index}*/\n${code.replace(OWN_MAP_COMMENT, '')}\n`;
  }

  unmark(marked: string): Bundle {
    const [head = '', ...marksAndPieces] = marked.split(MARK);
    const sections = [];
    const packageCode: PackageCode[][] = [];
    let code = head;
    let previous = head;
    let line = countLineBreaks(head);
    for (let at = 0; at < marksAndPieces.length; at += 2) {
      const { map, packageCode: own = [] } = this.notes[Number(marksAndPieces[at])] ?? {};
      packageCode.push(own);
      const piece = marksAndPieces[at + 1] ?? '';
      if (map) sections.push({ offset: { line, column: previous.length - previous.lastIndexOf('\n') - 1 }, map });
      code += piece;
      previous = piece;
      line += countLineBreaks(piece);
    }
    const map = encodedMap(new FlattenMap({ version: 3, sections } as SectionedSourceMapInput)) as SourceMap;
    return { code, map, packageCode: packageCode.flat() };
  }
}
