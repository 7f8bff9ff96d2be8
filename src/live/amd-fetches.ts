// RequireJS wants the file of an AMD module. What a file read here depends on is read here too.
import { parseResource } from '../common/resource';
import { idOfTarget, isAmdSource, isLinkedByUs } from '../graph/edges';
import type { Target } from '../graph/types';
import type { ModuleRequest } from '../loader/extension';
import { exactId } from '../loader/ids';
import { isBeingFetched } from '../requirejs/definitions';
import type { Fetch, Fetcher } from '../requirejs/patch-fetch';
import { runAmdFile } from './define';
import { loadGraph } from './load-graph';
import { scriptTagError } from './mistaken-ids';
import type { Runnable } from './platform';
import { fileDefining, holds, type Live } from './state';

/** RequireJS takes these for URLs. The page's own scripts may have asked, to which they must mean what they did. */
const URL_AS_ID = /^\/|[:?]|\.js$/;

export function amdFetcher(live: Live): Fetcher {
  const askerOf = ({ asker }: Fetch): Fetch['asker'] => (asker && holds(live, asker.id) ? asker : undefined);
  const isAskedOfUs = (id: string): boolean => isBeingFetched(live.amd.context, `${live.module.id}!${id}`);

  const mayBeGlobalRequest = ({ id, asker }: Fetch): boolean =>
    live.globalRequests.has(id) ||
    (live.hasComputedRequests && !asker && !URL_AS_ID.test(id) && !live.platform.isOwnScript(id));
  // After an `undef`, RequireJS no longer knows who asked.
  const isKnown = (id: string): boolean => live.intercepted.has(id) || !!fileDefining(live, id);

  return {
    wants: fetch => isKnown(fetch.id) || mayBeGlobalRequest(fetch) || isAskedOfUs(fetch.id) || !!askerOf(fetch),

    fetch(fetch) {
      live.intercepted.add(fetch.id);
      const asker = askerOf(fetch);
      const known = asker && (knownTarget(live, fetch) ?? knownPackage(live, fetch));
      if (known) return answer(live, fetch, known);
      const request = asker ? requestOf(live, asker) : { specifier: exactId(fetch.id) };
      loadGraph(live, request, target => answer(live, fetch, target), fetch.fail);
    },
  };
}

/** An `import()` in plain AMD reaches RequireJS without its attribute. */
function requestOf({ graph }: Live, { id, specifier }: NonNullable<Fetch['asker']>): ModuleRequest {
  const written = graph.files.get(id)?.analysis.requests.find(request => request.specifier === specifier);
  return { specifier, importerId: id, type: written?.type };
}

/** A module that has become plain AMD names its imports by their ids, which need no resolving again. */
function knownTarget({ graph, amdDependencies }: Live, { id, asker }: Fetch): Target<Runnable> | undefined {
  const file = asker && amdDependencies.get(asker.id)?.includes(asker.specifier) ? graph.files.get(id) : undefined;
  return file?.isComplete ? { kind: 'file', id, file } : undefined;
}

/** To look for a package again would repeat each miss on the way to it. */
function knownPackage({ graph }: Live, { id, asker }: Fetch): Target<Runnable> | undefined {
  const edges = (asker && graph.files.get(asker.id)?.edges) ?? [];
  const target = edges.find(edge => edge.target?.id === id)?.target;
  const isCurrent =
    target?.kind === 'file' && target.file.isComplete && graph.files.get(target.file.id) === target.file;
  return isCurrent && target.file.package ? target : undefined;
}

function answer(live: Live, fetch: Fetch, target: Target<Runnable>): void {
  const id = idOfTarget(target);
  const file = target.kind === 'file' ? target.file : live.graph.definers.get(id);
  if (parseResource(id)) return fetch.becomeAlias(id);
  if (id !== fetch.id || (file && isLinkedByUs(file))) return fetch.becomeAlias(`${live.module.id}!${exactId(id)}`);

  const cause = live.scriptFaults.get(id);
  if (cause && (!file || isAmdSource(file)))
    return fetch.fail(scriptTagError(live, { details: { id, url: fetch.url }, cause }));
  if (file && live.running.has(file.id)) return;

  // The file has a `define` of this name, but ran without calling it.
  const hasFailedToDefine = file && file.id !== id && live.hasRun.has(file.id);
  if (file && !hasFailedToDefine) runAmdFile(live, file);
  else fetch.byScriptTag();
}
