// Decides which files a request may mean, or that it is RequireJS's business. Reads nothing.
import { own } from '../shared/objects';
import { isJsx, isTypeScript } from '../formats/languages';
import type { Kind, Request } from '../formats/types';
import { loaderError } from '../runtime/errors';
import { BUILT_IN } from '../runtime/record';
import {
  ABSOLUTE,
  escapeId,
  fromExactId,
  isPluginOrBuiltIn,
  pathsOf,
  SCRIPT_EXTENSION,
  toId,
  usualExtension,
} from '../loader/ids';
import type { Es6Options } from '../options/options';
import type { Config } from '../requirejs/types';

/** A file that may hold a module. */
export interface Place {
  id: string;
  /** The id with the file's extension. */
  name: string;
  /** Relative to the base URL or absolute, and escaped as in a URL. */
  path: string;
  type?: string;
  /** Its id does not lead back to its path, so its own relative imports go by path. */
  pinned?: boolean;
}

export interface Resolution {
  id: string;
  /** In the order to try. None: RequireJS loads the id. */
  places: Place[];
}

export interface Importer extends Place {
  compiled: { kind: Kind; defines?: string[] };
}

export interface Naming {
  config: Config;
  options(): Es6Options;
  /** The loader's own resolution of a specifier. */
  resolve(specifier: string, importerId?: string): string;
  /** RequireJS's. */
  normalize(id: string, parentId?: string): string;
}

export type Resolver = (request: Pick<Request, 'specifier' | 'type' | 'parentId'>, importer?: Importer) => Resolution;

const RELATIVE = /^\.\.?\//;

/** `relative` as seen from the file `from`. */
export function joinPath(from: string, relative: string): string {
  const parts = from.replace(/\?.*/, '').split('/').slice(0, -1).concat(relative.split('/'));
  const joined: string[] = [];
  for (const part of parts) {
    if (part === '..' && joined.length && joined[joined.length - 1] !== '..') joined.pop();
    else if (part !== '.') joined.push(part);
  }
  return joined.join('/');
}

/** What `resolveModuleSource` makes of a specifier; undefined if it says just what the loader would. */
export function customSpecifier(specifier: string, currentFile: string, options: Es6Options): string | undefined {
  if (!options.resolveModuleSource) return undefined;
  const original = (source: string, file: string): string | undefined => {
    const joined = RELATIVE.test(source) ? joinPath(file, source) : source;
    return isPluginOrBuiltIn(source)
      ? undefined
      : `${options.pluginName || 'es6'}!${RELATIVE.test(joined) ? source : joined}`;
  };
  const answer = options.resolveModuleSource(specifier, currentFile, { resolvePath: original }, original) || specifier;
  return answer === original(specifier, currentFile) ? undefined : answer;
}

function unescapePath(path: string): string {
  try {
    return path.includes('%') ? decodeURIComponent(path) : path;
  } catch {
    return path;
  }
}

