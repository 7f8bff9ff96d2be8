// Turns the folders, files and globs of a call into a list of files under one root.
import { statSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { toSlashes } from '../hosts/node/paths';
import { loaderError } from '../runtime/errors';

export const absolute = (...parts: string[]): string => toSlashes(resolve(...parts));

export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith('..' + sep) && !isAbsolute(way);
}

export const isCode = (path: string): boolean => /\.(m?js|m?ts|[jt]sx)$/.test(path) && !/\.d\.m?ts$/.test(path);

const IGNORED = ['**/node_modules/**', '**/.git/**'];

export function listInputs(inputs: string | readonly string[]): { root: string; paths: string[] } {
  const paths = new Set<string>();
  const roots = [inputs].flat().map(input => {
    if (typeof input !== 'string')
      throw loaderError('ES6_OPTIONS', 'The sources must be given as a path or a glob, or a list of them.');
    const stats = statSync(input, { throwIfNoEntry: false });
    if (stats?.isFile()) {
      paths.add(absolute(input));
      return absolute(dirname(input));
    }
    const parts = stats ? [input, '**'] : toSlashes(input).split('/');
    const fixed = stats ? 1 : parts.findIndex(part => isDynamicPattern(part));
    const root = absolute(parts.slice(0, Math.max(fixed, 0)).join('/'));
    const found = fixed < 0 ? [] : globSync(parts.slice(fixed).join('/'), { cwd: root, dot: true, ignore: IGNORED });
    if (!found.length && !stats)
      throw loaderError('ES6_OPTIONS', `"${input}" is not a file or a folder, and matches no file.`);
    for (const name of found) paths.add(absolute(root, name));
    return root;
  });
  let root = roots[0];
  if (!root) throw loaderError('ES6_OPTIONS', 'Name at least one folder, file or glob.');
  while (!roots.every(other => isWithin(root!, other))) root = dirname(root);
  return { root, paths: [...paths].sort() };
}
