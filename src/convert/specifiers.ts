// What each dependency is called in the output.
import { dirname, relative } from 'node:path';
import { isRelative, joinPath, pathBetween, toSlashes } from '../common/paths';
import { parseResource, type Resource, withoutPlugin } from '../common/resource';
import { fileOf, isAmdSource, isLinkedByUs } from '../graph/edges';
import { importsRemoteUrl } from '../graph/native';
import type { Edge } from '../graph/types';
import { isFile } from '../hosts/node/disk';
import { filePath } from '../hosts/node/paths';
import { escapeId, exactId, pathsOf, SCRIPT_EXTENSION } from '../loader/ids';
import { absolute, isWithin } from '../project/inputs';
import type { ProjectEdge, ProjectFile } from '../project/sources';
import type { RelativeIds } from '../stored/modules';
import type { Conversion } from './conversion';
import type { FileCopy } from './output/planned';

export const isBare = ({ request }: Edge): boolean => !isRelative(withoutPlugin(request.specifier));

export const edgesOf = ({ files, implied }: Conversion): ProjectEdge[] =>
  files.flatMap(file => [...file.edges, ...(implied?.get(file)?.shim ?? [])]);

/** The file behind another plugin's resource, if there is one. */
export function fileOfResource(
  { project, names, root }: Conversion,
  resource: string,
  importer: ProjectFile,
): FileCopy | undefined {
  const [configured = resource] = pathsOf(resource, project.config);
  const path = isRelative(resource) ? absolute(dirname(importer.url), resource) : filePath(configured, project.config);
  const nameOutside = isRelative(resource) ? joinPath(names.idOf(importer), resource) : resource;
  const name = isWithin(root, path) ? toSlashes(relative(root, path)) : nameOutside;
  return isFile(path) && !/^(\.\.)?\//.test(name) ? { path, name } : undefined;
}

function resourceSpecifier(conversion: Conversion, { plugin, resource }: Resource, importer: ProjectFile): string {
  const pluginEdge = conversion.implied?.get(importer)?.plugins.get(plugin);
  const pluginFile = pluginEdge && fileOf(pluginEdge);
  const name = fileOfResource(conversion, resource, importer)?.name ?? resource;
  // A module that names itself may have left its folder.
  const leadsThere = isRelative(resource) && joinPath(conversion.names.idOf(importer), resource) === name;
  return `${pluginFile ? conversion.names.idOf(pluginFile) : plugin}!${leadsThere ? resource : name}`;
}

