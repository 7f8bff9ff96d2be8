// The parts of r.js that the plugin uses. A module written through `write()` would be unknown to
// `removeCombined`, misnamed in source maps, and doubled where plain AMD asks for the same file;
// so the plugin adds its files to r.js's own list for the layer, and supplies their text.
import type { Config, RequireJs } from './types';

export interface Layer {
  buildFilePaths: string[];
  buildPathMap: Record<string, string>;
  buildFileToModule: Record<string, string>;
  pathAdded: Record<string, boolean>;
  /** r.js adds an empty `define` for any module that is not here. */
  modulesWithNames: Record<string, boolean>;
  existingRequireUrl: string;
}

export interface Optimizer extends RequireJs {
  _layer: Layer;
  /** The text that goes into bundles, by path. A new object for each build. */
  _cachedRawText: Record<string, string | undefined>;
  /** The text that r.js runs to trace a file, by path. */
  _cachedFileContents: Record<string, string>;
}

interface LayerProfile {
  name?: string;
  exclude?: string[];
  stubModules?: string[];
}

export interface BuildConfig extends Config, LayerProfile {
  optimize?: string;
  minify?: boolean;
  namespace?: string;
  dir?: string;
  appDir?: string;
  buildFile?: string;
  keepBuildDir?: boolean;
  allowSourceOverwrites?: boolean;
  bundlesConfigOutFile?: string;
  optimizeAllPluginResources?: boolean;
  findNestedDependencies?: boolean;
  skipPragmas?: boolean;
  pragmas?: Record<string, unknown>;
  pragmasOnSave?: Record<string, unknown>;
  rawText?: Record<string, string>;
  modules?: LayerProfile[];
  /** Set by `requirejs-es6 build`, which takes the maps out again. */
  es6InlineMaps?: boolean;
}

/** The newest edition that r.js can read with this profile, if it is going to read the bundle at all. */
export function readableEdition(config: BuildConfig): 5 | 2017 | undefined {
  if (/^uglify/.test(config.optimize ?? '')) return 5;
  return config.namespace || config.bundlesConfigOutFile || config.optimizeAllPluginResources ? 2017 : undefined;
}

export function addToLayer(layer: Layer, id: string, path: string, first = false): void {
  if (layer.pathAdded[path]) return;
  layer.pathAdded[path] = layer.modulesWithNames[id] = true;
  layer.buildPathMap[id] = path;
  layer.buildFileToModule[path] = id;
  layer.buildFilePaths[first ? 'unshift' : 'push'](path);
}

type ToTransport = (namespace: string, id: string, path: string, text: string, ...rest: unknown[]) => string;

/**
 * r.js parses each file to name its `define`, and prints an error for current syntax. These files have their names,
 * so it passes over them until the returned function is called.
 */
export function skipParsing(optimizer: Optimizer, paths: Set<string>): () => void {
  const build = optimizer.s?.contexts.build?.defined.build as { toTransport: ToTransport } | undefined;
  if (!build) return () => {};
  const { toTransport } = build;
  const rawText = optimizer._cachedRawText;
  // A build that fails never calls back, and the next one has another `_cachedRawText`.
  build.toTransport = (...given) =>
    optimizer._cachedRawText === rawText && paths.has(given[2]) ? given[3] : toTransport(...given);
  return () => void (build.toTransport = toTransport);
}
