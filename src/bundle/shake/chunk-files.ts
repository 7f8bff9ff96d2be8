// Rollup's chunks as files of the graph, which are then written as any other file is.
import { createHash } from 'node:crypto';
import type { OutputChunk } from 'rollup';
import type { Compiled } from '../../formats/compile';
import type { Request } from '../../syntax/types';
import type { Analysis } from '../../formats/types';
import type { FileEdge, Target } from '../../graph/types';
import { exactId } from '../../loader/ids';
import type { Claim } from '../../loader/stand-ins';
import { type ForwardEntry, type ImportEntry, type ModuleShape, NAMESPACE } from '../../runtime/record';
import type { BundledCode, BundledFile, Layer } from '../layer';
import type { Chunk } from './chunks';
import { compileChunk, type Member, membersOf } from './compile-chunk';
import type { Entry } from './entries';
import { findLicences } from './licences';
import { isEntry, type Step } from './run-order';
import type { Shaken } from './run-rollup';

interface ChunkFile {
  file: BundledFile;
  /** A module that it stands for. It goes into the same layers. */
  origin: string;
  /** The entry whose exports it has. */
  entry?: Entry;
  claim?: Claim;
}

export interface Rendered {
  chunks: ChunkFile[];
  stamp: string;
}

/** One file of Rollup's output. It makes a further one for an entry whose chunk has other exports too. */
interface Part {
  output: OutputChunk;
  members: Member[];
  entry?: Entry;
  origin: BundledFile;
  id: string;
  /** An id that no file has, nor any other build. */
  privateId: string;
}

interface Output {
  shaken: Shaken;
  stamp: string;
  /** By the specifier that other parts have for it. */
  parts: Map<string, Part>;
}

const specifierOf = ({ fileName }: OutputChunk): string => `./${fileName}`;

/** `layer` lends its settings and services. */
export async function renderChunks(shaken: Shaken, chunks: Chunk[], layer: Layer): Promise<Rendered> {
  const { program } = shaken.job;
  const indexes = new Map(chunks.flatMap((chunk, index) => chunk.steps.map(step => [step, index])));
  const chunkOf = (step: Step | undefined): Chunk | undefined => chunks[indexes.get(step ?? '') ?? -1];
  const stepOf = (key: string): Step | undefined => {
    const meaning = shaken.meanings.get(key);
    if (meaning?.kind === 'module') return meaning.file.id;
    return meaning?.kind === 'entry' ? meaning.entry : undefined;
  };
  const nameOf = (key: string): string | undefined => indexes.get(stepOf(key) ?? '')?.toString();
  const outputs = await shaken.render(nameOf, !!layer.reader.settings.parse.maps);

  const stamp = stampOf(outputs, shaken);
  const parts = outputs.map((output, index) => partOf(output, shaken, `~${stamp}${index}`));
  const whole: Output = { shaken, stamp, parts: new Map(parts.map(part => [specifierOf(part.output), part])) };
  const bodies = new Map(outputs.flatMap(output => output.moduleIds.map(key => [chunkOf(stepOf(key)), output])));
  const externalKeys = new Map(
    [...shaken.meanings].flatMap(([key, meaning]) => (meaning.kind === 'external' ? [[meaning.id, key]] : [])),
  );
  function specifierOfStep(step: Step): string[] {
    const chunk = chunkOf(step);
    const body = chunk && bodies.get(chunk);
    const specifier = body ? specifierOf(body) : !isEntry(step) && externalKeys.get(step);
    return specifier ? [specifier] : [];
  }

  const licencesOf = findLicences(program);
  const files = parts.map(part => {
    const { output, members, entry, origin } = part;
    const chunk = output.moduleIds.map(key => chunkOf(stepOf(key))).find(Boolean);
    // A further file for an entry runs the entry's chunk.
    const needs = chunk?.needs ?? (entry ? [entry] : []);
    const claim = claimOf(part, shaken);
    const imports = [...(claim ? [claim.guardId] : []), ...needs.flatMap(specifierOfStep)];
    const licences = licencesOf(members.map(({ file }) => file));
    const compiled = compileChunk({ output, members, imports, licences }, shaken, layer);
    return { file: fileOfPart(part, compiled, whole), origin: origin.id, entry, claim };
  });
  return { chunks: files, stamp };
}

