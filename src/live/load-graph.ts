// Loading live is bundling just in time: read a whole graph, then define its modules as a bundle would.
import { parseResource } from '../common/resource';
import { type Task, wait, whenDone } from '../common/task';
import { errorAt, importersOf, isAmdSource, isStatic, mayLeadNowhere } from '../graph/edges';
import { forgetFile, markComplete } from '../graph/graph';
import { readGraph } from '../graph/read-graph';
import { createReader, type Reader } from '../graph/reader';
import { findTarget } from '../graph/targets';
import type { Edge, FileEdge, Target } from '../graph/types';
import type { WalkPolicy } from '../graph/walk';
import type { ModuleRequest } from '../loader/extension';
import { exactId, SCRIPT_EXTENSION } from '../loader/ids';
import { readSettings } from '../options/settings';
import { configOf, hasDefinition, isBeingFetched, settleOnFallback } from '../requirejs/registry';
import { pauseClock } from '../requirejs/seam';
import { isAbsence } from '../resolve/candidates';
import type { Wanted } from '../resolve/types';
import { isLoaderError } from '../runtime/errors';
import type { ModuleRecord } from '../runtime/record';
import { defineFile, noteTarget, runAmdFile } from './define';
import { isMistaken } from './mistaken-ids';
import type { LiveFile, LiveHost, Runnable } from './platform';
import { findForScriptTag, type ScriptTag } from './script-tag';
import { fileDefining, type Live } from './state';

/** Enough to keep the network busy. Each edge that waits holds some kilobytes. */
const EDGES_AT_ONCE = 500;

export interface LiveRequest extends ModuleRequest, Pick<Wanted, 'isFromRuntime'> {
  /** Under `register`: what RequireJS was about to load. */
  scriptTag?: ScriptTag;
}

interface GraphReading {
  host: LiveHost;
  reader: Reader<Runnable>;
}

function* readAndDefine(live: Live, { host, reader }: GraphReading, request: LiveRequest): Task<Target<Runnable>> {
  const { specifier, importerId, type, scriptTag, isFromRuntime } = request;
  const importer = importerId === undefined ? undefined : fileDefining(live, importerId);
  const edge = { request: { specifier, type, parentId: importerId, isFromRuntime }, importer };
  const target = yield* scriptTag
    ? findForScriptTag(reader, edge, { id: scriptTag.id, url: live.platform.absoluteUrl(scriptTag.url) })
    : findRoot(reader, edge);
  // After `es6!lit` or `es6!typed`, AMD may ask for `lit` or `typed`, though the file has another id.
  const isUnderOtherId = target.kind === 'file' && (target.file.package || target.file.id !== target.id);
  if (isUnderOtherId && !importer) live.ids.enter(target.id, 'expected');
  if (!scriptTag) noteTarget(live, edge.request, target);
  const roots = target.kind === 'file' ? [target.file] : yield* sourcesUnderStored(live, reader, target.id);
  if (roots.every(file => file.isComplete)) return target;

  // The file of a script tag runs before anything that it asks for is requested.
  const isAlone = scriptTag && roots.every(isAmdSource);
  const files = yield* readGraph(reader, roots, policyFor(live, isAlone ? () => false : isStatic));
  for (const file of files.filter(({ analysis }) => analysis.assets?.some(use => use.mayLeadElsewhere)))
    file.content.assetUrls = yield* wait(host.urlsOfAssets(file, reader));
  for (const file of markComplete(files)) {
    settleOnFallback(live.amd.context, file.id, file.path.replace(SCRIPT_EXTENSION, ''));
    defineFile(live, file, reader);
  }
  return target;
}

function* findRoot(reader: Reader<Runnable>, edge: Edge<Runnable>): Task<Target<Runnable>> {
  try {
    const target = yield* findTarget(reader, edge);
    if (target.kind === 'missing') throw target.error;
    return target;
  } catch (error) {
    throw errorAt(edge, error);
  }
}

/** A record from `transform` names its imports with the plugin's prefix, and they may still be source. */
function* sourcesUnderStored({ amd, modules }: Live, reader: Reader<Runnable>, rootId: string): Task<LiveFile[]> {
  const files: LiveFile[] = [];
  const storedIds = new Set([rootId]);
  for (const parentId of storedIds) {
    const record = modules[parentId]?.record
      ? undefined
      : (amd.constant(exactId(parentId)) as ModuleRecord | undefined);
    for (const specifier of record?.from?.filter(parseResource) ?? []) {
      const target = yield* findRoot(reader, { request: { specifier, parentId } });
      if (target.kind === 'file') files.push(target.file);
      else storedIds.add(target.id);
    }
  }
  return files;
}