/** Every id becomes an id of the output, so that no configuration is needed. */
export function withoutConfiguration(conversion: Conversion, edge: ProjectEdge, isForRuntime: boolean): string {
  const { names, pluginId } = conversion;
  const { request, importer, target } = edge;
  const { specifier } = request;
  if (!target) return specifier;
  const resource = target.kind === 'requirejs' ? parseResource(target.id) : undefined;
  if (resource) return resourceSpecifier(conversion, resource, importer);

  const file = fileOf(edge);
  const id = file ? names.idOf(file) : target.id;
  if (isForRuntime) return file ? exactId(id) : id;
  // Only through the runtime can such an id be fetched.
  if (parseResource(specifier) || /[#%]/.test(id)) return `${pluginId}!${id}`;
  // An AMD file changes only where it must.
  const asWritten = isRelative(specifier) ? joinPath(names.idOf(importer), specifier) : specifier;
  const countsFromOtherId = isRelative(specifier) && (request.parentId ?? importer.id) !== importer.id;
  const isLeftAlone = target.kind === 'missing' || (target.kind === 'requirejs' && countsFromOtherId);
  return asWritten === id || isLeftAlone ? specifier : id;
}

/**
 * `id` as the module `from` names it under whatever path the output is served. There is no such name where each
 * `define` has its id, or where the configuration would read it as another id.
 */
export function relativeId({ project, isNamed }: Conversion, from: string, id: string): string | undefined {
  const way = pathBetween(from, id);
  const specifier = isRelative(way) ? way : `./${way}`;
  return !isNamed && project.reader.idOf(specifier, from) === id ? specifier : undefined;
}

/** A module that names itself has that id under any path. */
function namesItself({ names }: Conversion, file: ProjectFile): boolean {
  const { defines = [], amdModuleName } = file.analysis;
  return defines.includes(names.idOf(file)) || (names.keepsId(file) && !!amdModuleName);
}

export const relativeToModule = (conversion: Conversion, from: string, file: ProjectFile): string | undefined =>
  namesItself(conversion, file) ? undefined : relativeId(conversion, from, conversion.names.idOf(file));

/** Without them, the file's record is defined by name. */
export function relativeIdsOf(conversion: Conversion, file: ProjectFile): RelativeIds | undefined {
  const id = conversion.names.idOf(file);
  // A page that keeps its `paths` asks for the file by another id, from which relative ids would lead astray.
  const hasOtherId = !file.package && pathsOf(file.id, conversion.project.config)[0] !== escapeId(file.id);
  if (hasOtherId && !`/${file.id.replace(SCRIPT_EXTENSION, '')}`.endsWith(`/${id}`)) return undefined;
  const self = relativeToModule(conversion, id, file);
  const runtime = relativeId(conversion, id, conversion.pluginId);
  return self && runtime ? { self, runtime } : undefined;
}

/** Whether a relative id in this place counts from the importer. A global `require` counts from the base URL. */
function countsFromImporter(edge: ProjectEdge): boolean {
  const { request, importer } = edge;
  if (request.parentId !== undefined) return false;
  // In AMD, `import()` goes through the global `requirejs`, and only a relative id shows that a `require` is local.
  return !isAmdSource(importer) || !request.lazy || (request.lazy !== 'import' && !isBare(edge));
}

/** The relative form of `fixed`, which is what the layout calls the dependency. */
function relativeSpecifier(conversion: Conversion, edge: ProjectEdge, fixed: string): string | undefined {
  const { names, implied, pluginId } = conversion;
  const { importer, target } = edge;
  const from = names.idOf(importer);
  const file = fileOf(edge);
  const resource = parseResource(fixed);
  if (target?.kind === 'empty') return relativeId(conversion, from, target.id);
  if (file) {
    // The page's configuration has this id, and the file may well be the host's.
    if (names.keepsId(file) && isBare(edge) && !resource) return undefined;
    const id = relativeToModule(conversion, from, file);
    return id && resource ? `${relativeId(conversion, from, pluginId) ?? pluginId}!${id}` : id;
  }

  const asked = target && parseResource(target.id);
  const pluginEdge = asked && implied?.get(importer)?.plugins.get(asked.plugin);
  if (!pluginEdge || !resource) return undefined;
  const pluginFile = fileOf(pluginEdge);
  const plugin = (pluginFile && relativeToModule(conversion, from, pluginFile)) ?? resource.plugin;
  const isCopied = isBare(edge) && fileOfResource(conversion, asked.resource, importer);
  return `${plugin}!${(isCopied && relativeId(conversion, from, resource.resource)) || resource.resource}`;
}

/** What has to be rewritten becomes relative, so that a host can serve the output under a path of its own. */
export function outputSpecifier(conversion: Conversion, edge: ProjectEdge): string {
  const { request, importer } = edge;
  if (importsRemoteUrl(edge)) return request.specifier;
  const isRecord = isLinkedByUs(importer);
  const fixed = conversion.layout.specifierOf(conversion, edge, isRecord || request.lazy === 'import');
  if (isRecord) return (relativeIdsOf(conversion, importer) && relativeSpecifier(conversion, edge, fixed)) || fixed;
  const isOurResource = !!parseResource(fixed) && !!fileOf(edge);
  if (fixed === request.specifier && !isOurResource) return fixed;
  // One text is renamed in one way throughout a file.
  const alike = importer.edges.filter(other => other.request.specifier === request.specifier);
  return (alike.every(countsFromImporter) && relativeSpecifier(conversion, edge, fixed)) || fixed;
}
