// Tells r.js of the files that the plugin has read, and has it trace what they leave to RequireJS.
import { ignore } from '../common/objects';
import { parseResource } from '../common/resource';
import { aliasDefinition } from '../stored/modules';
import { idOfTarget, importersOf, isAmdSource, isNativeTarget } from '../graph/edges';
import { amdSpecifier } from '../graph/records';
import type { Edge, FileEdge } from '../graph/types';
import { exactId, fromExactId } from '../loader/ids';
import { isView } from '../resolve/file-ids';
import { isLoaderError } from '../runtime/errors';
import { BUILT_IN } from '../runtime/record';
import { collectAssets } from './assets';
import { isLeftToThePage } from './collect';
import type { BundledFile, Layer } from './layer';
import { leaveToBrowser } from './native';

export function addFile(layer: Layer, file: BundledFile): void {
  const { optimizer, config, module, aliases } = layer;
  const { id, analysis } = file;
  // r.js parses a package's main file to see whether it names itself, unless the file comes under another name.
  const packageName = Object.keys(config.pkgs ?? {}).find(name => config.pkgs?.[name] === id);
  optimizer.addFile(packageName ? file.name : id, pathInLayer(file), [id, `${module.id}!${id}`]);
  for (const name of [packageName, analysis.amdModuleName]) if (name && name !== id) aliases.set(name, id);
  layer.pluginTexts.rename(id);
  for (const name of [id, ...(analysis.defines ?? [])]) optimizer.markTraced(name);

  if (!isAmdSource(file) && !file.type) answerToPlainId(layer, id, file);
  collectAssets(layer, file);
  layer.files.push(file);
}

/** AMD may ask for the file as `id`, here or in a later layer, and r.js would fail to find or to parse it. */
export function answerToPlainId({ optimizer, module, build }: Layer, id: string, file: BundledFile): void {
  build.compiledIds.add(id);
  const plainPath = optimizer.traceInstead(id, aliasDefinition('define', id, `${module.id}!${exactId(id)}`));
  if (plainPath !== file.url) optimizer.passOver(plainPath);
}

/** One file may be in a layer more than once: a style sheet as data, for its effect and for its URL, say. */
export const pathInLayer = ({ url, type }: BundledFile): string => (isView(type) ? `${url}?${type}` : url);

/** The errors that already say who imported their module. */
const attributed = new WeakSet<object>();

/** Has r.js load a module as it would without the plugin. */
export function traceWithOptimizer({ amd }: Layer, id: string, { request, importer }: Edge): void {
  const rethrow = (error: unknown): never => {
    const isAttributed = attributed.has(Object(error)) || (isLoaderError(error) && error.details.importers?.length);
    if (importer && error instanceof Error && !isAttributed) {
      error.message += `\n  imported by ${importersOf(importer).join(' ← ')}`;
      attributed.add(error);
    }
    throw error;
  };
  const parentId = parseResource(id) ? (request.parentId ?? importer?.id) : undefined;
  try {
    if (!BUILT_IN.test(id)) amd.run(id, parentId, ignore, rethrow);
  } catch (error) {
    rethrow(error);
  }
}

/** What the file's code asks RequireJS for, if it is RequireJS that resolves the edge. */
function nameInCode(layer: Layer, edge: FileEdge): string | undefined {
  const { request, importer } = edge;
  if (importer.analysis.format === 'esm-as-amd')
    return request.lazy ? request.specifier : amdSpecifier(edge, layer.reader);
  const importsThroughUs = request.lazy === 'import' && layer.reader.settings.linking.importsThroughRuntime;
  const isResolvedByUs = !isAmdSource(importer) || importsThroughUs || fromExactId(request.specifier);
  return isResolvedByUs ? undefined : request.specifier;
}

/** Under `treeShake: false` a package is whole, so whoever asks for it by the application's name for it can have it. */
function answerToPackageName({ reader, aliases }: Layer, { target, importer }: FileEdge): void {
  if (reader.settings.options.treeShake !== false || importer.package || target?.kind !== 'file') return;
  if (target.file.package && target.id !== target.file.id) aliases.set(target.id, target.file.id);
}

export function addEdge(layer: Layer, edge: FileEdge): void {
  const { target, request, importer } = edge;
  if (!target || target.kind === 'missing') return;
  const id = idOfTarget(target);
  if (isNativeTarget(target)) {
    leaveToBrowser(layer, target);
  } else if (target.kind === 'requirejs') {
    if (isLeftToThePage(edge, layer)) return;
    traceWithOptimizer(layer, id, edge);
  }

  answerToPackageName(layer, edge);

  // Each name that the code uses must exist in the bundle.
  const name = nameInCode(layer, edge);
  if (name === undefined || BUILT_IN.test(id)) return;
  if (parseResource(name)) {
    // An exact id needs no alias. To trace it would count as AMD asking for the whole module.
    if (target.kind === 'file' && name !== `${layer.module.id}!${exactId(id)}`)
      traceWithOptimizer(layer, name, { request: { ...request, parentId: request.parentId ?? importer.id } });
    return;
  }
  const plainId = layer.amd.normalize(name, request.parentId ?? importer.id);
  if (plainId !== id && !parseResource(plainId)) layer.aliases.set(plainId, id);
}
