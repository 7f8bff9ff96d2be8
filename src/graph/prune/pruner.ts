// A barrel is a module that re-exports others. Where its package declares that it has no side effects, an import
// through it can go straight to the files that hold the names. The rest is pruned: neither fetched nor run.
// A page loads this folder with the code for packages.
import { addToSet } from '../../common/maps';
import { isRelative } from '../../common/paths';
import type { Task } from '../../common/task';
import { allOf } from '../../common/task-queue';
import { hash } from '../../common/text';
import { linkingOf } from '../../formats/linking';
import { isTypeScript } from '../../syntax/languages';
import { fileOf } from '../edges';
import { declarationIn, findExport } from '../exports';
import { mayUseThis, type Taken, takenThrough } from '../imports';
import type { File, FileEdge, PrunedImport, Pruner, PruningTools, Shortcut } from '../types';
import { barrelOf, edgesWithEffects, isEsm, isPrunable } from './barrel';
import { keepBarrelsOfCycles } from './cycles';
import { starSearchOf } from './star-search';

/** The search for all that one import takes. */
interface BarrelSearch {
  tools: PruningTools;
  /** The barrels that are pruned, each with those of its edges that are wanted. */
  barrels: Map<File, Set<FileEdge>>;
  /** The edges whose files run. Any other that is wanted only leads to the next barrel. */
  running: Set<FileEdge>;
  /** The `export *` that were read. */
  tried: FileEdge[];
}

/** The steps from a barrel to the next file that declares the name. None if the barrel must run to give it. */
function* stepsFrom(barrel: File, name: string, { tools, tried }: BarrelSearch): Task<Shortcut[]> {
  const declared = declarationIn(barrel, name);
  if (declared?.kind === 'value' || !(yield* isPrunable(barrel, tools))) return [];
  // First, because it fetches other packages all at once, which a search would do by turns.
  yield* edgesWithEffects(barrel, tools);
  if (declared?.kind === 'forward') return [{ edge: declared.edge, name: declared.name }];
  if (name === 'default') return [];
  const path = yield* starSearchOf(barrel).find(name, tools, edge => tried.push(edge));
  return path.map(edge => ({ edge, name }));
}

