// All that the linker needs from RequireJS, and from almond, which has less to give.
import { hasOwn, ignore, own } from '../shared/objects';
import { isLoaderError, type LoaderError } from '../runtime/errors';
import { type Module, moduleError, peek } from '../runtime/module';
import type { AmdModule, Context, ModuleMap, Registered, RequireJs } from './types';

export interface AmdSide {
  context: Context;
  /** A constant that a bundle or a script has defined. */
  constant(id: string): unknown;
  normalize(id: string, parentId?: string): string;
  /** Has RequireJS load a module's file, but not run its factory. False if there is nothing to load. */
  fetch(module: Module, done: (error?: LoaderError) => void): boolean;
  /**
   * Runs a module, at once if it can. A `parentId` is for an id that is still to be normalized.
   * `waiter` is the RequireJS id that cannot go on without it:
   * with that edge in its graph RequireJS sees a cycle through ES modules, and breaks it as it does any other.
   */
  run(
    id: string,
    parentId: string | undefined,
    done: (value: unknown) => void,
    fail: (error: unknown) => void,
    waiter?: string,
  ): void;
}

export function amdSide(requirejs: RequireJs, plugin: AmdModule): AmdSide {
  const contexts = requirejs.s ? requirejs.s.contexts : {};
  for (const name in contexts) {
    const context = contexts[name]!;
    if (own(context.registry, plugin.id)?.module === plugin) return requireJsSide(context, plugin.id);
  }
  return {
    context: { config: { baseUrl: '' }, defined: requirejs._defined, require: ignore } as unknown as Context,
    constant: id => peek(() => requirejs(id)),
    normalize: id => id,
    fetch: ignore as never,
    // With `true` for its fourth argument almond answers at once.
    run: (id, parentId, done) => (requirejs as (...all: unknown[]) => void)([id], done, parentId, true),
  };
}

/** Fails a module for all who wait on it. RequireJS's own way writes on the error, and loses any that is not an object. */
export function failModule(
  { requirejs, context }: { requirejs: RequireJs; context: Context },
  pending: Registered | undefined,
  error: unknown,
): void {
  if (!pending) throw error;
  if (isLoaderError(error)) error.requireModules = [pending.map.id];
  pending.inited = true;
  pending.error = error || true;
  if (pending.events.error) pending.emit('error', error);
  // It throws by default, which must not cut off others who wait.
  else context.nextTick(() => requirejs.onError(error));
}

export function requireJsSide(context: Context, pluginId: string): AmdSide {
  const { registry, defined } = context;
  const mapOf = (id: string): ModuleMap => context.makeModuleMap(id, null, true);
  return {
    context,
    constant: id => own(defined, id) || own(registry, id)?.factory,
    normalize: (id, parentId) => context.makeModuleMap(id, parentId ? { name: parentId } : null, false, true).id,

    fetch(module, done) {
      const id = module.id;
      let pending: Registered | undefined = own(registry, id);
      if (pending ? pending.inited : hasOwn(defined, id)) return false;
      pending ||= registry[id] = new context.Module(mapOf(id));
      const { map } = pending;

      // A script that fails to parse still fires `load`, and RequireJS would define the module as undefined.
      let scriptError: unknown;
      const onScriptError = (event: ErrorEvent): void => {
        if (document.currentScript?.getAttribute('data-requiremodule') === id) scriptError = event.error || event;
      };
      const listen = (change: 'add' | 'remove'): unknown =>
        peek(() => window[`${change}EventListener`]('error', onScriptError as EventListener));
      let finished = false;
      const finish = (cause?: unknown): void => {
        if (finished) return;
        finished = true;
        listen('remove');
        if (cause) context.require.undef(id);
        const advice = `missing, or not AMD. Add "${pluginId}!${id}" to the build's "include".`;
        done(cause ? moduleError(Error, 'ES6_NOT_BUNDLED', advice, module, map.url, undefined, cause) : undefined);
      };
      listen('add');
      const init = pending.init;
      pending.init = function (dependencies, factory) {
        init.call(this, dependencies, factory);
        finish(!factory && scriptError);
      };
      // After a `paths` fallback it is another object that finishes, and only the listeners pass to it.
      pending.on('defined', () => finish());
      pending.on('error', finish);
      pending.fetch();
      return true;
    },

    run(id, parentId, done, fail, waiter) {
      // What `require([id], done, fail)` does, less its timer.
      const map = context.makeModuleMap('', parentId ? mapOf(parentId) : null);
      const call = (registry[map.id] = new context.Module(map));
      call.skipMap = !parentId;
      if (waiter) own(registry, waiter)?.depMaps!.push(map);
      // The plugin too, because RequireJS tells a resource nothing when its plugin fails to load.
      call.init([id, id.split('!')[0]!], done, fail, { enabled: true });
      // RequireJS looks for cycles after each call.
      if (registry[map.id]) context.require([]);
    },
  };
}
