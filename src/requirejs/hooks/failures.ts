// Makes a failure reach all who wait on it, and nobody else. ES5.
//
// RequireJS passes a failure up once, and only through modules that had a listener when they were first asked for.
// Whoever comes later waits for ever. A graph that is here already runs at once, so all askers but the first come later.
import { type Dictionary, dictionary, own } from '../../common/objects';
import { UNNORMALIZED } from '../registry';
import { type Hooks, watchFailures } from '../seam';
import type { Context, Registered, RequireJs } from '../types';
import { asError, unwrap } from './errbacks';

type Waiters = Dictionary<Registered[]>;

/** For each id, the modules and `require` calls that cannot run until it has a value. */
function waitersById({ registry }: Context): Waiters {
  const waiters = dictionary<Registered[]>();
  Object.keys(registry).forEach(key => {
    const pending = registry[key] as Registered;
    if (!pending.inited) return;
    pending.depMaps?.forEach((map, index) => {
      if (typeof map === 'string' || pending.depMatched[index] || pending.depExports[index]) return;
      const id = map.id.replace(UNNORMALIZED, '');
      const known = waiters[id] || [];
      known.push(pending);
      waiters[id] = known;
    });
  });
  return waiters;
}

/** Visits a module, and then its waiters if `visit` answers true. Each list of waiters is used up on the way. */
function walkUp(start: Registered, waiters: Waiters, visit: (pending: Registered) => boolean): void {
  const stack = [start];
  for (let next = stack.pop(); next; next = stack.pop())
    if (visit(next)) waiters[next.map.id]?.splice(0).forEach(waiter => stack.push(waiter));
}

/** Marks nothing, so that the modules in between can still run after an `undef` of the one that failed. */
function tellWaiters(context: Context, failed: Registered[]): void {
  const waiters = waitersById(context);
  const told = dictionary<boolean>();
  // A listener may have called `undef`.
  const isCurrent = (pending: Registered): boolean => context.registry[pending.map.id] === pending;
  failed.forEach(({ error }, index) =>
    walkUp(failed[index] as Registered, waiters, pending => {
      const { id, isDefine } = pending.map;
      // A `require` call listens on the modules that it names.
      if (told[id] || !isDefine || !isCurrent(pending)) return false;
      told[id] = true;
      pending.emit('error', error);
      return isCurrent(pending);
    }),
  );
}

/** Some `require` call waits for the module, and none that does has an error callback. */
function reachesNoErrback(context: Context, failed: Registered): boolean {
  const calls: Registered[] = [];
  walkUp(failed, waitersById(context), pending => {
    // A module that has failed by itself has told its askers.
    if (pending !== failed && pending.error) return false;
    if (!pending.map.isDefine) calls.push(pending);
    return true;
  });
  return calls.length > 0 && !calls.some(call => call.errback);
}

export function tellEveryAsker(requirejs: RequireJs, context: Context): Hooks {
  const { registry } = context;
  let failed = Object.keys(registry).map(id => registry[id] as Registered);
  let isScheduled = false;

  function tellSoon(): void {
    if (isScheduled || !failed.length) return;
    isScheduled = true;
    requirejs.nextTick(() => {
      isScheduled = false;
      failed = failed.filter(pending => pending.error && registry[pending.map.id] === pending);
      if (failed.length) tellWaiters(context, failed.slice().reverse());
    });
  }

  function emitError(pending: Registered, value: unknown): void {
    // The field cannot hold a falsy error, and those who ask later get what it holds.
    if (!value && pending.error) pending.error = asError(value);
    // RequireJS drops the listeners afterwards, which in a cycle is never.
    const listeners = pending.events.error || [];
    delete pending.events.error;
    // In a cycle through a plugin's resource, the only listeners may lead back to the module that threw.
    if (pending.map.prefix && pending.error && listeners.length && reachesNoErrback(context, pending))
      requirejs.nextTick(() => requirejs.onError(unwrap(value)));
    // Its further dependencies need a listener too, or what they throw would unwind the stack.
    if (pending.enabling && listeners.length) pending.errback ||= error => pending.emit('error', error);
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
  }

  watchFailures(context, pending => {
    failed.push(pending);
    tellSoon();
  });
  return {
    on: next =>
      function (event, listener) {
        next.call(this, event, listener);
        if (event === 'error') tellSoon();
      },
    emit: next =>
      function (event, value) {
        if (event === 'error') emitError(this, value);
        else next.call(this, event, value);
      },
  };
}

const isAboutToRun = (pending: Registered): boolean =>
  !!pending.inited && !!pending.enabled && !pending.enabling && pending.depCount < 1 && !pending.error;

/**
 * A factory that throws fails its module and no other. With no listener, RequireJS lets the error unwind its stack.
 * Files that have been read load within one another, so that stack holds other modules, which would never finish.
 * `isRead` says whether the plugin has read the module's file. The others throw as they do without the plugin.
 */
export function catchFactories(requirejs: RequireJs, context: Context, isRead: (id: string) => boolean): Hooks {
  const report = (error: unknown): void => context.nextTick(() => requirejs.onError(error));
  return {
    check: next =>
      function () {
        if (!this.events.error && isAboutToRun(this) && isRead(this.map.id)) this.on('error', report);
        next.call(this);
      },
    execCb: next => (id, factory, values, exports) => {
      const pending = own(context.registry, id);
      if (!pending?.map.isDefine) return next.call(context, id, factory, values, exports);
      try {
        return next.call(context, id, factory, values, exports);
      } catch (thrown) {
        const error = asError(thrown);
        pending.error = error;
        throw pending.events.error ? error : thrown;
      }
    },
  };
}
