// The plugin's own resources in RequireJS's registry. Until a plugin has loaded, RequireJS keeps each request for one of
// its resources under an id that ends in `_unnormalized` and a number.
import { isLoaderError } from '../runtime/errors';
import { hasDefinition, mapOf, pendingModule, register } from './registry';
import type { Context, Registered, RequireJs } from './types';

/**
 * RequireJS normalized those requests' names before the plugin was here, and is about to do it again, which would apply
 * `map` and `../` twice. This gives them back the names that were written.
 */
export function restoreWrittenNames(context: Context, pluginId: string): void {
  Object.keys(context.registry).forEach(id => {
    const { map } = context.registry[id] as Registered;
    if (map.unnormalized && map.prefix === pluginId) map.name = map.originalName.replace(/.*?!/, '');
  });
}

/** `define(id, [resourceId], m => m)`, but in this context, and at once. A definition that is there stays. */
export function defineAlias(context: Context, id: string, resourceId: string): void {
  if (hasDefinition(context, id)) return;
  (pendingModule(context, id) || register(context, mapOf(context, id))).init([resourceId], (value: unknown) => value);
}

/** Fails a module for all who wait on it. RequireJS's own way writes on the error, and loses any that is not an object. */
export function failModule(
  host: { requirejs: RequireJs; context: Context },
  pending: Registered | undefined,
  error: unknown,
): void {
  if (!pending) throw error;
  if (isLoaderError(error)) error.requireModules = [pending.map.id];
  pending.inited = true;
  // RequireJS takes a falsy value for no error.
  pending.error = error || true;
  if (pending.events.error) pending.emit('error', error);
  // It throws by default, which must not cut off others who wait.
  else host.context.nextTick(() => host.requirejs.onError(error));
}

/** The function that fails a resource which is being loaded, in place of `onload.error`. `id` is its plain id. */
export function resourceErrback(
  loader: { requirejs: RequireJs; context: Context },
  resourceId: string,
  id: string,
): (error: unknown) => void {
  const { context } = loader;
  // Looked up now, because after an `undef` the id may belong to a later request.
  const resource = pendingModule(context, resourceId);
  return error => {
    // A cycle may have had the exports published early.
    delete context.defined[resourceId];
    delete context.defined[id];
    // An unnormalized request that stayed would time out later.
    Object.keys(context.registry).forEach(key => {
      if (key.indexOf(resourceId + '_unnormalized') === 0) context.require.undef(key);
    });
    failModule(loader, resource, error);
  };
}
