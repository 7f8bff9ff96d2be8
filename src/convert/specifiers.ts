// What each dependency is called in the output.
import { dirname, relative } from 'node:path';
import { isRelative, joinPath, toSlashes } from '../common/paths';
import { parseResource, type Resource } from '../common/resource';
import { fileOf, isLinkedByUs } from '../graph/edges';
import { amdSpecifier } from '../graph/records';
import { isFile } from '../hosts/node/disk';
import { filePath } from '../hosts/node/paths';
import { exactId, pathsOf } from '../loader/ids';
import { absolute, isWithin } from '../project/inputs';
import type { ProjectEdge, ProjectFile } from '../project/sources';
import type { Conversion, Copy } from './conversion';

/** The file behind another plugin's resource, if there is one. */
export function fileOfResource(
  { project, names, root }: Conversion,
  resource: string,
  importer: ProjectFile,
): Copy | undefined {
  const [configured = resource] = pathsOf(resource, project.config);
  const path = isRelative(resource) ? absolute(dirname(importer.url), resource) : filePath(configured, project.config);
  const nameOutside = isRelative(resource) ? joinPath(names.idOf(importer), resource) : resource;
  const name = isWithin(root, path) ? toSlashes(relative(root, path)) : nameOutside;
  return isFile(path) && !/^(\.\.)?\//.test(name) ? { path, name } : undefined;
}

function resourceSpecifier(conversion: Conversion, { plugin, resource }: Resource, importer: ProjectFile): string {
  const pluginEdge = conversion.implied.get(importer)?.plugins.get(plugin);
  const pluginFile = pluginEdge && fileOf(pluginEdge);
  const name = fileOfResource(conversion, resource, importer)?.name ?? resource;
  // A module that names itself may have left its folder.
  const leadsThere = isRelative(resource) && joinPath(conversion.names.idOf(importer), resource) === name;
  return `${pluginFile ? conversion.names.idOf(pluginFile) : plugin}!${leadsThere ? resource : name}`;
}

/** Every id becomes an id of the output, so that no configuration is needed. */
function withoutConfiguration(conversion: Conversion, edge: ProjectEdge, isForRuntime: boolean): string {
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
  const isLeftAlone = target.kind === 'missing' || (target.kind === 'requirejs' && isRelative(specifier));
  return asWritten === id || isLeftAlone ? specifier : id;
}

/** The page keeps its configuration, so ids stay as they are. */
function withConfiguration(conversion: Conversion, edge: ProjectEdge): string {
  const { names, project, pluginId } = conversion;
  const file = fileOf(edge);
  const id = file && names.idOf(file);
  if (id !== undefined && isLinkedByUs(edge.importer)) return exactId(id);
  return id !== undefined && id !== file?.id ? id : amdSpecifier(edge, project.reader.scope, pluginId);
}

/** `isForRuntime`: it is the plugin's runtime that gets the specifier, and not RequireJS. */
export function outputSpecifier(
  conversion: Conversion,
  edge: ProjectEdge,
  isForRuntime = isLinkedByUs(edge.importer) || edge.request.lazy === 'import',
): string {
  const keepsIds = conversion.project.settings.linking.name === 'compiledAmd' && !edge.importer.package;
  return keepsIds ? withConfiguration(conversion, edge) : withoutConfiguration(conversion, edge, isForRuntime);
}
