// Sets a context up for loading live, and gives the runtime its modules.
import { exactSpecifier } from '../graph/records';
import type { PluginParts, Supplier } from '../loader/extension';
import { FEATURES } from '../loader/features/all';
import { withdraw } from '../loader/features/patch';
import { callErrbacksOnce } from '../requirejs/patch-errbacks';
import { createExportsFirst } from '../requirejs/patch-exports';
import { catchFactories } from '../requirejs/patch-factories';
import { tellEveryAsker } from '../requirejs/patch-failures';
import { interceptFetches } from '../requirejs/patch-fetch';
import { limitNesting } from '../requirejs/patch-nesting';
import { hideFromResourceHook } from '../requirejs/patch-own-modules';
import { watchScriptFaults } from '../requirejs/patch-script-faults';
import { interceptUndef } from '../requirejs/patch-undef';
import { defineValue } from '../requirejs/definitions';
import { EMPTY_ID } from '../resolve/types';
import { FEATURE_PREFIX } from '../runtime/record';
import { amdFetcher } from './amd-fetches';
import { loadGraph } from './load-graph';
import { noteScriptFault, scriptTagError } from './mistaken-ids';
import type { Platform } from './platform';
import { createLive, holds } from './state';
import { undefModule } from './undef';

export function supplyLive(parts: PluginParts, platform: Platform): Supplier {
  const live = createLive(parts, platform);
  const { context } = parts.amd;
  for (const [name, use] of Object.entries(FEATURES)) defineValue(context, FEATURE_PREFIX + name, { use });
  defineValue(context, EMPTY_ID, {});
  withdraw({ context }, 'amd');
  withdraw({ context }, 'errbacks');

  interceptFetches(parts.requirejs, context, amdFetcher(live));
  interceptUndef(context, (name, undef) => undefModule(live, name, undef));
  createExportsFirst(context);
  callErrbacksOnce(context, parts.module.id);
  watchScriptFaults(context, (id, error) => noteScriptFault(live, id, error));
  catchFactories(parts.requirejs, context, id => holds(live, id));
  tellEveryAsker(parts.requirejs, context);
  limitNesting(context, parts.module.id);
  hideFromResourceHook(context, id => id === parts.module.id || platform.isOwnScript(id));

  return {
    fetch(module, done) {
      if (holds(live, module.id)) return done();
      // The runtime's advice is about bundles.
      parts.amd.fetch(module, error => done(error && scriptTagError(live, error)));
    },
    supply: (request, done, fail) => loadGraph(live, request, target => done(exactSpecifier(target)), fail),
  };
}
