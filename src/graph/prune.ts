// What pruning a barrel makes of the importer's record.
import { exactId } from '../loader/ids';
import { type ForwardEntry, type ModuleShape, NAMESPACE, RECORD_FORMAT } from '../runtime/record';
import type { File, FileEdge } from './types';

export const mayBeBarrel = (file: File): boolean =>
  !!file.package && !!(file.analysis.shape?.forwards || file.analysis.shape?.stars);

/** A record with no code of its own. It has those exports of a barrel that one import reads from an object. */
interface BarrelSubset {
  recordId: string;
  fields: { format: number; from: string[]; forwards: ForwardEntry[] };
}

type Spell<Content> = (edge: FileEdge<Content>) => string;

/** A record's `from`, to which a specifier is added when it is first asked about. */
function dependencyList(): { from: string[]; indexOf(specifier: string): number } {
  const from: string[] = [];
  const indexes = new Map<string, number>();
  function indexOf(specifier: string): number {
    const index = indexes.get(specifier) ?? from.length;
    from[index] = specifier;
    indexes.set(specifier, index);
    return index;
  }
  return { from, indexOf };
}

/** A record's `from` and its shape, with each barrel that was pruned replaced by what lies behind it. */
export function withPrunedImports<Content>(
  imports: FileEdge<Content>[],
  shape: ModuleShape,
  spell: Spell<Content>,
): { from: string[]; shape: ModuleShape } {
  if (!imports.some(edge => edge.pruned)) return { from: imports.map(spell), shape };
  const { from, indexOf } = dependencyList();
  // Where each import leads, unless it has shortcuts. This also fixes the order in which they all run.
  const indexes = imports.map(edge => {
    const { pruned } = edge;
    if (pruned?.subsetId) return indexOf(exactId(pruned.subsetId));
    if (!pruned) return indexOf(spell(edge));
    pruned.edges.map(spell).forEach(indexOf);
    return undefined;
  });

  function redirect<Entry extends [number, unknown, ...unknown[]]>(entry: Entry): Entry {
    const { 0: index, 1: name } = entry;
    const shortcut = indexes[index] === undefined && imports[index]?.pruned?.shortcuts.get(name as string);
    const start = shortcut ? [indexOf(spell(shortcut.edge)), shortcut.name] : [indexes[index], name];
    return (start as unknown[]).concat(entry.slice(2)) as Entry;
  }
  const redirected = {
    imports: shape.imports?.map(redirect),
    forwards: shape.forwards?.map(redirect),
    stars: shape.stars?.flatMap(index => indexes[index] ?? []),
  };
  return { from, shape: { ...shape, ...redirected } };
}

/** The subsets of barrels that these imports need. Each is defined along with its importer. */
export function subsetsOf<Content>(imports: FileEdge<Content>[], spell: Spell<Content>): BarrelSubset[] {
  return imports.flatMap(({ pruned }) => {
    if (!pruned?.subsetId) return [];
    const { from, indexOf } = dependencyList();
    pruned.edges.map(spell).forEach(indexOf);
    const forwards: ForwardEntry[] = [];
    pruned.shortcuts.forEach(({ edge, name }, exportName) =>
      forwards.push([indexOf(spell(edge)), name, 1, exportName]),
    );
    return { recordId: exactId(pruned.subsetId), fields: { format: RECORD_FORMAT, from, forwards } };
  });
}

/** It goes straight to a barrel's `export * as x`, and so needs the feature `namespace` in that barrel's place. */
export const takesNamespacePastBarrel = ({ edges }: File): boolean =>
  edges.some(({ pruned }) => pruned && Array.from(pruned.shortcuts.values()).some(({ name }) => name === NAMESPACE));

/** A file's edges, with those behind each barrel that is pruned in that barrel's place. */
export const edgesInUse = <Content>(edges: FileEdge<Content>[]): FileEdge<Content>[] =>
  edges.flatMap(edge => edge.pruned?.edges ?? [edge]);
