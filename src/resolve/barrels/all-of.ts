import { type Task, wait } from '../../common/task';
import { createTaskQueue } from '../../common/task-queue';

/** Runs tasks side by side. */
export function* allOf(tasks: Task<void>[]): Task<void> {
  const queue = createTaskQueue();
  for (const task of tasks) queue.add(task);
  yield* wait(queue.drain());
}
