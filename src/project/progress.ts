import { setImmediate as nextTurn } from 'node:timers/promises';
import type { MaybePromise } from '../common/task';
import type { ProjectOptions } from './types';

const TURN_MS = 15;

export interface Progress {
  /** How many files have been read, and how many are known of. */
  done: number;
  total: number;
  report(): void;
  /** Every so often it reports, and gives the event loop a turn. It throws once the signal has been given. */
  pause(): MaybePromise<void>;
}

export function trackProgress({ signal, onProgress }: ProjectOptions): Progress {
  let lastTurn = Date.now();
  async function takeTurn(): Promise<void> {
    progress.report();
    await nextTurn();
    lastTurn = Date.now();
    signal?.throwIfAborted();
  }
  const progress: Progress = {
    done: 0,
    total: 0,
    report: () => onProgress?.(progress.done, Math.max(progress.done, progress.total)),
    pause: () => (Date.now() - lastTurn > TURN_MS ? takeTurn() : signal?.throwIfAborted()),
  };
  return progress;
}
