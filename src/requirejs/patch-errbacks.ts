// A patch of `Module.prototype.init`, which takes a `require`'s error callback. RequireJS calls that for each of the
// call's ids that fails, and one missing import can fail many. For a call that names the plugin, it is called once. ES5.
import { unwrap } from './thrown';
import type { Context, Registered } from './types';

type Errback = (error: unknown) => void;

/** RequireJS hands a module's error straight to a call that comes after the failure, so it is unwrapped here too. */
function wrap(errback: Errback, { isOnce }: { isOnce: boolean }): Errback {
  let wasCalled = false;
  return error => {
    if (wasCalled && isOnce) return;
    wasCalled = true;
    errback(unwrap(error));
  };
}

export function callErrbacksOnce(context: Context, pluginId: string): void {
  const { registry } = context;
  const { prototype } = context.Module;
  const { init } = prototype;
  const isOurs = (id: unknown): boolean => String(id).indexOf(pluginId + '!') === 0;

  // eslint-disable-next-line max-params -- the signature is RequireJS's
  prototype.init = function (this: Registered, dependencies, factory, errback, options) {
    init.call(this, dependencies, factory, errback && wrap(errback, { isOnce: dependencies.some(isOurs) }), options);
  };

  // The calls that brought the plugin here are already listening, each on its own stand-in for a resource.
  // In a bundle they are also part-way through their ids.
  Object.keys(registry).forEach(key => {
    const call = registry[key] as Registered;
    if (!call.errback || call.map.isDefine) return;
    const errback = wrap(call.errback, { isOnce: true });
    call.depMaps?.forEach(map => {
      const standIn = typeof map === 'object' && map.unnormalized && isOurs(map.id) && registry[map.id];
      if (!standIn) return;
      standIn.events.error = [errback];
      call.errback = errback;
    });
  });
}
