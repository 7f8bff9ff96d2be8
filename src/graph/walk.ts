// The one walk: it follows each edge that the reader wants followed, side by side.
import { isRelative } from '../common/paths';
import { type Task, wait } from '../common/task';
import { createTaskQueue, type TaskQueue } from '../common/task-queue';
import { neighbourhoodOf } from '../resolve/query';
import { fileOf } from './edges';
import { forgetFile } from './graph';
import { mayBeBarrel } from './prune';
import { type Reader } from './reader';
import { findTarget, pruneImport } from './targets';
import type { File, FileEdge, Target } from './types';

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

/** Only the last goes on to the last resorts. */
type ResolveAttempt = 'first' | 'last';

/** One walk under way. */
interface Walk<Content> {
  reader: Reader<Content>;
  policy: WalkPolicy<Content>;
  tasks: TaskQueue;
  reached: Set<File<Content>>;
  /** The first edge with each meaning, and the later ones that wait for its answer. */
  firstEdges: Map<string, FileEdge<Content>>;
  repeats: { edge: FileEdge<Content>; first: FileEdge<Content> }[];
  /** Edges that have led nowhere, before and after the last resorts. */
  postponed: DeadEnd<Content>[];
  deadEnds: DeadEnd<Content>[];
  prunedEdges: FileEdge<Content>[];
}

/** Reads all that the roots reach. Answers with the files that were not complete, in the order of their finding. */
export function* walk<Content>(
  reader: Reader<Content>,
  roots: File<Content>[],
  policy: WalkPolicy<Content>,
): Task<File<Content>[]> {
  const tasks = createTaskQueue(policy.concurrency);
  const state: Walk<Content> = {
    reader,
    policy,
    tasks,
    reached: new Set(),
    firstEdges: new Map(),
    repeats: [],
    postponed: [],
    deadEnds: [],
    prunedEdges: [],
  };
  for (const root of roots) enter(state, root);
  yield* drainWithLastResorts(state);

  while (state.prunedEdges.length) {
    const pruner = yield* wait(reader.host.pruner?.());
    if (pruner?.confirm(state.reached, state.prunedEdges, reader.host.searchNotes?.())) break;
    for (const edge of state.prunedEdges.splice(0)) tasks.add(follow(state, edge, 'last'));
    yield* drainWithLastResorts(state);
  }

  for (const { edge, target } of state.deadEnds) {
    // A file that was read later may define it by name.
    const isProvided = reader.isProvided(target.id);
    edge.target = isProvided ? { kind: 'requirejs', id: target.id, reason: 'defined' } : target;
    if (!isProvided) policy.onFault(edge, target.error);
  }
  return Array.from(state.reached);
}

function* drainWithLastResorts<Content>(state: Walk<Content>): Task<void> {
  const { policy, tasks } = state;
  yield* drain(state);
  while (state.postponed.length) {
    for (const deadEnd of state.postponed.splice(0)) {
      if (policy.triesLastResorts?.(deadEnd.edge) ?? true) tasks.add(follow(state, deadEnd.edge, 'last'));
      else state.deadEnds.push(deadEnd);
    }
    yield* drain(state);
  }
}

function* drain<Content>(state: Walk<Content>): Task<void> {
  yield* wait(state.tasks.drain());
  while (state.repeats.length) {
    settleRepeats(state);
    yield* wait(state.tasks.drain());
  }
}

function enter<Content>(state: Walk<Content>, file: File<Content>): void {
  const { reader, policy, reached, tasks } = state;
  if (file.isComplete || reached.has(file)) return;
  reached.add(file);
  policy.onEnter?.(file);
  const neighbourhood = neighbourhoodOf(file, reader);
  file.edges.forEach(edge => {
    if (edge.request.dead || !policy.follow(edge)) return;
    const first = neighbourhood === undefined ? edge : firstLike(state, edge, neighbourhood);
    if (first === edge) tasks.add(follow(state, edge, attemptFor(file)));
    else state.repeats.push({ edge, first });
  });
}

/** The files of one folder mostly import the same few, and resolving each import anew is a third of a cached load. */
function firstLike<Content>(
  { firstEdges }: Walk<Content>,
  edge: FileEdge<Content>,
  neighbourhood: string,
): FileEdge<Content> {
  const { specifier, type, lazy, parentId, isForEffect } = edge.request;
  if (lazy || isForEffect || parentId !== undefined || !isRelative(specifier)) return edge;
  const key = `${neighbourhood} ${type} ${specifier}`;
  const first = firstEdges.get(key) ?? edge;
  firstEdges.set(key, first);
  return first;
}

/** A repeat leads where the first edge did. It needs following only if that led to no file, or to a barrel. */
function settleRepeats<Content>(state: Walk<Content>): void {
  state.repeats.splice(0).forEach(({ edge, first }) => {
    const file = fileOf(first);
    if (file && !mayBeBarrel(file)) edge.target = first.target;
    else state.tasks.add(follow(state, edge, attemptFor(edge.importer)));
  });
}

/** A package is reached last, when the application has no more to say. */
const attemptFor = (importer: File): ResolveAttempt => (importer.package ? 'last' : 'first');

function* follow<Content>(state: Walk<Content>, edge: FileEdge<Content>, attempt: ResolveAttempt): Task<void> {
  const { reader, policy, reached, tasks } = state;
  let target: Target<Content>;
  try {
    target = yield* findTarget(reader, edge, attempt === 'first');
    if (target.kind === 'file' && policy.prunes && mayBeBarrel(target.file))
      edge.pruned = yield* pruneImport(reader, edge, target.file);
  } catch (error) {
    return policy.onFault(edge, error);
  }

  if (target.kind === 'missing') {
    (attempt === 'first' ? state.postponed : state.deadEnds).push({ edge, target });
  } else if (target.kind !== 'file') {
    edge.target = target;
  } else if (policy.include?.(edge, target.file) ?? true) {
    edge.target = target;
    if (!edge.pruned) return enter(state, target.file);
    state.prunedEdges.push(edge);
    for (const direct of edge.pruned.edges) tasks.add(followWhole(state, direct));
  } else if (!target.file.isComplete && !reached.has(target.file)) {
    forgetFile(reader.graph, target.file.id);
  }
}

/** Follows an edge of a barrel that has been pruned. */
function* followWhole<Content>(state: Walk<Content>, edge: FileEdge<Content>): Task<void> {
  try {
    edge.target = yield* findTarget(state.reader, edge);
    if (edge.target.kind === 'missing') throw edge.target.error;
  } catch (error) {
    return state.policy.onFault(edge, error);
  }
  if (edge.target.kind === 'file') enter(state, edge.target.file);
}
