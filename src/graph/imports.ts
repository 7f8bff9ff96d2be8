// What a file takes from the end of each of its edges, for whoever must know what can be left out.
import type { Task } from '../common/task';
import { NAMESPACE } from '../runtime/record';
import { findExport } from './exports';
import type { File, FileEdge, PruningTools } from './types';

export interface Taken {
  /** The names that are imported or re-exported. */
  names: Set<string>;
  /** Those of them that are re-exported. */
  passedOn: Set<string>;
  /** The names that are read as `namespace.name`. Absent if there is no `import * as`. */
  members?: Set<string>;
  /** Those of them that are called so. */
  calls: Set<string>;
  /** There is no telling which exports are used. */
  takesAll: boolean;
  /** That is because of an `export *`, and nothing else. */
  isStar?: boolean;
}

const known = new WeakMap<File, Map<FileEdge | undefined, Taken>>();

function takenByEdge({ edges, analysis }: File): Map<FileEdge | undefined, Taken> {
  const { shape = {}, closedNamespaces = [], namespaceReads = [], namespaceCalls = [] } = analysis;
  const { imports = [], forwards = [], stars = [] } = shape;
  const byEdge = new Map<FileEdge | undefined, Taken>();
  function takenFrom(from: number): Taken {
    const taken = byEdge.get(edges[from]) ?? {
      names: new Set(),
      passedOn: new Set(),
      calls: new Set(),
      takesAll: false,
    };
    byEdge.set(edges[from], taken);
    return taken;
  }

  for (const [from, name] of [...imports, ...forwards]) {
    const taken = takenFrom(from);
    if (typeof name === 'string') taken.names.add(name);
    else if (name === NAMESPACE && closedNamespaces.includes(from)) taken.members = new Set();
    else taken.takesAll = true;
  }
  for (const taken of stars.map(takenFrom)) {
    taken.isStar ??= !taken.takesAll;
    taken.takesAll = true;
  }
  for (const [from, name] of forwards) if (typeof name === 'string') takenFrom(from).passedOn.add(name);
  for (const { from, name } of namespaceReads) takenFrom(from).members?.add(name);
  for (const [from, name] of namespaceCalls) takenFrom(from).calls.add(name);
  return byEdge;
}

/** Nothing for an edge that is there for its effect, or is not an ES module's import. */
export function takenThrough(edge: FileEdge): Taken | undefined {
  const byEdge = known.get(edge.importer) ?? takenByEdge(edge.importer);
  known.set(edge.importer, byEdge);
  return byEdge.get(edge);
}

/** Whether an export may be a function that uses its `this`. Called as `namespace.name()`, it can reach any other. */
export function* mayUseThis(start: File | undefined, startName: string, open: PruningTools['open']): Task<boolean> {
  const queue = [findExport(start, startName)];
  const seen = new Set<string>();
  for (const found of queue) {
    if (found.kind !== 'value') return true;
    if (!found.file || seen.has(found.binding)) continue;
    seen.add(found.binding);
    for (const [name, from, importedName] of found.file.analysis.thisUses ?? []) {
      if (name !== found.name) continue;
      const edge = found.file.edges[from ?? -1];
      if (!edge || typeof importedName !== 'string') return true;
      queue.push(findExport(yield* open(edge), importedName));
    }
  }
  return false;
}
