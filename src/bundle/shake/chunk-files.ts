// Each chunk as a file of the graph, which is then written as any other file is.
import { createHash } from 'node:crypto';
import { addToSet } from '../../common/maps';
import { depthFirst } from '../../common/traverse';
import type { Compiled } from '../../formats/compile';
import { linkingOf } from '../../formats/linking';
import type { Code } from '../../formats/types';
import { exactId } from '../../loader/ids';
import type { Guard } from '../../loader/shaken-ids';
import { type FeatureName, type ImportedName, NAMESPACE } from '../../runtime/record';
import type { BundledFile, Layer } from '../layer';
import { compileChunk } from './chunk-code';
import type { Chunk } from './chunks';
import type { ChunkEntry } from './entries';
import type { Hoisted, Section } from './hoisted';
import { findLicences } from './licences';
import { type BundledEdge, isStaticLink } from './links';

export interface ChunkFile {
  file: BundledFile;
  /** One of its modules. It goes into the same layers. */
  origin: string;
  /** The entries whose exports it has. */
  entries: ChunkEntry[];
  guard?: Guard;
}

/** One file: a chunk, or a facade, which re-exports one entry from a chunk that has other exports too. */
interface Part extends Chunk {
  id: string;
  origin: BundledFile;
  /** What makes of the origin's id one that no file has, nor any other build. */
  suffix: string;
  entries: ChunkEntry[];
  /** The variable behind each export. */
  exports: Map<string, string>;
}

/** What a part imports from one module. Another part has no edge. */
interface PartImport {
  id: string;
  edge?: BundledEdge;
  names: [name: ImportedName, variable: string][];
}

/** What holds for all parts. */
interface Parts {
  hoisted: Hoisted;
  layer: Layer;
  stamp: string;
  /** For each module that a merged one imports, an edge that leads to it. */
  edgesTo: Map<string, BundledEdge>;
  /** The part with a module's code. */
  partOf: Map<string, Part>;
  /** The name under which a variable's own part exports it. */
  exportNames: Map<string, string>;
  entries: Map<string, ChunkEntry>;
}

const sectionsOf = ({ members }: Chunk, { sections }: Hoisted): Section[] =>
  members.flatMap(id => sections.get(id) ?? []);

/** Tells the chunks of this build from those of another. Equal input gives an equal stamp. */
const stampOf = ({ code, job }: Hoisted, chunks: Chunk[]): string =>
  createHash('sha256')
    .update(JSON.stringify([job.entries, chunks]))
    .update(code)
    .digest('hex')
    .slice(0, 8);

/** The variables of each chunk that others need, for their code or for the exports of their entries. */
function findShared(chunks: Chunk[], hoisted: Hoisted): Map<Chunk, Set<string>> {
  const chunkOf = new Map<unknown, Chunk>(chunks.flatMap(chunk => chunk.members.map(id => [id, chunk])));
  const shared = new Map<Chunk, Set<string>>();
  for (const chunk of chunks) {
    const exported = chunk.members.flatMap(id => [...(hoisted.exports.get(id)?.values() ?? [])]);
    for (const variable of [...sectionsOf(chunk, hoisted).flatMap(({ uses }) => [...uses]), ...exported]) {
      const home = chunkOf.get(hoisted.owners.get(variable));
      if (home && home !== chunk) addToSet(shared, home, variable);
    }
  }
  return shared;
}

