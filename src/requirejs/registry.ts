// What the runtime and its features read and write in RequireJS's context. Under almond the registry is empty.
import { own } from '../common/objects';
import { defineLive } from '../runtime/interop';
import type { Config, Context, ModuleMap, Registered } from './types';

/** RequireJS changes this object in place, so it may be kept. */
export const configOf = (context: Context): Config => context.config;

/** The value of a module that has run, or its `exports` within a cycle. */
export const valueOf = (context: Context, id: string): unknown => context.defined[id];

/** The module, if RequireJS knows of it and has not finished it. */
export const pendingModule = (context: Context, id: string): Registered | undefined => own(context.registry, id);

/** For an id that is normalized already. */
export const mapOf = (context: Context, id: string): ModuleMap => context.makeModuleMap(id, null, true);

/** Enters a module of which RequireJS knows nothing yet. */
export function register(context: Context, map: ModuleMap): Registered {
  const pending = new context.Module(map);
  context.registry[map.id] = pending;
  return pending;
}

/** Makes `id` name a value that RequireJS did not make, and reads it anew for each asker. */
export function publish(context: Context, id: string, get: () => unknown): void {
  defineLive(context.defined, id, get);
}

/** Moves the `define` calls of scripts that have run since the last `require` into the registry. */
export function takeInDefines(context: Context): void {
  context.require([]);
}

/** Calls `task` as late as RequireJS would call the callback of a `require`. */
export function nextTick(context: Context, task: () => void): void {
  context.nextTick(task);
}
