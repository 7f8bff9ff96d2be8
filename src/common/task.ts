// One piece of code serves the page, where reading takes time, and r.js, where nothing may.

export type MaybePromise<Value> = Value | Promise<Value>;

/** Not by `instanceof`: an application may replace the global Promise, as zone.js and Bluebird do. */
export const isPromise = <Value>(value: MaybePromise<Value>): value is Promise<Value> =>
  typeof (value as Promise<Value> | undefined)?.then === 'function';

/** Like an async function, but it finishes at once if nothing that it waits for is a promise. */
export type Task<Result> = Generator<unknown, Result, unknown>;

/** `await`, for a task: `yield* wait(value)`. */
export function* wait<Value>(value: MaybePromise<Value>): Task<Value> {
  return (yield value) as Value;
}

/** Gives the result itself if the task never had to wait, and otherwise a promise of it. */
export const runTask = <Result>(task: Task<Result>): MaybePromise<Result> => runFrom(task, task.next());

function runFrom<Result>(task: Task<Result>, step: IteratorResult<unknown, Result>): MaybePromise<Result> {
  while (!step.done) {
    if (isPromise(step.value)) {
      return step.value.then(
        value => runFrom(task, task.next(value)),
        error => runFrom(task, task.throw(error)),
      );
    }
    step = task.next(step.value);
  }
  return step.value;
}

/** Runs a task on a host that always answers at once. */
export function runTaskNow<Result>(task: Task<Result>): Result {
  const result = runTask(task);
  if (isPromise(result)) throw new Error('Expected a task that finishes at once.');
  return result;
}

/** Runs a task, and calls back: at once if it finishes at once. What a callback throws is never a rejection. */
export function whenDone<Result>(
  task: Task<Result>,
  done: (result: Result) => void,
  fail: (error: unknown) => void,
): void {
  let result: MaybePromise<Result>;
  try {
    result = runTask(task);
  } catch (error) {
    return fail(error);
  }
  if (!isPromise(result)) return done(result);
  result.then(
    value => queueMicrotask(() => done(value)),
    error => queueMicrotask(() => fail(error)),
  );
}

/** Runs a task the first time, and gives every caller its result. One that failed is run again. */
export function once<Result>(start: () => Task<Result>): () => MaybePromise<Result> {
  let known: { result: MaybePromise<Result> } | undefined;
  const forget = (): void => {
    known = undefined;
  };
  return () => {
    if (known) return known.result;
    const result = runTask(start());
    known = { result };
    if (isPromise(result)) result.catch(forget);
    return result;
  };
}

/** Computes once for each key, however many ask and whether or not the answer has come yet. One that failed is forgotten. */
export function memoize<Key, Answer>(compute: (key: Key) => Answer): (key: Key) => Answer {
  const answers = new Map<Key, Answer>();
  return key => {
    if (!answers.has(key)) {
      const answer = compute(key);
      answers.set(key, answer);
      if (isPromise(answer)) answer.catch(() => answers.delete(key));
    }
    return answers.get(key) as Answer;
  };
}

/** `then`, but at once for a value that is here. */
export const andThen = <Value, Result>(
  value: MaybePromise<Value>,
  next: (value: Value) => MaybePromise<Result>,
): MaybePromise<Result> => (isPromise(value) ? value.then(next) : next(value));

/** Asks each in turn, until one has an answer. It is no task, since every import of every page passes here. */
export function firstAnswer<Item, Answer>(
  items: readonly Item[],
  ask: (item: Item, index: number) => MaybePromise<Answer | undefined>,
  start = 0,
): MaybePromise<Answer | undefined> {
  for (let index = start; index < items.length; index++) {
    const answer = ask(items[index] as Item, index);
    if (isPromise(answer)) return answer.then(found => found ?? firstAnswer(items, ask, index + 1));
    if (answer !== undefined) return answer;
  }
  return undefined;
}
