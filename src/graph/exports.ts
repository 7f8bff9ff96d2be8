// What a name that is imported from a file turns out to be, as far as the files tell without running.
import { addToList } from '../common/maps';
import type { ImportedName } from '../runtime/record';
import { fileOf } from './edges';
import type { File, FileEdge } from './types';

export type Export =
  /** `binding` is equal for two names of one variable. */
  | { kind: 'value'; binding: string }
  | { kind: 'type' }
  | { kind: 'ambiguous' }
  /** It is looked for in AMD or CommonJS, or in a file that was not read: these may have any name. */
  | { kind: 'unknown' }
  | { kind: 'none' };

/** Where one file's own declarations put a name: in a variable, or at the end of an edge. */
type Declared = Export | { kind: 'forward'; edge: FileEdge; name: ImportedName };

interface Table {
  names: Map<string, Declared>;
  /** The edges of `export *`. */
  stars: FileEdge[];
  starIndex?: StarIndex;
}

/** The files under a file's `export *`, at any depth, so that a name need not be looked for in each. */
interface StarIndex {
  declarers: Map<string, File[]>;
  /** Those that may have a name without declaring it. `undefined` stands for all that are no ES modules. */
  openEnded: Set<File | undefined>;
  /** The index is out of date once one of these leads to a file. */
  unread: FileEdge[];
}

let tables: WeakMap<File, Table> | undefined;

/** An ES module in either form, or data. Any other file may have any name. */
const hasKnownExports = (file: File): boolean => !!file.analysis.shape && !file.analysis.shape.assigned;

function tableOf(file: File): Table {
  tables ??= new WeakMap();
  const known = tables.get(file);
  if (known) return known;
  const { edges, analysis } = file;
  const { shape = {}, typeExports = [] } = analysis;
  const names = new Map<string, Declared>(typeExports.map(name => [name, { kind: 'type' }]));
  for (const [name, variable] of shape.exports ?? [])
    names.set(name, { kind: 'value', binding: `${variable} ${file.id}` });
  for (const [from, name, , exportName] of shape.forwards ?? []) {
    const edge = edges[from];
    if (edge) names.set(exportName, { kind: 'forward', edge, name });
  }
  const table = { names, stars: (shape.stars ?? []).flatMap(from => edges[from] ?? []) };
  tables.set(file, table);
  return table;
}

function indexStars(start: Table): StarIndex {
  const index: StarIndex = { declarers: new Map(), openEnded: new Set(), unread: [] };
  const seen = new Set<File>();
  const edges = start.stars.slice();
  for (const edge of edges) {
    const file = fileOf(edge);
    if (!file) index.unread.push(edge);
    if (!file || !hasKnownExports(file)) index.openEnded.add(undefined);
    if (!file || seen.has(file)) continue;
    seen.add(file);
    if (file.analysis.openTypeExports) index.openEnded.add(file);
    const { names, stars } = tableOf(file);
    names.forEach((_declared, name) => addToList(index.declarers, name, file));
    stars.forEach(star => edges.push(star));
  }
  return index;
}

/** Where to look next for a name that a file does not declare. */
function filesUnderStars(table: Table, name: string): (File | undefined)[] {
  if (!table.starIndex || table.starIndex.unread.some(fileOf)) table.starIndex = indexStars(table);
  const declarers = table.starIndex.declarers.get(name) ?? [];
  const files = Array.from(table.starIndex.openEnded).concat(declarers);
  // One may hide another, which only a search level by level can tell.
  const mayHide = files.length > 1 && declarers.some(file => file.analysis.shape?.stars);
  return mayHide ? table.stars.map(fileOf) : files;
}

/** What to look for at the end of an edge, or past the barrel there. */
function lookupThrough(edge: FileEdge, name: ImportedName): { file: File | undefined; name: ImportedName } {
  const shortcut = typeof name === 'string' ? edge.bypass?.shortcuts.get(name) : undefined;
  return { file: fileOf(shortcut?.edge ?? edge), name: shortcut?.name ?? name };
}

/** The standard's ResolveExport, as a loop so that no chain of re-exports is too long. */
export function findExport(start: File | undefined, startName: ImportedName): Export {
  const queue = [{ file: start, name: startName }];
  const seen = new Set<string>();
  const found: Export[] = [];
  for (const { file, name } of queue) {
    if (typeof name !== 'string') {
      found.push({ kind: 'value', binding: `* ${file?.id}` });
      continue;
    }
    if (!file || !hasKnownExports(file)) {
      found.push(file?.analysis.typeExports?.includes(name) ? { kind: 'type' } : { kind: 'unknown' });
      continue;
    }
    const key = `${file.id}!${name}`;
    if (seen.has(key)) continue;
    seen.add(key);

    const table = tableOf(file);
    const declared = table.names.get(name);
    if (declared?.kind === 'forward') queue.push(lookupThrough(declared.edge, declared.name));
    else if (declared) found.push(declared);
    else if (name !== 'default') filesUnderStars(table, name).forEach(star => queue.push({ file: star, name }));
    if (!declared && file.analysis.openTypeExports) found.push({ kind: 'type' });
  }
  const bindings = new Set(found.flatMap(result => (result.kind === 'value' ? result.binding : [])));
  if (bindings.size > 1) return { kind: 'ambiguous' };
  const firstOf = (kind: Export['kind']): Export | undefined => found.find(result => result.kind === kind);
  return firstOf('value') ?? firstOf('type') ?? firstOf('unknown') ?? { kind: 'none' };
}

/** Its only export is the default, which is then what AMD gets of it. */
export function hasLoneDefault({ analysis: { shape } }: File): boolean {
  const { exports = [], forwards = [], stars } = shape ?? {};
  return !stars && exports.length + forwards.length === 1 && (exports[0]?.[0] ?? forwards[0]?.[3]) === 'default';
}
