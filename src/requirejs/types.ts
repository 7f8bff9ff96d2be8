// The parts of RequireJS 2.3 that the plugin uses. `Context` and `Registered` are reached through
// `requirejs.s.contexts`: nothing public can run a module at once, or fetch one without running it.
import type { Dictionary } from '../common/objects';

export interface Config {
  baseUrl: string;
  paths: Dictionary<string | string[]>;
  map?: Dictionary<Dictionary<string>>;
  pkgs?: Dictionary<string>;
  shim?: Dictionary<{ deps?: string[]; exports?: string; init?: unknown; exportsFn?: unknown }>;
  bundles?: Dictionary<string[]>;
  config?: Dictionary<Record<string, unknown>>;
  /** A string only in RequireJS 2.1. */
  urlArgs?: string | ((id: string, url: string) => string);
  enforceDefine?: boolean;
  onNodeCreated?(node: HTMLScriptElement, config: Config, id: string, url: string): void;
  waitSeconds?: number;
  nodeIdCompat?: boolean;
  isBuild?: boolean;
}

export interface Require {
  (ids: string[], done?: (...values: never[]) => void, fail?: (error: unknown) => void): void;
  (id: string): unknown;
  undef(this: void, id: string): void;
}

/** The arguments of `define`. */
export type Definition =
  [dependencies: string[], factory: unknown] | [id: string, dependencies: string[], factory: unknown];

export interface ModuleMap {
  id: string;
  name: string;
  prefix?: string;
  url?: string;
  originalName: string;
  parentMap?: ModuleMap;
  unnormalized?: boolean;
  /** What an unnormalized one has turned out to be. */
  normalizedMap?: ModuleMap;
  isDefine?: boolean;
}

/** `init` is the plugin's own: the `define` has arrived, with this factory. */
type ModuleEvent = 'init' | 'defined' | 'error';

/** A module that RequireJS knows of and has not finished. */
export interface Registered {
  map: ModuleMap;
  /** Null for a `define` of a value. */
  depMaps: (ModuleMap | string)[] | null;
  /** Which of `depMaps` have their value. */
  depMatched: boolean[];
  depExports: unknown[];
  /** How many of them have not. */
  depCount: number;
  factory?: unknown;
  exports?: unknown;
  module?: AmdModule;
  inited?: boolean;
  fetched?: boolean;
  enabled?: boolean;
  /** It is going through its dependencies. */
  enabling?: boolean;
  /** Its factory is running, or has thrown past RequireJS. */
  defining?: boolean;
  skipMap?: boolean;
  error?: unknown;
  errback?: (error: unknown) => void;
  /** RequireJS passes its value on, but neither keeps nor reports it. */
  ignore?: boolean;
  events: Partial<Record<ModuleEvent, ((value: unknown) => void)[]>>;
  init(dependencies: string[], factory: unknown, errback?: (error: unknown) => void, options?: object): void;
  enable(): void;
  defineDep(index: number, value: unknown): void;
  /** Runs the factory, if every dependency has its value. */
  check(): void;
  fetch(): void;
  load(): void;
  callPlugin(): void;
  on(event: ModuleEvent, listener: (value: unknown) => void): void;
  emit(event: ModuleEvent, value: unknown): void;
}

export interface Context {
  contextName: string;
  config: Config;
  /** The arguments of the `define` calls that are being taken in. */
  defQueue: [name: string | null][];
  urlFetched: Dictionary<boolean>;
  defined: Dictionary<unknown>;
  registry: Dictionary<Registered>;
  require: Require;
  startTime: number;
  Module: { new (map: ModuleMap): Registered; prototype: Registered };
  nextTick(task: () => void): void;
  makeModuleMap(
    id: string,
    parent?: Pick<ModuleMap, 'name'> | null,
    isNormalized?: boolean,
    applyMap?: boolean,
  ): ModuleMap;
  makeRequire(parent: ModuleMap): Require;
  execCb(id: string, factory: unknown, values: unknown[], exports: unknown): unknown;
  completeLoad(this: void, id: string): void;
  onScriptLoad(event: Event): void;
  onScriptError(event: Event): void;
  configure(this: void, config: object): void;
  nameToUrl(this: void, id: string, extension?: string, skipsExtension?: boolean): string;
}

export interface AmdModule {
  id: string;
  uri: string;
  config(): Record<string, unknown>;
}

interface OnLoad {
  (value?: unknown): void;
  error(error: unknown): void;
}

export interface Plugin {
  normalize(name: string, normalizeId: (id: string) => string): string;
  load(id: string, require: Require, onload: OnLoad, config: Config): void;
  write?(pluginId: string, id: string, write: (text: string) => void, layer: { name?: string }): void;
  onLayerEnd?(): void;
  writeFile?(pluginId: string, id: string, require: unknown, write: (path: string, text: string) => void): void;
}

/** The global `requirejs`, which is RequireJS's or almond's. */
export interface RequireJs {
  (id: string, parentId?: string): unknown;
  /** Not in almond. */
  s?: { contexts: Record<string, Context>; newContext(this: void, name: string): Context };
  /** Only in almond. */
  _defined?: Dictionary<unknown>;
  /** Only under Node. */
  nodeRequire?: { (name: string): unknown; resolve(name: string): string };
  version?: string;
  /** Never at once, as a context's may be under Node. */
  nextTick(task: () => void): void;
  onError(error: unknown): void;
  /** Has a script tag load the file. */
  load(this: void, context: Context, id: string, url: string): void;
  onResourceLoad?(context: Context, map: ModuleMap, dependencies: ModuleMap[]): void;
  createNode?(config: Config, id: string, url: string): HTMLScriptElement;
}
