// Cuts the merged modules into chunks, so that whatever the page asks for first, effects come in the order that they
// have live. A chunk runs all its imports before any of its code, which is why one chunk will not do.
//
// 1. A module that can be reached only through one other belongs to that one's *region*, whose order is thus fixed.
// 2. A region is cut where something outside it must run between two of its modules.
// 3. Chunks without effects are joined, if they always run between the same effects.
import { addToList } from '../../common/maps';
import { componentsOf, depthFirst, predecessors } from '../../common/traverse';
import { Weight } from './weight';

export interface RunOrder {
  /** Where a run can start, as far as the build knows. */
  starts: Set<string>;
  /** The modules that are not merged. */
  outside: Set<string>;
  /** The merged modules that those, or the page, ask for. */
  entries: Set<string>;
  /** What must run before a module, in order. */
  importsOf(id: string): string[];
  /** It is not merged, but nobody asks for it unless it is among the starts. */
  isPrivate(id: string): boolean;
  /** It has top-level await, or imports what has. */
  isWaiting(id: string): boolean;
  isInPackage(id: string): boolean;
  weightOf(id: string): Weight;
  /** Equal for two modules that are in the same layers. */
  layersOf(id: string): string;
}

export interface Chunk {
  /** In the order in which they run. */
  members: string[];
  /** The modules outside it that must run first, in order. */
  needs: string[];
}

export interface ChunkPlan {
  chunks: Chunk[];
  /** The modules of each cycle that does not fit into one chunk. Only records of their own run these in the right order. */
  unmergeable: string[];
}

export function planChunks(order: RunOrder): ChunkPlan {
  const { starts, outside, entries, importsOf } = order;
  const components = componentsOf([...starts, ...outside, ...entries], importsOf);
  const weightBelow = weighWithImports(components, order);
  const regionOf = findRegions(components, order);
  const regions = [...new Set(regionOf.values())].reverse();
  const chunks = regions.flatMap(region => cutRegion(region, id => regionOf.get(id) === region, weightBelow, order));

  const chunkOf = new Map(chunks.flatMap(chunk => chunk.members.map(id => [id, chunk])));
  const fits = ([first = '', ...rest]: string[]): boolean =>
    chunkOf.has(first) && rest.every(id => chunkOf.get(id) === chunkOf.get(first));
  const cycles = components.filter(component => component.length > 1);
  const unmergeable = cycles.flatMap(cycle => (fits(cycle) ? [] : cycle.filter(id => !outside.has(id))));
  return { chunks: unmergeable.length ? [] : joinPureChunks(chunks, chunkOf, order), unmergeable };
}

/** The modules by which a region is entered, in the order in which the program reaches them. Only a cycle has several. */
type Doors = string[];

/** `components` has importers first. */
function findRegions(components: string[][], order: RunOrder): Map<string, Doors> {
  const { starts, outside, entries, importsOf, isPrivate, layersOf } = order;
  const { entered } = depthFirst([...starts, ...outside, ...entries], importsOf);
  const importersOf = predecessors(entered, importsOf);
  const ranks = new Map(entered.map((id, rank) => [id, rank]));
  const regionOf = new Map<string, Doors>();

  for (const component of components) {
    const layers = layersOf(component[0] ?? '');
    const isMerged = !component.some(id => outside.has(id));
    // A chunk that imported a cycle's records one by one would enter it at the wrong one.
    const mayBeMember = isMerged || (component.length === 1 && component.every(isPrivate));
    if (!mayBeMember || component.some(id => layersOf(id) !== layers)) continue;
    const members = new Set(component);
    const importersOutside = (id: string): string[] => importersOf(id).filter(importer => !members.has(importer));
    const importers = component.flatMap(importersOutside);
    const around = regionOf.get(importers[0] ?? '');
    const isInside =
      !component.some(id => starts.has(id)) &&
      importers.every(id => regionOf.get(id) === around && layersOf(id) === layers);
    const doors = component
      .filter(id => starts.has(id) || importersOutside(id).length)
      .sort((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0));
    const region = (isInside && around) || doors;
    if (region === doors && !doors.length) continue;
    for (const id of component) regionOf.set(id, region);
  }
  return regionOf;
}

/** The greatest weight among a module and all that it imports. */
function weighWithImports(components: string[][], { importsOf, weightOf }: RunOrder): RunOrder['weightOf'] {
  const weights = new Map<string, Weight>();
  const weightBelow = (id: string): Weight => weights.get(id) ?? Weight.Inert;
  for (const component of components.toReversed()) {
    const all = [...component.map(weightOf), ...component.flatMap(importsOf).map(weightBelow)];
    const greatest = all.reduce((a, b) => Math.max(a, b));
    for (const id of component) weights.set(id, greatest);
  }
  return weightBelow;
}

const maySwap = (a: Weight, b: Weight): boolean => Math.min(a, b) === Weight.Inert || Math.max(a, b) === Weight.Pure;

