// The images and fonts that a style sheet names, which a bundle or a converted tree must not lose.
import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { own } from '../../common/objects';
import { joinPath, unescapePath } from '../../common/paths';
import { isFile } from './disk';

export interface Asset {
  /** As the sheet has it. */
  url: string;
  path: string;
  /** The query and the fragment of `url`. */
  suffix: string;
}

const MEDIA_TYPES: Record<string, string> = {
  '.avif': 'image/avif',
  '.gif': 'image/gif',
  '.ico': 'image/x-icon',
  '.jpeg': 'image/jpeg',
  '.jpg': 'image/jpeg',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.webp': 'image/webp',
  '.woff2': 'font/woff2',
};

/** Those of a sheet's relative URLs that lead to a file. */
export function assetsOf(sheetPath: string, urls: string[] = []): Asset[] {
  return urls.flatMap(url => {
    const relative = url.replace(/[?#][^]*/, '');
    const path = joinPath(sheetPath, unescapePath(relative));
    return isFile(path) ? { url, path, suffix: url.slice(relative.length) } : [];
  });
}

/** A `data:` URL for each asset, but for a font that the sheet also offers as WOFF2, which every browser prefers. */
export function embedded(assets: Asset[]): Record<string, string> {
  const isSpareFont = ({ path }: Asset): boolean =>
    assets.some(other => other.path !== path && other.path === path.replace(/\.(eot|otf|svg|ttf|woff)$/, '.woff2'));
  const entries = assets
    .filter(asset => !isSpareFont(asset))
    .map(({ url, path, suffix }) => {
      const type = own(MEDIA_TYPES, extname(path).toLowerCase()) ?? 'application/octet-stream';
      return [url, `data:${type};base64,${readFileSync(path, 'base64')}${suffix.replace(/^[^#]*/, '')}`];
    });
  return Object.fromEntries(entries);
}
