import type { Context } from './types';

/** Stops RequireJS's `waitSeconds` clock until the returned function is called. Compiling and top-level await are not a server that hangs. */
export function pauseClock(context: Context & { es6Pauses?: number }): () => void {
  if (context.es6Pauses === undefined) {
    let startTime = context.startTime;
    Object.defineProperty(context, 'startTime', {
      get: () => (context.es6Pauses ? Date.now() : startTime),
      set: time => (startTime = time),
    });
  }
  context.es6Pauses = (context.es6Pauses || 0) + 1;
  return () => {
    context.es6Pauses!--;
    context.startTime = Date.now();
  };
}
