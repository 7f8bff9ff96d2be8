// Shakes a build, after r.js has traced its layers and before it writes the first:
//
//   program → mergeable modules → entries → Rollup → hoisted code → chunks → files
import { depthFirst, predecessors } from '../../common/traverse';
import { isAmdSource } from '../../graph/edges';
import { isPluginOrBuiltIn } from '../../loader/ids';
import type { Layer } from '../layer';
import { type ChunkFile, chunkFilesOf } from './chunk-files';
import { planChunks, type RunOrder } from './chunks';
import { countWanted, type ChunkEntry, findEntries } from './entries';
import { type Hoisted, readHoisted } from './hoisted';
import { idsOf, isStaticLink, type Link } from './links';
import { exposedValues, findMergeable, observedNamespaces } from './mergeable';
import { findNamed } from './named';
import { type Program, programOf } from './program';
import { runRollup } from './rollup';
import { Weight } from './weight';

/** What the layers are to hold. */
export interface Outcome {
  program: Program;
  chunks: ChunkFile[];
  /** Whether a file is still written as it is. */
  stays(id: string): boolean;
}

/** Some modules to be merged, and what holds for all rounds of shaking them. */
interface Shaking {
  program: Program;
  merged: Set<string>;
  /** What the page may ask for. */
  named: string[];
  shakesAll: boolean;
  /** It lends its settings and services. */
  layer: Layer;
}

/** What is left of the merged modules, if any is wanted, and the other files that the program still needs. */
interface Shaken {
  hoisted?: Hoisted;
  outside: Set<string>;
}

/** `written` has each layer of the output, with the paths of its files. */
export async function shake(written: Map<Layer, Set<string>>): Promise<Outcome | undefined> {
  const layers = [...written.keys()];
  const [layer] = layers;
  const choices = layers.map(({ reader }) => reader.settings.options.treeShake);
  const shakesAll = choices.includes('all');
  if (!layer || choices.includes(false) || !(shakesAll || layers.some(({ files }) => files.some(file => file.package))))
    return undefined;

  const program = programOf(written, layer);
  const named = [...layers.flatMap(({ roots }) => [...roots]), ...(shakesAll ? findNamed(program) : [])];
  const mergeable = [...findMergeable(program)];
  const shaking = { program, named, layer, shakesAll };
  const records = await merge({ ...shaking, merged: new Set(mergeable.filter(program.bindsNames)) });
  // A chunk is one or the other, and what compiled AMD takes from a package has been settled by now.
  const compiledAmd = new Set(mergeable.filter(id => !program.bindsNames(id)));
  const factories = await merge({ ...shaking, merged: compiledAmd });
  return {
    program,
    chunks: [...records.chunks, ...factories.chunks],
    stays: id => records.outside.has(id) && !compiledAmd.has(id),
  };
}

/** Takes out of `merged` what turns out not to fit into a chunk. */
async function merge(shaking: Shaking): Promise<{ chunks: ChunkFile[]; outside: Set<string> }> {
  const { program, merged, named, layer } = shaking;
  for (;;) {
    let unmergeable = [...observedNamespaces(program, merged), ...exposedValues(program, merged, named)];
    if (!unmergeable.length) {
      const { hoisted, outside } = await shakeFully(shaking);
      if (!hoisted) return { chunks: [], outside };
      const plan = planChunks(runOrderOf(shaking, hoisted, outside));
      ({ unmergeable } = plan);
      if (!unmergeable.length) return { chunks: chunkFilesOf(hoisted, plan.chunks, layer), outside };
    }
    for (const id of unmergeable) merged.delete(id);
  }
}

/** Code that Rollup drops may have been the only asker of further modules. Then it is given less, and goes again. */
async function shakeFully(shaking: Shaking): Promise<Shaken> {
  const { program, merged, named, layer } = shaking;
  const lazyLinks = program.links.filter(link => merged.has(link.edge.importer.id) && !isStaticLink(link));
  let outside = new Set([...program.files.keys()].filter(id => !merged.has(id)));
  let entries = findEntries(program, merged, { files: outside, named: [...named, ...idsOf(lazyLinks)] });

  while (entries.length) {
    const job = { program, merged, entries: inOrderOfRunning(entries, shaking) };
    const hoisted = readHoisted(job, await runRollup(job, !!layer.reader.settings.parse.maps));
    outside = stillNeeded(shaking, hoisted);
    const fewer = findEntries(program, merged, { files: outside, named: [...named, ...hoisted.importedLazily] });
    if (countWanted(fewer) === countWanted(entries)) return { hoisted, outside };
    entries = fewer;
  }
  return { outside };
}

