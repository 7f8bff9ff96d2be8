// Runs a conversion again whenever something that it depends on changes.
import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isWithin } from '../project/inputs';
import { fileStamp } from './output/planned';
import { type TreeWatcher, watchTree } from './watch-tree';

/** Editors save in several steps. */
const SETTLE_MS = 60;
const POLL_MS = 300;
const RETRY_MS = 250;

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

export interface WatchedRun {
  /** The files that it read, and those that it looked for in vain. */
  sources: string[];
  /** The system refused it a file. Nothing reports when that ends, so it is repeated, ever less often. */
  wasRefused: boolean;
}

/** Calls `run` now and after each change, until the signal. */
export async function runOnChanges(
  root: string,
  out: string,
  signal: AbortSignal,
  run: () => Promise<WatchedRun>,
): Promise<void> {
  let sources: string[] = [];
  let refusals = 0;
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
    let retry: NodeJS.Timeout | undefined;
    try {
      const result = await run();
      sources = result.sources;
      refusals = result.wasRefused ? refusals + 1 : 0;
      if (refusals) retry = setTimeout(wake, RETRY_MS * refusals ** 2);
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
      clearTimeout(retry);
      tree.close();
      signal.removeEventListener('abort', wake);
    }
    await sleep(SETTLE_MS);
  }
}
