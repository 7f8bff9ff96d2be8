// A package's source map may only name its sources, as rxjs's do. They are not deployed, so a bundle's map must hold them.
import { realpathSync } from 'node:fs';
import { pathWithin, toSlashes } from '../../common/paths';
import type { SourceMap } from '../../syntax/types';
import { readTextFile } from './disk';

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

/** `codePath` is the file that the map describes. */
export function withPackageSources(map: SourceMap, codePath: string): SourceMap {
  const folder = PACKAGE_FOLDER.exec(toSlashes(codePath))?.[0];
  if (!folder) return map;
  const sourcesContent = map.sources.map(
    (source, index) => map.sourcesContent?.[index] ?? (source ? textWithin(folder, source) : null),
  );
  return { ...map, sourcesContent };
}
