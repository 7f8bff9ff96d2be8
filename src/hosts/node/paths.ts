import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute, join, parse, relative, resolve } from 'node:path';
import { toSlashes } from '../../common/paths';
import type { Config } from '../../requirejs/types';
import { loaderError } from '../../runtime/errors';

const serverOf = (path: string): string | undefined => /^\/\/[^/]*/.exec(path)?.[0].toLowerCase();

/**
 * On another host, or (`empty:`) nowhere. One letter before the colon is a Windows drive.
 * `//host/x` is a URL, unless `from`, a path on the disk, lies on a Windows share of that very host.
 */
export function isRemote(path: string, from: string): boolean {
  const server = serverOf(path);
  return server ? server !== serverOf(toSlashes(from)) : /^[a-z][\w+.-]+:/i.test(path);
}

/** Follows links, but stays on a mapped drive, which the system would replace by its share. */
export function followLinks(path: string): string {
  const real = realpathSync.native(path);
  return toSlashes(parse(real).root === parse(resolve(path)).root ? real : realpathSync(path));
}

/** The file for a place's path, which is escaped as in a URL and may have a query. */
export function filePath(path: string, { baseUrl }: Pick<Config, 'baseUrl'>): string {
  if (isRemote(path, baseUrl)) return path;
  return toSlashes(
    resolve(
      baseUrl,
      toSlashes(path)
        .replace(/\?.*/, '')
        .replace(/%2[35]/g, decodeURIComponent),
    ),
  );
}

/** The file with its query, which makes another module of it. */
export const fileKey = (path: string, config: Pick<Config, 'baseUrl'>): string =>
  filePath(path, config) + (isRemote(path, config.baseUrl) ? '' : (/\?.*/.exec(path)?.[0] ?? ''));

/** The configuration with every local path relative to the base URL, so that no id made from one names this machine. */
export function withRelativePaths(config: Config): Config {
  const local = (path: string): string =>
    toSlashes(isAbsolute(path) && !isRemote(path, config.baseUrl) ? relative(config.baseUrl, path) || '.' : path);
  const paths = Object.entries(config.paths).map(([id, path]) => [id, [path ?? []].flat().map(local)]);
  return { ...config, paths: Object.fromEntries(paths) };
}

/** A file of the project's own RequireJS, rather than one that came with this package. */
export function findRequireJs(file: string, from: string): string {
  const path = resolvePackage(`requirejs/${file}`, [from, process.cwd(), __dirname]);
  if (!path) throw loaderError('ES6_INSTALL', 'RequireJS was not found. Install it: npm install requirejs');
  return path;
}

/** The file that Node's `require` finds for a name, from the first of these folders that has one. */
export function resolvePackage(name: string, folders: string[]): string | undefined {
  for (const folder of folders) {
    try {
      return createRequire(join(folder, 'index.js')).resolve(name);
    } catch {
      // The next folder may have it.
    }
  }
  return undefined;
}
