// Patches of `Module.prototype.emit`, `on` and `error`, so that a failure reaches all who wait on it. ES5.
//
// RequireJS passes a failure up once, and only through modules that had a listener when they were first asked for.
// Whoever comes later waits for ever. A graph that is here already runs at once, so all askers but the first come later.
import { dictionary } from '../common/objects';
import { asError, unwrap } from './thrown';
import type { Context, Registered, RequireJs } from './types';
import { waitersById } from './waiting';

/** Marks nothing, so that the modules in between can still run after an `undef` of the one that failed. */
function tellWaiters(context: Context, failed: Registered[]): void {
  const waiters = waitersById(context);
  const seen = dictionary<boolean>();
  const queue = failed.map(pending => ({ pending, error: pending.error }));
  for (let next = queue.pop(); next; next = queue.pop()) {
    const { pending, error } = next;
    const { id, isDefine } = pending.map;
    // A `require` call listens on the modules that it names. A listener may have called `undef`.
    if (seen[id] || !isDefine || context.registry[id] !== pending) continue;
    seen[id] = true;
    pending.emit('error', error);
    if (context.registry[id] === pending) waiters[id]?.forEach(waiter => queue.push({ pending: waiter, error }));
  }
}

/** Some `require` call waits for the module, and none that does has an error callback. */
function reachesNoErrback(context: Context, failed: Registered): boolean {
  const waiters = waitersById(context);
  const seen = dictionary<boolean>();
  const queue = [failed];
  let isAskedFor = false;
  for (let next = queue.pop(); next; next = queue.pop()) {
    const { id, isDefine } = next.map;
    if (!isDefine && next.errback) return false;
    isAskedFor ||= !isDefine;
    // A module that has failed by itself has told its askers.
    if (!seen[id]) waiters[id]?.filter(waiter => !waiter.error).forEach(waiter => queue.push(waiter));
    seen[id] = true;
  }
  return isAskedFor;
}

export function tellEveryAsker(requirejs: RequireJs, context: Context): void {
  const { registry } = context;
  const { prototype } = context.Module;
  const { emit, on } = prototype;
  let failed = Object.keys(registry).map(id => registry[id] as Registered);
  let isScheduled = false;

  function tellSoon(): void {
    if (isScheduled || !failed.length) return;
    isScheduled = true;
    requirejs.nextTick(() => {
      isScheduled = false;
      failed = failed.filter(pending => pending.error && registry[pending.map.id] === pending);
      if (failed.length) tellWaiters(context, failed);
    });
  }

  // Every kind of failure sets this field, whether or not anyone listens.
  Object.defineProperty(prototype, 'error', {
    configurable: true,
    set(this: Registered, value: unknown) {
      Object.defineProperty(this, 'error', { value, writable: true });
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
    // The field cannot hold a falsy error, and those who ask later get what it holds.
    if (!value && this.error) this.error = asError(value);
    // RequireJS drops the listeners afterwards, which in a cycle is never.
    const listeners = this.events.error || [];
    delete this.events.error;
    // In a cycle through a plugin's resource, the only listeners may lead back to the module that threw.
    if (this.map.prefix && this.error && listeners.length && reachesNoErrback(context, this))
      requirejs.nextTick(() => requirejs.onError(unwrap(value)));
    // Its further dependencies need a listener too, or what they throw would unwind the stack.
    if (this.enabling && listeners.length) this.errback ||= error => this.emit('error', error);
    listeners.forEach(listener => {
      try {
        listener(unwrap(value));
      } catch (error) {
        // An error callback that throws must not cut off the others.
        requirejs.nextTick(() => {
          throw error;
        });
      }
    });
  };
}
