import { type FSWatcher, readdirSync, watch } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { absolute, isWithin } from '../project/inputs';

/** Editors save in several steps. */
const SETTLE_MS = 60;

function foldersUnder(folder: string, out: string): string[] {
  try {
    const children = readdirSync(folder, { withFileTypes: true }).filter(
      entry => entry.isDirectory() && !/^(node_modules|\.git)$/.test(entry.name),
    );
    return [
      folder,
      ...children
        .map(({ name }) => absolute(folder, name))
        .filter(child => child !== out)
        .flatMap(child => foldersUnder(child, out)),
    ];
  } catch {
    // It has just been removed.
    return [];
  }
}

/**
 * Calls `run` now and after each change, until the signal. `run` answers with the files that it read.
 * Each folder has a watcher of its own, because Node 20's recursive one loses files that are replaced.
 */
export async function runOnChanges(
  root: string,
  out: string,
  signal: AbortSignal,
  run: () => Promise<string[]>,
): Promise<void> {
  let sources: string[] = [];
  const watchers = new Map<string, FSWatcher>();
  let wake = (): void => {};
  signal.addEventListener('abort', () => wake());

  /** In a folder outside the tree, such as the one that holds it, only the files that matter count. */
  const matters = (path: string): boolean =>
    sources.includes(path) || (isWithin(root, path) && !(isWithin(out, path) && isWithin(root, out)));

  function watchAll(): void {
    const outside = [root, ...sources.filter(path => !path.includes('/node_modules/'))].map(dirname);
    for (const folder of [...foldersUnder(root, out), ...outside]) {
      try {
        if (!watchers.has(folder))
          watchers.set(
            folder,
            watch(folder, (_, name) => matters(absolute(folder, name ?? '')) && wake()).on('error', () => wake()),
          );
      } catch {
        // Likewise.
      }
    }
  }

  while (!signal.aborted) {
    // Set before the run, so that a change during it is not missed.
    const changed = new Promise<void>(resolve => (wake = resolve));
    try {
      watchAll();
      sources = await run();
      watchAll();
      await changed;
      await pause(SETTLE_MS);
    } finally {
      for (const watcher of watchers.values()) watcher.close();
      watchers.clear();
    }
  }
}
