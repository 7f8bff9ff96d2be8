// Turns the folders, files and globs of a call into a list of files under one root.
import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { toSlashes } from '../common/paths';
import { errnoOf } from '../hosts/node/disk';
import { loaderError, messageOf } from '../runtime/errors';

export const absolute = (...parts: string[]): string => toSlashes(resolve(...parts));

/** A path as messages give it: from the current folder. */
export const shown = (path: string): string => toSlashes(relative('.', path));

export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith('..' + sep) && !isAbsolute(way);
}

/** The real path of a file that may not exist yet. */
export function realPath(path: string): string {
  if (existsSync(path)) return absolute(realpathSync(path));
  return dirname(path) === path ? absolute(path) : absolute(realPath(dirname(path)), basename(path));
}

export const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

export const isGlob = (input: string): boolean => isDynamicPattern(toSlashes(input));

export const isCode = (path: string): boolean => /\.(m?js|m?ts|[jt]sx)$/.test(path) && !/\.d\.m?ts$/.test(path);

/** Hidden files hold secrets and the state of tools, so a wildcard passes over them. These few belong to a site. */
const PUBLIC_HIDDEN_NAMES = ['.well-known', '.htaccess', '.nojekyll'];

/** Whether a folder or a file of this name counts only when an input names it. */
export const isPassedOver = (name: string): boolean =>
  name === 'node_modules' || (name.startsWith('.') && name !== '..' && !PUBLIC_HIDDEN_NAMES.includes(name));

/** Not even for a glob that asks for hidden files. The last is the bookkeeping of an output folder. */
const IGNORED = ['**/node_modules/**', '**/.git/**', '**/.requirejs-es6.*'];

export interface Inputs {
  /** The deepest folder that holds them all. */
  root: string;
  paths: string[];
}

export function listInputs(inputs: string | readonly string[]): Inputs {
  const given = [inputs].flat();
  if (given.some(input => typeof input !== 'string'))
    throw loaderError('ES6_OPTIONS', 'The sources must be given as a path or a glob, or a list of them.');
  const listed = given.map(listInput);
  return {
    root: commonFolder(listed.map(({ root }) => root)),
    paths: [...new Set(listed.flatMap(({ paths }) => paths))].sort(),
  };
}

function commonFolder(folders: string[]): string {
  const [first] = folders;
  if (first === undefined) throw loaderError('ES6_OPTIONS', 'Name at least one folder, file or glob.');
  let common = first;
  while (!folders.every(folder => isWithin(common, folder))) {
    if (dirname(common) === common) throw loaderError('ES6_OPTIONS', 'The sources must all lie on one drive.');
    common = dirname(common);
  }
  return common;
}

function listInput(input: string): Inputs {
  const stats = statSync(input, { throwIfNoEntry: false });
  if (stats?.isFile()) return { root: absolute(dirname(input)), paths: [absolute(input)] };
  if (stats) return { root: absolute(input), paths: findFiles(absolute(input), '**') };

  const parts = toSlashes(input).split('/');
  const firstWild = parts.findIndex(part => isDynamicPattern(part));
  const root = absolute(parts.slice(0, Math.max(firstWild, 0)).join('/'));
  const paths = firstWild < 0 ? [] : findFiles(root, parts.slice(firstWild).join('/'));
  if (paths.length === 0)
    throw loaderError('ES6_OPTIONS', `"${input}" is not a file or a folder, and matches no file.`);
  return { root, paths };
}

function findFiles(root: string, pattern: string): string[] {
  const isWanted = (path: string): boolean => !relative(root, path).split(sep).some(isPassedOver);
  // The glob takes a folder that it cannot read for an empty one.
  const unreadable = new Map<string, unknown>();
  const readFolder = (...args: Parameters<typeof readdirSync>): unknown => {
    try {
      return readdirSync(...args);
    } catch (error) {
      if (errnoOf(error) !== 'ENOENT') unreadable.set(absolute(String(args[0])), error);
      return [];
    }
  };
  const fs = { readdirSync: readFolder as typeof readdirSync };
  const find = (dot: boolean): string[] =>
    globSync(pattern, { cwd: root, dot, ignore: IGNORED, fs }).map(name => absolute(root, name));

  const found = find(true);
  for (const [folder, error] of unreadable) {
    if (isWanted(folder))
      throw loaderError('ES6_NETWORK', `${folder} cannot be read: ${messageOf(error)}`, { url: folder }, error);
  }
  // Without `dot`, a glob still finds the hidden files whose dot it spells out.
  return found.every(isWanted) ? found : [...found.filter(isWanted), ...find(false)];
}
