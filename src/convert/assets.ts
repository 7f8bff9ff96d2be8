// Where the images and fonts of a style sheet go, so that its `url()`s stay right.
import { relative } from 'node:path';
import { joinPath, toSlashes } from '../common/paths';
import { type Asset, assetsOf, embedded } from '../hosts/node/assets';
import { isWithin } from '../project/inputs';
import type { ProjectFile } from '../project/sources';
import type { Conversion, Copy } from './conversion';

/** The output keeps the layout of the tree and of each package, but not what lies between them. */
function staysBeside({ root }: Conversion, sheet: ProjectFile, { path }: Asset): boolean {
  const folder = sheet.package?.folder ?? root;
  return isWithin(folder, sheet.url) && isWithin(folder, path);
}

export function assetCopies(conversion: Conversion, sheet: ProjectFile): Copy[] {
  return assetsOf(sheet.url, sheet.analysis.assets)
    .filter(asset => staysBeside(conversion, sheet, asset))
    .map(({ path }) => ({
      path,
      name: joinPath(conversion.names.fileNameOf(sheet), toSlashes(relative(`${sheet.url}/..`, path))),
    }));
}

export const embeddedAssets = (conversion: Conversion, sheet: ProjectFile): Record<string, string> =>
  embedded(assetsOf(sheet.url, sheet.analysis.assets).filter(asset => !staysBeside(conversion, sheet, asset)));
