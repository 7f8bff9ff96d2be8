// The files that RequireJS, a page or another plugin loads without this plugin. A script tag cannot run an ES module.
import { addToList } from '../../common/maps';
import { folderOf } from '../../common/paths';
import { parseResource } from '../../common/resource';
import { locator } from '../../common/text';
import { reach } from '../../common/traverse';
import { isAmdSource } from '../../graph/edges';
import { shown } from '../../project/inputs';
import { hasPrefix, type Project } from '../../project/project';
import type { ProjectFile } from '../../project/sources';
import { isNative, reasonForScriptTag } from '../../resolve/left-to-requirejs';
import type { RequireJsReason } from '../../resolve/types';
import { Obstacle } from '../reasons';
import { type Application, dependenciesOf, fileAt } from './application';
import type { Mention } from './requests';

export const placeOf = ({ asker, offset }: Pick<Mention, 'asker' | 'offset'>): string =>
  `${shown(asker.url)}:${locator(asker.content.source.text)(offset).line}`;

/** What RequireJS would fetch by a script tag goes through the plugin. */
export function isRegistered({ project, pages }: Application): boolean {
  const withRequireJs = pages.filter(({ main, requires, registers }) => main || requires.length || registers);
  return (
    !!project.settings.options.register || (withRequireJs.length > 0 && withRequireJs.every(page => page.registers))
  );
}

