import { isPromise, type MaybePromise, runTask, type Task, wait } from './task';

/** Tasks that run side by side, and may add more. It is a loop, so a chain of them may have any length. */
export interface TaskQueue {
  add(task: Task<unknown>): void;
  /** Runs until no task is left, or until the first one fails. Finishes at once if they all do. */
  drain(): MaybePromise<void>;
}

/** No more than `limit` tasks wait at one time. */
export function createTaskQueue(limit = Infinity): TaskQueue {
  const queued: (Task<unknown> | undefined)[] = [];
  let next = 0;
  let waiting = 0;
  let hasFailed = false;
  let outcome: { resolve(): void; reject(error: unknown): void } | undefined;

  function startQueued(): void {
    while (next < queued.length && waiting < limit && !hasFailed) {
      const task = queued[next];
      queued[next] = undefined;
      next++;
      const result = task && runTask(task);
      if (isPromise(result)) {
        waiting++;
        result.then(onFinished).catch(onFailed);
      }
    }
  }

  function onFinished(): void {
    waiting--;
    startQueued();
    if (!waiting) outcome?.resolve();
  }

  function onFailed(error: unknown): void {
    hasFailed = true;
    outcome?.reject(error);
  }

  return {
    add(task) {
      queued.push(task);
    },
    drain() {
      try {
        startQueued();
      } catch (error) {
        hasFailed = true;
        throw error;
      }
      if (!waiting) return undefined;
      return new Promise((resolve, reject) => {
        outcome = { resolve, reject };
      });
    },
  };
}

/** Runs tasks side by side. */
export function* allOf(tasks: Task<void>[]): Task<void> {
  const queue = createTaskQueue();
  for (const task of tasks) queue.add(task);
  yield* wait(queue.drain());
}
