// `require.undef` forgets one id. To try a failed graph again, the plugin must forget a module under both of its names,
// and with it all that RequireJS holds between that module and the fault.
import { addToList } from '../../common/maps';
import { own } from '../../common/objects';
import type { Failure } from '../../runtime/module';
import { dependencyMapsOf, mapOf, register, UNNORMALIZED } from '../registry';
import type { Hooks } from '../seam';
import type { Context } from '../types';
import { unwrap } from './errbacks';

export type Undef = (id: string) => void;

/** `undef` is RequireJS's own. The calls that it makes itself, for unnormalized ids, do not reach `onUndef`. */
export const interceptUndef = ({ registry }: Context, onUndef: (name: string, undef: Undef) => void): Hooks => ({
  undef(next) {
    function undefForGood(id: string): void {
      // Early in 2.1, a module that has been forgotten still runs when its dependencies arrive.
      const pending = own(registry, id);
      if (pending) pending.enabled = false;
      next(id);
    }
    return name => (UNNORMALIZED.test(name) ? next(name) : onUndef(name, undefForGood));
  },
});

export function errorOf({ registry }: Context, id: string): Failure | undefined {
  const error = own(registry, id)?.error;
  return error ? { error: unwrap(error) } : undefined;
}

/** Call this before an `undef`, which hands a module's listeners to its successor. */
export function onRedefined(context: Context, id: string, listener: () => void): void {
  const pending = own(context.registry, id) ?? register(context, mapOf(context, id));
  pending.on('defined', () => context.nextTick(listener));
}

export function failedResources(
  { registry }: Context,
  pluginId: string,
  matches: (error: unknown) => boolean,
): string[] {
  return Object.keys(registry).filter(id => {
    const pending = registry[id];
    return pending?.map.prefix === pluginId && !!pending.error && matches(pending.error);
  });
}

/** The ids that RequireJS holds between `rootId` and a module that failed. */
export function stuckUnder({ registry }: Context, rootId: string): string[] {
  const waitersOf = new Map<string, string[]>([[rootId, []]]);
  const stuck = new Set<string>();
  // Both collections grow while they are gone through.
  for (const id of waitersOf.keys()) {
    const pending = own(registry, id);
    if (pending?.error) stuck.add(id);
    for (const map of pending ? dependencyMapsOf(pending) : [])
      addToList(waitersOf, map.id.replace(UNNORMALIZED, ''), id);
  }
  for (const id of stuck) for (const waiter of waitersOf.get(id) ?? []) stuck.add(waiter);
  return Array.from(stuck);
}