/** The files that call `require.config`, and that a load may still run early. */
const waitingConfigurations = ({ configurations }: Live): string[] =>
  Array.from(configurations.keys()).filter(id => configurations.get(id));

function policyFor(live: Live, follow: (edge: FileEdge) => boolean): WalkPolicy<Runnable> {
  const mayBeConfigured = (): boolean => waitingConfigurations(live).length > 0;
  /** RequireJS asks again for what an AMD file needs, when it needs it. By then a `require.config` may have run. */
  const canWait = ({ importer, request }: FileEdge): boolean =>
    isAmdSource(importer) && (!!request.optional || !!live.naming.options().register || mayBeConfigured());

  return {
    follow,
    prunes: true,
    concurrency: EDGES_AT_ONCE,
    onEnter({ id, analysis }) {
      if (analysis.configures && !live.configurations.has(id)) live.configurations.set(id, true);
    },
    // A miss that does not fail the load is not tried a second time.
    triesLastResorts: edge => !mayBeConfigured() || (!isAmdSource(edge.importer) && mayLeadNowhere(edge)),
    onFault(edge, error) {
      if (edge.target?.kind === 'missing' && (canWait(edge) || mayLeadNowhere(edge))) return;
      const located = errorAt(edge, error);
      // The fault may be a slip in an importer, so the next try reads those again.
      for (const id of importersOf(edge.importer))
        if (!live.graph.files.get(id)?.isComplete) forgetFile(live.graph, id);
      throw located;
    },
  };
}

function startReading(live: Live): GraphReading {
  const { amd, naming, ids } = live;
  const { context } = amd;
  const isDefined = (id: string): boolean =>
    !ids.isOurs(id) &&
    !isMistaken(live, id) &&
    (hasDefinition(context, id) || (!isBeingFetched(context, id) && !!amd.constant(exactId(id))));
  const settings = readSettings(naming.options(), { pluginId: live.module.id, mode: 'development' });
  const host = live.platform.hostFor(settings);
  const reader = createReader({
    graph: live.graph,
    host,
    settings,
    config: configOf(context),
    idOf: naming.resolve,
    normalize: amd.normalize,
    isDefined,
    isRequested: id =>
      !naming.options().mixedAmdAndEsm && (isDefined(id) || (!ids.isOurs(id) && isBeingFetched(context, id))),
    open: host.open,
    emitAgain: (file, options) => host.open(file, options, file.erasedImports),
  });
  return { host, reader };
}

/** An import may be missing only because a `require.config` before it has not run yet. */
function runConfigurations(live: Live): void {
  for (const id of waitingConfigurations(live)) {
    live.configurations.set(id, false);
    const file = live.graph.files.get(id);
    // RequireJS would give an anonymous `define` to another module.
    if (file && !file.analysis.anonymous) runAmdFile(live, file);
  }
}

/** What may make a second try find a module that was absent, if there is any such thing. */
function remedyFor(live: Live, error: unknown): (() => void) | undefined {
  if (!isLoaderError(error) || !isAbsence(error)) return undefined;
  const { id = '' } = error.details;
  if (live.pluginTexts.has(id)) return () => live.pluginTexts.forget(id);
  return waitingConfigurations(live).length ? () => runConfigurations(live) : undefined;
}

/** Calls back at once if all that the request needs is here. */
export function loadGraph(
  live: Live,
  request: LiveRequest,
  done: (target: Target<Runnable>) => void,
  fail: (error: unknown) => void,
): void {
  let started: GraphReading;
  try {
    started = startReading(live);
  } catch (error) {
    return fail(error);
  }
  const { host } = started;
  const resumeClock = pauseClock(live.amd.context);

  function onLoaded(target: Target<Runnable>): void {
    resumeClock();
    try {
      done(target);
    } finally {
      // The cache is written after the application has started, but before a reload could cut it off.
      host.end?.(true);
    }
  }

  function onFailed(error: unknown): void {
    resumeClock();
    host.end?.(false);
    const remedy = remedyFor(live, error);
    remedy?.();
    if (remedy || host.hasAssumedAbsence?.()) loadGraph(live, request, done, fail);
    else fail(error);
  }

  whenDone(readAndDefine(live, started, request), onLoaded, onFailed);
}
