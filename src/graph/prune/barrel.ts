// Which files can be pruned away as barrels, and what must run though such a barrel does not.
import { folderOf, isRelative, joinPath } from '../../common/paths';
import { parseResource } from '../../common/resource';
import { type MaybePromise, runTask, type Task, wait } from '../../common/task';
import { allOf } from '../../common/task-queue';
import { effectsDeclaredFor, mayHaveEffects, mayLeadToEffects } from '../../resolve/packages/side-effects';
import { takenThrough } from '../imports';
import type { File, FileEdge, PruningTools } from '../types';

interface Barrel {
  isPure?: boolean;
  /** It must run after all, so that a cycle is entered at the right file. */
  ordersCycle?: boolean;
  positions: Map<FileEdge, number>;
  effects?: MaybePromise<Set<FileEdge>>;
}

const barrels = new WeakMap<File, Barrel>();

/** An ES module that becomes a record. Compiled AMD and data do not count. */
export const isEsm = (file: File | undefined): file is File =>
  file?.analysis.format === 'esm' && !file.analysis.shape?.assigned;

export function barrelOf(file: File): Barrel {
  const barrel = barrels.get(file) ?? { positions: new Map(file.edges.map((edge, index) => [edge, index])) };
  barrels.set(file, barrel);
  return barrel;
}

/** Whether an importer may go past the file. */
export function* isPrunable(file: File, { host }: PruningTools): Task<boolean> {
  const barrel = barrelOf(file);
  // Another plugin's resource is relative to the file that asks for it, so no other file can ask in its place.
  const usesPlugins = (): boolean => file.analysis.requests.some(({ specifier }) => parseResource(specifier));
  barrel.isPure ??= isEsm(file) && !usesPlugins() && !(yield* mayHaveEffects(file, host));
  return barrel.isPure && !barrel.ordersCycle;
}

const urlAtEndOf = ({ importer, request }: FileEdge): string => joinPath(importer.url, request.specifier);

/** In a page each folder costs a request, and mostly a 404. Of more, the barrel's own package.json speaks for all. */
const MOST_FOLDERS_TO_ASK = 4;

function* findEdgesWithEffects(barrel: File, { locate, host }: PruningTools): Task<Set<FileEdge>> {
  const inside = new Set(barrel.edges.filter(({ request }) => isRelative(request.specifier)));
  const asksEachFolder = new Set([...inside].map(edge => folderOf(urlAtEndOf(edge)))).size <= MOST_FOLDERS_TO_ASK;

  /** To locate a file, a page must fetch it. So it first rules out what it can by the specifier. */
  function* mayBeListed(edge: FileEdge): Task<boolean> {
    const url = urlAtEndOf(edge);
    return mayLeadToEffects(yield* effectsDeclaredFor(asksEachFolder ? { ...barrel, url } : barrel, host), url);
  }

  /** The barrel imports it for its effect, or no package.json vouches for the file at its end. */
  function* mustRun(edge: FileEdge): Task<boolean> {
    if (!takenThrough(edge)) return true;
    if (inside.has(edge) && !host.isOnDisk && !(yield* mayBeListed(edge))) return false;
    // Another package speaks for itself: d3 has no effects, but its d3-transition adds methods to d3-selection.
    const location = yield* locate(edge);
    return location ? yield* mayHaveEffects(location, host) : !inside.has(edge);
  }

  const edges = new Set<FileEdge>();
  function* consider(edge: FileEdge): Task<void> {
    if (!edge.request.lazy && (yield* mustRun(edge))) edges.add(edge);
  }
  yield* allOf(barrel.edges.map(consider));
  return edges;
}

/** Found once for each barrel, unless that fails. */
export function* edgesWithEffects(file: File, tools: PruningTools): Task<Set<FileEdge>> {
  const barrel = barrelOf(file);
  barrel.effects ??= runTask(findEdgesWithEffects(file, tools));
  try {
    return yield* wait(barrel.effects);
  } catch (error) {
    barrel.effects = undefined;
    throw error;
  }
}
