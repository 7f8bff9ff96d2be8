/** A Babel plugin or preset: its name in standalone or on npm, a module id or a function, alone or with its options. */
export type BabelEntry = string | object | readonly [string | object, object?, string?];

/**
 * Rewrites a dependency. Return `es6!id` to have the plugin load it, a plain id to have RequireJS load it as AMD,
 * or nothing to have RequireJS load it under the name that the source gives. `original` gives the usual answer.
 */
export type ResolveModuleSource = (
  source: string,
  currentFile: string,
  options: object,
  original: (source: string, currentFile: string) => string | undefined,
) => string | undefined | null | void;

/** What goes under `config.es6`. Any other key is an option of `Babel.transform`. */
export interface Es6Options {
  /**
   * What your ES modules were written for. `'lenient'`, the default, and `'strict'` follow the standard, and make a
   * missing export a warning or a SyntaxError. `'babel'` and `'typescript'` behave as that compiler's AMD output.
   */
  interop?: 'lenient' | 'strict' | 'babel' | 'typescript';
  /**
   * The path of a tsconfig.json from the base URL, its content as an object, or `false` for none.
   * Default: the nearest one at or above the base URL.
   */
  tsconfig?: string | object | false;
  /**
   * The value of `process.env.NODE_ENV`, and a condition for a package's `exports`.
   * Default: `'development'` live and in `check`, otherwise `'production'`.
   */
  mode?: 'development' | 'production';

  /**
   * The folder of npm packages, from the base URL, or `false` for none.
   * Default: the node_modules that holds the plugin.
   */
  nodeModules?: string | false;
  /**
   * `false` keeps every package whole, and not only what is used. With `'all'`, `requirejs-es6 build` also merges and
   * shakes the application's own ES modules. Default: `true`.
   */
  treeShake?: boolean | 'all';
  /** The extension of a module whose id has none. Default: `'.js'`. */
  fileExtension?: string;
  /**
   * `true` sends what RequireJS would load by a script tag through the plugin, so that no id needs the prefix.
   * Default: `false`, but `true` under `dist/register.js`.
   */
  register?: boolean;
  /** Ids, or prefixes of ids, that RequireJS loads by itself. They and their dependencies must be AMD. */
  skipModules?: readonly string[];
  /** Ids or URLs, or prefixes of them, that the browser's own loader loads. They stay out of bundles. */
  nativeModules?: readonly string[];
  /** `true` reads no source at all. Use it when every module is AMD, converted or in a bundle. */
  onlyAmd?: boolean;
  /**
   * `true` reads a module's source even if RequireJS has already been asked for its id.
   * A definition that RequireJS already holds still wins.
   */
  mixedAmdAndEsm?: boolean;
  /** The prefix that your sources use for the plugin. Default: `'es6'`. */
  pluginName?: string;
  /** A function that rewrites each dependency in your own files. */
  resolveModuleSource?: ResolveModuleSource;

  /** The browsers that Babel compiles for, or `'auto'` for the one that is running. */
  targets?: 'auto' | (string & {}) | readonly string[] | Readonly<Record<string, unknown>>;
  /** Babel's presets. */
  presets?: readonly BabelEntry[];
  /** Babel's plugins. They run before the built-in ones. */
  plugins?: readonly BabelEntry[];
  /** Babel plugins that run before `plugins`. */
  extraPlugins?: readonly BabelEntry[];
  /** The path of a Babel configuration file from the base URL, or `true` to look for the usual names. */
  configFile?: string | boolean;
  /** `'always'` sends every ES module through Babel. Default: `'auto'`. */
  transpile?: 'auto' | 'always';
  /** `true` minifies each module with terser in builds, in `convert` and in the API. */
  minified?: boolean;
  /** `false` writes no source maps in the page. Default: `true`. */
  sourceMaps?: boolean | 'inline' | 'both';
  /** Another name for `sourceMaps`. If both are set, `sourceMaps` wins. */
  sourceMap?: boolean | 'inline' | 'both';

  /** `false` keeps no compiled modules in the browser. Default: `true`. */
  cache?: boolean;
  /** A string or number, such as your release number. While it stays the same, a reload requests no module. */
  cacheKey?: string | number;
  /**
   * Loading fails after this many milliseconds without any response. `0` means no limit.
   * Default: RequireJS's `waitSeconds`.
   */
  timeout?: number;
  /** The size in bytes above which a file is refused. Default: 32 MB. */
  maxFileSize?: number;
  /** `true` prints how each module was handled and how long that took. */
  verbose?: boolean;
  /** While loading live, a failure that no error callback takes is also shown in the page. */
  overlay?: boolean;

  [babelOption: string]: unknown;
}
