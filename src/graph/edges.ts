// Questions that every reader asks of an edge, and of the files at its ends.
import { hasRecord, isScript } from '../formats/kinds';
import { exactId, isResource } from '../loader/ids';
import { isLoaderError, withImporters } from '../runtime/errors';
import type { NativeResolution } from '../resolve/types';
import type { Edge, File, FileEdge, Target } from './types';

export const fileOf = <Content>({ target }: Edge<Content>): File<Content> | undefined =>
  target?.kind === 'file' ? target.file : undefined;

/** The id of the module at the end of an edge. A file has one id, however it is asked for. */
export const idOfTarget = (target: Target): string => (target.kind === 'file' ? target.file.id : target.id);

export const isNativeTarget = (target: Target | undefined): target is NativeResolution =>
  target?.kind === 'requirejs' && target.reason === 'native';

/** The plugin links the file itself. Any other is RequireJS's to link. */
export const isLinkedByUs = ({ analysis: { format } }: File): boolean => hasRecord(format) || format === 'commonjs';

/** An ES module whose default export may serve AMD and `require` as its package's CommonJS build would. */
export const isDual = ({ dual, analysis: { format, shape } }: File): boolean =>
  !!dual &&
  format === 'esm' &&
  !!(shape?.exports?.some(entry => entry[0] === 'default') || shape?.forwards?.some(entry => entry[3] === 'default'));

/** The file names its dependencies to RequireJS just as they were written. */
export const isAmdSource = ({ analysis: { format } }: File): boolean => isScript(format);

/** AMD that holds a record: by name, or on its factory, and then it asks the plugin for itself. */
export const isConverted = (file: File): boolean =>
  isAmdSource(file) &&
  (!!file.analysis.defines?.includes(exactId(file.id)) ||
    file.edges.some(edge => fileOf(edge) === file && isResource(edge.request.specifier)));

/** The importer cannot run without it. After its own `require.config`, a file's ids may mean other files. */
export const isStatic = ({ request, importer }: FileEdge): boolean => !request.lazy && !importer.analysis.configures;

let reExports: WeakMap<File, Set<FileEdge | undefined>> | undefined;

/** A name that is imported from the edge's importer may be found at its end. */
export function isReExport(edge: FileEdge): boolean {
  const { importer } = edge;
  const { stars = [], forwards = [] } = importer.analysis.shape ?? {};
  reExports ??= new WeakMap();
  const edges =
    reExports.get(importer) ?? new Set(stars.concat(forwards.map(entry => entry[0])).map(from => importer.edges[from]));
  reExports.set(importer, edges);
  return edges.has(edge);
}

/**
 * Whether the program may well run though the edge leads nowhere, so that the fault waits until it is asked for:
 * only another named `define` asks, or a `require` in a `try`, or a package's `import()`, or a branch that wants Node,
 * or an `import()` from the server's root, which the disk cannot tell.
 */
export function mayLeadNowhere({ request, importer, target }: FileEdge): boolean {
  if (importer.analysis.format === 'commonjs' && request.optional) return true;
  const isOptional = target?.kind === 'missing' && !!target.isOptional;
  if (request.conditional) return isOptional;
  if (request.lazy === 'import') return isOptional || !!importer.package || /^(node:|\/)/.test(request.specifier);
  return !!request.parentId && request.parentId !== importer.id;
}

/** The ids that led to a file's imports, its own first. */
export function importersOf(nearest: File | undefined): string[] {
  const ids: string[] = [];
  for (let file = nearest; file; file = file.importer) ids.push(file.id);
  return ids;
}

/** The error of an edge, which says who asked for it. */
export const errorAt = ({ importer }: Edge, error: unknown): unknown =>
  isLoaderError(error) ? withImporters(error, importersOf(importer)) : error;
