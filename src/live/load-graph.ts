// Loading live is bundling just in time: read a whole graph, then define its modules as a bundle would.
import { parseResource } from '../common/resource';
import { type Task, whenDone } from '../common/task';
import { errorAt, importersOf, isAmdSource, isStatic, mayLeadNowhere } from '../graph/edges';
import { forgetFile, markComplete } from '../graph/graph';
import { readGraph } from '../graph/read-graph';
import { createReader, type Reader, type RequireJsView } from '../graph/reader';
import { findTarget } from '../graph/targets';
import type { Edge, FileEdge, Target } from '../graph/types';
import type { WalkPolicy } from '../graph/walk';
import type { ModuleRequest } from '../loader/extension';
import { exactId } from '../loader/ids';
import { readSettings } from '../options/settings';
import { pauseClock } from '../requirejs/clock';
import { hasDefinition, isBeingFetched } from '../requirejs/definitions';
import { configOf } from '../requirejs/registry';
import { isAbsence } from '../resolve/candidates';
import { isLoaderError } from '../runtime/errors';
import type { ModuleRecord } from '../runtime/record';
import { defineFile, runAmdFile } from './define';
import { isMistaken, leaveToRequireJs } from './mistaken-ids';
import type { LiveFile, Runnable, Session } from './platform';
import { fileDefining, type Live } from './state';

/** Enough to keep the network busy. Each edge that waits holds some kilobytes. */
const EDGES_AT_ONCE = 500;

function* readAndDefine(live: Live, reader: Reader<Runnable>, edge: Edge<Runnable>): Task<Target<Runnable>> {
  const target = yield* findRoot(reader, edge);
  // After `es6!lit` or `es6!typed`, plain AMD may ask for `lit` or `typed`, though the file has another id.
  const isUnderOtherId = target.kind === 'file' && (target.file.package || target.file.id !== target.id);
  if (isUnderOtherId && !edge.importer) live.globalRequests.add(target.id);
  if (target.kind === 'requirejs') leaveToRequireJs(live, target);
  const roots = target.kind === 'file' ? [target.file] : yield* sourcesUnderStored(live, reader, target.id);
  if (roots.every(file => file.isComplete)) return target;

  const files = yield* readGraph(reader, roots, policyFor(live));
  for (const file of markComplete(files)) defineFile(live, file, reader.scope);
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

function policyFor(live: Live): WalkPolicy<Runnable> {
  /** RequireJS asks again for what an AMD file needs, when it needs it. By then a `require.config` may have run. */
  const canWait = (edge: FileEdge): boolean =>
    isAmdSource(edge.importer) && (!!edge.request.optional || live.configurations.size > 0);

  return {
    follow: isStatic,
    prunes: true,
    concurrency: EDGES_AT_ONCE,
    onEnter(file) {
      if (file.analysis.configures && !live.hasRun.has(file.id) && !live.triedConfigurations.has(file.id))
        live.configurations.add(file);
    },
    // A miss that does not fail the load is not tried a second time.
    triesLastResorts: edge => !live.configurations.size || (!isAmdSource(edge.importer) && mayLeadNowhere(edge)),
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

function viewOfRequireJs(live: Live): RequireJsView {
  const { amd, naming, intercepted } = live;
  const { context } = amd;
  const isDefined = (id: string): boolean =>
    !intercepted.has(id) &&
    !isMistaken(live, id) &&
    (hasDefinition(context, id) || (!isBeingFetched(context, id) && !!amd.constant(exactId(id))));
  return {
    config: configOf(context),
    idOf: naming.resolve,
    normalize: amd.normalize,
    isDefined,
    isRequested: id =>
      !naming.options().mixedAmdAndEsm && (isDefined(id) || (!intercepted.has(id) && isBeingFetched(context, id))),
  };
}

function startReading(live: Live): { session: Session; reader: Reader<Runnable> } {
  const settings = readSettings(live.naming.options(), { pluginId: live.module.id, mode: 'development' });
  const session = live.platform.startSession(settings);
  const reader = createReader({
    graph: live.graph,
    host: session.host,
    settings,
    requireJs: viewOfRequireJs(live),
    open: session.open,
    emitAgain: (file, options) => session.open(file, options, file.erasedImports),
  });
  return { session, reader };
}

/** An import may be missing only because a `require.config` before it has not run yet. */
function runConfigurations(live: Live): void {
  live.configurations.forEach(file => live.triedConfigurations.add(file.id));
  // RequireJS would give an anonymous `define` to another module.
  const waiting = Array.from(live.configurations).filter(file => !file.analysis.anonymous);
  live.configurations.clear();
  for (const file of waiting) runAmdFile(live, file);
}

/** What may make a second try find a module that was absent, if there is any such thing. */
function remedyFor(live: Live, error: unknown): (() => void) | undefined {
  if (!isLoaderError(error) || !isAbsence(error)) return undefined;
  const { id = '' } = error.details;
  if (live.pluginTexts.has(id)) return () => live.pluginTexts.forget(id);
  return live.configurations.size ? () => runConfigurations(live) : undefined;
}

/** Calls back at once if all that the request needs is here. */
export function loadGraph(
  live: Live,
  { specifier, importerId, type }: ModuleRequest,
  done: (target: Target<Runnable>) => void,
  fail: (error: unknown) => void,
): void {
  let started: ReturnType<typeof startReading>;
  try {
    started = startReading(live);
  } catch (error) {
    return fail(error);
  }
  const { session, reader } = started;
  const importer = importerId === undefined ? undefined : fileDefining(live, importerId);
  const resumeClock = pauseClock(live.amd.context);

  function onLoaded(target: Target<Runnable>): void {
    resumeClock();
    try {
      done(target);
    } finally {
      // The cache is written after the application has started, but before a reload could cut it off.
      session.end(true);
    }
  }

  function onFailed(error: unknown): void {
    resumeClock();
    session.end(false);
    const remedy = remedyFor(live, error);
    remedy?.();
    if (remedy || session.isWorthRetrying()) loadGraph(live, { specifier, importerId, type }, done, fail);
    else fail(error);
  }

  const edge = { request: { specifier, type, parentId: importerId }, importer };
  whenDone(readAndDefine(live, reader, edge), onLoaded, onFailed);
}
