// Finds a forgotten `es6!`: AMD that RequireJS loads by itself asks for a file that only the plugin can load.
import { own } from '../common/objects';
import { locator, type Position } from '../common/text';
import { hasPrefix, type Project } from '../project/project';
import { isDialect } from '../syntax/languages';
import type { Source } from '../syntax/types';
import { fileOf, isAmdSource } from '../graph/edges';
import { parsesAs } from '../hosts/node/readable';
import { faultIn } from '../project/faults';
import type { ProjectFile } from '../project/sources';
import type { Findings } from '../project/types';
import { reasonForScriptTag } from '../resolve/left-to-requirejs';

/** A request of a file or of the configuration script, with the file that it leads to. */
interface Asked {
  specifier: string;
  file: ProjectFile;
  /** It goes to the plugin. */
  isPrefixed: boolean;
  source: Pick<Source, 'url' | 'text'>;
  position: Partial<Position>;
}

/** A script tag cannot run the file. Under some `interop` values a plain script counts as a module, but a tag can. */
export function needsPlugin(file: ProjectFile): boolean {
  const { format, shape = {}, requests } = file.analysis;
  if (isDialect(file.name) || format === 'commonjs') return true;
  if (isAmdSource(file)) return false;
  // `export {}` and `import.meta` leave no trace in the analysis.
  return requests.length > 0 || !!shape.exports || !!shape.async || !parsesAs('latest', file.content.source.text);
}

function askedBy(project: Project, importer: ProjectFile): Asked[] {
  return importer.edges.flatMap(edge => {
    const { specifier, lazy } = edge.request;
    const file = fileOf(edge);
    const isPrefixed = needsPlugin(importer) || lazy === 'import' || hasPrefix(project, specifier, importer.id);
    return file ? [{ specifier, file, isPrefixed, source: importer.content.source, position: edge.request }] : [];
  });
}

function askedByPage(project: Project): Asked[] {
  const { reader } = project;
  return project.page.requires.flatMap(({ specifier, source }) => {
    const file = reader.graph.files.get(reader.idOf(specifier));
    if (!file) return [];
    const offset = source ? Math.max(...['"', "'"].map(quote => source.text.indexOf(quote + specifier + quote))) : -1;
    const position = source && offset >= 0 ? locator(source.text)(offset) : {};
    const isPrefixed = hasPrefix(project, specifier);
    return [{ specifier, file, isPrefixed, source: source ?? file.content.source, position }];
  });
}

/** Follows what RequireJS loads by itself. Answers with the requests where it is stuck, by their place. */
function findForgotten(project: Project, first: Asked[]): Map<string, Asked> {
  const forgotten = new Map<string, Asked>();
  const loaded = new Set<ProjectFile>();
  const queue = [...first];
  for (const asked of queue) {
    const { specifier, file, isPrefixed, source } = asked;
    if (isPrefixed || loaded.has(file)) continue;
    if (!needsPlugin(file) && !file.package) {
      loaded.add(file);
      queue.push(...askedBy(project, file));
    } else if (!reasonForScriptTag(file.id, project.reader)) {
      forgotten.set(`${source.url} ${specifier}`, asked);
    }
  }
  return forgotten;
}

const OR_REGISTER = 'No id needs the prefix if the page has register.js: then set the option "register" too.';

export function checkPrefixes(project: Project, checked: Set<ProjectFile>, { faults, warnings }: Findings): void {
  const { config, settings, reader } = project;
  const usesPlugin = !!own(config.paths, settings.pluginId);
  // Then the tree is for `convert`, after which every file is AMD.
  if (settings.linking.name === 'compiledAmd' && !usesPlugin) return;
  // Only what the configuration leaves to a script tag passes the plugin by, and `checkScriptTags` sees to that.
  if (settings.options.register) return;

  const byPage = askedByPage(project);
  const askedByAll = (files: ProjectFile[]): Asked[] => files.flatMap(file => askedBy(project, file));
  const all = [...byPage, ...askedByAll([...checked])];
  const wanted = new Set(all.map(({ file }) => file));
  // Once the plugin has read a file, its plain id names it too.
  const mayBeRead = new Set(all.filter(({ isPrefixed }) => isPrefixed).map(({ file }) => file));
  for (const importer of mayBeRead) for (const { file } of askedBy(project, importer)) mayBeRead.add(file);

  // The page may ask for a module with the prefix. A script that starts the application is run by a tag.
  const roots = [...checked].filter(file => !wanted.has(file) || reasonForScriptTag(file.id, reader));
  const starters = roots.filter(({ analysis }) => !analysis.anonymous && !analysis.defines?.length);
  const certain = findForgotten(project, usesPlugin ? [...byPage, ...askedByAll(starters)] : []);

  for (const [place, asked] of findForgotten(project, [...byPage, ...askedByAll(roots)])) {
    const { specifier, file, source, position } = asked;
    const isCertain = certain.has(place) && !mayBeRead.has(file);
    const unless = isCertain ? '' : ', unless the plugin has loaded one of the two files by then, or you convert them';
    const message = `RequireJS cannot load "${specifier}" by itself. Write "es6!${specifier}"${unless}. ${OR_REGISTER}`;
    (isCertain ? faults : warnings).push(faultIn(source, 'ES6_NOT_FOUND', position, message));
  }
}
