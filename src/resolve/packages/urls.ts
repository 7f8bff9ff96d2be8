// Arithmetic on URLs and disk paths alike. A folder has no slash at its end, so the disk's root is ''.

/** The origin, the drive, or the server of a network share. */
const rootOf = (url: string): string => /^([a-z][\w+.-]*:)?(\/\/[^/]*)?/i.exec(url)?.[0] ?? '';

export const folderOf = (url: string): string => url.slice(0, Math.max(url.lastIndexOf('/'), rootOf(url).length));

export function join(folder: string, path: string): string {
  let url = folder;
  for (const part of path.split('/')) {
    if (part === '..') url = folderOf(url);
    else if (part !== '' && part !== '.') url += '/' + part;
  }
  return url;
}

/** The folders that hold a file, nearest first. */
export function foldersAbove(url: string): string[] {
  const folder = folderOf(url);
  return folder === url ? [] : [folder, ...foldersAbove(folder)];
}

export function pathWithin(folder: string, url: string): string | undefined {
  return url.startsWith(folder + '/') ? url.slice(folder.length + 1) : undefined;
}

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

/** '@scope/kit/part' gives '@scope/kit' and './part'. */
export function splitSpecifier(specifier: string): { name: string; subpath: string } {
  const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
  return { name, subpath: '.' + specifier.slice(name.length) };
}
