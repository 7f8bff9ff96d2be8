// npm's list of what it has installed. It tells a page what a disk would show.
import { isString, isTable, type Table } from '../../common/objects';
import { folderOf, inFolder, nodeModulesAbove, pathWithin } from '../../common/paths';
import { type Task, wait } from '../../common/task';
import { packageFolderOf } from './names';
import type { PackageFiles } from './types';

/** The packages, by their folders from the one that holds `nodeModules`. */
export function* readLock(files: Pick<PackageFiles, 'readJson'>, nodeModules: string): Task<Table | undefined> {
  try {
    const lock = yield* wait(files.readJson(nodeModules + '/.package-lock.json'));
    return isTable(lock) && isTable(lock.packages) ? lock.packages : undefined;
  } catch {
    // Some servers refuse names that start with a dot.
    return undefined;
  }
}

/** Where a folder is, once a link in node_modules has been followed. Undefined where a page cannot tell. */
export function* realFolder(
  folder: string,
  files: Pick<PackageFiles, 'readJson' | 'realPath'>,
): Task<string | undefined> {
  const packageFolder = packageFolderOf(folder);
  const nodeModules = nodeModulesAbove(folder);
  if (packageFolder === undefined || nodeModules === undefined) return folder;
  if (files.realPath) return files.realPath(folder);
  const entry = (yield* readLock(files, nodeModules))?.['node_modules/' + pathWithin(nodeModules, packageFolder)];
  if (!isTable(entry)) return undefined;
  if (!entry.link || !isString(entry.resolved)) return folder;
  return inFolder(folderOf(nodeModules), entry.resolved) + folder.slice(packageFolder.length);
}
