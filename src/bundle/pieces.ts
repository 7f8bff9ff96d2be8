// Finds each file again in the text of a layer, and makes one source map of them all.
import { encodedMap, FlattenMap, type SectionedSourceMapInput } from '@jridgewell/trace-mapping';
import { countLineBreaks } from '../common/text';
import type { FileNotes, PackageCode } from '../requirejs/optimizer/profile';
import { Edits, type Rewritten } from '../syntax/edits';
import type { SourceMap } from '../syntax/types';

/** One file's part of a layer. */
export interface Piece extends FileNotes {
  code: string;
}

export interface Bundle extends Rewritten {
  packageCode: PackageCode[];
}

const MARK = /\/\*requirejs-es6:(\d+)\*\//;

/** Whether r.js takes this out depends on what stands before it. */
const USE_STRICT = /^['"]use strict['"];/;

/** r.js changes the AMD that it reads itself only within lines, to name a `define`; so each line that differs is one edit. */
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

/** A piece is not found if `onModuleBundleComplete` or `bundlesConfigOutFile` has changed it. */
function withMarks(text: string, pieces: Piece[]): string {
  let marked = '';
  let copied = 0;
  let searched = 0;
  pieces.forEach(({ code }, index) => {
    const start = text.indexOf(code, searched);
    if (start < 0) return;
    const at = start + (USE_STRICT.exec(code)?.[0].length ?? 0);
    marked += `${text.slice(copied, at)}/*requirejs-es6:${index}*/`;
    copied = at;
    searched = start + code.length;
  });
  return marked + text.slice(copied);
}

/** `preprocess` moves and changes the pieces, so each has a mark before it meanwhile. */
export function assemble(text: string, pieces: Piece[], preprocess: (text: string) => string): Bundle {
  const [head = '', ...marksAndParts] = preprocess(withMarks(text, pieces)).split(MARK);
  const sections = [];
  let code = head;
  let previous = head;
  let line = countLineBreaks(head);
  for (let at = 0; at < marksAndParts.length; at += 2) {
    const map = pieces[Number(marksAndParts[at])]?.map;
    if (map) sections.push({ offset: { line, column: previous.length - previous.lastIndexOf('\n') - 1 }, map });
    previous = marksAndParts[at + 1] ?? '';
    code += previous;
    line += countLineBreaks(previous);
  }
  const map = encodedMap(new FlattenMap({ version: 3, sections } as SectionedSourceMapInput)) as SourceMap;
  return { code, map, packageCode: pieces.flatMap(({ packageCode = [] }) => packageCode) };
}
