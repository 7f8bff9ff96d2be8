// From a specifier to an id, and to the paths that the configuration gives it. Reads nothing.
import { own } from '../common/objects';
import { isRelative, joinPath, rootOf, unescapePath } from '../common/paths';
import { parseResource, withoutPlugin } from '../common/resource';
import { isScript } from '../formats/kinds';
import { ABSOLUTE, escapeId, fromExactId, pathsOf, SCRIPT_EXTENSION } from '../loader/ids';
import { BUILT_IN } from '../runtime/record';
import { idOfName } from './file-ids';
import type { Importer, Query, Finder, Wanted } from './types';

/** A query, or the content of a `data:` URL. In it RequireJS would tidy dots and slashes, and take `!` for a plugin's. */
const OPAQUE_END = /^(data:|[^!?]*\?)([^]*)/;

/** In a module from another origin, `/x` counts from that origin. To AMD it means the page's, as on RequireJS alone. */
function withOrigin(specifier: string, importer: Importer | undefined): string {
  if (!/^\/(?!\/)/.test(specifier) || !importer || isScript(importer.analysis.format)) return specifier;
  const origin = rootOf(importer.url);
  return origin.startsWith('http') && origin !== globalThis.location?.origin ? origin + specifier : specifier;
}

export function queryFor(specifier: string, request: Wanted, importer: Importer | undefined, finder: Finder): Query {
  const whole = withOrigin(specifier, importer);
  const { 1: start = whole, 2: end = '' } = OPAQUE_END.exec(whole) ?? [];
  let id = finder.idOf(start, request.parentId ?? importer?.id);
  // A prefix that `map` adds hides a package's name from RequireJS.
  id = own(finder.config.pkgs, id) ?? id;
  if (!request.type && !end && needsItsExtension(specifier, id, importer)) id += '.js';
  const query: Query = {
    request,
    importer,
    specifier,
    isRelative: isRelative(withoutPlugin(start)),
    id: id + end.replace(/!/g, '%21').replace(/\/\./g, '%2F.'),
    paths: pathsOf(id + end, finder.config),
    importsByPath: false,
    tried: [],
  };
  return importer && query.isRelative && !parseResource(query.id) ? besideImporter(query, importer, finder) : query;
}

/**
 * `./module.js` is a file and not RequireJS's `module`, and `./x.css.js` is not the style sheet `./x.css`.
 * So is `./module`, except in AMD, which means what RequireJS takes it to mean.
 */
function needsItsExtension(specifier: string, id: string, importer: Importer | undefined): boolean {
  if (specifier.endsWith('.js'))
    return !fromExactId(specifier) && (BUILT_IN.test(id) || /^[^!]*\.(css|json)$/.test(id));
  return BUILT_IN.test(id) && isRelative(withoutPlugin(specifier)) && !!importer && !isScript(importer.analysis.format);
}

/**
 * RequireJS resolves a relative import by id. Where `paths` points a whole id at one file, that misses the file's
 * neighbours, so the imports of anything but AMD go by path instead.
 */
function besideImporter(query: Query, importer: Importer, finder: Finder): Query {
  const { format } = importer.analysis;
  const mayDiffer = importer.importsByPath || own(finder.config.paths, importer.id);
  if (!mayDiffer || isScript(format) || BUILT_IN.test(query.id)) return query;

  const relative = withoutPlugin(query.specifier);
  const name = joinPath(unescapePath(importer.path), relative);
  // Where the two ways agree, `map` and `paths` still have their say.
  if (!importer.importsByPath && name === joinPath(importer.id, relative)) return query;
  const id = idOfName(name, finder.settings);
  const path = escapeId(id);
  return { ...query, id, paths: [path], importsByPath: pathsOf(id, finder.config)[0] !== path };
}

/** `?worker_file` is the plugin's own. */
export const VIEW_SUFFIX = /\?(url|raw|worker_file)$/;

/** Whether it asks for a file's URL, text or class names. AMD and CommonJS get a `.module.css` for its effect. */
export function asksForView({ id, request, importer }: Query): boolean {
  if (request.type) return request.type === 'classes';
  // To a CDN the query may mean something else.
  if (rootOf(id)) return false;
  const isImport = request.lazy === 'import' || !!importer?.analysis.shape;
  return VIEW_SUFFIX.test(id) || (id.endsWith('.module.css') && isImport && !request.isForEffect);
}

export const isNodeModule = (id: string): boolean => id.startsWith('node:');

/** A name like `lit`, `#own` or `node:fs`, which `paths` has not put anywhere. */
export function mayNamePackage({ isRelative: isRelativeSpecifier, id, paths }: Query): boolean {
  if (isRelativeSpecifier || isRelative(id)) return false;
  return isNodeModule(id) || (!ABSOLUTE.test(id) && paths[0] === escapeId(id));
}

/** Equal for importers to which each relative specifier means the same. Undefined for one that is like no other. */
export function neighbourhoodOf(importer: Importer, { config, settings }: Finder): string | undefined {
  const { id, name, analysis } = importer;
  const hasOwnRules =
    own(config.paths, id) || own(config.map, id) || analysis.defines?.length || importer.importsByPath;
  if (hasOwnRules || settings.options.resolveModuleSource) return undefined;
  const folder = id.slice(0, id.lastIndexOf('/') + 1);
  return [folder, SCRIPT_EXTENSION.exec(name)?.[0], analysis.format, !!importer.package].join();
}
