// An r.js profile, as far as the plugin reads it.
import type { Config } from './types';

export interface LayerProfile {
  name?: string;
  create?: boolean;
  include?: string | string[];
  exclude?: string[];
  stubModules?: string[];
}

export interface BuildConfig extends Config, LayerProfile {
  optimize?: string;
  minify?: boolean;
  namespace?: string;
  dir?: string;
  appDir?: string;
  /** Before a `dir` build has moved it. */
  originalBaseUrl?: string;
  buildFile?: string;
  mainConfigFile?: string | string[];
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
  /** Set by `requirejs-es6 build`, which wants the source map of each file that the plugin writes. */
  es6OnMap?(path: string, map: object): void;
  /** Set by it too: which packages' code the file at a path holds. */
  es6OnPackageCode?(path: string, code: PackageCode[]): void;
  /** Set by it too, because `r.js -o` has no way to warn. */
  es6OnWarning?(warning: BuildWarning): void;
  /** Set by it too, because it can wait for Rollup, which `r.js -o` cannot. */
  es6Shakes?: boolean;
  /** Set by it where it will minify the bundle. */
  es6Minifies?: boolean;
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

/** An edition of the standard that output must keep to. */
export type Edition = 5 | 2017;

/** The newest edition that r.js can read with this profile, if it is going to read the bundle at all. */
export function readableEdition(config: BuildConfig): Edition | undefined {
  if (config.optimize?.startsWith('uglify')) return 5;
  return config.namespace || config.bundlesConfigOutFile || config.optimizeAllPluginResources ? 2017 : undefined;
}
