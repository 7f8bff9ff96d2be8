// A barrel is a module that re-exports others. Where its package declares that it has no side effects, an import
// through it can go straight to the files that hold the names, and the rest need be neither fetched nor run.
import type { Analysis, Request } from '../formats/types';
import { isRelative, joinPath } from '../common/paths';
import { parseResource } from '../common/resource';
import { type Task, wait } from '../common/task';
import { createTaskQueue } from '../common/task-queue';
import { mayHaveEffects } from './packages/side-effects';
import type { Package } from './packages/types';

/** As much of the graph's file as matters here. */
export interface Barrel<Edge> {
  url: string;
  package?: Package;
  analysis: Analysis;
  /** One for each request of the analysis. */
  edges: Edge[];
}

/** Reads the file at the end of an edge, and none of that file's own imports. */
export type Open<Edge> = (edge: Edge) => Task<Barrel<Edge> | undefined>;

/** A barrel's edge, and the name to ask for at its end. */
export interface Shortcut<Edge> {
  edge: Edge;
  name: string;
}

/** What takes the place of an import of a barrel. */
export interface Bypass<Edge> {
  /** By the name that was imported. */
  shortcuts: Map<string, Shortcut<Edge>>;
  /** The edges of those, and the barrels' edges that may have side effects, in the order in which they would run. */
  edges: Edge[];
}

interface Search<Edge> {
  open: Open<Edge>;
  /** The barrels that have been passed, by the edge that led to each. */
  passed: Map<Edge | undefined, Barrel<Edge>>;
}

const isEsm = (file: Barrel<unknown> | undefined): boolean =>
  file?.analysis.format === 'esm' && !file.analysis.shape?.assigned;

function hasNoEffects(file: Barrel<unknown>): boolean {
  // Another plugin's resource is relative to the file that asks for it, so no other file can ask in its place.
  const usesPlugins = file.analysis.requests.some(({ specifier }) => parseResource(specifier));
  return isEsm(file) && !usesPlugins && !!file.package && !mayHaveEffects(file.package, file.url);
}

function declares({ analysis: { shape } }: Barrel<unknown>, name: string): boolean {
  return !!(shape?.exports?.some(entry => entry[0] === name) || shape?.forwards?.some(entry => entry[3] === name));
}

/** The edge under a file's `export *` that leads to the name. */
function* starProviding<Edge>(
  file: Barrel<Edge>,
  name: string,
  open: Open<Edge>,
  seen = new Set([file]),
): Task<Edge | undefined> {
  const stars = file.analysis.shape?.stars ?? [];
  function* provides(edge: Edge | undefined): Task<boolean> {
    const target = edge === undefined ? undefined : yield* open(edge);
    if (!target || seen.has(target)) return false;
    seen.add(target);
    return declares(target, name) || (yield* starProviding(target, name, open, seen)) !== undefined;
  }

  // Mostly the file is named after its export, which spares reading the others.
  const isNamesake = (from: number): boolean =>
    /([^/.]+)[^/]*$/.exec(file.analysis.requests[from]?.specifier ?? '')?.[1] === name;
  for (const from of stars.filter(isNamesake)) if (yield* provides(file.edges[from])) return file.edges[from];

  const edges = stars.flatMap(from => file.edges[from] ?? []);
  const reading = createTaskQueue();
  for (const edge of edges) reading.add(open(edge));
  yield* wait(reading.drain());
  for (const edge of edges) if (yield* provides(edge)) return edge;
  return undefined;
}

/** One step from a barrel towards the file that holds a name. Nothing if the barrel must run to give it. */
function* nextStep<Edge>(barrel: Barrel<Edge>, name: string, open: Open<Edge>): Task<Shortcut<Edge> | undefined> {
  const forward = barrel.analysis.shape?.forwards?.find(entry => entry[3] === name);
  if (forward) {
    const [from, nameThere] = forward;
    const edge = barrel.edges[from];
    return edge !== undefined && typeof nameThere === 'string' ? { edge, name: nameThere } : undefined;
  }
  const edge = name === 'default' || declares(barrel, name) ? undefined : yield* starProviding(barrel, name, open);
  return edge === undefined ? undefined : { edge, name };
}

/** Goes through barrels as far as it can. */
function* shortcutTo<Edge>(
  start: Barrel<Edge>,
  name: string,
  { open, passed }: Search<Edge>,
): Task<Shortcut<Edge> | undefined> {
  const seen = new Set<Barrel<Edge>>();
  let shortcut: Shortcut<Edge> | undefined;
  for (let barrel: Barrel<Edge> | undefined = start; barrel && hasNoEffects(barrel) && !seen.has(barrel);) {
    seen.add(barrel);
    const step: Shortcut<Edge> | undefined = yield* nextStep(barrel, shortcut?.name ?? name, open);
    const next: Barrel<Edge> | undefined = step && (yield* open(step.edge));
    // What a re-export of CommonJS means depends on the barrel's own package.
    if (!isEsm(next)) break;
    passed.set(shortcut?.edge, barrel);
    shortcut = step;
    barrel = next;
  }
  return shortcut;
}

/** The barrel imports it for its effect, or the package does not vouch for it. */
function mustRun(
  { url, package: owner, analysis }: Barrel<unknown>,
  { specifier, lazy }: Request,
  index: number,
): boolean {
  const { imports = [], forwards = [], stars = [] } = analysis.shape ?? {};
  if (lazy) return false;
  const takesNames =
    stars.includes(index) || [imports, forwards].some(entries => entries.some(entry => entry[0] === index));
  return !takesNames || (!!owner && isRelative(specifier) && mayHaveEffects(owner, joinPath(url, specifier)));
}

function edgesInOrder<Edge>(barrel: Barrel<Edge>, wanted: Set<Edge>, passed: Search<Edge>['passed']): Edge[] {
  return barrel.edges.flatMap((edge, index) => {
    const inner = passed.get(edge);
    passed.delete(edge);
    const request = barrel.analysis.requests[index];
    const isKept = wanted.has(edge) || (request && mustRun(barrel, request, index));
    return [...(inner ? edgesInOrder(inner, wanted, passed) : []), ...(isKept ? [edge] : [])];
  });
}

/** Nothing if the file is no such barrel, or if one of the names needs it to run. */
export function* findBypass<Edge>(
  barrel: Barrel<Edge>,
  names: string[],
  open: Open<Edge>,
): Task<Bypass<Edge> | undefined> {
  const isOwn = (name: string): boolean => !!barrel.analysis.shape?.exports?.some(entry => entry[0] === name);
  if (!hasNoEffects(barrel) || names.some(isOwn)) return undefined;
  const search: Search<Edge> = { open, passed: new Map() };
  const shortcuts = new Map<string, Shortcut<Edge>>();
  function* addShortcut(name: string): Task<void> {
    const shortcut = yield* shortcutTo(barrel, name, search);
    if (shortcut) shortcuts.set(name, shortcut);
  }
  const searching = createTaskQueue();
  for (const name of names) searching.add(addShortcut(name));
  yield* wait(searching.drain());

  if (shortcuts.size < names.length) return undefined;
  const wanted = new Set([...shortcuts.values()].map(({ edge }) => edge));
  return { shortcuts, edges: edgesInOrder(barrel, wanted, search.passed) };
}
