// What all of a page's loading shares: its limits, its requests, and the plugin's further files.
import { BUILD_ID } from '../../common/build-id';
import { own } from '../../common/objects';
import { withoutQuery } from '../../common/paths';
import type { PluginParts } from '../../loader/extension';
import { absoluteUrl, pathsOf, urlOfPath } from '../../loader/ids';
import { DEFAULT_MAX_FILE_SIZE } from '../../options/settings';
import { configOf, createScriptNode, isSpecified, pendingModule, undefine, urlOfId } from '../../requirejs/registry';
import type { Config, Context } from '../../requirejs/types';
import { isLoaderError, loaderError } from '../../runtime/errors';
import { deadline } from './network/deadline';
import { createFetcher, type FetchText } from './network/network';
import { timeoutError } from './network/errors';
import { withoutCredentials } from './network/origin';

export interface Page {
  pluginId: string;
  pluginUrl: string;
  context: Context;
  config: Config;
  normalize(id: string): string;
  /** The id that Babel is loaded by. */
  babelId(): string;
  /** RequireJS has the module, or has been asked for it. */
  isSpecified(id: string): boolean;
  /** In milliseconds; 0 for none. */
  timeout(): number;
  fetchText: FetchText;
  /** The URL for a module's path. */
  urlOf(id: string, path: string): string;
  /** Where RequireJS would load a module from. */
  scriptUrl(id: string): string;
  /** The URL of a file beside the plugin's. */
  ownUrl(name: string): string;
  /** Has RequireJS load a module, within the time limit. */
  loadScript(id: string, onFactory?: (factory: unknown) => void): Promise<unknown>;
  /** The ids that `loadScript` has been given. */
  ownScripts: Set<string>;
  /** The element with which RequireJS would load a file. A worker has none. */
  scriptNode(id: string, url: string): HTMLScriptElement | undefined;
}

/** RequireJS takes these ids for URLs, or puts them into one unescaped. */
const NOT_A_PLAIN_ID = /^\/|[:?#%]|\.js$/;

/** RequireJS gives the URL wherever it can be asked: for the first place that the configuration has for an id. */
function relativeUrlOf(context: Context, id: string, path: string): string {
  const config = configOf(context);
  const [first = ''] = pathsOf(id, config);
  const ending = path.slice(first.length);
  const isFirstPlace = path.startsWith(first) && /^(\.\w+)*$/.test(ending) && !/\?|^(data|blob):/.test(first);
  const canAsk = isFirstPlace && !NOT_A_PLAIN_ID.test(id) && !own(config.pkgs, id);
  return canAsk ? urlOfId(context, id, ending) : urlOfPath(id, path, config);
}

/** `babelUrl` is where Babel is, if the application has not said. */
export function createPage({ amd, module, naming, requirejs }: PluginParts, babelUrl?: string): Page {
  const { context } = amd;
  const config = configOf(context);
  const option = (name: string): number | undefined => (naming.options()[name] as number | null) ?? undefined;
  const timeout = (): number => option('timeout') ?? (config.waitSeconds || 0) * 1000;
  const urlOf: Page['urlOf'] = (id, path) => withoutCredentials(absoluteUrl(relativeUrlOf(context, id, path)));
  const ownScripts = new Set<string>();

  const loadScript: Page['loadScript'] = (id, onFactory) =>
    new Promise((resolve, reject) => {
      const cancelDeadline = deadline(timeout(), () => fail(timeoutError(id, timeout())));
      function succeed(value: unknown): void {
        cancelDeadline();
        resolve(value);
      }
      function fail(error: unknown): void {
        cancelDeadline();
        undefine(context, id);
        reject(error);
      }
      ownScripts.add(id);
      amd.run(id, undefined, succeed, fail);
      if (onFactory) pendingModule(context, id)?.on('init', onFactory);
    });

  return {
    pluginId: module.id,
    pluginUrl: absoluteUrl(module.uri),
    context,
    config,
    normalize: id => amd.normalize(id),
    babelId() {
      const id = amd.normalize('babel');
      return !babelUrl || id !== 'babel' || own(config.paths, id) ? id : babelUrl;
    },
    isSpecified: id => isSpecified(context, id),
    timeout,
    fetchText: createFetcher(() => ({
      timeout: timeout(),
      maxFileSize: option('maxFileSize') ?? DEFAULT_MAX_FILE_SIZE,
    })),
    urlOf,
    scriptUrl: id => urlOf(id, id === babelUrl ? id : `${pathsOf(id, config)[0]}.js`),
    ownUrl: name => withoutCredentials(absoluteUrl(withoutQuery(module.uri).replace(/[^/]*$/, name))),
    loadScript,
    ownScripts,
    scriptNode: (id, url) => (typeof document === 'object' ? createScriptNode(requirejs, context, id, url) : undefined),
  };
}

/**
 * Gives the function that loads one of the plugin's further files. After a failure it tries again.
 * `onLoaded` gets the file's factory, if RequireJS has loaded it for this call.
 */
export function lazyFile<Exports>(
  page: Page,
  name: string,
  onLoaded?: (factory: unknown) => void,
): () => Promise<Exports> {
  const url = page.ownUrl(name);
  let loading: Promise<Exports> | undefined;

  function refuse(cause?: unknown): never {
    loading = undefined;
    if (isLoaderError(cause) && cause.code === 'ES6_TIMEOUT') throw cause;
    const advice = `Serve the whole "dist" folder of requirejs-es6-loader, and point paths.${page.pluginId} into it.`;
    throw loaderError(
      'ES6_INSTALL',
      `${url} is missing, or is of another version than the plugin. ${advice}`,
      { url },
      cause,
    );
  }
  let factory: unknown;
  function noteFactory(given: unknown): void {
    factory = given;
  }
  function check(exports: unknown): Exports {
    if (Object(exports).buildId !== BUILD_ID) refuse();
    if (factory) onLoaded?.(factory);
    return exports as Exports;
  }

  return () => {
    // With this option RequireJS would take the `.js` off.
    loading ??= page.loadScript(page.config.nodeIdCompat ? `${url}?` : url, noteFactory).then(check, refuse);
    return loading;
  };
}
