// Sets a context up for loading live, and gives the runtime its modules.
import { exactSpecifier } from '../graph/records';
import type { Extension } from '../loader/extension';
import { FEATURES } from '../loader/features/all';
import { withdraw } from '../loader/features/patch';
import { amdHooks } from '../requirejs/hooks/amd';
import { createExportsFirst, type Fetch, interceptFetches, watchScriptFaults } from '../requirejs/hooks/fetches';
import { reportPlainIds } from '../requirejs/hooks/resource-load';
import { interceptUndef } from '../requirejs/hooks/undef';
import { defineValue } from '../requirejs/registry';
import { applyHooks, type Hooks } from '../requirejs/seam';
import { EMPTY_ID } from '../resolve/types';
import { FEATURE_PREFIX, PATCHES } from '../runtime/record';
import { fetchForScriptTag, fetchModule } from './amd-fetches';
import { loadGraph } from './load-graph';
import { noteScriptFault, scriptTagError } from './mistaken-ids';
import { holds, type Live } from './state';
import { undefModule } from './undef';

type OtherFetches = (fetch: Fetch) => void;

/** All that loading live changes in RequireJS. Where two hook one member, the later hears first. */
function hooksFor(live: Live, otherFetches: OtherFetches): Hooks[] {
  const { requirejs, platform, ids } = live;
  const { context } = live.amd;
  const pluginId = live.module.id;
  return [
    live.mappedIds.hooks,
    live.pluginTexts.hooks,
    interceptFetches({ requirejs, context }, fetch => fetchModule(live, fetch, otherFetches)),
    interceptUndef(context, (name, undef) => undefModule(live, name, undef)),
    watchScriptFaults(context, (id, error) => noteScriptFault(live, id, error)),
    reportPlainIds(context, id => id === pluginId || platform.isOwnScript(id)),
    createExportsFirst(context),
  ].concat(
    amdHooks(
      { requirejs, context, pluginId },
      { isRead: id => holds(live, id), isCompiled: id => !!ids.of(id).dependencies },
    ),
  );
}

/** `otherFetches` gets RequireJS's wishes for files that do not lie below the prefix. */
export function supplyLive(
  live: Live,
  otherFetches: OtherFetches = fetch => fetchForScriptTag(live, fetch),
): Extension {
  const { context } = live.amd;
  // A bundle on the page may bring these, which would hook the same members a second time.
  PATCHES.forEach(name => withdraw(context, name));
  for (const [name, use] of Object.entries(FEATURES)) defineValue(context, FEATURE_PREFIX + name, { use });
  defineValue(context, EMPTY_ID, {});

  return {
    applyHooks: (_context, runtimeHooks) => applyHooks(context, [runtimeHooks, ...hooksFor(live, otherFetches)]),
    supplier: {
      fetch(module, done) {
        if (holds(live, module.id)) return done();
        // The runtime's advice is about bundles.
        live.amd.fetch(module, error => done(error && scriptTagError(live, error)));
      },
      supply: (request, done, fail) =>
        loadGraph(
          live,
          { ...request, isFromRuntime: !!request.importerId },
          target => done(exactSpecifier(target)),
          fail,
        ),
    },
  };
}
