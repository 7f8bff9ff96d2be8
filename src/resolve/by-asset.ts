// Files that are not code: those that are imported for their URL, text or class names, and those that are not loaded.
import { joinPath, unescapePath } from '../common/paths';
import { andThen, firstAnswer } from '../common/task';
import { isScript } from '../formats/kinds';
import { escapeId, SCRIPT_EXTENSION } from '../loader/ids';
import { isLoaderError } from '../runtime/errors';
import { faultAt } from '../syntax/faults';
import { isData, isMedia } from '../syntax/languages';
import { lookFor } from './candidates';
import { byTsconfig } from './by-tsconfig';
import { candidateAt, viewOfFile } from './file-ids';
import { giveUp } from './not-found';
import { mayNamePackage, VIEW_SUFFIX } from './query';
import type { Query, Resolver } from './types';

/** Ends the id by which a worker asks for its first module: a path from the base URL, which may lead into a package. */
export const WORKER_SUFFIX = '?worker_file';

const whereConfigured: Resolver = (query, finder) => {
  const { id, paths, request, importsByPath } = query;
  return firstAnswer(paths, path => lookFor({ ...viewOfFile(id, path, request.type), importsByPath }, query, finder));
};

const inPackages: Resolver = (query, finder) =>
  (query.isRelative ? query.importer?.package : mayNamePackage(query)) ? finder.askPackages(query) : undefined;

const withType = (query: Query, type: string): Query => ({ ...query, request: { ...query.request, type } });

/** To the standard a specifier is a URL, in which `%20` is a space. */
function unescaped(query: Query): Query {
  const id = unescapePath(query.id);
  return { ...query, id, paths: query.paths.map(path => path.replace(escapeId(query.id), () => escapeId(id))) };
}

const asWorker: Resolver = (query, finder) => {
  const { baseUrl } = finder.host;
  const url = joinPath(baseUrl, /^(https?|file):/.test(baseUrl) ? escapeId(query.id) : query.id);
  const isInPackage = query.id.includes('node_modules/');
  return andThen(
    isInPackage ? finder.askPackages({ ...query, target: url }) : undefined,
    found => found ?? lookFor(candidateAt(url, finder), query, finder),
  );
};

/** `x?url`, `x?raw`, and a `.module.css` that is imported for its names. */
export const byView: Resolver = (asked, finder) => {
  const strip = (text: string): string => text.replace(VIEW_SUFFIX, '');
  const plain = { ...asked, specifier: strip(asked.specifier), id: strip(asked.id), paths: asked.paths.map(strip) };
  const isWorker = asked.id.endsWith(WORKER_SUFFIX);
  const query = isWorker ? plain : withType(unescaped(plain), VIEW_SUFFIX.exec(asked.id)?.[1] ?? 'classes');
  const own = query.importer?.package ? [inPackages] : [whereConfigured, byTsconfig('next'), inPackages];
  const found = firstAnswer([...(isWorker ? [asWorker] : own), giveUp], resolver => resolver(query, finder));
  return andThen(found, resolution => resolution && { ...resolution, id: asked.id });
};

/** `./logo.svg`, now that there is no logo.svg.js. */
export const asMedia: Resolver = (query, finder) =>
  isMedia(query.id) && !query.request.type && !query.importer?.package
    ? whereConfigured(withType(unescaped(query), 'url'), finder)
    : undefined;

const COMPILE_FIRST = 'and import the result, or load it through a RequireJS plugin';

/** What to do instead, for the files that bundlers load and the plugin does not. */
const REMEDIES: [extensions: RegExp, remedy: string][] = [
  [/\.(s[ac]ss|less|styl|stylus|pcss|postcss|sss)$/, `Compile it to CSS ${COMPILE_FIRST}.`],
  [/\.(vue|svelte|astro|marko|mdx|coffee|elm)$/, `Compile it to JavaScript ${COMPILE_FIRST}.`],
  [/\.wasm$/, 'Import it with ?url, and pass that to fetch and WebAssembly.instantiateStreaming.'],
];

const ANY_OTHER =
  'Add ?raw to import its text, or ?url for its URL, or load it through a RequireJS plugin such as text!.';

/** Throws if the file is of a kind that is known not to be loaded. `otherwise` is the remedy for the unknown kinds. */
export function refuseKind({ specifier, id, importer, request }: Query, url: string, otherwise?: string): void {
  const [extension = ''] = /\.\w+$/.exec(url.replace(/\?.*/, '')) ?? [];
  const remedy = REMEDIES.find(([extensions]) => extensions.test(extension))?.[1] ?? otherwise;
  if (!remedy) return;
  const { line, column = 1 } = request;
  const message = `"${specifier}": the plugin does not load ${extension} files. ${remedy}`;
  throw importer && line
    ? faultAt('ES6_FILE_TYPE', { id, url: importer.url }, { line, column }, message)
    : faultAt('ES6_FILE_TYPE', { id, url }, undefined, message);
}

/** The file is there, but is no module. */
export const refuseOtherFile: Resolver = (query, finder) => {
  const { id, paths, request, importer } = query;
  const [path] = paths;
  // An AMD id may end in anything.
  const isAmdId = !importer || isScript(importer.analysis.format);
  if (isAmdId && !REMEDIES.some(([extensions]) => extensions.test(id))) return undefined;
  if (!path || request.type || !/\.\w+$/.test(id) || SCRIPT_EXTENSION.test(id) || isData(id)) return undefined;
  return andThen(finder.find(viewOfFile(id, path, 'url')), found => {
    if (!isLoaderError(found)) refuseKind(query, found.url, ANY_OTHER);
    return undefined;
  });
};
