// A patch of `Module.prototype.init`, which takes a `require`'s error callback. RequireJS calls that for each of the
// call's ids that fails, and one missing import can fail many. For a call that names the plugin, it is called once.
import { own } from '../common/objects';
import { parseResource } from '../common/resource';
import { unwrap } from './thrown';
import type { Context, Registered } from './types';
import { dependencyMapsOf } from './waiting';

type Errback = (error: unknown) => void;

/** RequireJS hands a module's error straight to a call that comes after the failure. */
function unwrapping(errback: Errback): Errback {
  return error => errback(unwrap(error));
}

function once(errback: Errback): Errback {
  let wasCalled = false;
  return error => {
    if (wasCalled) return;
    wasCalled = true;
    errback(unwrap(error));
  };
}

export function callErrbacksOnce(context: Context, pluginId: string): void {
  const { registry } = context;
  const { prototype } = context.Module;
  const { init } = prototype;
  // eslint-disable-next-line max-params -- the signature is RequireJS's
  prototype.init = function (this: Registered, dependencies, factory, errback, options) {
    const namesPlugin = errback && dependencies.some(id => parseResource(String(id))?.plugin === pluginId);
    init.call(this, dependencies, factory, namesPlugin ? once(errback) : errback && unwrapping(errback), options);
  };

  // The calls that brought the plugin here are already listening, each on its own stand-in for a resource.
  for (const call of Object.values(registry)) {
    if (!call?.errback || call.map.isDefine) continue;
    const errback = once(call.errback);
    for (const map of dependencyMapsOf(call)) {
      const standIn = map.unnormalized && map.prefix === pluginId ? own(registry, map.id) : undefined;
      if (standIn) standIn.events.error = [errback];
    }
  }
}
