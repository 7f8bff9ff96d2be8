// A patch of `Module.prototype.load`, with which RequireJS asks a script tag for a file. No public hook comes before
// that request and knows who asks. With it, what an AMD file depends on may be an ES module with no prefix.
import { failModule } from './fail';
import type { Context, Registered, RequireJs } from './types';

/** RequireJS's wish for the file of one module. */
export interface Fetch {
  id: string;
  url?: string;
  /** The module that asks, and what it calls this one. Absent for the global `require` and for plugins. */
  asker?: { id: string; specifier: string };
  /** Leaves the file to RequireJS after all. */
  byScriptTag(): void;
  /** Makes the module another name for `targetId`. */
  becomeAlias(targetId: string): void;
  fail(error: unknown): void;
}

export interface Fetcher {
  wants(fetch: Fetch): boolean;
  fetch(fetch: Fetch): void;
}

/** Modules that are here already load within one another. After this many, the next waits for a fresh stack. */
const MOST_NESTED = 40;

export function interceptFetches(requirejs: RequireJs, context: Context, fetcher: Fetcher): void {
  const { prototype } = context.Module;
  const loadByScriptTag = prototype.load;
  let nesting = 0;

  function describe(module: Registered): Fetch {
    const { id, url, parentMap, originalName } = module.map;
    return {
      id,
      url,
      asker: parentMap && !parentMap.prefix ? { id: parentMap.name, specifier: originalName } : undefined,
      byScriptTag: () => loadByScriptTag.call(module),
      becomeAlias: targetId => module.init([targetId], (value: unknown) => value),
      fail: error => failModule({ requirejs, context }, module, error),
    };
  }

  prototype.load = function (this: Registered) {
    const fetch = describe(this);
    if (this.map.prefix || !fetcher.wants(fetch)) return fetch.byScriptTag();
    if (nesting > MOST_NESTED) return context.nextTick(() => this.load());
    nesting++;
    try {
      fetcher.fetch(fetch);
    } finally {
      nesting--;
    }
  };
}