/** A page's register.js does not reach into a worker. */
export const isWorker = ({ content }: ProjectFile): boolean => /\bimportScripts\s*\(/.test(content.source.text);

export function findFetched(application: Application, mentions: Mention[]): Map<ProjectFile, Obstacle> {
  const { project } = application;
  const fetched = new Map<ProjectFile, Obstacle>();
  const add: Add = (file, obstacle) => void (file && !fetched.has(file) && fetched.set(file, obstacle));
  const plugins = addPlugins(application, add);
  // r.js runs a loader plugin, and all that it needs, while it builds.
  for (const plugin of plugins)
    for (const file of reach([plugin], next => dependenciesOf(project, next)))
      add(file, new Obstacle('plugin', `The loader plugin "${plugin.id}" needs it.`));
  addScriptTags(application, add);
  const registered = isRegistered(application);
  if (!registered) addRequestsOfPages(application, add);

  const mentionsBy = new Map<ProjectFile, Mention[]>();
  for (const mention of mentions) {
    addToList(mentionsBy, mention.asker, mention);
    if (mention.kind === 'configuration')
      add(mention.file, new Obstacle('configuration', `The configuration at ${placeOf(mention)} names it.`));
  }
  // The map grows while it is gone through.
  for (const [asker, cause] of fetched) {
    if (!isAmdSource(asker) || (registered && !isWorker(asker) && cause.code !== 'fetched')) continue;
    const askedAt = (place: string): Obstacle => {
      if (cause.code === 'fetched') return cause;
      return new Obstacle('fetched', `${place} leads to it without es6!, so RequireJS fetches it by itself.`);
    };
    for (const edge of asker.edges) {
      const { specifier, lazy, line } = edge.request;
      if (lazy !== 'import' && !hasPrefix(project, specifier, asker.id))
        add(fileAt(project, edge), askedAt(`${shown(asker.url)}:${line}`));
    }
    for (const mention of mentionsBy.get(asker) ?? [])
      if (mention.kind === 'computed') add(mention.file, askedAt(placeOf(mention)));
  }
  return fetched;
}

type Add = (file: ProjectFile | undefined, obstacle: Obstacle) => void;

const fileNamed = ({ reader }: Project, specifier: string, importerId?: string): ProjectFile | undefined => {
  const { files, secondIds } = reader.graph;
  const id = reader.idOf(specifier, importerId);
  return files.get(secondIds.get(id) ?? id);
};

/** Other plugins, and the modules that their resources name, as `i18n!nls/shop` does. Answers with the plugins. */
function addPlugins({ project, files }: Application, add: Add): Set<ProjectFile> {
  const requests = [
    ...files.flatMap(({ id, edges }) => edges.map(({ target }) => ({ id: target?.id ?? '', importerId: id }))),
    ...project.page.requires.map(({ specifier }) => ({
      id: project.reader.idOf(specifier),
      importerId: undefined,
    })),
  ];
  const plugins = new Set<ProjectFile>();
  const bundles = new Map<string, Obstacle>();
  for (const { id, importerId } of requests) {
    const { plugin, resource } = parseResource(id) ?? {};
    if (!plugin || resource === undefined) continue;
    const pluginFile = fileNamed(project, plugin, importerId);
    if (pluginFile) plugins.add(pluginFile);
    add(pluginFile, new Obstacle('plugin', `It is the loader plugin of "${id}".`));
    const obstacle = new Obstacle('plugin', `The plugin of "${id}" may load it.`);
    for (const name of resource.split(/[!?:,|]/).filter(Boolean)) {
      const file = fileNamed(project, name, importerId);
      // `text!./row` is not the file row.js.
      if (file && (!/(^|\/)text$/.test(plugin) || name.endsWith('.js'))) add(file, obstacle);
      if (file) bundles.set(file.id, obstacle);
    }
  }
  // A translation lies in its locale's folder, beside the file that the resource names.
  for (const file of bundles.size ? files : []) {
    const obstacle = bundles.get(file.id.replace(/[^/]+\/([^/]+)$/, '$1'));
    if (obstacle && /^[a-z]{2,3}([-_]\w+)*$|^root$/i.test(folderOf(file.id).replace(/.*\//, ''))) add(file, obstacle);
  }
  return plugins;
}

const SETTINGS: Partial<Record<RequireJsReason, string>> = { shim: 'shim', skipped: 'skipModules', bundle: 'bundles' };

function addScriptTags(application: Application, add: Add): void {
  const { project, files, askers, pages, configFiles } = application;
  const byPage = filesOfPages(application);
  for (const { path, scripts } of pages)
    for (const file of filesAt(files, scripts))
      add(file, new Obstacle('script-tag', `${shown(path)} has a script tag for it.`));
  for (const file of files) {
    const { anonymous, defines = [] } = file.analysis;
    const reason = reasonForScriptTag(file.id, project.reader);
    if (reason)
      add(file, new Obstacle('script-tag', `The configuration's "${SETTINGS[reason]}" leaves it to a script tag.`));
    if (isNative(file.id, project.reader))
      add(
        file,
        new Obstacle(
          'script-tag',
          'The configuration\'s "nativeModules" leaves it to the browser\'s loader.',
          undefined,
          'Take it out of there until it has moved.',
        ),
      );
    const isModule = anonymous || defines.includes(file.id) || askers.has(file) || byPage.has(file);
    if (isAmdSource(file) && (!isModule || configFiles.has(file.url)))
      add(file, defines.length ? misnamed(defines) : STARTS_APPLICATION);
  }
}

const misnamed = ([name]: string[]): Obstacle =>
  new Obstacle('name', `It defines "${name}", which does not lead to this file, so a script tag must load it.`);

export const STARTS_APPLICATION = new Obstacle(
  'script-tag',
  'It configures or starts RequireJS, and defines no module.',
  undefined,
  'Keep it to the last. Then write its requests as imports, and load it with <script type="module">.',
);

/** A path from the server's root may start at any folder. */
const filesAt = (files: ProjectFile[], paths: string[]): ProjectFile[] =>
  paths.length ? files.filter(({ url }) => paths.some(path => url.endsWith(path))) : [];

/** What the configuration and the pages ask for, each with the place that does. */
function pageRequests(project: Project, pages: Application['pages']): { specifier: string; place: string }[] {
  return [
    ...project.page.requires.map(({ specifier, source }) => ({
      specifier,
      place: source ? shown(source.url) : 'The configuration',
    })),
    ...pages.flatMap(({ path, requires }) => requires.map(specifier => ({ specifier, place: shown(path) }))),
  ];
}

export const filesOfPages = ({ project, pages }: Application): Set<ProjectFile | undefined> =>
  new Set(pageRequests(project, pages).map(({ specifier }) => fileNamed(project, specifier)));

function addRequestsOfPages({ project, files, pages }: Application, add: Add): void {
  for (const { specifier, place } of pageRequests(project, pages)) {
    const message = `${place} asks for "${specifier}" without es6!, so RequireJS fetches that, and all that it needs, by itself.`;
    if (!hasPrefix(project, specifier)) add(fileNamed(project, specifier), new Obstacle('fetched', message));
  }
  for (const { path, main } of pages) {
    const message = `data-main in ${shown(path)} leads to it, so RequireJS fetches it by itself.`;
    const remedy = 'Load dist/register.js after require.js, or have the page require it with es6!.';
    for (const file of filesAt(files, main ? [main] : []))
      add(file, new Obstacle('fetched', message, undefined, remedy));
  }
  for (const [id, shim] of Object.entries(project.config.shim ?? {})) {
    const message = `The shim of "${id}" needs it, so RequireJS fetches it by itself.`;
    for (const specifier of shim?.deps ?? [])
      if (!hasPrefix(project, specifier, id)) add(fileNamed(project, specifier, id), new Obstacle('fetched', message));
  }
}
