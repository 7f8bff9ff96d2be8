// How stored code asks for one of the browser's own modules. Part of format 1. ES5.
import { escapeId } from '../ids';

/** The RequireJS plugin that hands its resources to the browser's loader. */
export const NATIVE_PLUGIN = 'esm.native';

/** Defined as `{ prefixes }`, the option of that name, by code whose `import()` may need that plugin. */
export const NATIVE_MODULES = 'esm.nativeModules';

/** Starts the id under which a record finds such a module. Unlike a resource, it waits for its turn to run. */
export const NATIVE_PREFIX = 'native:';

/** A specifier that means the same wherever on the page it stands. */
export const URL_SPECIFIER = /^(\/|(https?|file|blob|data):)/i;

/**
 * What the asker gets of the module's namespace.
 *
 * - `namespace`: just that.
 * - `import`: `{ nativeNamespace }`, which `import()` can tell from the value of an AMD module.
 * - `exports`: an object of the live exports, as AMD has them, from which `default` can be imported.
 * - `amd`: the same, but a lone default itself.
 * - `babel`, `typescript`: what AMD gets of that compiler's output.
 */
export type NativeForm = 'namespace' | 'import' | 'exports' | 'amd' | 'babel' | 'typescript';

export interface NativeRequest {
  form: NativeForm;
  /** For RequireJS's configuration. */
  id: string;
  /** For the page's import map, which comes first. A relative import has none. */
  name?: string;
  /** Where the id is, if the page's `paths` do not say. */
  path?: string;
}

/** RequireJS would tidy the slashes and dots of a text, and split it at `!`. */
export const encodeRequest = (request: NativeRequest): string =>
  encodeURIComponent(JSON.stringify(request)).replace(/!/g, '%21');

export const decodeRequest = (text: string): NativeRequest => JSON.parse(decodeURIComponent(text));

export const nativeResource = (request: NativeRequest): string => NATIVE_PLUGIN + '!' + encodeRequest(request);

export const isUnconfigured = (id: string, path: string): boolean => path === escapeId(id);
