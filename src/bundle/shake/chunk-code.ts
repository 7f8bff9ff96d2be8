// A chunk is an ES module, so it goes through the same steps as any other to become a record's body or a factory.
import remapping, { type SourceMapInput } from '@jridgewell/remapping';
import type { SourceMapSegment } from '@jridgewell/trace-mapping';
import { runTaskNow, wait } from '../../common/task';
import { literal } from '../../common/text';
import { compile, type Compiled } from '../../formats/compile';
import { linkingOf } from '../../formats/linking';
import type { ParseOptions } from '../../formats/types';
import { parseOptionsFor } from '../../graph/reader';
import type { ImportedName } from '../../runtime/record';
import { Edits } from '../../syntax/edits';
import { composeMaps } from '../../syntax/maps/compose-maps';
import { parseAs } from '../../syntax/parse';
import type { Source, SourceMap } from '../../syntax/types';
import type { CompileServices } from '../../transpile/types';
import type { BundledFile, Layer } from '../layer';
import type { ModuleText } from './facts';
import { restoreNames } from './function-names';
import type { Hoisted, Section } from './hoisted';
import { isLowered } from './rollup';

export interface ChunkText {
  /** The module that it takes its kind of linking from. */
  origin: BundledFile;
  sections: Section[];
  /** By specifier, in the order in which they must run. */
  imports: Map<string, { names: [name: ImportedName, variable: string][] }>;
  /** The variable behind each export. */
  exports: Map<string, string>;
  licences: string[];
}

/** All on the first line, which no section's code has. */
function declarationsOf({ imports, exports }: ChunkText): string {
  const statements = [...imports].flatMap(([specifier, { names }]) => [
    `import ${literal(specifier)};`,
    ...names.map(([name, variable]) => {
      const clause = typeof name === 'string' ? `{${literal(name)} as ${variable}}` : `* as ${variable}`;
      return `import ${clause} from ${literal(specifier)};`;
    }),
  ]);
  return `${statements.join('')}export {${[...exports].map(([name, variable]) => `${variable} as ${literal(name)}`)}};`;
}

function mapOfModule(
  { edits, babelMap, sourceMappingUrl, original }: ModuleText,
  services: CompileServices,
): SourceMap {
  const own = composeMaps([edits.apply(true).map, babelMap].filter(map => map !== undefined));
  const inputMap = sourceMappingUrl && runTaskNow(wait(services.readMap(sourceMappingUrl, original)));
  try {
    return inputMap ? composeMaps([own, inputMap]) : own;
  } catch {
    // A broken map must not stop the code that it describes.
    return own;
  }
}

/** From the sections, one after the other, to the files as they were written. */
function mapOfSections(sections: Section[], { names }: Hoisted, services: CompileServices): SourceMap {
  // What Rollup got had the mark as its first line.
  const inModule = (index: number, [column, , line, ...rest]: SourceMapSegment): SourceMapSegment =>
    line ? ([column, index, line - 1, ...rest] as SourceMapSegment) : [column];
  const mappings = sections.flatMap(({ code, mappings }, index) =>
    code.split('\n').map((_text, line) => (mappings[line] ?? []).map(segment => inModule(index, segment))),
  );
  const sources = sections.map((_section, index) => String(index));
  const map = remapping({ version: 3, sources, names, mappings: [[], ...mappings] }, (source, { depth }) => {
    const text = depth === 1 && sections[Number(source)]?.file.content.facts?.text;
    return text ? (mapOfModule(text, services) as SourceMapInput) : null;
  });
  return {
    version: 3,
    sources: map.sources,
    sourcesContent: map.sourcesContent,
    names: map.names,
    mappings: String(map.mappings),
  };
}

/** Babel has had its turn, with each module. */
function optionsFor(origin: BundledFile, { reader }: Layer): ParseOptions {
  const { interop, mode, typescript } = runTaskNow(parseOptionsFor(origin, reader));
  return linkingOf(origin.analysis).bindsNames ? { interop: 'strict', mode } : { interop, mode, typescript };
}

export function compileChunk(chunk: ChunkText, hoisted: Hoisted, layer: Layer): Compiled {
  const { origin, sections, licences } = chunk;
  const { reader, services } = layer;
  const { pluginId, parse } = reader.settings;
  let text = declarationsOf(chunk);
  const places = sections.map(({ file, code }) => {
    const start = text.length;
    text += `\n${code}`;
    return { start, topLevelNames: file.content.facts?.text?.topLevelNames ?? new Set<string>() };
  });
  const source: Source = { id: 'chunk', name: 'chunk.js', url: 'chunk.js', text };
  const edits = new Edits(source);
  restoreNames(parseAs('module', source).program, places, edits);
  const lost = licences.filter(comment => !text.includes(comment));
  const edited = edits.apply(parse.maps && !edits.empty, '', `\n${lost.join('\n')}`);

  const plan = { pluginId, maps: parse.maps, es5Form: isLowered(hoisted.job) };
  const job = { source: { ...source, text: edited.code }, options: optionsFor(origin, layer), plan };
  const { analysis, code } = runTaskNow(compile(job, services));
  const helpers = sections.flatMap(({ file }) => file.content.helpers ?? []);
  const maps = code.map && [code.map, edited.map ?? [], mapOfSections(sections, hoisted, services)].flat();
  return { analysis, code: { ...code, helpers, map: maps && composeMaps(maps) } };
}
