// The internals of r.js that the plugin uses while a layer is built. A module written through `write()` would be
// unknown to `removeCombined`, misnamed in source maps, and doubled where AMD asks for the same file. So the
// plugin adds its files to r.js's own list for the layer, and supplies their text.
import { hasOwn } from '../../common/objects';
import { UNNORMALIZED } from '../registry';
import type { Context, RequireJs } from '../types';
import type { Restore, UglifyOptions } from './profile';

/** What r.js knows of a layer. */
export interface LayerState {
  buildFilePaths: string[];
  buildPathMap: Record<string, string>;
  buildFileToModule: Record<string, string>;
  pathAdded: Record<string, boolean>;
  /** r.js adds an empty `define` for any module that is not here. */
  modulesWithNames: Record<string, boolean>;
  /** The file of the layer that is itself an AMD loader. */
  existingRequireUrl: string;
  /** The plugin's own: where the loader plugins that it has compiled run. */
  outside?: Context;
}

interface Internals extends RequireJs {
  _layer: LayerState;
  /** The text that goes into bundles, by path. A new object for each build. */
  _cachedRawText: Record<string, string | undefined>;
  /** The text that r.js runs to trace a file, by path. */
  _cachedFileContents: Record<string, string>;
}

interface TracingContext extends Context {
  needFullExec: Record<string, unknown>;
  plugins: object;
}

/** A file that r.js has read itself. */
export interface OwnFile {
  id: string;
  path: string;
  text: string;
}

/** The layer that r.js is tracing or writing. */
export interface Optimizer {
  /** The same object for all layers of one build. */
  build: object;
  /** Another object for each layer. */
  key: object;
  /** Puts a file at the end of the layer. `otherIds` find it in an `exclude`. */
  addFile(id: string, path: string, otherIds: string[]): void;
  moveToEnd(path: string): void;
  /** Has r.js call the plugin's `write` for this resource before it reads any file of the layer. */
  writeFirst(resourceId: string): void;
  /** Has r.js write nothing for this resource or path. */
  passOver(resourceOrPath: string): void;
  /** AMD that asks for this id finds it done, so that r.js does not read its file. */
  markTraced(id: string): void;
  /** Where AMD asks for `id`, r.js traces this text in place of the id's file. Answers with that file's path. */
  traceInstead(id: string, text: string): string;
  /** The paths that are left after `exclude`. */
  paths(): Set<string>;
  /** Takes files out of the layer, and puts others in their place, until the returned function is called. */
  replaceFiles(removed: Set<string>, added: { id: string; path: string }[]): Restore;
  /** Those that r.js has read itself, but for this one and the AMD loader. */
  filesExcept(path: string): OwnFile[];
  /** The text of a plugin, if it writes none of its resources into the layer. */
  textOfPagePlugin(pluginId: string): string | undefined;
  /** The text of the AMD loader, if the layer brings its own. */
  textOfLoader(): string | undefined;
  /**
   * Gives r.js the text to write for some files, until the returned function is called. It does not parse those in
   * `unparsed`, whose `define` calls have their names.
   */
  supplyTexts(texts: Map<string, string>, unparsed: string[]): Restore;
}

export function optimizerOf(requirejs: RequireJs, context: Context): Optimizer {
  const internals = requirejs as Internals;
  const { _layer: layer, _cachedRawText: rawTexts } = internals;
  const unparsedPaths = patchLibrary(internals);

  function register(id: string, path: string): void {
    layer.pathAdded[path] = true;
    layer.modulesWithNames[id] = true;
    layer.buildPathMap[id] = path;
    layer.buildFileToModule[path] = id;
  }

  return {
    build: rawTexts,
    key: layer,
    addFile(id, path, otherIds) {
      if (!layer.pathAdded[path]) {
        register(id, path);
        layer.buildFilePaths.push(path);
      }
      for (const other of otherIds) layer.buildPathMap[other] = path;
    },
    moveToEnd(path) {
      const paths = layer.buildFilePaths;
      if (paths.includes(path)) paths.push(...paths.splice(paths.indexOf(path), 1));
    },
    writeFirst(resourceId) {
      register(resourceId, resourceId);
      layer.buildFilePaths.unshift(resourceId);
    },
    passOver(resourceOrPath) {
      layer.pathAdded[resourceOrPath] = true;
    },
    markTraced(id) {
      context.defined[id] ??= undefined;
    },
    traceInstead(id, text) {
      const path = context.nameToUrl(id);
      internals._cachedFileContents[path] = text;
      return path;
    },
    paths: () => new Set(layer.buildFilePaths),
    replaceFiles(removed, added) {
      const before = layer.buildFilePaths;
      for (const { id, path } of added) if (!layer.pathAdded[path]) register(id, path);
      // The first is that of `writeFirst`.
      const at = Math.max(
        1,
        before.findIndex(path => removed.has(path)),
      );
      const rest = before.slice(at).filter(path => !removed.has(path));
      layer.buildFilePaths = [...before.slice(0, at), ...added.map(({ path }) => path), ...rest];
      // A later layer's `exclude`, and `removeCombined`, go by the files that were traced.
      return () => {
        layer.buildFilePaths = before;
      };
    },
    filesExcept: skipped =>
      layer.buildFilePaths
        .filter(path => path !== skipped && path !== layer.existingRequireUrl && rawTexts[path])
        .map(path => ({ id: layer.buildFileToModule[path] ?? '', path, text: rawTexts[path] ?? '' })),
    textOfPagePlugin: pluginId =>
      Object(context.defined[pluginId]).write ? undefined : rawTexts[layer.buildPathMap[pluginId] ?? ''],
    textOfLoader: () => rawTexts[layer.existingRequireUrl],
    supplyTexts(texts, unparsed) {
      for (const path of unparsed) unparsedPaths.add(path);
      const restoreTexts = supplyTexts(rawTexts, texts);
      return () => {
        unparsedPaths.clear();
        restoreTexts();
      };
    },
  };
}

