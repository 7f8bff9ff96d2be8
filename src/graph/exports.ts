// What a name that is imported from a file turns out to be, as far as the files tell without running.
import { addToList } from '../common/maps';
import { linkingOf } from '../formats/linking';
import type { ImportedName } from '../runtime/record';
import { fileOf } from './edges';
import type { File, FileEdge } from './types';

export type Export =
  /** `binding` is equal for two names of one variable. `file` has that as its export `name`, unless it is a namespace. */
  | { kind: 'value'; binding: string; file?: File; name?: string }
  | { kind: 'type' }
  | { kind: 'ambiguous' }
  /** It is looked for in AMD or CommonJS, or in a file that was not read: these may have any name. */
  | { kind: 'unknown' }
  | { kind: 'none' };

/** Where one file's own declarations put a name: in a variable, or at the end of an edge. */
type Declared = Export | { kind: 'forward'; edge: FileEdge; name: ImportedName };

interface ExportTable {
  names: Map<string, Declared>;
  /** The edges of `export *`. */
  stars: FileEdge[];
  starIndex?: StarIndex;
}

/** The files under a file's `export *`, at any depth and as far as they have been read. */
export interface StarIndex {
  /** In the order of their finding. */
  stars: FileEdge[];
  /** Those of them that have not led to a file yet. */
  unread: Set<FileEdge>;
  /** The star that first led to each file. None for the file at the top. */
  arrivals: Map<File, FileEdge | undefined>;
  declarers: Map<string, File[]>;
  /** The files that may have a name without declaring it. */
  openEnded: File[];
}

let tables: WeakMap<File, ExportTable> | undefined;

/** An ES module in either form, or data. Any other file may have any name. */
const hasKnownExports = (file: File): boolean => !!file.analysis.shape && !file.analysis.shape.assigned;

function tableOf(file: File): ExportTable {
  tables ??= new WeakMap();
  const known = tables.get(file);
  if (known) return known;
  const { edges, analysis } = file;
  const { shape = {}, typeExports = [] } = analysis;
  const names = new Map<string, Declared>(typeExports.map(name => [name, { kind: 'type' }]));
  for (const [name, variable] of shape.exports ?? [])
    names.set(name, { kind: 'value', binding: `${variable} ${file.id}`, file, name });
  for (const [from, name, , exportName] of shape.forwards ?? []) {
    const edge = edges[from];
    if (edge) names.set(exportName, { kind: 'forward', edge, name });
  }
  const table = { names, stars: (shape.stars ?? []).flatMap(from => edges[from] ?? []) };
  tables.set(file, table);
  return table;
}

/** What a file itself says of a name, with no look under its `export *`. */
export const declarationIn = (file: File, name: string): Declared | undefined => tableOf(file).names.get(name);

/** Takes in the files that these stars lead to by now, and all that has been read under them. */
export function extendIndex(index: StarIndex, stars: FileEdge[]): void {
  for (const star of stars) {
    const file = fileOf(star);
    if (file) index.unread.delete(star);
    else index.unread.add(star);
    if (!file || index.arrivals.has(file)) continue;
    index.arrivals.set(file, star);
    if (!hasKnownExports(file) || file.analysis.openTypeExports) index.openEnded.push(file);
    const table = tableOf(file);
    table.names.forEach((_declared, name) => addToList(index.declarers, name, file));
    for (const further of table.stars) {
      index.stars.push(further);
      stars.push(further);
    }
  }
}

export function starIndexOf(file: File): StarIndex {
  const table = tableOf(file);
  table.starIndex ??= {
    stars: table.stars.slice(),
    unread: new Set(table.stars),
    arrivals: new Map([[file, undefined]]),
    declarers: new Map(),
    openEnded: [],
  };
  extendIndex(table.starIndex, Array.from(table.starIndex.unread).filter(fileOf));
  return table.starIndex;
}

/** Where to look next for a name that a file does not declare. `undefined` stands for the files that were not read. */
function filesUnderStars(file: File, name: string): (File | undefined)[] {
  const index = starIndexOf(file);
  const declarers = index.declarers.get(name) ?? [];
  const files = [...index.openEnded, ...(index.unread.size ? [undefined] : []), ...declarers];
  // One may hide another, which only a search level by level can tell.
  const mayHide = files.length > 1 && declarers.some(declarer => declarer.analysis.shape?.stars);
  return mayHide ? tableOf(file).stars.map(fileOf) : files;
}

/** What to look for at the end of an edge, or past the pruned barrel there. */
function lookupThrough(edge: FileEdge, name: ImportedName): { file: File | undefined; name: ImportedName } {
  const shortcut = typeof name === 'string' ? edge.pruned?.shortcuts.get(name) : undefined;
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

    const declared = declarationIn(file, name);
    if (declared?.kind === 'forward') queue.push(lookupThrough(declared.edge, declared.name));
    else if (declared) found.push(declared);
    else if (name !== 'default') filesUnderStars(file, name).forEach(star => queue.push({ file: star, name }));
    if (!declared && file.analysis.openTypeExports) found.push({ kind: 'type' });
  }
  const bindings = new Set(found.flatMap(result => (result.kind === 'value' ? result.binding : [])));
  if (bindings.size > 1) return { kind: 'ambiguous' };
  const firstOf = (kind: Export['kind']): Export | undefined => found.find(result => result.kind === kind);
  return firstOf('value') ?? firstOf('type') ?? firstOf('unknown') ?? { kind: 'none' };
}

/** The names that a file exports. Undefined if that shows only when it runs. Files that `hasNone` accepts add none. */
export function exportNamesOf(file: File, hasNone: (file: File) => boolean): Set<string> | undefined {
  const { unread, arrivals, declarers } = starIndexOf(file);
  const isKnown = (exporter: File): boolean =>
    hasKnownExports(exporter) && linkingOf(exporter.analysis) === linkingOf(file.analysis);
  if (unread.size || !isKnown(file) || ![...arrivals.keys()].every(other => isKnown(other) || hasNone(other)))
    return undefined;
  const own = [...tableOf(file).names].flatMap(([name, { kind }]) => (kind === 'type' ? [] : name));
  const isExported = (name: string): boolean => ['value', 'unknown'].includes(findExport(file, name).kind);
  return new Set([...own, ...[...declarers.keys()].filter(isExported)]);
}

/** The names that a file and those under its `export *` declare, as far as they have been read. */
export const declaredNamesUnder = (file: File): string[] => [
  ...tableOf(file).names.keys(),
  ...[...starIndexOf(file).declarers.keys()].filter(name => name !== 'default'),
];

/** Its only export is the default, which is then what AMD gets of it. */
export function hasLoneDefault({ analysis: { shape } }: File): boolean {
  const { exports = [], forwards = [], stars } = shape ?? {};
  return !stars && exports.length + forwards.length === 1 && (exports[0]?.[0] ?? forwards[0]?.[3]) === 'default';
}
