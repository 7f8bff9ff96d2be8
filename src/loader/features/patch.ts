import { canLoad, defineValue } from '../../requirejs/registry';
import type { Context } from '../../requirejs/types';
import { FEATURE_PREFIX, type PatchName } from '../../runtime/record';
import type { Patch } from './types';

/** From now on the runtime finds nothing to call under this name, whichever layers define it. */
export function withdraw(context: Context, name: PatchName): void {
  defineValue(context, FEATURE_PREFIX + name, {});
}

/** A feature that starts once in each context. almond has nothing to patch. */
export function patch(name: PatchName, start: Patch): Patch {
  return host => {
    withdraw(host.context, name);
    if (canLoad(host.context)) start(host);
  };
}
