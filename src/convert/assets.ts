// The files that a converted module names, and their URLs from there.
import { dirname, join, relative } from 'node:path';
import { joinPath, pathBetween, toSlashes, withoutQuery } from '../common/paths';
import type { Task } from '../common/task';
import { literal } from '../common/text';
import { type Asset, isWorker } from '../graph/assets';
import { type Carried, carry } from '../hosts/node/assets';
import { existingAssets } from '../project/assets';
import { faultIn } from '../project/faults';
import { isWithin } from '../project/inputs';
import type { ProjectFile } from '../project/sources';
import { isLoaderError } from '../runtime/errors';
import type { Conversion, ModuleAssets } from './conversion';
import { copiedFile, digest } from './output/planned';

/** The output keeps the layout of the tree and of each package, but not what lies between them. */
function staysBeside({ root }: Conversion, file: ProjectFile, { url }: Asset): boolean {
  const folder = file.package?.folder ?? root;
  return isWithin(folder, file.url) && isWithin(folder, url);
}

/** `place` is a name in the output, beside which the copies go. A worker that cannot be built is a fault. */
function* carryTo(
  conversion: Conversion,
  file: ProjectFile,
  [asset, all]: [Asset, Asset[]],
  place: string,
): Task<Carried | undefined> {
  const { project, root } = conversion;
  const folder = dirname(join(root, place));
  const workers = { pluginPath: join(__dirname, 'es6.js'), profile: {}, folder, around: [], disk: {} };
  try {
    return yield* carry(asset, all, {
      finder: project.reader,
      services: project.services,
      workers,
      keepsSources: false,
    });
  } catch (error) {
    if (!isLoaderError(error)) throw error;
    conversion.faults.push(faultIn(file.content.source, error.code, asset.use, error.message));
    return undefined;
  }
}

export function* convertAssets(conversion: Conversion, file: ProjectFile): Task<ModuleAssets> {
  const name = conversion.names.fileNameOf(file);
  const source = withoutQuery(file.url);
  const found = yield* existingAssets(conversion.project, file, conversion);
  const urls = new Map<Asset['use'], string>();
  const files: ModuleAssets['files'] = [];
  for (const asset of found) {
    const { use } = asset;
    const keepsPlace = (use.kind === 'sheet' || isWorker(use)) && staysBeside(conversion, file, asset);
    const place = keepsPlace ? joinPath(name, toSlashes(relative(dirname(source), asset.url))) : name;
    if (keepsPlace && use.kind === 'sheet') {
      files.push(copiedFile({ path: asset.url, name: place }));
      continue;
    }
    const carried = yield* carryTo(conversion, file, [asset, found], place);
    if (!carried) continue;
    const folder = pathBetween(name, place).replace(/[^/]*$/, '');
    urls.set(
      use,
      carried.files.length ? `./${folder.replace(/[%#?]/g, encodeURIComponent)}${carried.url}` : carried.url,
    );
    for (const { name: copy, content } of carried.files)
      files.push({ name: joinPath(place, copy), recipe: digest(content), source, content: () => content });
  }
  return { urls: urls.size ? file.analysis.assets?.map(use => literal(urls.get(use) ?? 0)) : undefined, files };
}