/** The chunk, and a facade for each of its entries whose exports it cannot have itself. */
function partsOf(chunk: Chunk, shared: Set<string>, { hoisted, entries, stamp }: Parts, index: number): Part[] {
  const exportsOf = ({ id }: ChunkEntry): Map<string, string> => hoisted.exports.get(id) ?? new Map();
  function partFor(contents: Chunk, own: ChunkEntry[], exports: Part['exports'], suffix: string): Part {
    const whole = own.find(({ isWhole }) => isWhole);
    const origin = hoisted.job.program.files.get(own[0]?.id ?? contents.members.at(-1) ?? '');
    if (!origin) throw new Error('Expected a module in each chunk.');
    return { ...contents, id: whole?.id ?? origin.id + suffix, origin, suffix, entries: own, exports };
  }

  const suffix = `~${stamp}${index}`;
  const own = chunk.members.flatMap(id => entries.get(id) ?? []);
  const offered = new Set(own.flatMap(entry => [...exportsOf(entry).values()]));
  const [only, second] = own;
  if (only && !second && [...shared].every(variable => offered.has(variable)))
    return [partFor(chunk, [only], exportsOf(only), suffix)];

  // Nobody can tell that an entry which is not whole has the exports of others too.
  const exports = new Map<string, string>();
  const hosted: ChunkEntry[] = [];
  const facades: Part[] = [];
  for (const entry of own) {
    const wanted = [...exportsOf(entry)];
    if (entry.isWhole || wanted.some(([name, variable]) => (exports.get(name) ?? variable) !== variable)) {
      facades.push(partFor({ members: [], needs: [entry.id] }, [entry], exportsOf(entry), `${suffix}f`));
    } else {
      hosted.push(entry);
      for (const [name, variable] of wanted) exports.set(name, variable);
    }
  }
  const members = new Set<unknown>(chunk.members);
  const exported = new Set(exports.values());
  let count = 0;
  for (const variable of new Set([...shared, ...offered])) {
    if (exported.has(variable) || !members.has(hoisted.owners.get(variable))) continue;
    while (exports.has(count.toString(36))) count++;
    exports.set(count.toString(36), variable);
  }
  return [partFor(chunk, hosted, exports, suffix), ...facades];
}

/** `layer` lends its settings and services. */
export function chunkFilesOf(hoisted: Hoisted, chunks: Chunk[], layer: Layer): ChunkFile[] {
  const { program, merged, entries } = hoisted.job;
  const links = [...merged].flatMap(program.linksOf).filter(isStaticLink);
  const all: Parts = {
    hoisted,
    layer,
    stamp: stampOf(hoisted, chunks),
    entries: new Map(entries.map(entry => [entry.id, entry])),
    edgesTo: new Map(links.map(({ id, edge }) => [id, edge])),
    partOf: new Map(),
    exportNames: new Map(),
  };
  const shared = findShared(chunks, hoisted);
  const parts = chunks.flatMap((chunk, index) => partsOf(chunk, shared.get(chunk) ?? new Set(), all, index));
  for (const part of parts) {
    const members = new Set<unknown>(part.members);
    for (const id of part.members) all.partOf.set(id, part);
    for (const [name, variable] of part.exports)
      if (members.has(hoisted.owners.get(variable))) all.exportNames.set(variable, name);
  }

  const licencesOf = findLicences(program);
  return parts
    .filter(part => !isEmpty(part, all))
    .map(part => {
      const { origin, exports } = part;
      const guard = guardOf(part, all);
      const sections = sectionsOf(part, hoisted);
      const imports = importsOf(part, guard?.id, all);
      const members = part.members.flatMap(id => program.files.get(id) ?? []);
      const licences = licencesOf(members.filter(file => !file.package || hoisted.sections.has(file.id)));
      const compiled = compileChunk({ origin, sections, imports, exports, licences }, hoisted, layer);
      return { file: fileOf(part, imports, compiled, all), origin: origin.id, entries: part.entries, guard };
    });
}

/** Such a part is not written. Whoever needs it imports what it would. */
const isEmpty = ({ members }: Part, { hoisted, entries }: Parts): boolean =>
  members.length > 0 && !members.some(id => hoisted.sections.has(id) || entries.has(id));

/** Nothing, for a whole module that is a chunk by itself: it is a record like any other. */
function guardOf({ id, origin, suffix, members }: Part, { hoisted, entries, stamp }: Parts): Guard | undefined {
  const ids = members.filter(member => member !== id && (hoisted.sections.has(member) || entries.has(member)));
  const keptIds = ids.filter(member => entries.get(member)?.isWhole);
  const shakenIds = ids.filter(member => !entries.get(member)?.isWhole);
  return ids.length ? { id: `${origin.id}${suffix}~`, stamp, shakenIds, keptIds } : undefined;
}

