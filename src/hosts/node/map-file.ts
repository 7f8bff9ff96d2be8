// A source map that stands in a file of its own, at the path of its code with `.map` added.
import { basename, dirname, relative } from 'node:path';
import { toSlashes } from '../../common/paths';
import { mapComment } from '../../syntax/maps/inline-map';
import type { SourceMap } from '../../syntax/types';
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
