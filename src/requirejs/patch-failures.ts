// Patches of `Module.prototype.emit`, `on` and `error`, so that a failure reaches all who wait on it.
//
// RequireJS passes a failure up once, and only through modules that had a listener when they were first asked for.
// Whoever comes later waits for ever. A graph that has been read runs at once, so all askers but the first come later.
import type { Failure } from '../runtime/module';
import type { Context, Registered } from './types';
import { waitersById } from './waiting';

/** Stands for a thrown value on which RequireJS cannot write, or which it would take for no error at all. */
interface Carrier extends Error {
  es6Thrown: Failure;
}

export function asError(thrown: unknown): unknown {
  if (Object.isExtensible(thrown)) return thrown;
  return Object.assign(new Error('A factory threw.'), { es6Thrown: { error: thrown } });
}

export function unwrap(error: unknown): unknown {
  const { es6Thrown } = Object(error) as Partial<Carrier>;
  return es6Thrown ? es6Thrown.error : error;
}

/** Marks nothing, so that the modules in between can still run after an `undef` of the one that failed. */
function tellWaiters(context: Context, failed: Registered[]): void {
  const waiters = waitersById(context);
  const errors = new Map(failed.map(pending => [pending, pending.error]));
  // The map grows while it is gone through.
  for (const [pending, error] of errors) {
    for (const waiter of waiters.get(pending.map.id) ?? []) {
      // A `require` call listens on the modules that it names.
      if (waiter.map.isDefine && !errors.has(waiter)) errors.set(waiter, error);
    }
  }
  errors.forEach((error, pending) => {
    // A listener may have called `undef`.
    if (context.registry[pending.map.id] === pending) pending.emit('error', error);
  });
}

export function tellEveryAsker(context: Context): void {
  const { prototype } = context.Module;
  const { emit, on } = prototype;
  let failed = Object.values(context.registry).filter((pending): pending is Registered => !!pending?.error);
  let isScheduled = false;

  function tellSoon(): void {
    if (isScheduled || !failed.length) return;
    isScheduled = true;
    queueMicrotask(() => {
      isScheduled = false;
      failed = failed.filter(pending => context.registry[pending.map.id] === pending);
      tellWaiters(context, failed);
    });
  }

  // Every kind of failure sets this field, whether or not anyone listens.
  Object.defineProperty(prototype, 'error', {
    configurable: true,
    set(this: Registered, value: unknown) {
      Object.defineProperty(this, 'error', { value, writable: true, enumerable: true, configurable: true });
      failed.push(this);
      tellSoon();
    },
  });

  prototype.on = function (this: Registered, event, listener) {
    on.call(this, event, listener);
    if (event === 'error') tellSoon();
  };

  prototype.emit = function (this: Registered, event, value) {
    if (event !== 'error') return emit.call(this, event, value);
    // RequireJS drops the listeners afterwards, which in a cycle is never.
    const listeners = this.events.error ?? [];
    delete this.events.error;
    for (const listener of listeners) {
      try {
        listener(unwrap(value));
      } catch (error) {
        // An error callback that throws must not cut off the others.
        queueMicrotask(() => {
          throw error;
        });
      }
    }
  };
}
