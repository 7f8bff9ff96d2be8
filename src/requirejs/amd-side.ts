// How the runtime has RequireJS name, fetch and run a module, and the same for almond, which has less to give.
import { hasOwn, ignore, own } from '../common/objects';
import type { LoaderError } from '../runtime/errors';
import { type Module, moduleError, peek } from '../runtime/module';
import { onDefinition } from './hooks/runtime';
import { mapOf, pendingModule, register } from './registry';
import type { AmdModule, Context, RequireJs } from './types';

declare const __IS_SHAKEN__: boolean | undefined;

/** The runtime is built twice, so that only a bundle whose packages were shaken carries the longer advice. */
const END_OF_ADVICE =
  typeof __IS_SHAKEN__ === 'boolean' && __IS_SHAKEN__ ? ', or for a package set treeShake: false.' : '.';

export interface AmdSide {
  context: Context;
  /** The object of a `define(id, {…})`, such as a record or a feature. Reading it asks RequireJS for nothing. */
  constant(id: string): unknown;
  normalize(id: string, parentId?: string): string;
  /** Has RequireJS load a module's file, but not run its factory. Calls `done` at once if there is nothing to load. */
  fetch(module: Module, done: (error?: LoaderError) => void): void;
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

/** For the loader that is running the plugin's factory. Of RequireJS's contexts, that is the one with its `module`. */
export function amdSide(requirejs: RequireJs, plugin: AmdModule): AmdSide {
  const contexts = requirejs.s ? requirejs.s.contexts : {};
  const context = Object.keys(contexts)
    .map(name => contexts[name] as Context)
    .filter(candidate => pendingModule(candidate, plugin.id)?.module === plugin)[0];
  return context ? requireJsSide(context, plugin.id) : almondSide(requirejs);
}

type AlmondRequire = (ids: string[], done: unknown, parentId: string | undefined, atOnce: boolean) => void;

function almondSide(almond: RequireJs): AmdSide {
  // Of the loaders that make a global `requirejs`, alameda is left, and RequireJS before 2.0.
  if (!almond._defined) throw Error('es6!: use RequireJS, not alameda or < 2.1.11.');
  const context = { config: { baseUrl: '' }, defined: almond._defined, registry: {}, require: ignore };
  return {
    context: context as unknown as Context,
    constant: id => peek(() => almond(id)),
    normalize: id => id,
    fetch: (_module, done) => done(),
    run: (id, parentId, done) => (almond as unknown as AlmondRequire)([id], done, parentId, true),
  };
}

export function requireJsSide(context: Context, pluginId: string): AmdSide {
  return {
    context,
    constant: id => own(context.defined, id) || pendingModule(context, id)?.factory,
    normalize: (id, parentId) => context.makeModuleMap(id, parentId ? { name: parentId } : null, false, true).id,

    fetch(module, done) {
      const { id } = module;
      const known = pendingModule(context, id);
      if (known ? known.inited : hasOwn(context.defined, id)) return done();
      const pending = known || register(context, mapOf(context, id));
      onDefinition(pending, cause => {
        if (!cause) return done();
        // So that the next request fetches it again.
        context.require.undef(id);
        const message =
          'missing, or not AMD. Add "' + pluginId + '!' + id + '" to the build\'s "include"' + END_OF_ADVICE;
        done(moduleError(module, { code: 'ES6_NOT_BUNDLED', message, url: pending.map.url, cause }));
      });
      // Its `define` may be further down in the bundle that is being taken in.
      if (!context.defQueue.some(({ 0: name }) => name === id)) pending.fetch();
    },

    // What `require([id], done, fail)` does, less its timer.
    // eslint-disable-next-line max-params -- the arguments of a module's `require`, and who waits for it
    run(id, parentId, done, fail, waiter) {
      const call = register(context, context.makeModuleMap('', parentId ? mapOf(context, parentId) : null));
      call.skipMap = !parentId;
      const waiting = waiter && pendingModule(context, waiter);
      if (waiting && waiting.depMaps) waiting.depMaps.push(call.map);
      // The plugin too, because RequireJS tells a resource nothing when its plugin fails to load.
      call.init([id, id.replace(/!.*/, '')], done, fail, { enabled: true });
      // RequireJS looks for cycles after each `require`.
      if (pendingModule(context, call.map.id)) context.require([]);
    },
  };
}
