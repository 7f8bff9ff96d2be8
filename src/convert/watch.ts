// Runs a conversion again whenever something that it depends on changes.
import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isWithin } from '../project/inputs';
import { fileStamp } from './digest';
import { type TreeWatcher, watchTree } from './watch-tree';

/** Editors save in several steps. */
const SETTLE_MS = 60;
const POLL_MS = 300;

type Stamps = Map<string, string | undefined>;

function stampOrAbsent(path: string): string | undefined {
  try {
    return fileStamp(path);
  } catch {
    return undefined;
  }
}

function touchedSince(path: string, time: number): boolean {
  try {
    return statSync(path).ctimeMs > time;
  } catch {
    return false;
  }
}

/** For a file with no earlier stamp. Its folders count too, since it keeps its own times when one is swapped in. */
function changedSince(path: string, time: number, out: string): boolean {
  if (isWithin(path, out) || dirname(path) === path) return false;
  return touchedSince(path, time) || changedSince(dirname(path), time, out);
}

/**
 * Stamps what the tree's watchers do not see: files outside it, behind links, or absent. These are polled, because
 * their folders may not exist yet, or be replaced whole, as by `npm install`.
 */
function stampsOutside(tree: TreeWatcher, paths: string[]): Stamps {
  const polled = [...paths.filter(path => !tree.sees(path)), ...tree.unwatched];
  return new Map(polled.map(path => [path, stampOrAbsent(path)]));
}

/**
 * Calls `run` now and after each change, until the signal.
 * `run` answers with the files that it read, and those that it looked for in vain.
 */
export async function runOnChanges(
  root: string,
  out: string,
  signal: AbortSignal,
  run: () => Promise<string[]>,
): Promise<void> {
  let sources: string[] = [];
  while (!signal.aborted) {
    let wake = (): void => {};
    const changed = new Promise<void>(resolve => {
      wake = resolve;
    });
    signal.addEventListener('abort', wake);
    // All is set up before the run, so that a change during it is not missed.
    const tree = watchTree(root, out, wake);
    const before = stampsOutside(tree, sources);
    const startedAt = Date.now();
    let poller: NodeJS.Timeout | undefined;
    try {
      sources = await run();
      const stamps = [...stampsOutside(tree, sources)];
      const changedMeanwhile = ([path, stamp]: [string, string | undefined]): boolean =>
        before.has(path) ? before.get(path) !== stamp : changedSince(path, startedAt, out);
      if (stamps.some(changedMeanwhile)) wake();
      poller = setInterval(() => {
        if (stamps.some(([path, stamp]) => stampOrAbsent(path) !== stamp)) wake();
      }, POLL_MS);
      await changed;
    } finally {
      clearInterval(poller);
      tree.close();
      signal.removeEventListener('abort', wake);
    }
    await sleep(SETTLE_MS);
  }
}
