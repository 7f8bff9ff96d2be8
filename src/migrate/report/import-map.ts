// The import map that stands for a RequireJS configuration. A browser adds no extension and knows no base URL, so each
// id that the code uses gets an entry of its own.
import { isRelative, joinPath } from '../../common/paths';
import { parseResource } from '../../common/resource';
import { fileOf } from '../../graph/edges';
import { isFile } from '../../hosts/node/disk';
import { filePath, isRemote } from '../../hosts/node/paths';
import { ABSOLUTE, pathsOf } from '../../loader/ids';
import { isFolder } from '../../project/inputs';
import type { Project } from '../../project/project';
import type { ProjectEdge, ProjectFile } from '../../project/sources';
import { BUILT_IN } from '../../runtime/record';
import type { Application } from '../application/application';
import { wayBetween } from '../application/linker';
import type { ImportMap, MigrateResult } from '../types';
import type { Move } from '../verdicts';
import { filesInUse } from './ties';

/** Entries by their scope. The scope '' is the whole page. All paths are absolute until the map is written. */
type Entries = Map<string, Map<string, string>>;

function put(entries: Entries, scope: string, name: string, path: string | undefined): void {
  if (path) entries.set(scope, (entries.get(scope) ?? new Map<string, string>()).set(name, path));
}

export function importMapFor(
  application: Application,
  moves: Map<ProjectFile, Move>,
  mapPath: string,
): NonNullable<MigrateResult['importMap']> {
  const { project } = application;
  const entries: Entries = new Map();
  addConfiguration(project, entries);
  const unexpressed = new Set(settingsBeyondMap(project));
  for (const file of filesInUse(application)) {
    const move = moves.get(file);
    const kept = file.edges.filter(({ request }) => !move || request.lazy === 'import');
    for (const [specifier, edge] of [
      ...(move?.edges ?? []),
      ...kept.map(edge => [edge.request.specifier, edge] as const),
    ]) {
      const plugin = parseResource(specifier)?.plugin;
      if (plugin) unexpressed.add(`the plugin ${plugin.replace(/.*\//, '')}!`);
      // A relative id in AMD gets its extension when the file moves.
      else if (move || file.analysis.format !== 'amd' || !isRelative(specifier))
        addRequest(project, entries, specifier, edge);
      const target = fileOf(edge);
      if (target?.package && !file.package) unexpressed.add(`the imports within the package "${specifier}"`);
    }
  }

  const address = (path: string): string =>
    isRemote(path, mapPath) ? path : wayBetween(mapPath, path).replace(/[%#?]/g, encodeURIComponent);
  const table = (scope: string): Record<string, string> =>
    Object.fromEntries(
      [...(entries.get(scope) ?? [])]
        .map(([name, path]) => [ABSOLUTE.test(name) ? address(name) : name, address(path)])
        .sort(([a = ''], [b = '']) => (a < b ? -1 : 1)),
    );
  const scopes = [...entries.keys()].filter(Boolean).sort();
  const map: ImportMap = { imports: table('') };
  if (scopes.length) map.scopes = Object.fromEntries(scopes.map(scope => [address(scope), table(scope)]));
  return { map, unexpressed: [...unexpressed] };
}

/** The file and the folder that an id stands for, where they exist. */
function placesOf({ config }: Project, id: string): { file?: string; folder?: string } {
  const paths = pathsOf(config.pkgs?.[id] ?? id, config).map(path => filePath(path, config));
  const folders = pathsOf(id, config).map(path => filePath(path, config));
  const isThere = (exists: (path: string) => boolean) => (path: string) =>
    isRemote(path, config.baseUrl) ? !path.startsWith('empty:') : exists(path);
  const folder = folders.filter(path => !isRemote(path, config.baseUrl)).find(isFolder);
  return {
    file: paths.map(path => (path.includes('?') ? path : `${path}.js`)).find(isThere(isFile)),
    folder: folder && `${folder}/`,
  };
}

function addConfiguration(project: Project, entries: Entries): void {
  const { paths, pkgs = {}, map = {} } = project.config;
  const add = (scope: string, name: string, id: string): void => {
    const { file, folder } = placesOf(project, id.replace(/^es6!/, ''));
    put(entries, scope, name, file);
    put(entries, scope, `${name}/`, folder);
  };
  const isForPlugin = (id: string): boolean => id === project.settings.pluginId || id === 'babel';
  for (const id of [...Object.keys(paths), ...Object.keys(pkgs)]) if (!isForPlugin(id)) add('', id, id);
  for (const [scope, table = {}] of Object.entries(map)) {
    const places = scope === '*' ? [''] : Object.values(placesOf(project, scope)).filter(place => place !== undefined);
    for (const place of places) for (const [name, id = ''] of Object.entries(table)) add(place, name, id);
  }
}

function addRequest(project: Project, entries: Entries, specifier: string, edge: ProjectEdge): void {
  const { importer, target } = edge;
  if (!target || BUILT_IN.test(specifier) || ABSOLUTE.test(specifier)) return;
  const path = fileOf(edge)?.url ?? placesOf(project, target.id).file;
  if (isRelative(specifier)) {
    const asBrowserSees = joinPath(importer.url, specifier);
    if (asBrowserSees !== path) put(entries, isFile(asBrowserSees) ? importer.url : '', asBrowserSees, path);
    return;
  }
  const isForAll = project.reader.idOf(specifier) === target.id && !importer.package;
  put(entries, isForAll ? '' : importer.url, specifier, path);
}

function settingsBeyondMap({ config, configs }: Project): string[] {
  const paths = Object.entries(config.paths).map(([id, path]) => [id, [path ?? []].flat()] as const);
  const named = (setting: string, ids: string[]): string[] => ids.map(id => `${setting} of "${id}"`);
  return [
    ...named(
      'the fallback paths',
      paths.filter(([, list]) => list.length > 1).map(([id]) => id),
    ),
    ...named(
      'the empty: path',
      paths.filter(([, [first]]) => first?.startsWith('empty:')).map(([id]) => id),
    ),
    ...named('the shim', Object.keys(config.shim ?? {})),
    ...named('the bundle', Object.keys(config.bundles ?? {})),
    ...named(
      'the config',
      Object.keys(config.config ?? {}).filter(id => id !== 'es6'),
    ),
    ...['urlArgs', 'context', 'onNodeCreated'].filter(setting => configs.some(written => written[setting])),
  ];
}
