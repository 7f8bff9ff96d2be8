// Arithmetic on paths with slashes, which serves URLs, files and ids alike.
// A folder has no slash at its end, so the root folder of a disk is ''.

export const isRelative = (path: string): boolean => /^\.\.?(\/|$)/.test(path);

export const withoutQuery = (url: string): string => url.replace(/\?.*/, '');

export const toSlashes = (path: string): string => path.replace(/\\/g, '/');

/** The origin, the drive, or the server of a network share. It is '' for any other path. */
export const rootOf = (path: string): string => /^([a-z][\w+.-]*:)?(\/\/[^/]*)?/i.exec(path)?.[0] ?? '';

export const folderOf = (path: string): string => path.slice(0, Math.max(path.lastIndexOf('/'), rootOf(path).length));

/** The folders that hold a file, nearest first. */
export function foldersAbove(path: string): string[] {
  const folder = folderOf(path);
  return folder === path ? [] : [folder, ...foldersAbove(folder)];
}

export function pathWithin(folder: string, path: string): string | undefined {
  return path.startsWith(folder + '/') ? path.slice(folder.length + 1) : undefined;
}

/** `relative` as seen from the file `from`. It stops at the root of an absolute path, but an id may begin with `..`. */
export function joinPath(from: string, relative: string): string {
  const root = rootOf(from);
  const folders = withoutQuery(from).slice(root.length).split('/').slice(0, -1);
  const joined: string[] = [];
  for (const part of folders.concat(relative.split('/'))) {
    const isAtRoot = joined.length === 1 && joined[0] === '';
    if (part === '.' || (part === '..' && isAtRoot)) continue;
    if (part === '..' && joined.length && joined[joined.length - 1] !== '..') joined.pop();
    else joined.push(part);
  }
  return root + joined.join('/');
}

/** `path` from an absolute folder. As on a disk, a slash too many means nothing. */
export const inFolder = (folder: string, path: string): string =>
  joinPath(folder + '/', path.split('/').filter(Boolean).join('/') || '.');

/** The way from the folder of the file `from` to `to`. It is `to` itself if that is on another origin or drive. */
export function pathBetween(from: string, to: string): string {
  if (rootOf(from) !== rootOf(to)) return to;
  const folders = from.split('/').slice(0, -1);
  const parts = to.split('/');
  let shared = 0;
  while (shared < folders.length && shared < parts.length - 1 && folders[shared] === parts[shared]) shared++;
  return '../'.repeat(folders.length - shared) + parts.slice(shared).join('/');
}

/** Reads `%20` as a space. A `%` that starts no escape is a letter of the name. */
export function unescapePath(path: string): string {
  try {
    return path.includes('%') ? decodeURIComponent(path) : path;
  } catch {
    return path;
  }
}

/** The outermost node_modules that holds a file. */
export const nodeModulesAbove = (path: string): string | undefined => /^.*?\/node_modules(?=\/)/.exec(path)?.[0];
