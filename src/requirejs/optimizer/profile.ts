// An r.js profile, as far as the plugin reads it.
import type { Config } from '../types';

export interface LayerProfile {
  name?: string;
  create?: boolean;
  include?: string | string[];
  insertRequire?: string[];
  exclude?: string[];
  stubModules?: string[];
  override?: Partial<BuildConfig>;
  /** Where r.js will write the layer. */
  _buildPath?: string;
}

/** UglifyJS 2's: `compress`, `mangle`, `output` and others. */
export type UglifyOptions = Record<string, unknown>;

export interface BuildConfig extends Config, LayerProfile {
  deps?: string[];
  optimize?: string;
  uglify?: UglifyOptions;
  preserveLicenseComments?: boolean;
  generateSourceMaps?: boolean;
  useSourceUrl?: boolean;
  minify?: boolean;
  namespace?: string;
  out?: string | ((text: string, map?: string) => void);
  dir?: string;
  appDir?: string;
  /** Before a `dir` build has moved it. */
  originalBaseUrl?: string;
  buildFile?: string;
  mainConfigFile?: string | string[];
  cjsTranslate?: boolean;
  keepBuildDir?: boolean;
  allowSourceOverwrites?: boolean;
  bundlesConfigOutFile?: string;
  optimizeAllPluginResources?: boolean;
  findNestedDependencies?: boolean;
  skipPragmas?: boolean;
  pragmas?: Record<string, unknown>;
  pragmasOnSave?: Record<string, unknown>;
  has?: Record<string, unknown>;
  hasOnSave?: Record<string, unknown>;
  rawText?: Record<string, string>;
  modules?: LayerProfile[];
  /** Set by `requirejs-es6 build`. */
  es6Build?: BuildCommand;
  /** Set in the build of a worker. */
  es6Worker?: WorkerProfile;
}

export interface WorkerProfile {
  /** Where the worker's file will lie, as seen from the sources. */
  folder: string;
  /** The paths of the workers that are being built, the innermost last. */
  around: string[];
  /** What the outermost profile says of where the sources are. */
  disk: Pick<BuildConfig, 'dir' | 'appDir' | 'originalBaseUrl' | 'buildFile' | 'mainConfigFile'>;
}

/** What `requirejs-es6 build` can do for the plugin, and `r.js -o` cannot. */
export interface BuildCommand {
  warn(warning: BuildWarning): void;
  /** For the source map and the sizes. */
  describeFile(path: string, notes: FileNotes): void;
  /** A file that the plugin has written beside the output. */
  describeAsset(path: string, content: Uint8Array): void;
  /** Parts of the layer that are the plugin's, whose functions need not keep their names. */
  describeOwnCode(parts: string[]): void;
  /** Has r.js wait for `step` before it writes each layer. By then it has traced them all. */
  beforeEachLayer(step: BeforeLayer): void;
}

/** Takes a change back. */
export type Restore = () => void;

/** Gets the `key` of the layer that is about to be written, and for each layer's the paths that `exclude` leaves it. */
export type BeforeLayer = (key: object, written: Map<object, Set<string>>) => Promise<Restore>;

export interface FileNotes {
  map?: object;
  /** Which packages' code the file holds. */
  packageCode?: PackageCode[];
}

export interface BuildWarning {
  file: string;
  line: number;
  column: number;
  message: string;
}

export interface PackageCode {
  name: string;
  code: string;
}

export const minifies = ({ optimize }: BuildConfig): boolean => !/^(none)?(\.|$)/.test(String(optimize));

export const keepsCompiler = ({ skipPragmas, pragmas, pragmasOnSave }: BuildConfig): boolean =>
  !!skipPragmas || !{ ...pragmas, ...pragmasOnSave }.excludeBabel;

/** An edition of the standard that output must keep to. */
export type Edition = 5 | 2017;

/** The newest edition that r.js can read with this profile, if it is going to read the bundle at all. */
export function readableEdition(config: BuildConfig): Edition | undefined {
  if (minifies(config) && !config.es6Build) return 5;
  return config.namespace || config.bundlesConfigOutFile || config.optimizeAllPluginResources ? 2017 : undefined;
}
