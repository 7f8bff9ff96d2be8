// Compares what a run wants with what the output folder holds. All that can be refused is refused here, before a write.
import { existsSync, lstatSync, readdirSync, type Stats } from 'node:fs';
import { join, posix } from 'node:path';
import { errnoOf } from '../../hosts/node/disk';
import { realPath } from '../../project/inputs';
import type { Progress } from '../../project/progress';
import { loaderError } from '../../runtime/errors';
import { digest, digestOfFile, type Planned } from './planned';
import { type ManifestEntry, fromStoredPath, isOurs, isUnedited, storedPath } from './manifest';

interface Comparison {
  out: string;
  files: Record<string, ManifestEntry>;
  planned: Planned[];
  sources: string[];
  /** Ours, and no longer wanted. */
  stale: string[];
  /** Wanted by runs of other inputs. */
  kept: Set<string>;
  pause: Progress['pause'];
}

interface Due {
  name: string;
  content: string | Uint8Array;
  entry: ManifestEntry;
}

export interface Changes {
  due: Due[];
  unchanged: string[];
  removable: string[];
}

function refuse(path: string, what: string, advice: string): never {
  throw loaderError('ES6_OPTIONS', `The output would overwrite ${what}. ${advice}`, { url: path });
}

function statsOf(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (errnoOf(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}

/** Whether `name` is gone once the removable files are, with the folders that they leave empty. */
function willBeRemoved(out: string, name: string, removable: string[]): boolean {
  const stats = statsOf(join(out, name));
  if (stats?.isDirectory()) {
    const children = readdirSync(join(out, name));
    return children.length > 0 && children.every(child => willBeRemoved(out, `${name}/${child}`, removable));
  }
  // A disk that ignores case shows a renamed file under its new name too.
  const isSameFile = (old: string): boolean =>
    old.toLowerCase() === name.toLowerCase() && statsOf(join(out, old))?.ino === stats?.ino;
  return removable.some(isSameFile);
}

/** What lies at `name`, or a file that stands where one of its folders must. */
function obstacleTo(out: string, name: string): string | undefined {
  if (statsOf(join(out, name))) return name;
  for (let folder = posix.dirname(name); folder !== '.'; folder = posix.dirname(folder)) {
    if (statsOf(join(out, folder))) return existsSync(join(out, folder) + '/') ? undefined : folder;
  }
  return undefined;
}

/** The source of another run's file of this name, unless it is the same one or is gone. */
function rivalSource({ out, files, kept }: Comparison, { name, source }: Planned): string | undefined {
  const stored = files[name]?.source;
  if (!kept.has(name) || typeof stored !== 'string' || !source) return undefined;
  const rival = fromStoredPath(out, stored);
  return rival !== realPath(source) && existsSync(rival) ? rival : undefined;
}

export async function findChanges(comparison: Comparison): Promise<Changes> {
  const { out, files, planned, sources, stale, pause } = comparison;
  const realSources = new Set(sources.map(realPath));
  const isSource = (path: string): boolean => realSources.has(realPath(path));
  // One that has been edited since is no longer only ours.
  const removable = stale.filter(
    name => isUnedited(files[name], digestOfFile(join(out, name))) && !isSource(join(out, name)),
  );
  const changes: Changes = { due: [], unchanged: [], removable };

  for (const file of planned) {
    await pause();
    const { name, recipe } = file;
    const obstacle = obstacleTo(out, name);
    const isFree = obstacle === undefined || willBeRemoved(out, obstacle, removable);
    const path = join(out, obstacle ?? name);
    if (!isFree && isSource(path)) refuse(path, `the source ${path}`, 'Choose another output folder.');

    const onDisk = !isFree && obstacle === name ? digestOfFile(path) : undefined;
    const known = files[name];
    if (onDisk !== undefined && known?.recipe === recipe && known.digest === onDisk) {
      changes.unchanged.push(name);
      continue;
    }

    const content = file.content();
    const entry = { recipe, digest: digest(content), source: file.source && storedPath(out, file.source) };
    const rival = rivalSource(comparison, file);
    if (isFree || (isOurs(known, onDisk) && !rival)) {
      changes.due.push({ name, content, entry });
    } else if (onDisk === entry.digest) {
      // It serves as it is, and stays its owner's: were it listed, a later run would delete it.
      changes.unchanged.push(name);
    } else if (rival) {
      refuse(path, `${path}, which was converted from ${rival}`, 'Name both inputs in one call, or use two folders.');
    } else {
      refuse(path, `${path}, which convert did not write`, 'Move it, or choose another output folder.');
    }
  }
  return changes;
}
