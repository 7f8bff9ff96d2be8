/** A Babel plugin or preset: its name in standalone or on npm, a module id or a function, alone or with its options. */
export type BabelEntry = string | object | readonly [string | object, object?, string?];

/** Says where an import leads: `es6!id` goes through the plugin, a plain id to RequireJS, and nothing leaves the source as it is for RequireJS. */
export type ResolveModuleSource = (
  source: string,
  currentFile: string,
  options: object,
  original: (source: string, currentFile: string) => string | undefined,
) => string | undefined | null | void;

/** What goes under `config.es6`. Any other key is an option of `Babel.transform`. */
export interface Es6Options {
  /** Babel plugins that run before `plugins`. */
  extraPlugins?: readonly BabelEntry[];
  plugins?: readonly BabelEntry[];
  presets?: readonly BabelEntry[];
  /** The engines to transpile for. `'auto'` probes the one that runs. */
  targets?: 'auto' | (string & {}) | readonly string[] | Readonly<Record<string, unknown>>;
  /** A Babel configuration file, from the base URL. `true` looks for the usual names there. */
  configFile?: string | boolean;
  /** `'always'` sends every ES module through Babel. Default: `'auto'`. */
  transpile?: 'auto' | 'always';
  /**
   * What the application's ES modules were written for. `'lenient'`, the default, and `'strict'` follow the standard:
   * a missing export is a warning or a SyntaxError. `'babel'` and `'typescript'` give that compiler's AMD output.
   */
  interop?: 'lenient' | 'strict' | 'babel' | 'typescript';
  /** A tsconfig.json from the base URL, its content, or `false`. Default: the nearest one at or above the base URL. */
  tsconfig?: string | object | false;
  /** The folder of npm packages, from the base URL, or `false`. Default: the node_modules that holds the plugin. */
  nodeModules?: string | false;
  /** The value of `process.env.NODE_ENV`, and a condition of `exports`. Default: development live, else production. */
  mode?: 'development' | 'production';
  /** `false` loads every package whole, whatever its `sideEffects` says. Default: `true`. */
  treeShake?: boolean;
  resolveModuleSource?: ResolveModuleSource;
  /** The prefix that sources use for the plugin. Default: `'es6'`. */
  pluginName?: string;
  /** The extension of a module whose id has none. Default: `'.js'`. */
  fileExtension?: string;
  /** Ids, or prefixes of ids, that RequireJS loads itself. */
  skipModules?: readonly string[];
  /** Read a module's source even where RequireJS has been asked for its id. */
  mixedAmdAndEsm?: boolean;
  /** Read no source at all: everything is AMD or in a bundle. */
  onlyAmd?: boolean;
  /** Minify each module in builds and in the API. */
  minified?: boolean;
  /** `false` writes no source maps in the page. */
  sourceMaps?: boolean | 'inline' | 'both';
  /** The same as `sourceMaps`. */
  sourceMap?: boolean | 'inline' | 'both';
  /** `false` keeps no compiled modules in the browser. */
  cache?: boolean;
  /** A string such as your release number. While it stays the same, a reload requests no module. */
  cacheKey?: string | number;
  /** Fail after this many milliseconds without any response; 0 for no limit. Default: RequireJS's `waitSeconds`. */
  timeout?: number;
  /** In bytes. Default: 32 MB. */
  maxFileSize?: number;
  /** Print which way each module went, and its time. */
  verbose?: boolean;
  [babelOption: string]: unknown;
}
