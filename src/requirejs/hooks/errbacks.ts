// What an error callback gets, and how often. ES5.
import type { Failure } from '../../runtime/module';
import type { Hooks } from '../seam';
import type { Context, Registered } from '../types';

type Errback = (error: unknown) => void;
type WrappingError = Error & { es6Thrown?: Failure };

/** RequireJS writes on what a factory throws, and takes a falsy value for no error. Such values travel in an Error. */
export function asError(thrown: unknown): unknown {
  if (Object(thrown) === thrown && Object.isExtensible(thrown)) return thrown;
  const carrier: WrappingError = Error('A factory threw.');
  carrier.es6Thrown = { error: thrown };
  return carrier;
}

export function unwrap(error: unknown): unknown {
  const { es6Thrown } = Object(error) as WrappingError;
  return es6Thrown ? es6Thrown.error : error;
}

/** RequireJS hands a module's error straight to a call that comes after the failure, so it is unwrapped here too. */
function wrap(errback: Errback, { isOnce }: { isOnce: boolean }): Errback {
  let wasCalled = false;
  return error => {
    if (wasCalled && isOnce) return;
    wasCalled = true;
    errback(unwrap(error));
  };
}

/**
 * RequireJS calls an error callback for each of the call's ids that fails, and one missing import can fail many.
 * For a call that names the plugin, it is called once.
 */
export function callErrbacksOnce({ registry }: Context, pluginId: string): Hooks {
  const isOurs = (id: unknown): boolean => String(id).indexOf(pluginId + '!') === 0;

  // The calls that brought the plugin here are already listening, each on its own unnormalized resource.
  // In a bundle they are also part-way through their ids.
  Object.keys(registry).forEach(key => {
    const call = registry[key] as Registered;
    if (!call.errback || call.map.isDefine) return;
    const errback = wrap(call.errback, { isOnce: true });
    call.depMaps?.forEach(map => {
      const resource = typeof map === 'object' && map.unnormalized && isOurs(map.id) && registry[map.id];
      if (!resource) return;
      resource.events.error = [errback];
      call.errback = errback;
    });
  });

  return {
    init: next =>
      function (dependencies, factory, errback, options) {
        const wrapped = errback && wrap(errback, { isOnce: dependencies.some(isOurs) });
        next.call(this, dependencies, factory, wrapped, options);
      },
  };
}
