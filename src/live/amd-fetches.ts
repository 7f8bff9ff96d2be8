// RequireJS wants the file of a module. What a file read here depends on is read here too; under `register`, all is.
import { parseResource } from '../common/resource';
import { idOfTarget, isAmdSource, isLinkedByUs, isNativeTarget } from '../graph/edges';
import type { Target } from '../graph/types';
import { exactId } from '../loader/ids';
import type { Fetch } from '../requirejs/hooks/fetches';
import { isAwaitedPlugin, isBeingFetched, URL_AS_ID } from '../requirejs/registry';
import { isAbsence } from '../resolve/candidates';
import { isLoaderError } from '../runtime/errors';
import { runAmdFile } from './define';
import { type LiveRequest, loadGraph } from './load-graph';
import { scriptTagError } from './mistaken-ids';
import type { Runnable } from './platform';
import { UNREADABLE } from './script-tag';
import { fileDefining, holds, type Live } from './state';

const askerOf = (live: Live, { asker }: Fetch): Fetch['asker'] => (asker && holds(live, asker.id) ? asker : undefined);

/** Whether the module lies below the prefix, so that its whole graph is read at once. */
function isBelowPlugin(live: Live, fetch: Fetch): boolean {
  const { amd, ids, module, naming, platform } = live;
  const { id } = fetch;
  const { state, scriptFault } = ids.of(id);
  if (fileDefining(live, id) || (scriptFault && ids.isOurs(id))) return true;
  const asker = askerOf(live, fetch);
  // What AMD asks for must mean what it does without the plugin.
  if (naming.options().register) return !!asker && !!ids.of(asker.id).dependencies;

  if (asker || ids.isOurs(id) || state === 'expected' || live.mappedIds.has(id)) return true;
  // The page's own scripts may have asked for a URL, to which it must mean what it did.
  const mayBeComputed = live.hasComputedRequests && !fetch.asker && !URL_AS_ID.test(id) && !platform.isOwnScript(id);
  return mayBeComputed || isBeingFetched(amd.context, `${module.id}!${id}`);
}

/** `otherwise` gets what does not lie below the prefix. */
export function fetchModule(live: Live, fetch: Fetch, otherwise: (fetch: Fetch) => void): void {
  if (!isBelowPlugin(live, fetch)) return otherwise(fetch);
  live.ids.enter(fetch.id, 'intercepted');
  const known = askerOf(live, fetch) && (knownTarget(live, fetch) ?? knownPackage(live, fetch));
  if (known) return answer(live, fetch, known);
  // RequireJS reports a missing plugin itself, as it does for AMD.
  const isMissingPlugin = (error: unknown): boolean =>
    isLoaderError(error) &&
    isAbsence(error) &&
    error.details.id === fetch.id &&
    isAwaitedPlugin(live.amd.context, fetch.id);
  loadGraph(
    live,
    requestOf(live, fetch),
    target => answer(live, fetch, target),
    error => (isMissingPlugin(error) ? leaveToScriptTag(live, fetch) : fetch.fail(error)),
  );
}

function leaveToScriptTag({ ids }: Live, fetch: Fetch): void {
  ids.enter(fetch.id, 'unknown');
  fetch.byScriptTag();
}

/**
 * The option `register`. An AMD file runs as its script tag would, and RequireJS goes on from there. A file that cannot
 * be read gets that tag after all, so that fallbacks and errors are RequireJS's own.
 */
export function fetchForScriptTag(live: Live, fetch: Fetch): void {
  const { ids, naming, platform } = live;
  const { id, url, asker } = fetch;
  if (!naming.options().register || platform.isOwnScript(id) || platform.isOwnScript(asker?.id ?? ''))
    return fetch.byScriptTag();

  ids.enter(id, 'intercepted');
  loadGraph(
    live,
    { ...requestOf(live, fetch), scriptTag: { id, url } },
    target =>
      target.kind === 'file' || isNativeTarget(target) || holds(live, id)
        ? answer(live, fetch, target)
        : leaveToScriptTag(live, fetch),
    error => (error === UNREADABLE ? leaveToScriptTag(live, fetch) : fetch.fail(error)),
  );
}

function requestOf(live: Live, fetch: Fetch): LiveRequest {
  const asker = askerOf(live, fetch);
  if (!asker) return { specifier: exactId(fetch.id) };
  const { id, specifier } = asker;
  // An `import()` in compiled AMD reaches RequireJS without its attribute.
  const written = live.graph.files.get(id)?.analysis.requests.find(request => request.specifier === specifier);
  return { specifier, importerId: id, type: written?.type };
}

/** Compiled AMD names its imports by their ids, which need no resolving again. */
function knownTarget({ graph, ids }: Live, { id, asker }: Fetch): Target<Runnable> | undefined {
  const file = asker && ids.of(asker.id).dependencies?.includes(asker.specifier) ? graph.files.get(id) : undefined;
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
  if (isNativeTarget(target)) return fetch.becomeAlias(target.resource);
  if (parseResource(id)) return fetch.becomeAlias(id);
  if (id !== fetch.id || (file && isLinkedByUs(file))) return fetch.becomeAlias(`${live.module.id}!${exactId(id)}`);

  const cause = live.ids.of(id).scriptFault;
  if (cause && (!file || isAmdSource(file)))
    return fetch.fail(scriptTagError(live, { details: { id, url: fetch.url }, cause }));
  // The file has a `define` of this name, but ran without calling it.
  const hasFailedToDefine = file && file.id !== id && live.ids.of(file.id).state === 'ran';
  if (file && !hasFailedToDefine) runAmdFile(live, file);
  else fetch.byScriptTag();
}
