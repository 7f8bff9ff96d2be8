// What a name that is imported from a file turns out to be, as far as the files tell without running.
import { fileOf } from './edges';
import type { File } from './types';

export type Export =
  /** `binding` is equal for two names of one variable. */
  | { kind: 'value'; binding: string }
  | { kind: 'type' }
  | { kind: 'ambiguous' }
  /** It is looked for in AMD or CommonJS, or in a file that was not read: these may have any name. */
  | { kind: 'unknown' }
  | { kind: 'none' };

/** Where one file's own declarations put a name: in a variable, or in another file. */
type Declared = Export | { kind: 'forward'; file: File | undefined; name: string };

interface Table {
  names: Map<string, Declared>;
  /** The files under `export *`. */
  stars: (File | undefined)[];
}

let tables: WeakMap<File, Table> | undefined;

function tableOf(file: File): Table {
  tables ??= new WeakMap();
  const known = tables.get(file);
  if (known) return known;
  const { shape = {}, typeExports = [] } = file.analysis;
  const fileAt = (index: number): File | undefined => file.edges[index] && fileOf(file.edges[index]);
  const names = new Map<string, Declared>(typeExports.map(name => [name, { kind: 'type' }]));
  for (const [name, variable] of shape.exports ?? [])
    names.set(name, { kind: 'value', binding: `${variable} ${file.id}` });
  for (const [from, name, , exportName] of shape.forwards ?? []) {
    const whole: Export = { kind: 'value', binding: `* ${fileAt(from)?.id}` };
    names.set(exportName, typeof name === 'string' ? { kind: 'forward', file: fileAt(from), name } : whole);
  }
  const table = { names, stars: (shape.stars ?? []).map(fileAt) };
  tables.set(file, table);
  return table;
}

/** The standard's ResolveExport, as a loop so that no chain of re-exports is too long. */
export function findExport(start: File | undefined, startName: string): Export {
  const queue = [{ file: start, name: startName }];
  const seen = new Set<string>();
  const found: Export[] = [];
  for (const { file, name } of queue) {
    if (!file?.analysis.shape || file.analysis.shape.assigned) {
      found.push(file?.analysis.typeExports?.includes(name) ? { kind: 'type' } : { kind: 'unknown' });
      continue;
    }
    const key = `${file.id}!${name}`;
    if (seen.has(key)) continue;
    seen.add(key);

    const { names, stars } = tableOf(file);
    const declared = names.get(name);
    if (declared?.kind === 'forward') queue.push(declared);
    else if (declared) found.push(declared);
    else if (name !== 'default') stars.forEach(star => queue.push({ file: star, name }));
    if (!declared && file.analysis.openTypeExports) found.push({ kind: 'type' });
  }
  const bindings = new Set(found.flatMap(result => (result.kind === 'value' ? result.binding : [])));
  if (bindings.size > 1) return { kind: 'ambiguous' };
  const firstOf = (kind: Export['kind']): Export | undefined => found.find(result => result.kind === kind);
  return firstOf('value') ?? firstOf('type') ?? firstOf('unknown') ?? { kind: 'none' };
}

/** Its only export is the default, which is then what AMD gets of it. */
export function hasLoneDefault({ analysis: { shape } }: File): boolean {
  const names = [...(shape?.exports ?? []).map(entry => entry[0]), ...(shape?.forwards ?? []).map(entry => entry[3])];
  return !shape?.stars && names.join() === 'default';
}
