import remapping, { type SourceMapInput } from '@jridgewell/remapping';
import type { SourceMap } from '../types';

/** Chains maps, the last step's first. */
export function composeMaps(maps: SourceMap[]): SourceMap {
  const [first, second] = maps;
  if (first && !second) return first;
  const { sources, sourcesContent, names, mappings } = remapping(maps as SourceMapInput[], () => null);
  return { version: 3, sources, sourcesContent, names, mappings: mappings as string };
}

/** Reads a file's own source map. `locate` turns a source's name, which is relative to the map, into a URL or a path. */
export function parseMap(json: string, locate: (source: string) => string): SourceMap | undefined {
  try {
    const map = JSON.parse(json.replace(/^\)\]\}.*/, '')) as SourceMap & { sourceRoot?: string };
    const root = map.sourceRoot ? map.sourceRoot.replace(/\/?$/, '/') : '';
    if (typeof map.mappings !== 'string') return undefined;
    return {
      version: 3,
      names: map.names ?? [],
      mappings: map.mappings,
      sourcesContent: map.sourcesContent,
      sources: map.sources.map(source => locate(root + source)),
    };
  } catch {
    // A broken map must not stop the code that it describes.
    return undefined;
  }
}