function supplyTexts(rawTexts: Internals['_cachedRawText'], texts: Map<string, string>): Restore {
  const before = new Map([...texts.keys()].map(path => [path, rawTexts[path]]));
  for (const [path, text] of texts) rawTexts[path] = text;
  return () => {
    for (const [path, text] of before) {
      if (text === undefined) delete rawTexts[path];
      else rawTexts[path] = text;
    }
  };
}

type Minify = (text: string, options: UglifyOptions, name: string) => unknown;

/** Modules of r.js itself. */
interface Library {
  /** Names a file's `define`. */
  build: { toTransport(...call: [namespace: string, id: string, path: string, text: string, ...unknown[]]): string };
  /** Wraps CommonJS, under `cjsTranslate`. */
  commonJs: { convert(path: string, text: string): string };
  'node/file'?: { getFilteredFileList(...call: unknown[]): string[] | null };
  uglifyjs?: { minify: Minify; Compressor(): { options: object } };
}

/** Each has a hash in its name, so no other build has a use for it. */
const addedPaths = new Set<string>();

/** Keeps a `dir` build from parsing and minifying a file that the plugin has added to its folder. */
export const leaveAsItIs = (path: string): void => void addedPaths.add(path);

const patched = new WeakSet<Library['build']>();

/** For each build that uses the plugin, the paths that r.js is not to parse. Other builds in the process are left alone. */
const unparsedByBuild = new WeakMap<object, Set<string>>();

/** Wraps each member once, for good, and answers with this build's paths. */
function patchLibrary(internals: Internals): Set<string> {
  const unparsedNow = (): Set<string> | undefined => unparsedByBuild.get(internals._cachedRawText);
  const unparsed = unparsedNow() ?? new Set();
  unparsedByBuild.set(internals._cachedRawText, unparsed);
  const {
    build,
    commonJs,
    uglifyjs,
    'node/file': files,
  }: Partial<Library> = internals.s?.contexts.build?.defined ?? {};
  if (!build || !commonJs || patched.has(build)) return unparsed;
  patched.add(build);

  // These two print an error for current syntax.
  const { toTransport } = build;
  build.toTransport = (...call) => (unparsedNow()?.has(call[2]) ? call[3] : toTransport(...call));
  const { convert } = commonJs;
  commonJs.convert = (path, text) => (unparsedNow()?.has(path) ? text : convert(path, text));

  if (files) {
    const { getFilteredFileList } = files;
    const isListed = (path: string): boolean => !unparsedNow() || !addedPaths.has(path);
    files.getFilteredFileList = (...call) => getFilteredFileList.apply(files, call)?.filter(isListed) ?? null;
  }

  // With `reduce_vars`, it miscompiles what Babel makes of an arrow that is called at once with a callback.
  if (uglifyjs && 'reduce_vars' in uglifyjs.Compressor().options) {
    const { minify } = uglifyjs;
    uglifyjs.minify = (text, options, name) => {
      const { compress = {} } = options;
      const isAtRisk = compress && unparsedNow();
      return minify(text, isAtRisk ? { ...options, compress: { ...compress, reduce_vars: false } } : options, name);
    };
  }
  return unparsed;
}

/** r.js runs the code of loader plugins, and of what they depend on. Of other modules it reads only the `define`. */
export const isRunByOptimizer = (context: Context, id: string): boolean =>
  hasOwn((context as TracingContext).needFullExec, id);

/** Answers with whether a resource is itself used as a plugin. If so, r.js will keep its value, as it does no other's. */
export function keepIfPlugin(context: Context, resourceId: string): boolean {
  const { plugins, needFullExec, registry } = context as TracingContext;
  const isResource = (id: string): boolean => id.replace(UNNORMALIZED, '') === resourceId;
  if (!Object.keys(plugins).some(isResource)) return false;
  for (const id of Object.keys(registry).filter(isResource)) needFullExec[id] = registry[id]?.map;
  return true;
}

/** The value of a resource, from a context in which r.js loads as it does under Node, and adds nothing to the layer. */
export function runOutsideLayer(requirejs: RequireJs, context: Context, pluginId: string, name: string): unknown {
  const { baseUrl, paths, map, pkgs, shim, config, nodeIdCompat } = context.config;
  const { _layer: layer, onResourceLoad } = requirejs as Internals;
  const { modulesWithNames, buildPathMap } = layer;
  const { contexts, newContext } = requirejs.s as NonNullable<RequireJs['s']>;
  layer.outside ??= newContext('es6-outside');
  contexts[layer.outside.contextName] = layer.outside;
  const withPlugin = { ...paths, [pluginId]: buildPathMap[pluginId]?.replace(/\.js$/, '') };
  layer.outside.configure({ baseUrl, paths: withPlugin, map, pkgs, shim, config, nodeIdCompat });

  // r.js hears of every context's modules through these two.
  requirejs.onResourceLoad = undefined;
  layer.modulesWithNames = {};
  try {
    return layer.outside.require(`${pluginId}!${name}`);
  } finally {
    requirejs.onResourceLoad = onResourceLoad;
    layer.modulesWithNames = modulesWithNames;
  }
}
