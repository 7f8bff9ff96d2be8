// What must run though its barrel does not.
import { isRelative, joinPath } from '../../common/paths';
import { type MaybePromise, runTask, type Task, wait } from '../../common/task';
import { allOf } from '../../common/task-queue';
import { mayHaveEffects } from '../packages/side-effects';
import { tableOf } from './tables';
import type { GraphEdge, GraphFile, Tools } from './types';

const known = new WeakMap<GraphFile, MaybePromise<Set<GraphEdge>>>();

/** The barrel imports it for its effect, or its package does not vouch for it. */
function* mustRun(edge: GraphEdge, tools: Tools): Task<boolean> {
  const { request, importer: barrel } = edge;
  const { taken, stars } = tableOf(barrel);
  if (request.lazy) return false;
  if (!taken.has(edge) && !stars.has(edge)) return true;
  if (barrel.package && isRelative(request.specifier))
    return mayHaveEffects(barrel.package, joinPath(barrel.url, request.specifier));
  // Another package speaks for itself: d3 has no effects, but its d3-transition adds methods to d3-selection.
  const file = yield* tools.open(edge);
  return !file?.package || mayHaveEffects(file.package, file.url);
}

function* findEdgesWithEffects(barrel: GraphFile, tools: Tools): Task<Set<GraphEdge>> {
  const edges = new Set<GraphEdge>();
  function* consider(edge: GraphEdge): Task<void> {
    if (yield* mustRun(edge, tools)) edges.add(edge);
  }
  yield* allOf(barrel.edges.map(consider));
  return edges;
}

/** Found once for each barrel, unless that fails. */
export function* edgesWithEffects(barrel: GraphFile, tools: Tools): Task<Set<GraphEdge>> {
  const edges = known.get(barrel) ?? runTask(findEdgesWithEffects(barrel, tools));
  known.set(barrel, edges);
  try {
    return yield* wait(edges);
  } catch (error) {
    known.delete(barrel);
    throw error;
  }
}
