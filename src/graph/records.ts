// How a file names its dependencies once they are resolved: in a record, or in compiled AMD.
import { isRelative, pathBetween } from '../common/paths';
import { parseResource } from '../common/resource';
import type { Code } from '../formats/types';
import { exactId, isPluginOrBuiltIn, usualExtension } from '../loader/ids';
import type { Settings } from '../options/settings';
import type { Finder } from '../resolve/types';
import { COMMONJS_FORMAT, type CommonJsRecord, type ModuleRecord, RECORD_FORMAT } from '../runtime/record';
import { fileOf, idOfTarget, isDual, isLinkedByUs } from './edges';
import { withPrunedImports } from './prune';
import type { File, FileEdge, Target } from './types';

type RecordFields = Omit<ModuleRecord, 'body'> | Omit<CommonJsRecord, 'body'>;

/** What to call the end of an edge. Undefined leaves the specifier as written, to be resolved when it is asked for. */
export type Spelling<Content> = (edge: FileEdge<Content>) => string | undefined;

/** A specifier that nothing can resolve to anything else. */
export function exactSpecifier(target: Target): string {
  const id = idOfTarget(target);
  return target.kind !== 'file' && isPluginOrBuiltIn(id) ? id : exactId(id);
}

/** The imports that run before the file does. Those of nothing but types are left out. */
export function importsOf<Content>(
  { edges }: File<Content>,
  { dependencies }: Pick<Code, 'dependencies'>,
): FileEdge<Content>[] {
  const remaining = dependencies ? dependencies.flatMap(index => edges[index] ?? []) : edges;
  return remaining.filter(edge => !edge.request.lazy);
}

/** All of a record but its body. */
export function recordFields<Content>(
  file: File<Content>,
  code: Pick<Code, 'shape' | 'dependencies'>,
  { parse }: Settings,
  spell: Spelling<Content>,
): RecordFields {
  const { id, name, analysis, edges, moduleType } = file;
  const pairOf = (edge: FileEdge<Content>): [string, string] => [
    edge.request.specifier,
    spell(edge) ?? edge.request.specifier,
  ];
  const lazyPairs = edges.filter(edge => edge.request.lazy).map(pairOf);
  const lazy = Array.from(new Map(lazyPairs.filter(([written, resolved]) => written !== resolved)));
  const ending = name.slice(id.length);
  const extension = ending === usualExtension(id) ? undefined : ending;
  const imports = importsOf(file, code);

  if (analysis.format === 'commonjs') {
    const requires = new Map(imports.filter(edge => edge.target?.kind !== 'missing').map(pairOf));
    return { format: COMMONJS_FORMAT, requires: Array.from(requires), lazy, extension };
  }
  const { from, shape } = withPrunedImports(imports, code.shape ?? analysis.shape ?? {}, edge => pairOf(edge)[1]);
  const fields: Omit<ModuleRecord, 'body'> = {
    format: RECORD_FORMAT,
    from,
    lazy,
    strict: parse.interop === 'strict' ? 1 : undefined,
    nodeInterop: moduleType === 'module' ? 1 : undefined,
    dual: isDual(file) ? 1 : undefined,
    extension,
  };
  return Object.assign(fields, shape);
}

/**
 * What compiled AMD calls a dependency. It is the specifier as written wherever that will do,
 * because hosts hook ids. Otherwise it is the file's own id, because a cycle works only if no alias stands in it.
 */
export function amdSpecifier(edge: FileEdge, { normalize, settings }: Finder, pluginId = settings.pluginId): string {
  const { request, importer, target, pruned } = edge;
  if (pruned?.subsetId) return `${pluginId}!${exactId(pruned.subsetId)}`;
  if (!target || target.kind === 'missing') return request.specifier;
  const id = idOfTarget(target);
  if (target.kind !== 'file' && isPluginOrBuiltIn(id)) return id;

  // `map` may send an id through the plugin, which hands it back.
  const meaningOf = (specifier: string): string =>
    normalize(specifier, importer.id).replace(`${settings.pluginId}!`, '');
  const file = fileOf(edge);
  if (file?.package && !isRelative(request.specifier) && meaningOf(request.specifier) === target.id)
    return request.specifier;
  const spellings = [request.specifier, id, `./${pathBetween(importer.id, id)}`];
  const plain = spellings.find(specifier => !parseResource(specifier) && meaningOf(specifier) === id);
  const needsPlugin = plain === undefined || (file && isLinkedByUs(file) && file.package);
  return needsPlugin ? `${pluginId}!${exactId(id)}` : plain;
}
