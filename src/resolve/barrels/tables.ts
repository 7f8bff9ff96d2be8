// A file's imports and exports by key. A barrel may have thousands of names, and thousands of importers.
import { addToSet } from '../../common/maps';
import { parseResource } from '../../common/resource';
import type { ImportedName } from '../../runtime/record';
import { mayHaveEffects } from '../packages/side-effects';
import type { GraphEdge, GraphFile, Shortcut } from './types';

export interface Table {
  /** The exports that are the file's own variables. */
  own: Set<string>;
  forwards: Map<string, Shortcut<GraphEdge>>;
  stars: Set<GraphEdge>;
  /** What the file imports or re-exports through each edge. */
  taken: Map<GraphEdge, Set<ImportedName>>;
  /** What it re-exports through each edge. */
  passedOn: Map<GraphEdge, Set<ImportedName>>;
  /** What it reads from an `import * as` that has no other use. */
  members: Map<GraphEdge, Set<string>>;
  positions: Map<GraphEdge, number>;
  /** An importer may go past the file. */
  isSkippable: boolean;
}

const tables = new WeakMap<GraphFile, Table>();

/** An ES module that becomes a record. Compiled AMD and data do not count. */
export const isEsm = (file: GraphFile | undefined): file is GraphFile =>
  file?.analysis.format === 'esm' && !file.analysis.shape?.assigned;

function hasNoEffects(file: GraphFile): boolean {
  // Another plugin's resource is relative to the file that asks for it, so no other file can ask in its place.
  const usesPlugins = file.analysis.requests.some(({ specifier }) => parseResource(specifier));
  return isEsm(file) && !usesPlugins && !!file.package && !mayHaveEffects(file.package, file.url);
}

function makeTable(file: GraphFile): Table {
  const { edges, analysis } = file;
  const { shape = {}, closedNamespaces = [], namespaceReads = [] } = analysis;
  const { imports = [], exports = [], forwards = [], stars = [] } = shape;
  const table: Table = {
    own: new Set(exports.map(([name]) => name)),
    forwards: new Map(),
    stars: new Set(stars.flatMap(from => edges[from] ?? [])),
    taken: new Map(),
    passedOn: new Map(),
    members: new Map(closedNamespaces.flatMap(from => edges[from] ?? []).map(edge => [edge, new Set()])),
    positions: new Map(edges.map((edge, index) => [edge, index])),
    isSkippable: hasNoEffects(file),
  };
  for (const [from, name] of [...imports, ...forwards]) {
    const edge = edges[from];
    if (edge) addToSet(table.taken, edge, name);
  }
  for (const [from, name, , exportName] of forwards) {
    const edge = edges[from];
    if (!edge) continue;
    addToSet(table.passedOn, edge, name);
    table.forwards.set(exportName, { edge, name });
  }
  for (const { from, name } of namespaceReads) {
    const edge = edges[from];
    if (edge) table.members.get(edge)?.add(name);
  }
  return table;
}

export function tableOf(file: GraphFile): Table {
  const table = tables.get(file) ?? makeTable(file);
  tables.set(file, table);
  return table;
}
