// Watches the folders of the sources, for files that change, appear or go. chokidar would not do: it drops a save that
// closely follows another, and stops seeing a folder that has been replaced whole.
import { type FSWatcher, readdirSync, watch } from 'node:fs';
import { absolute, isFolder, isPassedOver, realPath } from '../project/inputs';

export interface TreeWatcher {
  /** Whether a change to this file is certain to be reported. */
  sees(path: string): boolean;
  /** The folders for which the system had no watcher left, and their files. */
  unwatched: string[];
  close(): void;
}

/** Each folder has a watcher of its own, because Node 20's recursive one loses files that are replaced. */
export function watchTree(root: string, out: string, onChange: () => void): TreeWatcher {
  const watchers: FSWatcher[] = [];
  const seen = new Set<string>();
  const unwatched: string[] = [];
  const visited = new Set([realPath(out)]);

  function tryToWatch(folder: string): boolean {
    try {
      const watcher = watch(folder, (_, name) => {
        if (absolute(folder, name ?? '') !== out) onChange();
      });
      watchers.push(watcher.on('error', onChange));
      return true;
    } catch {
      return false;
    }
  }

  function visit(folder: string): void {
    // Links may lead in a circle.
    const real = realPath(folder);
    if (visited.has(real)) return;
    visited.add(real);
    // Before the folder is read, so that nothing can appear between the two.
    const isWatched = tryToWatch(folder);
    if (!isWatched) unwatched.push(folder);
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const path = absolute(folder, entry.name);
      if (isPassedOver(entry.name)) continue;
      if (entry.isDirectory() || (entry.isSymbolicLink() && isFolder(path))) tryToVisit(path);
      else if (!isWatched) unwatched.push(path);
      else if (entry.isFile()) seen.add(path);
    }
  }

  function tryToVisit(folder: string): void {
    try {
      visit(folder);
    } catch {
      // It has just been removed, or cannot be read, which the run will report.
    }
  }

  tryToVisit(root);
  return { sees: path => seen.has(path), unwatched, close: () => watchers.forEach(watcher => watcher.close()) };
}
