// What the rest of the program takes from the modules that Rollup gets. Each module that it asks for is an entry.
import { addToSet } from '../../common/maps';
import { passesNamespace, type Program } from './program';

export interface ChunkEntry {
  id: string;
  names: string[];
  /** It has all its exports and keeps its id, so anyone may ask for it. */
  isWhole: boolean;
}

interface Askers {
  /** The files with records of their own. */
  files: Iterable<string>;
  /** The modules that are asked for by id: by the page, or by an `import()` in one of Rollup's modules. */
  named: Iterable<string>;
}

export function findEntries(program: Program, merged: Set<string>, askers: Askers): ChunkEntry[] {
  const { files, bindsNames } = program;
  const exportsOf = (id: string): Set<string> => program.exportsOf(id) ?? new Set();
  const whole = new Set([...askers.named].filter(id => merged.has(id)));
  const wanted = new Map([...whole].map(id => [id, new Set<string>()]));

  for (const link of [...askers.files].flatMap(program.linksOf).filter(({ id }) => merged.has(id))) {
    const { id, edge, takesAll } = link;
    const names = [...link.names, ...link.members];
    wanted.set(id, wanted.get(id) ?? new Set());
    for (const name of names) addToSet(wanted, id, name);
    // What replaces a missing name, and what AMD gets as the default, depend on all the exports.
    const dependsOnAll = (name: string): boolean =>
      !exportsOf(id).has(name) || (name === 'default' && !bindsNames(edge.importer.id));
    if (takesAll || !bindsNames(id) || names.some(dependsOnAll) || passesNamespace(link, program)) whole.add(id);
  }
  return [...wanted].map(([id, names]) => {
    // The application's modules must not keep their ids by chance, and lose them with the next edit.
    const isWhole = whole.has(id) || (!!files.get(id)?.package && names.size === exportsOf(id).size);
    return { id, names: [...exportsOf(id)].filter(name => isWhole || names.has(name)), isWhole };
  });
}

/** Entries only ever shrink from one round to the next, so equal counts mean equal entries. */
export const countWanted = (entries: ChunkEntry[]): number =>
  entries.reduce((count, { names, isWhole }) => count + (isWhole ? 2 : 1) + names.length, 0);
