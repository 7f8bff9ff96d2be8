// From one edge to the file at its end: resolve → read → analyse.
import { isPromise, type MaybePromise, runTask, type Task, wait } from '../common/task';
import { isAbsence } from '../resolve/candidates';
import { resolve } from '../resolve/resolve';
import type { Location } from '../resolve/types';
import { fileOf, isAmdSource } from './edges';
import { addFile, forgetFile, keyOfLocation, shareWork } from './graph';
import { parseOptionsFor, type Reader } from './reader';
import type { Edge, File, FileEdge, PrunedImport, Target } from './types';

/** Resolves one edge, and reads the file at its end. */
export function* findTarget<Content>(
  reader: Reader<Content>,
  edge: Edge<Content>,
  isFirstTry = false,
): Task<Target<Content>> {
  const { request, importer } = edge;
  let resolution = yield* resolve(edge, reader, isFirstTry);
  if (resolution.kind === 'missing' && request.fallback) {
    const second = yield* resolve({ request: { ...request, specifier: request.fallback }, importer }, reader);
    if (second.kind !== 'missing') resolution = second;
  }
  if (resolution.kind !== 'file') return resolution;
  const { id, location, tried } = resolution;
  const opening = openFile(reader, location, importer);
  const file = isPromise(opening) ? yield* wait(opening) : opening;

  // This is a fallback from `paths`. If it is AMD, a script tag may yet load the first choice, as without the plugin.
  const [firstMiss] = tried;
  if (firstMiss && !isAbsence(firstMiss) && isAmdSource(file) && reader.host.leavesToRequireJs(firstMiss, id)) {
    forgetFile(reader.graph, file.id);
    return { kind: 'requirejs', id, reason: 'unreadable', error: firstMiss };
  }
  // A second `paths` entry for a file of named defines means the define of that name.
  if (id !== file.id && file.analysis.defines?.includes(id)) return { kind: 'requirejs', id, reason: 'defined' };
  if (!file.isComplete && reader.isDefined(file.id)) return { kind: 'requirejs', id: file.id, reason: 'defined' };
  return { kind: 'file', id, file };
}

/** The graph's file for a location. It is read and analysed once, however many ask and by whatever id. */
export function openFile<Content>(
  reader: Reader<Content>,
  location: Location,
  importer?: File<Content>,
): MaybePromise<File<Content>> {
  const { graph } = reader;
  const key = keyOfLocation(location);
  const id = graph.idsByFile.get(key) ?? location.id;
  graph.idsByFile.set(key, id);
  if (id !== location.id) graph.secondIds.set(location.id, id);

  function* open(): Task<File<Content>> {
    const own = { ...location, id };
    const options = yield* parseOptionsFor(own, reader);
    return addFile(graph, own, yield* reader.open(own, options), importer);
  }
  return graph.files.get(id) ?? shareWork(graph.opening, key, () => runTask(open()));
}

/** What takes the place of an import of a barrel, if the barrel can be pruned. */
export function* pruneImport<Content>(
  reader: Reader<Content>,
  edge: FileEdge<Content>,
  barrel: File<Content>,
): Task<PrunedImport<Content> | undefined> {
  const { host, settings } = reader;
  if (!host.pruner || settings.options.treeShake === false) return undefined;
  const pruner = yield* wait(host.pruner());
  function* open(inner: FileEdge<Content>): Task<File<Content> | undefined> {
    const target = inner.target ?? (yield* findTarget(reader, inner));
    if (target.kind === 'file') inner.target = target;
    return fileOf(inner);
  }
  function* locate(inner: FileEdge): Task<Location | undefined> {
    const resolution = yield* resolve(inner, reader);
    return resolution.kind === 'file' ? resolution.location : undefined;
  }
  // Its edges are the graph's own.
  return (yield* pruner.pruneImport(edge, barrel, { open, locate, host })) as PrunedImport<Content> | undefined;
}
