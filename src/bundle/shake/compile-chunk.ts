// A chunk is an ES module, so it goes through the same steps as any other to become the body of a record.
import type { OutputChunk } from 'rollup';
import { runTaskNow } from '../../common/task';
import { literal } from '../../common/text';
import { compile, type Compiled } from '../../formats/compile';
import { composeMaps } from '../../syntax/maps/compose-maps';
import { Edits } from '../../syntax/edits';
import { parseAs } from '../../syntax/parse';
import type { Source, SourceMap } from '../../syntax/types';
import type { ParseOptions } from '../../formats/types';
import type { BundledFile, Layer } from '../layer';
import { mapOfChunk } from './chunk-map';
import { restoreNames, type Section } from './function-names';
import type { Shaken } from './run-rollup';

/** What is left of one module. */
export interface Member {
  file: BundledFile;
  code: string;
}

interface ChunkText {
  output: OutputChunk;
  members: Member[];
  /** The specifiers of what must run first, in order. */
  imports: string[];
  licences: string[];
}

export function membersOf({ modules }: OutputChunk, { meanings }: Shaken): Member[] {
  return Object.entries(modules).flatMap(([key, { code }]) => {
    const meaning = meanings.get(key);
    return meaning?.kind === 'module' ? [{ file: meaning.file, code: code ?? '' }] : [];
  });
}

function sectionsOf({ output, members }: ChunkText): Section[] {
  let end = 0;
  return members.map(({ file, code }) => {
    const start = output.code.indexOf(code, end);
    if (start < 0) throw new Error(`Expected the code of ${file.id} in its chunk.`);
    end = start + code.length;
    return { start, topLevelNames: file.content.facts?.text?.topLevelNames ?? new Set() };
  });
}

/** For a chunk that only re-exports. With no map at all, its own text would pass for a source. */
const NO_SOURCES: SourceMap = { version: 3, sources: [], names: [], mappings: '' };

export function compileChunk(chunk: ChunkText, shaken: Shaken, { reader, services }: Layer): Compiled {
  const { output, members, imports, licences } = chunk;
  const { pluginId, parse } = reader.settings;
  const source: Source = { id: output.fileName, name: 'chunk.js', url: output.fileName, text: output.code };
  const edits = new Edits(source);
  restoreNames(parseAs('module', source).program, sectionsOf(chunk), edits);
  const header = `${imports.map(specifier => `import ${literal(specifier)};`).join('')}export {};`;
  const lost = licences.filter(comment => !output.code.includes(comment));
  const { code: text, map } = edits.apply(parse.maps, header, lost.join('\n'));

  // Babel has had its turn, with each module.
  const options: ParseOptions = { interop: 'strict', inPackage: true, mode: parse.mode };
  const plan = { pluginId, maps: parse.maps, es5Form: shaken.isLowered };
  const { analysis, code } = runTaskNow(compile({ source: { ...source, text }, options, plan }, services));
  const helpers = members.flatMap(({ file }) => file.content.helpers ?? []);
  const toSources = (): SourceMap => (members.length ? mapOfChunk(output, shaken.meanings, services) : NO_SOURCES);
  const maps = code.map && map ? [code.map, map, toSources()] : [];
  return { analysis, code: { ...code, helpers, map: maps.length ? composeMaps(maps) : undefined } };
}