/** No chunks, if it matters by which door the region is entered. */
function cutRegion(
  doors: Doors,
  isMember: (id: string) => boolean,
  weightBelow: RunOrder['weightOf'],
  order: RunOrder,
): Chunk[] {
  const { outside, importsOf, isWaiting, isInPackage, weightOf } = order;
  const runFrom = (door: string): string[] => depthFirst([door], id => (isMember(id) ? importsOf(id) : [])).left;
  const effectsIn = (run: string[]): string =>
    JSON.stringify(run.filter(id => (isMember(id) ? weightOf(id) : weightBelow(id)) === Weight.Effects));
  const [firstDoor = '', ...otherDoors] = doors;
  const run = runFrom(firstDoor);
  // A package was written for bundlers, which always enter a cycle where the program first does.
  const effects = effectsIn(run);
  if (!otherDoors.every(door => isInPackage(door) && effectsIn(runFrom(door)) === effects)) return [];

  const chunks: Chunk[] = [];
  let current: Chunk = { members: [], needs: [] };
  /** For each weight, how many of the current members must run before another module of that weight. */
  const mustPrecede = new Map<Weight, number>();
  function add(member: string): void {
    current.members.push(member);
    for (const weight of [Weight.Pure, Weight.Effects])
      if (!maySwap(weightOf(member), weight)) mustPrecede.set(weight, current.members.length);
  }
  function cutAfter(count: number): void {
    const rest = current.members.splice(count);
    chunks.push(current);
    current = { members: [], needs: current.members.slice(-1) };
    mustPrecede.clear();
    rest.forEach(add);
  }

  for (const id of run) {
    if (isMember(id) && !outside.has(id)) {
      add(id);
      continue;
    }
    // A member with a record of its own may import any that came before it.
    const count = isMember(id) || isWaiting(id) ? current.members.length : mustPrecede.get(weightBelow(id));
    if (count) cutAfter(count);
    // Its importers have records of their own, and start it in time. A chunk would wait for it to end.
    if (!isWaiting(id)) current.needs.push(id);
  }
  return current.members.length ? [...chunks, current] : chunks;
}

function joinPureChunks(chunks: Chunk[], chunkOf: Map<string, Chunk>, order: RunOrder): Chunk[] {
  const { entries, isInPackage, weightOf, layersOf } = order;
  // In a chunk with others, an entry needs a further record. That pays only among the many small files of a package.
  const mayMove = (id: string): boolean => weightOf(id) < Weight.Effects && (isInPackage(id) || !entries.has(id));
  const pure = new Set(chunks.filter(({ members }) => members.every(mayMove)));
  if (pure.size < 2) return chunks;
  const times = findTimes(pure, chunkOf, order);
  const layersOfChunk = ({ members }: Chunk): string => layersOf(members[0] ?? '');

  /** What a pure chunk brings along that is not one, in order. */
  const brought = new Map<Chunk | undefined, string[]>();
  const alike = new Map<string, Chunk[]>();
  for (const chunk of pure) {
    const others = chunk.needs.flatMap(id => {
      const needed = chunkOf.get(id);
      return (needed && layersOfChunk(needed) === layersOfChunk(chunk) && brought.get(needed)) || id;
    });
    brought.set(chunk, [...new Set(others)]);
    addToList(alike, JSON.stringify([layersOfChunk(chunk), times.get(chunk), brought.get(chunk)]), chunk);
  }

  const joined = [...alike.values()].map(group => {
    const members = new Set(group.flatMap(chunk => chunk.members));
    const needs = new Set(group.flatMap(chunk => chunk.needs).filter(id => !members.has(id)));
    return { members: [...members], needs: [...needs] };
  });
  return [...chunks.filter(chunk => !pure.has(chunk)), ...joined];
}

/** Two pure chunks get the same number if the same starts reach them, and from each nothing else runs between them. */
function findTimes(pure: Set<Chunk>, chunkOf: Map<string, Chunk>, { starts, importsOf }: RunOrder): Map<Chunk, number> {
  const stepOf = (id: string): Chunk | string => chunkOf.get(id) ?? id;
  const stepsBefore = (step: Chunk | string): (Chunk | string)[] =>
    (typeof step === 'string' ? importsOf(step) : step.needs).map(stepOf);
  const times = new Map<Chunk, number>();
  let count = 0;
  for (const start of starts) {
    /** The new number for each old one, since the last step that was not pure. */
    const renumbered = new Map<number | undefined, number>();
    for (const step of depthFirst([stepOf(start)], stepsBefore).left) {
      if (typeof step === 'string' || !pure.has(step)) {
        renumbered.clear();
        continue;
      }
      const time = renumbered.get(times.get(step)) ?? ++count;
      renumbered.set(times.get(step), time);
      times.set(step, time);
    }
  }
  return times;
}
