import type { Context } from './types';

/** Stored copies of this file share the count with the live one, so its name is part of format 1. */
type Pausable = Context & { es6Pauses?: number };

/** RequireJS measures `waitSeconds` from `startTime`. While there is a pause, this makes that time always now. */
function makePausable(context: Pausable): void {
  let { startTime } = context;
  Object.defineProperty(context, 'startTime', {
    get: () => (context.es6Pauses ? Date.now() : startTime),
    set(time: number) {
      startTime = time;
    },
  });
}

/**
 * Stops RequireJS's `waitSeconds` clock until the returned function is called.
 * Compiling and top-level await are not a server that hangs.
 */
export function pauseClock(context: Pausable): () => void {
  if (context.es6Pauses === undefined) makePausable(context);
  const addPauses = (count: number): void => {
    context.es6Pauses = (context.es6Pauses || 0) + count;
  };
  addPauses(1);
  return () => {
    addPauses(-1);
    context.startTime = Date.now();
  };
}
