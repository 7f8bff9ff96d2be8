// Shakes the packages of a build, after r.js has traced its layers and before it writes the first:
//
//   program → placement → mergeable modules → entries → Rollup → chunks → records
import { isAmdSource } from '../../graph/edges';
import type { Layer } from '../layer';
import { renderChunks, type Rendered } from './chunk-files';
import { planChunks } from './chunks';
import { findEffects } from './effects';
import { countWanted, type Entry, findEntries } from './entries';
import { isStaticLink } from './links';
import { findMergeable } from './mergeable';
import { type Placement, placeFiles } from './placement';
import { type Program, programOf } from './program';
import { isEntry, runOrderOf } from './run-order';
import { runRollup, type Shaken } from './run-rollup';
import { depthFirst } from './traverse';
import { dropUnmentionedPackages } from './unmentioned';

/** What the layers are to hold. */
export interface Outcome extends Rendered {
  placement: Placement;
  /** Whether a file is still written as a record of its own. */
  staysAsItIs(id: string): boolean;
}

/** Rollup's result, and the files outside it that the program still needs. */
interface Round {
  shaken: Shaken;
  outside: Set<string>;
}

/** `written` has each layer of the output, with the paths of its files. */
export async function shakePackages(written: Map<Layer, Set<string>>): Promise<Outcome | undefined> {
  const [layer] = written.keys();
  const layers = [...written.keys()];
  const hasPackages = layers.some(({ files }) => files.some(file => file.package));
  if (!layer || !hasPackages || layers.some(({ reader }) => reader.settings.options.treeShake === false))
    return undefined;

  const program = programOf(written);
  dropUnmentionedPackages(program);
  const placement = placeFiles(program);
  const merged = findMergeable(program);
  for (;;) {
    const round = await shakeFully(program, merged);
    if (!round) return { placement, staysAsItIs: () => true, stamp: '', chunks: [] };
    const { shaken, outside } = round;
    const { job } = shaken;
    const { chunks, tangled } = planChunks({
      ...runOrderOf(program, merged, job.entries),
      job,
      placement,
      isKept: id => shaken.kept.has(id) || outside.has(id),
    });
    if (!tangled.length)
      return { placement, staysAsItIs: id => outside.has(id), ...(await renderChunks(shaken, chunks, layer)) };
    for (const id of tangled) merged.delete(id);
  }
}

/** Code that Rollup drops may have been the only asker of further modules. Then it is given less, and goes again. */
async function shakeFully(program: Program, merged: Set<string>): Promise<Round | undefined> {
  const { layers, files, linksOf } = program;
  const roots = layers.flatMap(layer => [...layer.roots]);
  const hasEffects = findEffects(program);
  const lazyLinks = [...merged].flatMap(linksOf).filter(link => !isStaticLink(link));
  let entries = findEntries(program, merged, {
    files: [...files.keys()].filter(id => !merged.has(id)),
    importedLazily: lazyLinks.map(({ id }) => id),
  });

  while (entries.length) {
    const shaken = await runRollup({
      program,
      merged,
      entries: inOrderOfRunning(entries, program, merged),
      hasEffects,
    });
    const outside = stillNeeded(program, merged, [...roots, ...shaken.kept, ...shaken.lazy]);
    const fewer = findEntries(program, merged, { files: outside, importedLazily: shaken.lazy });
    if (countWanted(fewer) === countWanted(entries)) return { shaken, outside };
    entries = fewer;
  }
  return undefined;
}

/** Rollup orders the modules of a cycle as the first entry that reaches it would. */
function inOrderOfRunning(entries: Entry[], program: Program, merged: Set<string>): Entry[] {
  const { starts, needsOf } = runOrderOf(program, merged, entries);
  return depthFirst([...starts, ...entries], needsOf).entered.filter(isEntry);
}

/** The files that Rollup does not get, less those of packages that only dropped code imported. */
function stillNeeded({ files, linksOf }: Program, merged: Set<string>, wanted: string[]): Set<string> {
  // An AMD file may define ids that are asked for by name.
  const always = [...files.values()].filter(file => !file.package || isAmdSource(file)).map(({ id }) => id);
  const idsFrom = (id: string): string[] => (merged.has(id) ? [] : linksOf(id).map(link => link.id));
  return new Set(depthFirst([...always, ...wanted], idsFrom).entered.filter(id => !merged.has(id)));
}
