// The files that have been read, and those that are being read. It outlives any one walk.
import { isPromise, type MaybePromise } from '../common/task';
import type { Location } from '../resolve/types';
import type { LoaderError } from '../runtime/errors';
import type { File, Opened } from './types';

export interface Graph<Content> {
  /** By id. */
  files: Map<string, File<Content>>;
  /** The file that has a `define` of this name. */
  definers: Map<string, File<Content>>;
  /** The TypeScript file that gives itself this further name, with `/// <amd-module>`. */
  selfNamed: Map<string, File<Content>>;
  /** A file has one id: the first that it was asked for by. */
  idsByFile: Map<string, string>;
  /** The other ids that have led to a file, each with the file's own. */
  secondIds: Map<string, string>;
  /** Requests in flight, which walks at the same time share. */
  probing: Map<string, Promise<LoaderError | undefined>>;
  opening: Map<string, Promise<File<Content>>>;
}

/** The layers of a build each have a graph, and share `idsByFile`. */
export const createGraph = <Content>(idsByFile = new Map<string, string>()): Graph<Content> => ({
  files: new Map(),
  definers: new Map(),
  selfNamed: new Map(),
  idsByFile,
  secondIds: new Map(),
  probing: new Map(),
  opening: new Map(),
});

/** One file makes several modules if it is imported with several types. */
export const keyOfLocation = ({ url, type }: Location): string => (type ? `${url} ${type}` : url);

/** Starts some work, unless it is already under way. */
export function shareWork<Result>(
  inFlight: Map<string, Promise<Result>>,
  key: string,
  start: () => MaybePromise<Result>,
): MaybePromise<Result> {
  const result = inFlight.get(key) ?? start();
  if (isPromise(result) && !inFlight.has(key)) {
    const finish = (): boolean => inFlight.delete(key);
    inFlight.set(key, result);
    result.then(finish, finish);
  }
  return result;
}

export function addFile<Content>(
  graph: Graph<Content>,
  location: Location,
  { analysis, content }: Opened<Content>,
  importer: File<Content> | undefined,
): File<Content> {
  const known = graph.files.get(location.id);
  if (known) return known;
  const file: File<Content> = Object.assign({ analysis, content, edges: [], importer, isComplete: false }, location);
  file.edges = analysis.requests.map(request => ({ request, importer: file, target: undefined }));
  graph.files.set(file.id, file);
  for (const name of analysis.defines ?? []) if (!graph.definers.has(name)) graph.definers.set(name, file);
  if (analysis.amdModuleName) graph.selfNamed.set(analysis.amdModuleName, file);
  return file;
}

/** The next request for the id reads its file again. */
export function forgetFile<Content>(graph: Graph<Content>, id: string): void {
  const file = graph.files.get(id);
  if (!file) return;
  for (const name of file.analysis.defines ?? []) if (graph.definers.get(name) === file) graph.definers.delete(name);
  if (file.analysis.amdModuleName) graph.selfNamed.delete(file.analysis.amdModuleName);
  graph.idsByFile.delete(keyOfLocation(file));
  graph.files.delete(id);
}

/** Notes that a walk has succeeded. Answers with those of its files that no other walk had completed. */
export function markComplete<Content>(files: File<Content>[]): File<Content>[] {
  const fresh = files.filter(file => !file.isComplete);
  for (const file of fresh) file.isComplete = true;
  return fresh;
}
