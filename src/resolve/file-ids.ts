// The other direction: from a file to the id that it goes by.
import { pathBetween, unescapePath, withoutQuery } from '../common/paths';
import { isData, isMedia } from '../syntax/languages';
import { ABSOLUTE, escapeId, pathsOf, SCRIPT_EXTENSION } from '../loader/ids';
import type { Settings } from '../options/settings';
import type { Config } from '../requirejs/types';
import { BUILT_IN } from '../runtime/record';
import type { Candidate, Finder } from './types';

/** `x.js` is the module `x`. Any other extension stays in the id. */
export function idOfName(name: string, { fileExtension }: Settings): string {
  if (!name.endsWith(fileExtension) || ABSOLUTE.test(name) || name.includes('?')) return name;
  const stem = name.slice(0, -fileExtension.length);
  return SCRIPT_EXTENSION.test(stem) ? name : stem;
}

/** A compiler's AMD output knows `x.ts` as `x`. */
export function withCompiledId(candidate: Candidate, { linking }: Settings): Candidate {
  const { id, name } = candidate;
  if (linking.keepsExtensions || id !== name || !SCRIPT_EXTENSION.test(name) || name.endsWith('.js')) return candidate;
  const stem = name.replace(SCRIPT_EXTENSION, '');
  return BUILT_IN.test(stem) ? candidate : { ...candidate, id: stem };
}

/** The ids that `paths` gives a file, the one from the nearest folder first. */
function configuredIds(stem: string, config: Config): string[] {
  const entries = Object.entries(config.paths).flatMap(([prefix, paths = []]) =>
    [paths].flat().map(path => ({ prefix, folder: path.replace(/^\.\/|\/$/g, '') })),
  );
  return entries
    .filter(({ folder }) => stem === folder || stem.startsWith(folder + '/'))
    .sort((a, b) => b.folder.length - a.folder.length)
    .map(({ prefix, folder }) => prefix + stem.slice(folder.length));
}

function leadsTo(id: string, stem: string, config: Config): boolean {
  const paths = pathsOf(id, config).map(path =>
    unescapePath(path)
      .replace(/^\.\//, '')
      .replace(/([^:])\/\//, '$1/'),
  );
  // A fallback counts where the first choice is elsewhere, as on a CDN.
  return paths[0] === stem || paths.find(path => !ABSOLUTE.test(path)) === stem;
}

/** A file that was found by its URL. It has the id that the application would use for it, if any leads there. */
export const candidateAt = (url: string, finder: Finder, attribute?: string): Candidate =>
  withCompiledId(candidateInPackage(url, finder, attribute), finder.settings);

/** A package is never compiled to AMD, so its index.mjs and its index.js are two modules under every `interop`. */
export function candidateInPackage(url: string, { host, config, settings }: Finder, attribute?: string): Candidate {
  const fromBase = pathBetween(host.baseUrl, withoutQuery(url));
  const name = /^(https?|file):/.test(url) ? unescapePath(fromBase) : fromBase;
  const plainId = idOfName(name, settings);
  const stem = BUILT_IN.test(plainId) || (plainId !== name && isData(plainId)) ? name : plainId;
  const configured = configuredIds(stem, config)
    .concat(stem)
    .find(id => leadsTo(id, stem, config));
  const id = configured ?? `./${stem}`;
  const path = ABSOLUTE.test(fromBase) ? fromBase : escapeId(name);
  const fullName = id + name.slice(stem.length);
  const type = attribute ?? typeByName(name);
  return isView(type)
    ? viewOfFile(fullName, path, type)
    : { id, name: fullName, path, type, importsByPath: !configured };
}

function typeByName(name: string): string | undefined {
  if (name.endsWith('.css')) return 'style';
  if (name.endsWith('.json')) return 'json';
  return isMedia(name) ? 'url' : undefined;
}

/** A module that is made of a file, such as its URL or its effect as a style sheet. The file itself keeps its own id. */
export const viewOfFile = (name: string, path: string, type = 'style'): Candidate => ({
  id: `${name}.${type}`,
  name,
  path,
  type,
});

/** Any type but those that an import attribute can name. */
export const isView = (type: string | undefined): boolean => !!type && type !== 'json' && type !== 'css';
