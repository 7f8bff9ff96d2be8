// The one walk: resolve → read → analyse, for each edge that the reader wants followed.
import { isAbsence } from '../resolve/candidates';
import { resolve, RESOLVERS, WITH_LAST_RESORTS } from '../resolve/resolve';
import type { Location, Resolver } from '../resolve/types';
import { type MaybePromise, runTask, type Task, wait } from '../shared/task';
import { createTaskQueue, type TaskQueue } from '../shared/task-queue';
import { fileOf, isAmdSource } from './edges';
import { addFile, forgetFile, keyOf, shareWork } from './graph';
import { namesTakenThrough } from './prune';
import { parseOptionsFor, type Reader } from './reader';
import type { Edge, File, FileEdge, Target } from './types';

export interface WalkPolicy<Content> {
  /** Whether to find out where the edge leads. */
  follow(edge: FileEdge<Content>): boolean;
  /** Whether the file that it led to belongs to the walk. Default: yes. */
  include?(edge: FileEdge<Content>, file: File<Content>): boolean;
  /** Hears of each file of the walk, before its edges are followed. */
  onEnter?(file: File<Content>): void;
  /** Whether to guess at extensions and look in packages for what the first try did not find. Default: yes. */
  triesLastResorts?(edge: FileEdge<Content>): boolean;
  /** Hears of an edge that leads nowhere, or to a file that cannot be read. It throws to end the walk. */
  onFault(edge: FileEdge<Content>, error: unknown): void;
  /** The project's `.d.ts` files, for a reader that can list them. */
  globalDeclarations?: File<Content>[];
  /** Whether an import of a barrel may go straight to what it needs. */
  prunes?: boolean;
  /** How many files may be waited for at one time. Default: any number. */
  concurrency?: number;
}

interface DeadEnd<Content> {
  edge: FileEdge<Content>;
  target: Extract<Target, { kind: 'missing' }>;
}

/** One walk under way. */
interface Walk<Content> {
  reader: Reader<Content>;
  policy: WalkPolicy<Content>;
  tasks: TaskQueue;
  reached: Set<File<Content>>;
  /** Edges that have led nowhere, before and after the last resorts. */
  postponed: DeadEnd<Content>[];
  deadEnds: DeadEnd<Content>[];
}

/** Reads all that the roots reach. Answers with the files that were not complete, in the order of their finding. */
export function* walk<Content>(
  reader: Reader<Content>,
  roots: File<Content>[],
  policy: WalkPolicy<Content>,
): Task<File<Content>[]> {
  const tasks = createTaskQueue(policy.concurrency);
  const state: Walk<Content> = { reader, policy, tasks, reached: new Set(), postponed: [], deadEnds: [] };
  for (const root of roots) enter(state, root);
  yield* wait(tasks.drain());

  while (state.postponed.length) {
    for (const deadEnd of state.postponed.splice(0)) {
      if (policy.triesLastResorts?.(deadEnd.edge) ?? true) tasks.add(follow(state, deadEnd.edge, WITH_LAST_RESORTS));
      else state.deadEnds.push(deadEnd);
    }
    yield* wait(tasks.drain());
  }

  for (const { edge, target } of state.deadEnds) {
    // A file that was read later may define it by name.
    const isProvided = reader.scope.isProvided(target.id);
    edge.target = isProvided ? { kind: 'requirejs', id: target.id, reason: 'defined' } : target;
    if (!isProvided) policy.onFault(edge, target.error);
  }
  return Array.from(state.reached);
}

function enter<Content>(state: Walk<Content>, file: File<Content>): void {
  const { policy, reached, tasks } = state;
  if (file.isComplete || reached.has(file)) return;
  reached.add(file);
  policy.onEnter?.(file);
  // A package is reached last, when the application has no more to say.
  const resolvers = file.package ? WITH_LAST_RESORTS : RESOLVERS;
  file.edges
    .filter(edge => !edge.request.dead && policy.follow(edge))
    .forEach(edge => tasks.add(follow(state, edge, resolvers)));
}