export function createResolver({ config, options, resolve, normalize }: Naming): Resolver {
  const fileExtension = (): string => options().fileExtension || '.js';
  const idOfName = (name: string): string => toId(name, id => id, { baseUrl: '', paths: {} }, fileExtension());

  function belongsToRequireJs(id: string): boolean {
    const { onlyAmd, skipModules } = options();
    const { shim, bundles } = config;
    if (onlyAmd || own(shim, id) || skipModules?.some(prefix => (id + fileExtension()).indexOf(prefix) === 0))
      return true;
    for (const key in bundles) if (key === id || bundles[key]!.includes(id)) return true;
    return pathsOf(id, config)[0]!.indexOf('empty:') === 0;
  }

  function placesOf(id: string, paths: string[], type: string | undefined, pinned: boolean): Place[] {
    return paths.flatMap(path => {
      const extension = type ? '' : usualExtension(path, fileExtension());
      const place = (added: string): Place => ({
        id,
        name: id + (added || (SCRIPT_EXTENSION.test(id) ? '' : (SCRIPT_EXTENSION.exec(path)?.[0] ?? ''))),
        path: path + added,
        type,
        pinned,
      });
      // To RequireJS, a `paths` entry that ends in `.js` still lacks its extension, and a URL never does.
      if (!type && own(config.paths, id) && /\.js$/.test(path)) return [place('.js'), place('')];
      // An AMD id may end like a file's name: `i18n.ts` for i18n.ts.js.
      if (!type && !extension && /\.(m?ts|[jt]sx|[cm]js)$/.test(path)) return [place(''), place('.js')];
      return extension && ABSOLUTE.test(id) ? [place(extension), place('')] : [place(extension)];
    });
  }

  /** TypeScript's `./x` and `./x.js` may mean `x.ts`, and JSX's `./x` may mean `x.jsx`. */
  function withLanguageGuesses(places: Place[], importerName: string, relative: boolean): Place[] {
    const first = places[0]!;
    const written =
      /\.(m?js|jsx)$/.exec(first.name)?.[0] ?? (SCRIPT_EXTENSION.test(first.id) ? undefined : fileExtension());
    if (!written || first.path.slice(-written.length) !== written || own(config.paths, first.id)) return places;
    const guess = (extension: string): Place => {
      const name = first.name.slice(0, -written.length) + extension;
      return { ...first, id: idOfName(name), name, path: first.path.slice(0, -written.length) + extension };
    };
    if (!isTypeScript(importerName)) return isJsx(importerName) ? places.concat(guess('.jsx')) : places;
    const typed = (written === '.mjs' ? ['.mts'] : ['.ts', '.tsx']).map(guess);
    const late = written === '.mjs' ? [] : ['.js', '.jsx', '/index.ts', '/index.tsx'].map(guess);
    return (relative ? typed.concat(places) : places.concat(typed))
      .concat(late)
      .filter((place, index, all) => all.findIndex(other => other.path === place.path) === index);
  }

  return ({ specifier, type, parentId }, importer) => {
    const importerId = parentId ?? importer?.id;
    const custom =
      importer && !type && !fromExactId(specifier) ? customSpecifier(specifier, importer.name, options()) : undefined;
    if (custom !== undefined && custom.indexOf('!') < 0)
      return { id: BUILT_IN.test(custom) ? custom : normalize(custom, importerId), places: [] };
    specifier = custom ?? specifier;

    let id = resolve(specifier, importerId);
    // `./module.js` is a file, and `./x.css.js` is not the style sheet `./x.css`.
    if (
      specifier.endsWith('.js') &&
      !fromExactId(specifier) &&
      !type &&
      (BUILT_IN.test(id) || /^[^!]*\.(css|json)$/.test(id))
    )
      id += '.js';
    if (isPluginOrBuiltIn(id) || importer?.compiled.defines?.includes(id)) return { id, places: [] };
    let paths = pathsOf(id, config);
    let pinned = false;
    const unprefixed = specifier.replace(/.*!/, '');
    const relative = RELATIVE.test(unprefixed);
    if (relative && importer?.compiled.kind === 'esm' && (importer.pinned || own(config.paths, importer.id))) {
      const name = joinPath(unescapePath(importer.path), unprefixed);
      // Where the two ways agree, `map` and `paths` still have their say.
      if (importer.pinned || name !== joinPath(importer.id, unprefixed)) {
        id = idOfName(name);
        paths = [escapeId(id)];
        pinned = pathsOf(id, config)[0] !== paths[0];
      }
    }
    if (belongsToRequireJs(id)) return { id, places: [] };
    if (type && (SCRIPT_EXTENSION.test(specifier) || /\.(json|css)$/.test(id) !== id.endsWith('.' + type))) {
      throw loaderError('ES6_ATTRIBUTES', `"${specifier}" is not of the type "${type}" that its import names.`, { id });
    }

    let places = placesOf(id, paths, type, pinned);
    // To the standard a specifier is a URL, in which `%20` is a space.
    const unescaped = ABSOLUTE.test(id) ? id : unescapePath(id);
    if (unescaped !== id) places = placesOf(unescaped, pathsOf(unescaped, config), type, pinned).concat(places);
    return { id, places: importer && !type ? withLanguageGuesses(places, importer.name, relative) : places };
  };
}