/** Where a run can start: at what the page asks for, and at what code asks for when it likes. */
function startsOf({ program, merged, named }: Shaking): string[] {
  function mayComeLater(link: Link): boolean {
    const { importer } = link.edge;
    const isRequire = isAmdSource(importer) || importer.analysis.format === 'commonjs';
    return !isStaticLink(link) || (isRequire && merged.has(link.id));
  }
  return [...new Set([...named, ...idsOf(program.links.filter(mayComeLater))])];
}

/** Rollup takes a cycle to run as the first entry that reaches it would have it. */
function inOrderOfRunning(entries: ChunkEntry[], shaking: Shaking): ChunkEntry[] {
  const byId = new Map(entries.map(entry => [entry.id, entry]));
  const { entered } = depthFirst([...startsOf(shaking), ...byId.keys()], shaking.program.importsOf);
  return entered.flatMap(id => byId.get(id) ?? []);
}

/** The files that Rollup does not get, less those of packages that only dropped code needed. */
function stillNeeded({ program, merged, named }: Shaking, { job, owners, importedLazily }: Hoisted): Set<string> {
  const { files, links, linksOf, importsOf, hasEffects } = program;
  const ids = [...new Set([...files.keys(), ...idsOf(links)])];
  const leadToEffects = new Set(depthFirst(ids.filter(hasEffects), predecessors(ids, importsOf)).entered);
  const entryIds = job.entries.map(({ id }) => id);
  const imported = depthFirst(entryIds, id => (merged.has(id) ? importsOf(id) : [])).entered;
  const used = [...owners.values()].flatMap(owner => (typeof owner === 'string' ? [] : owner.external.id));
  // An AMD file may define ids that are asked for by name.
  const always = [...files.values()].filter(file => !file.package || isAmdSource(file)).map(({ id }) => id);

  const wanted = [...always, ...named, ...used, ...importedLazily, ...imported.filter(id => leadToEffects.has(id))];
  const { entered } = depthFirst(wanted, id => (merged.has(id) ? [] : idsOf(linksOf(id))));
  return new Set(entered.filter(id => !merged.has(id)));
}

function runOrderOf(shaking: Shaking, { job, sections }: Hoisted, outside: Set<string>): RunOrder {
  const { program, merged, shakesAll } = shaking;
  const entries = new Set(job.entries.map(({ id }) => id));
  function weightOf(id: string): Weight {
    const declared = program.hasEffects(id) ? Weight.Effects : Weight.Pure;
    if (!merged.has(id)) return program.files.get(id)?.type === 'json' ? Weight.Inert : declared;
    return Math.min(declared, Math.max(Weight.Inert, ...(sections.get(id) ?? []).map(({ weight }) => weight)));
  }
  function isPrivate(id: string): boolean {
    const file = program.files.get(id);
    // No chunk could import these in its place.
    const usesPlugins = program.importsOf(id).some(isPluginOrBuiltIn);
    const isOfSameKind = program.bindsNames(id) === program.bindsNames(job.entries[0]?.id ?? '');
    return !!file?.content.facts && !file.package && !usesPlugins && isOfSameKind && program.layersOf(id).length > 0;
  }
  return {
    starts: new Set(startsOf(shaking).filter(id => entries.has(id) || outside.has(id))),
    outside,
    entries,
    importsOf: id => program.importsOf(id).filter(other => merged.has(other) || outside.has(other)),
    isPrivate: id => shakesAll && outside.has(id) && isPrivate(id),
    isWaiting: program.isWaiting,
    isInPackage: id => !!program.files.get(id)?.package,
    weightOf,
    layersOf: id =>
      program
        .layersOf(id)
        .map(layer => program.layers.indexOf(layer))
        .join(),
  };
}