/** Tells the chunks of this build from those of another. Equal input gives an equal stamp. */
function stampOf(outputs: OutputChunk[], { job }: Shaken): string {
  const hash = createHash('sha256').update(JSON.stringify([job.entries, [...job.merged]]));
  for (const { code } of outputs) hash.update(code);
  return hash.digest('hex').slice(0, 8);
}

function partOf(output: OutputChunk, shaken: Shaken, suffix: string): Part {
  const { meanings, job } = shaken;
  const entryOf = (key: string | null): Entry[] => {
    const meaning = meanings.get(key ?? '');
    return meaning?.kind === 'entry' ? [meaning.entry] : [];
  };
  const members = membersOf(output, shaken);
  const [entry] = entryOf(output.facadeModuleId);
  const originId = entry?.id ?? members.at(-1)?.file.id ?? output.moduleIds.flatMap(entryOf)[0]?.id;
  const origin = job.program.files.get(originId ?? '');
  if (!origin) throw new Error(`Expected a module in the chunk ${output.fileName}.`);
  if (entry?.isWhole && output.exports.length !== entry.names.length)
    throw new Error(`Expected the chunk of ${origin.id} to have its exports and no others.`);
  const privateId = origin.id + suffix;
  return { output, members, entry, origin, privateId, id: entry?.isWhole ? origin.id : privateId };
}

/** Nothing, for a whole module that is a chunk by itself: it is a record like any other. */
function claimOf({ id, privateId, members, entry }: Part, { job, kept }: Shaken): Claim | undefined {
  const ids = new Set(members.map(({ file }) => file.id));
  // A barrel has no code, and so is no chunk's member.
  if (entry && !kept.has(entry.id)) ids.add(entry.id);
  ids.delete(id);
  if (!ids.size) return undefined;
  const keptIds = new Set(job.entries.filter(({ isWhole }) => isWhole).map(whole => whole.id));
  return {
    guardId: `${privateId}~`,
    shakenIds: [...ids].filter(other => !keptIds.has(other)),
    keptIds: [...ids].filter(other => keptIds.has(other)),
  };
}

function fileOfPart(part: Part, { analysis, code }: Compiled, whole: Output): BundledFile {
  const { id, privateId, origin, members, entry } = part;
  const shape = { ...withNodeDefaults(analysis, whole), shakenBy: whole.stamp };
  const packageCode = members.map(({ file, code }) => ({ name: file.package?.name ?? '', code }));
  const file: BundledFile = {
    id,
    name: id === origin.id ? origin.name : `${id}.js`,
    path: origin.path,
    url: `${origin.url}?${privateId.slice(origin.id.length)}`,
    package: origin.package,
    dual: entry?.isWhole && origin.dual,
    analysis,
    content: { ...code, shape, packageCode },
    edges: [],
    isComplete: true,
  };
  file.edges = analysis.requests.map(request => ({ importer: file, ...endOf(request, whole) }));
  return file;
}

function endOf(request: Request, { shaken, parts }: Output): Pick<FileEdge<BundledCode>, 'request' | 'target'> {
  const { specifier, lazy } = request;
  const meaning = shaken.meanings.get(specifier);
  if (meaning?.kind === 'external') {
    // An id that stands as it was written stays open to the page's `map`.
    const { edge } = meaning;
    return { request: lazy ? request : { ...request, specifier: edge.request.specifier }, target: edge.target };
  }
  // This `import()` leads nowhere, and fails when it runs.
  if (lazy) return { request };
  const target: Target<BundledCode> = {
    kind: 'requirejs',
    id: parts.get(specifier)?.id ?? specifier,
    reason: 'defined',
  };
  return { request: { ...request, specifier: exactId(target.id) }, target };
}

/** A record has one `nodeInterop`, and a chunk has modules of both kinds. To Node the default is all of CommonJS. */
function withNodeDefaults({ shape = {}, requests }: Analysis, { shaken }: Output): ModuleShape {
  function adapt<Taken extends ImportEntry | ForwardEntry>(taken: Taken): Taken {
    const [from, name] = taken;
    const meaning = shaken.meanings.get(requests[from]?.specifier ?? '');
    const isWhole = name === 'default' && meaning?.kind === 'external' && meaning.asNode;
    return isWhole ? (taken.with(1, NAMESPACE) as Taken) : taken;
  }
  return { ...shape, imports: shape.imports?.map(adapt), forwards: shape.forwards?.map(adapt) };
}
