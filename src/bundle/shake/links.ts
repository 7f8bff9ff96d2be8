// What a file takes from each module that it reaches, once the barrels that it passes by are out of the way.
import { addToList } from '../../common/maps';
import { keyOfImport } from '../../formats/esm/import-keys';
import { idOfTarget } from '../../graph/edges';
import { importsOf } from '../../graph/records';
import type { FileEdge } from '../../graph/types';
import { type ImportedName, NAMESPACE } from '../../runtime/record';
import type { BundledCode, BundledFile } from '../layer';

export interface Link {
  edge: FileEdge<BundledCode>;
  /** The id of the module at its end. */
  id: string;
  /** The names that are imported or re-exported. */
  names: string[];
  /** The names that are read as `namespace.name`. */
  members: string[];
  /** Those of them that are called so. */
  calls: string[];
  /** There is no telling which exports are used. */
  takesAll: boolean;
  /** It is wanted for its effect, whatever its package says. */
  isBare: boolean;
}

type Taken = Omit<Link, 'edge' | 'id'>;

const EVERYTHING: Taken = { names: [], members: [], calls: [], takesAll: true, isBare: false };

/** The static ones in the order in which they run, then the lazy ones. */
export function linksOf(file: BundledFile): Link[] {
  const taken = takenByRequest(file);
  const inUse = new Set(importsOf(file, file.content));
  return file.edges.flatMap((edge, index) => {
    if (edge.request.lazy) return linkAlong(edge, EVERYTHING);
    if (!inUse.has(edge)) return [];
    return edge.pruned ? linksPast(edge.pruned) : linkAlong(edge, taken?.[index] ?? EVERYTHING);
  });
}

function linkAlong(edge: FileEdge<BundledCode>, taken: Taken): Link[] {
  const { target } = edge;
  return target && target.kind !== 'missing' ? [{ edge, id: idOfTarget(target), ...taken }] : [];
}

function linksPast({ edges, shortcuts }: NonNullable<FileEdge<BundledCode>['pruned']>): Link[] {
  const namesByEdge = new Map<FileEdge<BundledCode>, ImportedName[]>();
  for (const { edge, name } of shortcuts.values()) addToList(namesByEdge, edge, name);
  return edges.flatMap(edge => {
    const taken = namesByEdge.get(edge) ?? [];
    const names = taken.filter(name => typeof name === 'string');
    return linkAlong(edge, {
      names,
      members: [],
      calls: [],
      takesAll: names.length < taken.length,
      isBare: !taken.length,
    });
  });
}

/** Only an ES module says what it takes. */
function takenByRequest({ analysis, content: { facts }, edges, erasedImports = [] }: BundledFile): Taken[] | undefined {
  if (!facts) return undefined;
  const { imports = [], forwards = [], stars = [] } = analysis.shape ?? {};
  const taken = edges.map((_edge, from): Taken => {
    return {
      names: [],
      members: [],
      calls: [],
      takesAll: stars.includes(from),
      isBare: facts.bareImports.includes(from),
    };
  });
  const { closedNamespaces = [], namespaceReads = [] } = analysis;
  for (const { from, name } of namespaceReads) taken[from]?.members.push(name);
  for (const [from, name] of analysis.namespaceCalls ?? []) taken[from]?.calls.push(name);
  const types = new Set(erasedImports.map(keyOfImport));

  for (const [from, name] of [...imports, ...forwards]) {
    const fromThere = taken[from];
    if (!fromThere || types.has(keyOfImport([from, name]))) continue;
    const isReadByName = name === NAMESPACE && closedNamespaces.includes(from);
    if (typeof name === 'string') fromThere.names.push(name);
    else if (!isReadByName) fromThere.takesAll = true;
  }
  return taken;
}

export const isStaticLink = ({ edge }: Link): boolean => !edge.request.lazy;