/** Goes through barrels as far as it can. */
function* wayTo(start: File, wanted: string, search: BarrelSearch): Task<Shortcut[]> {
  const way: Shortcut[] = [];
  const seen = new Set<File>();
  const steps = yield* stepsFrom(start, wanted, search);
  for (const step of steps) {
    const barrel = step.edge.importer;
    if (seen.has(barrel) || !(yield* isPrunable(barrel, search.tools))) break;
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

/** What TypeScript passes on, and the package's code lacks, is taken for a type. Call it after looking for the name. */
function isType({ importer }: FileEdge, { passedOn }: Taken, barrel: File, name: string): boolean {
  if (!isTypeScript(importer.name) || !passedOn.has(name) || name === 'default') return false;
  return ['none', 'type'].includes(findExport(barrel, name).kind);
}

const namesIn = ({ names, members = new Set() }: Taken): string[] => [...new Set([...members, ...names])];

/** Nothing if one of the names needs the barrel to run. */
function* findShortcuts(
  edge: FileEdge,
  barrel: File,
  taken: Taken,
  search: BarrelSearch,
): Task<Map<string, Shortcut> | undefined> {
  const ways = new Map(namesIn(taken).map((name): [string, Shortcut[]] => [name, []]));
  function* findWay(name: string): Task<void> {
    ways.set(name, yield* wayTo(barrel, name, search));
  }
  yield* allOf([...ways.keys()].map(findWay));

  const shortcuts = new Map<string, Shortcut>();
  for (const [name, way] of ways) {
    const last = way.at(-1);
    if (!last && isType(edge, taken, barrel, name)) continue;
    if (!last) return undefined;
    const isCalled = taken.calls.has(name) && typeof last.name === 'string';
    if (isCalled && (yield* mayUseThis(fileOf(last.edge), String(last.name), search.tools.open))) return undefined;
    for (const step of way) addToSet(search.barrels, step.edge.importer, step.edge);
    search.running.add(last.edge);
    shortcuts.set(name, last);
  }
  return shortcuts;
}

/** Depth first, as the barrels would have run them. */
function edgesInOrder(start: File, { barrels, running }: BarrelSearch): FileEdge[] {
  const edges: FileEdge[] = [];
  const stack: FileEdge[] = [];
  const entered = new Set<File>();
  function enter(barrel: File | undefined): void {
    if (!barrel || !barrels.has(barrel) || entered.has(barrel)) return;
    entered.add(barrel);
    const { positions } = barrelOf(barrel);
    const positionOf = (edge: FileEdge): number => positions.get(edge) ?? 0;
    const lastFirst = [...(barrels.get(barrel) ?? [])].sort((a, b) => positionOf(b) - positionOf(a));
    for (const edge of lastFirst) stack.push(edge);
  }
  enter(start);
  for (let edge = stack.pop(); edge; edge = stack.pop()) {
    if (running.has(edge)) edges.push(edge);
    enter(fileOf(edge));
  }
  return edges;
}

/** Another package's files do not count: they are fetched anyway, for their effects. */
const filesReadInVain = ({ tried, barrels }: BarrelSearch): File[] =>
  tried
    .filter(({ request }) => isRelative(request.specifier))
    .flatMap(edge => fileOf(edge) ?? [])
    .filter(file => !barrels.has(file));

/** What AMD gets of a module with a default export depends on all its other exports, and it may `require` any. */
function needsWholeValue({ importer }: FileEdge, names: string[], barrel: File): boolean {
  const hasDualDefault = !!barrel.dual && !!declarationIn(barrel, 'default');
  return !!importer.analysis.requiresAtOnce || names.includes('default') || hasDualDefault;
}

function* pruneImport(edge: FileEdge, barrel: File, tools: PruningTools): Task<PrunedImport | undefined> {
  const taken = takenThrough(edge);
  if (!taken || taken.takesAll) return undefined;
  const names = namesIn(taken);
  const { bindsNames } = linkingOf(edge.importer.analysis);
  if (names.some(name => declarationIn(barrel, name)?.kind === 'value')) return undefined;
  if (!bindsNames && needsWholeValue(edge, names, barrel)) return undefined;
  // Only a nested package.json could vouch for it, and a page looks for one just where it enters the package.
  const isInside = edge.importer.package?.folder === barrel.package?.folder;
  if (isInside && !tools.host.isOnDisk && barrel.package?.sideEffects === true) return undefined;
  if (!(yield* isPrunable(barrel, tools))) return undefined;

  const search: BarrelSearch = { tools, barrels: new Map([[barrel, new Set()]]), running: new Set(), tried: [] };
  const shortcuts = yield* findShortcuts(edge, barrel, taken, search);
  if (!shortcuts) return undefined;
  for (const [file, wanted] of search.barrels) {
    for (const effect of yield* edgesWithEffects(file, tools)) {
      wanted.add(effect);
      search.running.add(effect);
    }
  }
  const readsFromObject = !bindsNames || !!taken.members;
  return {
    shortcuts,
    edges: edgesInOrder(barrel, search),
    // Importers that take the same names share one, and a file that is read again after an edit gets another.
    subsetId: readsFromObject ? `${barrel.id}~${hash(JSON.stringify([...shortcuts.keys()].sort()))}` : undefined,
    // Where a name was not found, the next visit must look again.
    readInVain: shortcuts.size === names.length ? filesReadInVain(search) : [],
  };
}

export const pruner: Pruner = {
  pruneImport,
  confirm(files, edges, notes) {
    for (const file of edges.flatMap(({ pruned }) => pruned?.readInVain ?? []))
      if (!files.has(file) && !file.isComplete) notes?.passOver(file.url);
    return !keepBarrelsOfCycles([...files]);
  },
};