/** What a part imports, in order, each with the edge that leads there. */
function importsOf(part: Part, guardId: string | undefined, all: Parts): Map<string, PartImport> {
  const { hoisted, partOf, exportNames, edgesTo } = all;
  const imports = new Map<string, PartImport>();
  function add(id: string, edge?: BundledEdge): PartImport['names'] {
    const specifier = exactId(edge?.pruned?.subsetId ?? id);
    const known = imports.get(specifier) ?? { id, edge, names: [] };
    imports.set(specifier, known);
    return known.names;
  }
  function passedThrough(id: string): string[] | undefined {
    const needed = partOf.get(id);
    return needed && isEmpty(needed, all) ? needed.needs : undefined;
  }

  // RequireJS would not wait for it.
  if (guardId && linkingOf(part.origin.analysis).bindsNames) add(guardId);
  for (const id of depthFirst(part.needs, other => passedThrough(other) ?? []).entered) {
    const needed = partOf.get(id);
    if (!needed) add(id, edgesTo.get(id));
    else if (!passedThrough(id)) add(needed.id);
  }
  const used = sectionsOf(part, hoisted).flatMap(({ uses }) => [...uses]);
  for (const variable of new Set([...used, ...part.exports.values()])) {
    const owner = hoisted.owners.get(variable);
    const home = typeof owner === 'string' ? partOf.get(owner) : undefined;
    if (typeof owner === 'object') add(owner.external.id, owner.external.edge).push([owner.name, variable]);
    else if (home && home !== part) add(home.id).push([exportNames.get(variable) ?? '', variable]);
  }
  return imports;
}

/** Node's default import of CommonJS is written as a namespace, but needs no feature. */
function featuresOf({ features = [] }: Code, imports: Map<string, PartImport>, { job }: Hoisted): FeatureName[] {
  const makesNamespace = ({ id, names }: PartImport): boolean =>
    names.some(([name]) => name === NAMESPACE) && job.program.files.get(id)?.analysis.format !== 'commonjs';
  const isNeeded = features.includes('import') || [...imports.values()].some(makesNamespace);
  return features.filter(name => name !== 'namespace' || isNeeded);
}

function fileOf(part: Part, imports: Map<string, PartImport>, { analysis, code }: Compiled, all: Parts): BundledFile {
  const { id, origin, suffix } = part;
  const { hoisted, stamp, layer } = all;
  const packageCode = sectionsOf(part, hoisted).flatMap(({ file, code }) =>
    file.package ? [{ name: file.package.name, code }] : [],
  );
  const shape = { ...analysis.shape, shakenBy: stamp };
  const file: BundledFile = {
    id,
    name: id === origin.id ? origin.name : `${id}.js`,
    path: origin.path,
    url: `${origin.url}?${suffix}`,
    package: origin.package,
    dual: id === origin.id && origin.dual,
    analysis,
    content: { ...code, shape, packageCode, features: featuresOf(code, imports, hoisted) },
    edges: [],
    isComplete: true,
  };
  file.edges = analysis.requests.map((request): BundledEdge => {
    const imported = request.lazy ? undefined : imports.get(request.specifier);
    // An `import()` that leads nowhere has no target, and fails when it runs.
    if (!imported) return { importer: file, request, target: hoisted.externals.get(request.specifier)?.edge.target };
    const { target = { kind: 'requirejs', id: imported.id, reason: 'defined' }, pruned } = imported.edge ?? {};
    // An id that stands as it was written stays open to the page's `map`.
    const isAsWritten =
      imported.edge?.request.specifier === imported.id && layer.naming.resolve(imported.id, id) === imported.id;
    return { importer: file, request: isAsWritten ? { ...request, specifier: imported.id } : request, target, pruned };
  });
  return file;
}
