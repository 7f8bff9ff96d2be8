// Sets a context up for loading live, and gives the runtime its modules.
import { exactSpecifier } from '../graph/records';
import type { PluginParts, Supplier } from '../loader/extension';
import { FEATURES } from '../loader/features/all';
import { callErrbacksOnce } from '../requirejs/patch-errbacks';
import { createExportsFirst } from '../requirejs/patch-exports';
import { catchFactories } from '../requirejs/patch-factories';
import { tellEveryAsker } from '../requirejs/patch-failures';
import { interceptFetches } from '../requirejs/patch-fetch';
import { interceptUndef } from '../requirejs/patch-undef';
import { defineValue } from '../requirejs/definitions';
import { EMPTY_ID } from '../resolve/types';
import { type LoaderError, loaderError, withImporters } from '../runtime/errors';
import { FEATURE_PREFIX } from '../runtime/record';
import { amdFetcher } from './amd-fetches';
import { loadGraph } from './load-graph';
import type { Platform } from './platform';
import { createLive, holds, type Live } from './state';
import { undefModule } from './undef';

export function supplyLive(parts: PluginParts, platform: Platform): Supplier {
  const live = createLive(parts, platform);
  const { context } = parts.amd;
  for (const name of Object.keys(FEATURES))
    defineValue(context, FEATURE_PREFIX + name, { use: FEATURES[name as keyof typeof FEATURES] });
  defineValue(context, EMPTY_ID, {});

  interceptFetches(parts.requirejs, context, amdFetcher(live));
  interceptUndef(context, (name, undef) => undefModule(live, name, undef));
  createExportsFirst(context);
  callErrbacksOnce(context, parts.module.id);
  tellEveryAsker(context);
  catchFactories(parts.requirejs, context, id => holds(live, id));

  return {
    holds: id => holds(live, id),
    supply: (request, done, fail) => loadGraph(live, request, target => done(exactSpecifier(target)), fail),
    notLoaded: error => scriptTagError(live, error),
  };
}

function scriptTagError({ readErrors }: Live, { details, cause }: LoaderError): LoaderError {
  const { id = '', url, importers = [] } = details;
  const advice = 'check its path, and "skipModules", "onlyAmd", "shim" and "bundles"';
  const message = `${url} did not load as an AMD script. It is left to RequireJS, so it cannot be an ES module: ${advice}.`;
  return withImporters(readErrors.get(id) ?? loaderError('ES6_NOT_FOUND', message, details, cause), importers);
}
