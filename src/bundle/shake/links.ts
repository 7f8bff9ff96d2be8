// What a file takes from each module that it reaches, once pruned barrels are out of the way.
import { addToList } from '../../common/maps';
import { keyOfImport } from '../../formats/esm/import-keys';
import { idOfTarget } from '../../graph/edges';
import { takenThrough } from '../../graph/imports';
import { importsOf } from '../../graph/records';
import type { FileEdge, PrunedImport } from '../../graph/types';
import type { ImportedName } from '../../runtime/record';
import type { BundledCode, BundledFile } from '../layer';

export type BundledEdge = FileEdge<BundledCode>;

export interface Link {
  edge: BundledEdge;
  /** The id of the module at its end. */
  id: string;
  /** The names that are imported or re-exported. */
  names: string[];
  /** The names that are read as `namespace.name`. */
  members: string[];
  /** There is no telling which exports are used. */
  takesAll: boolean;
  /** It is wanted for its effect, whatever its package says. */
  isBare: boolean;
}

function linkAlong(edge: BundledEdge, taken: Partial<Link>): Link[] {
  const { target } = edge;
  if (!target || target.kind === 'missing') return [];
  return [{ edge, id: idOfTarget(target), names: [], members: [], takesAll: false, isBare: false, ...taken }];
}

function linksPast({ edges, shortcuts }: PrunedImport<BundledCode>): Link[] {
  const namesByEdge = new Map<BundledEdge, ImportedName[]>();
  for (const { edge, name } of shortcuts.values()) addToList(namesByEdge, edge, name);
  return edges.flatMap(edge => {
    const taken = namesByEdge.get(edge) ?? [];
    const names = taken.filter(name => typeof name === 'string');
    return linkAlong(edge, { names, takesAll: names.length < taken.length, isBare: !taken.length });
  });
}

/** The static ones in the order in which they run, then the lazy ones. */
export function linksOf(file: BundledFile): Link[] {
  const { facts } = file.content;
  const inUse = new Set(importsOf(file, file.content));
  const types = new Set(file.erasedImports?.map(keyOfImport));
  const bare = new Set(facts?.bareImports);
  return file.edges.flatMap((edge, from) => {
    // Only an ES module says what it takes, and only by `import` and `export`.
    if (edge.request.lazy || !facts) return linkAlong(edge, { takesAll: true });
    if (!inUse.has(edge)) return [];
    if (edge.pruned) return linksPast(edge.pruned);
    const { names = [], members = [], takesAll = false } = takenThrough(edge) ?? {};
    const values = [...names].filter(name => !types.has(keyOfImport([from, name])));
    return linkAlong(edge, { names: values, members: [...members], takesAll, isBare: bare.has(from) });
  });
}

export const isStaticLink = ({ edge }: Link): boolean => !edge.request.lazy;

export const isStar = (edge: BundledEdge): boolean => !!takenThrough(edge)?.isStar;

export const idsOf = (links: Link[]): string[] => links.map(({ id }) => id);
