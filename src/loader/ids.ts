// How specifiers become ids, and ids become URLs.
import { own } from '../common/objects';
import type { Config } from '../requirejs/types';
import { BUILT_IN, RECORD_PREFIX } from '../runtime/record';

export const SCRIPT_EXTENSION = /\.([cm]?js|m?ts|[jt]sx)$/;
export const ABSOLUTE = /^(\/|[a-z][\w+.-]*:)/i;

/** `plugin!name` */
export const isResource = (id: string): boolean => id.indexOf('!') > 0;

export const isPluginOrBuiltIn = (id: string): boolean => isResource(id) || BUILT_IN.test(id);

/**
 * Spells an id so that no `map` or `../` can change it again.
 * It is also the name under which an ES module's record is defined.
 */
export const exactId = (id: string): string => RECORD_PREFIX + encodeURIComponent(id);

/** The id within an exact id. */
export const fromExactId = (name: string): string | undefined =>
  name.indexOf(RECORD_PREFIX) === 0 ? decodeURIComponent(name.slice(RECORD_PREFIX.length)) : undefined;

/** Gives `x`, `./x` and `./x.js` one id. A name that the configuration knows, like `chart.js`, stays whole. */
export function toId(name: string, normalizeId: (id: string) => string, config: Config, extension: string): string {
  const exact = fromExactId(name);
  if (exact) return exact;
  const stem = name.slice(0, -extension.length);
  if (stem + extension !== name || SCRIPT_EXTENSION.test(stem) || ABSOLUTE.test(name)) return normalizeId(name);
  const isMappedWhole = name[0] !== '.' && normalizeId(name) !== name && normalizeId(stem) === stem;
  return normalizeId(own(config.paths, name) || isMappedWhole ? name : stem);
}

/** Where `paths` puts an id, fallbacks included. Each is relative to the base URL or absolute, and has no extension added. */
export function pathsOf(id: string, config: Config): string[] {
  for (let end = id.length; end > 0; end = id.lastIndexOf('/', end - 1)) {
    const paths = own(config.paths, id.slice(0, end));
    if (paths) return ([] as string[]).concat(paths).map(path => path + escapeId(id.slice(end)));
  }
  return [ABSOLUTE.test(id) ? id : escapeId(id)];
}

/** An id is a file's name, in which `#` and `%` are letters like any other. Its query is a URL's. */
export const escapeId = (id: string): string => id.replace(/^[^?]*/, name => name.replace(/[#%]/g, encodeURIComponent));

export const usualExtension = (path: string, extension = '.js'): string =>
  SCRIPT_EXTENSION.test(path) || /\?|^(data|blob):/.test(path) ? '' : extension;

export function urlOfPath(id: string, path: string, config: Config): string {
  const url = (ABSOLUTE.test(path) ? '' : config.baseUrl) + path;
  const { urlArgs } = config;
  if (!urlArgs || /^(data|blob):/.test(url)) return url;
  if (typeof urlArgs === 'function') return url + urlArgs(id, url);
  return url + (url.indexOf('?') < 0 ? '?' : '&') + urlArgs;
}

/** The base URL of the page or worker. */
function pageUrl(): string {
  if (typeof document === 'object') return document.baseURI;
  return typeof location === 'object' ? location.href : 'file:///';
}

export function absoluteUrl(url: string, base?: string): string {
  try {
    return new URL(url, base || pageUrl()).href;
  } catch {
    // Engines without URL.
    return url;
  }
}
