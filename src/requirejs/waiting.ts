// Who waits for whom in RequireJS's registry.
import { type Dictionary, dictionary } from '../common/objects';
import type { Context, ModuleMap, Registered } from './types';

/** Ends the temporary id under which RequireJS keeps a request for a resource until its plugin has loaded. */
export const UNNORMALIZED = /_unnormalized\d+$/;

export const dependencyMapsOf = (pending: Registered): ModuleMap[] =>
  (pending.depMaps ?? []).filter(map => typeof map === 'object');

/** For each id, the modules and `require` calls that cannot run until it has a value. */
export function waitersById({ registry }: Context): Dictionary<Registered[]> {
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
