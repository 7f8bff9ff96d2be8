// The source map of a chunk, from Rollup's map, which leads to keys, on to the files as they were written.
import { basename } from 'node:path';
import remapping, { type SourceMapInput } from '@jridgewell/remapping';
import type { OutputChunk } from 'rollup';
import { runTaskNow, wait } from '../../common/task';
import { composeMaps } from '../../syntax/maps/compose-maps';
import type { SourceMap } from '../../syntax/types';
import type { CompileServices } from '../../transpile/types';
import type { ModuleText } from './facts';
import type { Meaning } from './rollup-input';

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

export function mapOfChunk(output: OutputChunk, meanings: Map<string, Meaning>, services: CompileServices): SourceMap {
  const { sources, sourcesContent, names, mappings } = remapping(output.map as SourceMapInput, (source, { depth }) => {
    const meaning = depth === 1 ? meanings.get(basename(source)) : undefined;
    const text = meaning?.kind === 'module' && meaning.file.content.facts?.text;
    return text ? (mapOfModule(text, services) as SourceMapInput) : null;
  });
  return { version: 3, sources, sourcesContent, names, mappings: mappings as string };
}
