// Arithmetic on paths with slashes, which serves URLs, files and ids alike.

export const isRelative = (path: string): boolean => /^\.\.?(\/|$)/.test(path);

export const withoutQuery = (url: string): string => url.replace(/\?.*/, '');

/** `relative` as seen from the file `from`. */
export function joinPath(from: string, relative: string): string {
  const parts = withoutQuery(from).split('/').slice(0, -1).concat(relative.split('/'));
  const joined: string[] = [];
  for (const part of parts) {
    if (part === '..' && joined.length && joined[joined.length - 1] !== '..') joined.pop();
    else if (part !== '.') joined.push(part);
  }
  return joined.join('/');
}

/** The way from the folder of the file `from` to `to`. It is `to` itself if that is on another origin or drive. */
export function pathBetween(from: string, to: string): string {
  const rootOf = (path: string): string | undefined => /^[\w+.-]+:(\/\/[^/]*)?/.exec(path)?.[0];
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
