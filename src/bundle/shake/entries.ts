// What the rest of the program takes from the modules that Rollup gets. Each such module is an entry of its build.
import type { Program } from './program';

export interface Entry {
  id: string;
  names: string[];
  /** These are all of its exports, so it keeps its id, and anyone may ask for it. */
  isWhole: boolean;
}

interface Askers {
  /** The files with records of their own. */
  files: Iterable<string>;
  /** What Rollup's modules `import()`. */
  importedLazily: Iterable<string>;
}

export function findEntries(program: Program, merged: Set<string>, askers: Askers): Entry[] {
  const wanted = new Map<string, Set<string>>();
  const exportsOf = (id: string): Set<string> => program.exportsOf(id) ?? new Set();
  function want(id: string, names: Iterable<string>): void {
    const soFar = wanted.get(id) ?? new Set();
    for (const name of names) soFar.add(name);
    wanted.set(id, soFar);
  }

  for (const id of askers.importedLazily) if (merged.has(id)) want(id, exportsOf(id));
  for (const asker of askers.files) {
    for (const link of program.linksOf(asker).filter(({ id }) => merged.has(id))) {
      const exported = exportsOf(link.id);
      const names = [...link.names, ...link.members];
      const isPlainAmd = link.edge.importer.analysis.format === 'esm-as-amd';
      // What stands in for a missing name, and what AMD gets as the default, depend on all the exports.
      const dependsOnAll = names.some(name => !exported.has(name) || (isPlainAmd && name === 'default'));
      const takesAll = link.takesAll || program.passesNamespace(link) || dependsOnAll;
      want(link.id, takesAll ? exported : names);
    }
  }
  return [...wanted].map(([id, names]) => ({
    id,
    names: [...names].sort(),
    isWhole: names.size === exportsOf(id).size,
  }));
}

/** Entries only ever shrink from one round to the next, so equal counts mean equal entries. */
export const countWanted = (entries: Entry[]): number =>
  entries.reduce((count, { names }) => count + 1 + names.length, 0);
