// A worker thread that runs Babel beside the main one.
import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { isDialect } from '../syntax/languages';
import type { Transpiled, TranspileJob } from '../transpile/types';
import type { PathsConfig } from '../hosts/node/babel-file';
import type { Settings } from '../options/settings';

export interface ThreadSetup {
  babelOptions: Settings['babelOptions'];
  config: PathsConfig;
}

export interface SecondCore {
  /** Undefined while the worker has enough to do. The promise gives nothing for a job that failed there. */
  take(job: TranspileJob): Promise<Transpiled | undefined> | undefined;
  stop(): void;
}

/** The main thread is busy too and answers late, so the worker holds several jobs. */
export const JOBS_IN_WORKER = 8;

/** A worker must load and warm up a Babel of its own, which only this much text repays. */
const LEAST_BYTES = 1e6;

export function isWorthAWorker(paths: string[], { parse }: Settings): boolean {
  const sizes = paths
    .filter(path => parse.babel || isDialect(path))
    .map(path => statSync(path, { throwIfNoEntry: false })?.size ?? 0);
  // With more files than the worker holds, the main thread reads Babel's configuration too, and can report it.
  const isShared = availableParallelism() > 1 && sizes.length > JOBS_IN_WORKER;
  return isShared && sizes.reduce((sum, size) => sum + size, 0) > LEAST_BYTES;
}

export function startSecondCore(workerData: ThreadSetup): SecondCore | undefined {
  let worker: Worker;
  try {
    worker = new Worker(join(__dirname, 'node-worker.js'), { workerData });
  } catch {
    // The options hold a function, which cannot be sent.
    return undefined;
  }
  /** Replies come in the order of the jobs. */
  const waiting: ((result?: Transpiled) => void)[] = [];
  let hasEnded = false;
  const onEnd = (): void => {
    hasEnded = true;
    for (const resolve of waiting.splice(0)) resolve();
  };
  worker.on('message', (result?: Transpiled) => waiting.shift()?.(result));
  worker.on('error', onEnd).on('exit', onEnd);

  return {
    take(job) {
      if (hasEnded || waiting.length >= JOBS_IN_WORKER) return undefined;
      worker.postMessage(job);
      return new Promise(resolve => waiting.push(resolve));
    },
    stop: () => void worker.terminate(),
  };
}
