// Sets a context up for loading live, and gives the runtime its modules.
import { exactSpecifier } from '../graph/records';
import type { PluginParts, Supplier } from '../loader/extension';
import { FEATURES } from '../loader/features/all';
import { withdraw } from '../loader/features/patch';
import { patchForAmd } from '../requirejs/amd-patches';
import { defineValue } from '../requirejs/definitions';
import { createExportsFirst } from '../requirejs/patch-exports';
import { interceptFetches } from '../requirejs/patch-fetch';
import { hideFromResourceHook } from '../requirejs/patch-own-modules';
import { watchScriptFaults } from '../requirejs/patch-script-faults';
import { interceptUndef } from '../requirejs/patch-undef';
import { EMPTY_ID } from '../resolve/types';
import { FEATURE_PREFIX } from '../runtime/record';
import { amdFetcher } from './amd-fetches';
import { loadGraph } from './load-graph';
import { noteScriptFault, scriptTagError } from './mistaken-ids';
import type { Platform } from './platform';
import { createLive, holds, type Live } from './state';
import { undefModule } from './undef';

/** Starts more patches than a bundle has, and sooner. Each is explained in its own file. */
function patchRequireJs(live: Live): void {
  const { requirejs, platform } = live;
  const { context } = live.amd;
  const pluginId = live.module.id;
  interceptFetches(requirejs, context, amdFetcher(live));
  interceptUndef(context, (name, undef) => undefModule(live, name, undef));
  watchScriptFaults(context, (id, error) => noteScriptFault(live, id, error));
  hideFromResourceHook(context, id => id === pluginId || platform.isOwnScript(id));
  createExportsFirst(context);

  // A bundle on the page may bring these two features, which would patch the same methods a second time.
  withdraw(context, 'amd');
  withdraw(context, 'errbacks');
  patchForAmd(
    { requirejs, context, pluginId },
    { isRead: id => holds(live, id), isPlainAmd: id => live.amdDependencies.has(id) },
  );
}

export function supplyLive(parts: PluginParts, platform: Platform): Supplier {
  const live = createLive(parts, platform);
  const { context } = parts.amd;
  for (const [name, use] of Object.entries(FEATURES)) defineValue(context, FEATURE_PREFIX + name, { use });
  defineValue(context, EMPTY_ID, {});
  patchRequireJs(live);

  return {
    fetch(module, done) {
      if (holds(live, module.id)) return done();
      // The runtime's advice is about bundles.
      parts.amd.fetch(module, error => done(error && scriptTagError(live, error)));
    },
    supply: (request, done, fail) => loadGraph(live, request, target => done(exactSpecifier(target)), fail),
  };
}
