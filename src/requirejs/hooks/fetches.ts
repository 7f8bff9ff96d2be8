// RequireJS's wish for a file, and what comes of a script tag.
import { own } from '../../common/objects';
import { failModule } from '../resources';
import type { Hooks } from '../seam';
import type { Context, Registered, RequireJs } from '../types';

/** RequireJS's wish for the file of one module. */
export interface Fetch {
  id: string;
  url: string;
  /** The module that asks, and what it calls this one. Absent for the global `require` and for plugins. */
  asker?: { id: string; specifier: string };
  /** Leaves the file to RequireJS after all. */
  byScriptTag(): void;
  /** Makes the module another name for `targetId`. */
  becomeAlias(targetId: string): void;
  fail(error: unknown): void;
}

interface RequireJsContext {
  requirejs: RequireJs;
  context: Context;
}

export function describeFetch(loader: RequireJsContext, module: Registered, byScriptTag: () => void): Fetch {
  const { id, url = '', parentMap, originalName } = module.map;
  return {
    id,
    url,
    asker: parentMap && !parentMap.prefix ? { id: parentMap.name, specifier: originalName } : undefined,
    byScriptTag,
    becomeAlias: targetId => module.init([targetId], (value: unknown) => value),
    fail: error => failModule(loader, module, error),
  };
}

/** With this, what an AMD file depends on may be an ES module with no prefix. `answer` gets every wish. */
export const interceptFetches = (loader: RequireJsContext, answer: (fetch: Fetch) => void): Hooks => ({
  load: next =>
    function () {
      if (this.map.prefix) next.call(this);
      else answer(describeFetch(loader, this, () => next.call(this)));
    },
});

/** A dependency whose text is here runs at once, before RequireJS comes to a later `exports`. A cycle needs it sooner. */
export const createExportsFirst = (context: Context): Hooks => ({
  enable: next =>
    function () {
      if (this.map.isDefine && this.depMaps?.includes('exports')) {
        this.exports ||= {};
        context.defined[this.map.id] = this.exports;
      }
      next.call(this);
    },
});

/**
 * A script that fails to parse, as an ES module does in a script tag, fires `load` all the same, and RequireJS would
 * define the module as undefined. `onFault` answers with whether it is to be fetched again instead.
 */
export function watchScriptFaults(context: Context, onFault: (id: string, error: SyntaxError) => boolean): Hooks {
  if (typeof document !== 'object') return {};
  const faults = new Map<Registered, SyntaxError>();
  function onError({ error }: ErrorEvent): void {
    const script = document.currentScript;
    if (!(error instanceof SyntaxError) || script?.getAttribute('data-requirecontext') !== context.contextName) return;
    const pending = own(context.registry, script.getAttribute('data-requiremodule') ?? '');
    if (pending) faults.set(pending, error);
  }
  addEventListener('error', onError, true);

  return {
    init: next =>
      function (dependencies, factory, errback, options) {
        const { id } = this.map;
        const fault = faults.get(this);
        faults.delete(this);
        const hasNoDefine = fault && factory === own(context.config.shim, id)?.exportsFn;
        if (hasNoDefine && onFault(id, fault)) this.load();
        else next.call(this, dependencies, factory, errback, options);
      },
  };
}
