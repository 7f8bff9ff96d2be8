// Source maps on the disk. One that we write is at the path of its code, with `.map` added.
import { realpathSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { pathWithin, toSlashes, unescapePath } from '../../common/paths';
import { parseMap } from '../../syntax/maps/compose-maps';
import { mapComment } from '../../syntax/maps/inline-map';
import type { Source, SourceMap } from '../../syntax/types';
import { readTextFile } from './disk';
import { isRemote } from './paths';

export const mapFileComment = (codePath: string): string =>
  mapComment(encodeURIComponent(basename(codePath)).replace(/'/g, '%27') + '.map') + '\n';

/** Sources become relative, so that the map names no path of this machine. */
export function mapFileText(map: SourceMap, codePath: string): string {
  const sources = map.sources.map(
    source => source && (isRemote(source, codePath) ? source : toSlashes(relative(dirname(codePath), source))),
  );
  return JSON.stringify({ ...map, file: basename(codePath), sources });
}

const PACKAGE_FOLDER = /^.*\/node_modules\/(@[^/]+\/)?[^/]+(?=\/)/;

/** A map may be published, so a package gets no file into it but its own. */
function textWithin(folder: string, path: string): string | null {
  try {
    return pathWithin(toSlashes(realpathSync(folder)), toSlashes(realpathSync(path))) ? readTextFile(path) : null;
  } catch {
    // Many packages leave their sources out.
    return null;
  }
}

/** A package's map may only name its sources, as rxjs's do. They are not deployed, so a bundle's map must hold them. */
function withPackageSources(map: SourceMap, codePath: string): SourceMap {
  const folder = PACKAGE_FOLDER.exec(toSlashes(codePath))?.[0];
  if (!folder) return map;
  const sourcesContent = map.sources.map(
    (source, index) => map.sourcesContent?.[index] ?? (source ? textWithin(folder, source) : null),
  );
  return { ...map, sourcesContent };
}

/** The map that a file's `sourceMappingURL` comment refers to. */
export function readMap(reference: string, source: Source, onFile?: (path: string) => void): SourceMap | undefined {
  const [, base64, data] = /^data:[^,]*?(;base64)?,(.*)/.exec(reference) ?? [];
  const path = data === undefined ? resolve(dirname(source.url), unescapePath(reference)) : source.url;
  const decode = (text: string): string => (base64 ? Buffer.from(text, 'base64').toString() : decodeURIComponent(text));
  onFile?.(path);
  try {
    const json = data === undefined ? readTextFile(path) : decode(data);
    const map = parseMap(json, name => (isRemote(name, path) ? name : join(dirname(path), name)));
    return map && withPackageSources(map, source.url);
  } catch {
    // A map that cannot be read must not stop the code that it describes.
    return undefined;
  }
}
