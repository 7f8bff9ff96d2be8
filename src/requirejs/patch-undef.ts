// A patch of `require.undef`, which forgets one id. To try a failed graph again, the plugin must forget a module under
// both of its names, and with it all that RequireJS holds between that module and the fault.
import { own } from '../shared/objects';
import { unwrap } from './patch-failures';
import type { Context } from './types';
import { dependenciesOf, STAND_IN } from './waiting';

/** `undef` is RequireJS's own. Its calls for its stand-ins do not come here. */
export function interceptUndef(
  { require }: Context,
  onUndef: (name: string, undef: (id: string) => void) => void,
): void {
  const { undef } = require;
  require.undef = name => (STAND_IN.test(name) ? undef(name) : onUndef(name, undef));
}

/** If the module has failed, calls `listener` with that error once a second try at it has succeeded. */
export function onRedefined(context: Context, id: string, listener: (error: unknown) => void): void {
  const pending = own(context.registry, id);
  if (!pending?.error) return;
  const error = unwrap(pending.error);
  // `undef` hands a module's listeners to its successor.
  pending.on('defined', () => context.nextTick(() => listener(error)));
}

export const failedResources = ({ registry }: Context, pluginId: string, error: unknown): string[] =>
  Object.keys(registry).filter(id => registry[id]?.map.prefix === pluginId && registry[id].error === error);

/** The ids that RequireJS holds between `rootId` and a module that failed. */
export function stuckUnder({ registry }: Context, rootId: string): string[] {
  const waitersOf = new Map<string, string[]>([[rootId, []]]);
  const stuck = new Set<string>();
  // Both collections grow while they are gone through.
  for (const id of waitersOf.keys()) {
    const pending = own(registry, id);
    if (pending?.error) stuck.add(id);
    for (const map of pending ? dependenciesOf(pending) : []) {
      const dependencyId = map.id.replace(STAND_IN, '');
      waitersOf.set(dependencyId, (waitersOf.get(dependencyId) ?? []).concat(id));
    }
  }
  for (const id of stuck) for (const waiter of waitersOf.get(id) ?? []) stuck.add(waiter);
  return Array.from(stuck);
}