function* follow<Content>(state: Walk<Content>, edge: FileEdge<Content>, resolvers: readonly Resolver[]): Task<void> {
  const { reader, policy, reached, tasks } = state;
  let target: Target<Content>;
  try {
    target = yield* findTarget(reader, edge, resolvers);
    if (target.kind === 'file' && target.file.package && policy.prunes)
      edge.bypass = yield* findBypassOf(reader, edge, target.file);
  } catch (error) {
    return policy.onFault(edge, error);
  }

  if (target.kind === 'missing') {
    (resolvers === RESOLVERS ? state.postponed : state.deadEnds).push({ edge, target });
  } else if (target.kind !== 'file') {
    edge.target = target;
  } else if (policy.include?.(edge, target.file) ?? true) {
    edge.target = target;
    if (!edge.bypass) return enter(state, target.file);
    for (const direct of edge.bypass.edges) tasks.add(followWhole(state, direct));
  } else if (!target.file.isComplete && !reached.has(target.file)) {
    forgetFile(reader.graph, target.file.id);
  }
}

/** Follows an edge of a barrel that has been passed by. */
function* followWhole<Content>(state: Walk<Content>, edge: FileEdge<Content>): Task<void> {
  try {
    edge.target = yield* findTarget(state.reader, edge);
    if (edge.target.kind === 'missing') throw edge.target.error;
  } catch (error) {
    return state.policy.onFault(edge, error);
  }
  if (edge.target.kind === 'file') enter(state, edge.target.file);
}

function* findBypassOf<Content>(
  reader: Reader<Content>,
  edge: FileEdge<Content>,
  file: File<Content>,
): Task<FileEdge<Content>['bypass']> {
  const { shape } = file.analysis;
  const mayBeBarrel = (shape?.forwards || shape?.stars) && reader.settings.options.treeShake !== false;
  const names = mayBeBarrel && namesTakenThrough(edge);
  if (!names) return undefined;
  const findBypass = yield* wait(reader.host.bypassFinder());
  return yield* findBypass(file, names, function* (inner: FileEdge<Content>) {
    const target = inner.target ?? (yield* findTarget(reader, inner));
    if (target.kind === 'file') inner.target = target;
    return fileOf(inner);
  });
}

/** Resolves one edge, and reads the file at its end. */
export function* findTarget<Content>(
  reader: Reader<Content>,
  edge: Edge<Content>,
  resolvers?: readonly Resolver[],
): Task<Target<Content>> {
  const { request, importer } = edge;
  let resolution = yield* resolve(edge, reader.scope, resolvers);
  if (resolution.kind === 'missing' && request.fallback) {
    const second = yield* resolve({ request: { ...request, specifier: request.fallback }, importer }, reader.scope);
    if (second.kind !== 'missing') resolution = second;
  }
  if (resolution.kind !== 'file') return resolution;
  const { id, location, tried } = resolution;
  const opening = openFile(reader, location, importer);
  const file = opening instanceof Promise ? yield* wait(opening) : opening;

  // This is a fallback from `paths`. If it is AMD, a script tag may yet load the first choice, as without the plugin.
  const [firstMiss] = tried;
  if (firstMiss && !isAbsence(firstMiss) && isAmdSource(file) && reader.host.leavesToRequireJs(firstMiss, id)) {
    forgetFile(reader.graph, file.id);
    return { kind: 'requirejs', id, reason: 'unreadable', error: firstMiss };
  }
  // A second `paths` entry for a file of named defines means the define of that name.
  if (id !== file.id && file.analysis.defines?.includes(id)) return { kind: 'requirejs', id, reason: 'defined' };
  if (!file.isComplete && reader.requireJs.isDefined(file.id))
    return { kind: 'requirejs', id: file.id, reason: 'defined' };
  return { kind: 'file', id, file };
}

/** The graph's file for a location. It is read and analysed once, however many ask and by whatever id. */
export function openFile<Content>(
  reader: Reader<Content>,
  location: Location,
  importer?: File<Content>,
): MaybePromise<File<Content>> {
  const { graph } = reader;
  const key = keyOf(location);
  const id = graph.idsByFile.get(key) ?? location.id;
  graph.idsByFile.set(key, id);
  if (id !== location.id) graph.secondIds.set(location.id, id);

  function* open(): Task<File<Content>> {
    const own = { ...location, id };
    const options = yield* parseOptionsFor(own, reader.scope);
    return addFile(graph, own, yield* reader.open(own, options), importer);
  }
  return graph.files.get(id) ?? shareWork(graph.opening, key, () => runTask(open()));
}
