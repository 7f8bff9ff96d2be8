// A barrel is a module that re-exports others. Where its package declares that it has no side effects, an import
// through it can go straight to the files that hold the names, and the rest need be neither fetched nor run.
import { addToSet } from '../../common/maps';
import { isRelative } from '../../common/paths';
import type { Task } from '../../common/task';
import { allOf } from '../../common/task-queue';
import { hash } from '../../common/text';
import { type Demand, demandOf } from './demand';
import { edgesWithEffects } from './effects';
import { starsOf } from './stars';
import { isEsm, tableOf } from './tables';
import type { Bypass, GraphEdge, GraphFile, Shortcut, Tools } from './types';

/** The search for all that one import takes. */
interface Search {
  tools: Tools;
  /** The barrels that are passed, each with those of its edges that are wanted. */
  passed: Map<GraphFile, Set<GraphEdge>>;
  /** The edges whose files run. Any other that is wanted only leads to the next barrel. */
  running: Set<GraphEdge>;
  /** The `export *` that were read. */
  tried: GraphEdge[];
}

/** The steps from a barrel to the next file that declares the name. None if the barrel must run to give it. */
function* stepsFrom(barrel: GraphFile, name: string, { tools, tried }: Search): Task<Shortcut<GraphEdge>[]> {
  const { own, forwards, isSkippable } = tableOf(barrel);
  if (!isSkippable || own.has(name)) return [];
  // First, because it reads other packages all at once, which a search would do by turns.
  yield* edgesWithEffects(barrel, tools);
  const forward = forwards.get(name);
  if (forward) return [forward];
  const path = name === 'default' ? undefined : yield* starsOf(barrel).find(name, tools, edge => tried.push(edge));
  return path?.map(edge => ({ edge, name })) ?? [];
}

/** Goes through barrels as far as it can. */
function* wayTo(start: GraphFile, wanted: string, search: Search): Task<Shortcut<GraphEdge>[]> {
  const way: Shortcut<GraphEdge>[] = [];
  const seen = new Set<GraphFile>();
  const steps = yield* stepsFrom(start, wanted, search);
  for (const step of steps) {
    const barrel = step.edge.importer;
    if (!tableOf(barrel).isSkippable || seen.has(barrel)) break;
    seen.add(barrel);
    const next = yield* search.tools.open(step.edge);
    // What a re-export of CommonJS means depends on the barrel's own package.
    if (!isEsm(next)) break;
    way.push(step);
    if (step !== steps.at(-1) || typeof step.name !== 'string') continue;
    for (const further of yield* stepsFrom(next, step.name, search)) steps.push(further);
  }
  return way;
}

/** Call it once the name has been looked for. */
const lacks = (barrel: GraphFile, name: string): boolean =>
  name !== 'default' && !tableOf(barrel).forwards.has(name) && starsOf(barrel).isKnownToLack(name);

/** Called as `ns.f()`, the function could reach any other export. */
const readsThis = ({ edge, name }: Shortcut<GraphEdge>): boolean =>
  !!edge.target?.file?.analysis.readersOfThis?.some(reader => reader === name);

/** Nothing if one of the names needs the barrel to run. */
function* findShortcuts(
  barrel: GraphFile,
  demand: Demand,
  search: Search,
): Task<Bypass<GraphEdge>['shortcuts'] | undefined> {
  const ways = new Map<string, Shortcut<GraphEdge>[]>();
  function* findWay(name: string): Task<void> {
    ways.set(name, yield* wayTo(barrel, name, search));
  }
  yield* allOf([...demand.names].map(findWay));

  const shortcuts = new Map<string, Shortcut<GraphEdge>>();
  for (const name of demand.names) {
    const way = ways.get(name) ?? [];
    const last = way.at(-1);
    if (!last && demand.mayBeTypes.has(name) && lacks(barrel, name)) continue;
    if (!last || (demand.members.has(name) && readsThis(last))) return undefined;
    for (const { edge } of way) addToSet(search.passed, edge.importer, edge);
    search.running.add(last.edge);
    shortcuts.set(name, last);
  }
  return shortcuts;
}

/** Depth first, as the barrels would have run them. */
function edgesInOrder(start: GraphFile, { passed, running }: Search): GraphEdge[] {
  const edges: GraphEdge[] = [];
  const stack: GraphEdge[] = [];
  const entered = new Set<GraphFile>();
  function enter(barrel: GraphFile | undefined): void {
    if (!barrel || !passed.has(barrel) || entered.has(barrel)) return;
    entered.add(barrel);
    const { positions } = tableOf(barrel);
    const positionOf = (edge: GraphEdge): number => positions.get(edge) ?? 0;
    const lastFirst = [...(passed.get(barrel) ?? [])].sort((a, b) => positionOf(b) - positionOf(a));
    for (const edge of lastFirst) stack.push(edge);
  }
  enter(start);
  for (let edge = stack.pop(); edge; edge = stack.pop()) {
    if (running.has(edge)) edges.push(edge);
    enter(edge.target?.file);
  }
  return edges;
}

/** The files that were read in vain. Another package's do not count: they are read anyway, for their effects. */
const straysOf = ({ tried, passed }: Search): GraphFile[] =>
  tried
    .filter(({ request }) => isRelative(request.specifier))
    .flatMap(({ target }) => target?.file ?? [])
    .filter(file => !passed.has(file));

/** Nothing if the file at the end of the edge is no such barrel, or if the importer needs it to run. */
export function* findBypass(edge: GraphEdge, barrel: GraphFile, tools: Tools): Task<Bypass<GraphEdge> | undefined> {
  const { isSkippable, own } = tableOf(barrel);
  const demand = isSkippable ? demandOf(edge, barrel) : undefined;
  if (!demand || [...demand.names].some(name => own.has(name))) return undefined;
  const search: Search = { tools, passed: new Map([[barrel, new Set()]]), running: new Set(), tried: [] };
  const shortcuts = yield* findShortcuts(barrel, demand, search);
  if (!shortcuts) return undefined;

  for (const [file, wanted] of search.passed) {
    for (const effect of yield* edgesWithEffects(file, tools)) {
      wanted.add(effect);
      search.running.add(effect);
    }
  }
  // Importers that take the same names share one, and a file that is read again after an edit gets another.
  const excerptId = demand.needsObject
    ? `${barrel.id}~${hash(JSON.stringify([...shortcuts.keys()].sort()))}`
    : undefined;
  // Where a name was looked for in vain, the next visit must look again.
  const strays = shortcuts.size === demand.names.size ? straysOf(search) : [];
  return { shortcuts, edges: edgesInOrder(barrel, search), excerptId, strays };
}
