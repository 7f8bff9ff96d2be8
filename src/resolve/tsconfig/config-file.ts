// One tsconfig.json as it is written, and the paths in it.
import { isTable, type Table } from '../../common/objects';
import { folderOf, inFolder, rootOf, toSlashes } from '../../common/paths';
import { type MaybePromise, type Task, wait } from '../../common/task';
import { type LoaderError, loaderError } from '../../runtime/errors';

export interface JsonFiles {
  /** Answers with nothing for a file that is absent. */
  readJson(url: string): MaybePromise<unknown>;
  /** Only on disk. */
  realPath?(path: string): string;
}

export interface ConfigFile {
  /** Absent where the settings were given as an object. */
  url?: string;
  folder: string;
  json: Table;
}

export const configFault = (url: string | undefined, message: string): LoaderError =>
  loaderError('ES6_OPTIONS', `${url ?? 'The option tsconfig'}: ${message}.`, { url });

/** A URL, or a path from the root of a disk. */
export const isAbsolute = (path: string): boolean => /^([a-z][\w+.-]*:)?\//i.test(path);

/** Where a path that is written in `folder` leads. One that starts with a slash stays on the folder's origin or drive. */
export function locate(folder: string, written: string): string {
  const path = toSlashes(written);
  if (!isAbsolute(path)) return inFolder(folder, path);
  const root = rootOf(path);
  return inFolder(root || rootOf(folder), path.slice(root.length));
}

export function* readFirst(urls: string[], files: JsonFiles): Task<ConfigFile | undefined> {
  for (const url of urls) {
    const json = yield* wait(files.readJson(url));
    if (json === undefined) continue;
    if (!isTable(json)) throw configFault(url, 'it must hold an object');
    return { url, folder: folderOf(url), json };
  }
  return undefined;
}

/** The name may leave out `.json`, or be that of the file's folder. */
export function readNamed(folder: string, name: string, files: JsonFiles): Task<ConfigFile | undefined> {
  const url = locate(folder, name);
  return readFirst(url.endsWith('.json') ? [url] : [url + '.json', url + '/tsconfig.json', url], files);
}
