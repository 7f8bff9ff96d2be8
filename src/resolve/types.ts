import type { MaybePromise, Task } from '../common/task';
import type { Request } from '../syntax/types';
import type { Analysis } from '../formats/types';
import type { Settings } from '../options/settings';
import type { Config } from '../requirejs/types';
import type { LoaderError } from '../runtime/errors';
import type { Package } from './packages/types';
import type { Tsconfig } from './tsconfig';

/** A file that may hold a module. */
export interface Candidate {
  id: string;
  /** The id with the file's extension, which says what language the file is in. */
  name: string;
  /** Relative to the base URL or absolute, and escaped as in a URL. */
  path: string;
  /** `json` or `css`, or which view of the file is meant: `style`, `sheet`, `classes`, `url` or `raw`. Absent for code. */
  type?: string;
  /** Its id does not lead back to its path, so its own relative imports go by path. */
  importsByPath?: boolean;
  /** The npm package that the file was reached in, by name. */
  package?: Package;
  /** How Node would read it, where its package says. */
  moduleType?: 'module' | 'commonjs';
  /** Its package has another build for `require`, which this file stands in for. */
  dual?: boolean;
}

/** A file that is there. */
export interface Location extends Candidate {
  /** Absolute: a URL in a page, a path with slashes on disk. */
  url: string;
}

export interface Importer extends Location {
  analysis: Analysis;
}

/** What a file, or the page, asks for. */
export type Wanted = Pick<Request, 'specifier'> &
  Partial<Request> & {
    /** A module that is running asks, through the runtime. */
    isFromRuntime?: boolean;
  };

/** The module that stands where a package's `browser` field says `false`. Its value is an empty object. */
export const EMPTY_ID = 'npm/empty';

/** Why RequireJS loads an id itself. */
export type RequireJsReason = 'plugin' | 'hook' | 'shim' | 'skipped' | 'bundle' | 'defined' | 'unreadable';

/** One of the browser's own modules. RequireJS gets it as `id`, which is a second name for a plugin's `resource`. */
export interface NativeResolution {
  kind: 'requirejs';
  reason: 'native';
  id: string;
  resource: string;
  error?: undefined;
}

/**
 * `id` is what the request means to RequireJS. A file that is found may go by another.
 * `isOptional`: a module of Node's, or a package that the importer's own does not insist on.
 */
export type Resolution =
  | { kind: 'file'; id: string; location: Location; tried: LoaderError[] }
  | { kind: 'requirejs'; id: string; reason: RequireJsReason; error?: LoaderError }
  | NativeResolution
  | { kind: 'empty'; id: string }
  | { kind: 'missing'; id: string; error: LoaderError; tried: LoaderError[]; advice?: string; isOptional?: boolean };

/** A request on its way down the list of resolvers. */
export interface Query {
  request: Wanted;
  importer?: Importer;
  /** After `resolveModuleSource`. */
  specifier: string;
  isRelative: boolean;
  id: string;
  /** Where the configuration puts the id, fallbacks included, with no extension added. */
  paths: string[];
  importsByPath: boolean;
  /** Why each candidate so far was no good. */
  tried: LoaderError[];
  /** The rest of the graph is still to be read, so the last resorts must wait. */
  isFirstTry?: boolean;
  /** For the resolver of packages: where tsconfig.json's `paths` put the specifier. Absolute. */
  target?: string;
  /** What the resolver of packages has to say, should no other have an answer. */
  advice?: string;
  isOptional?: boolean;
}

type SearchingResolver =
  | 'byView'
  | 'withinPackage'
  | 'asMedia'
  | 'refuseOtherFile'
  | 'byFirstGuess'
  | 'byNextGuess'
  | 'byTsconfig'
  | 'byLaterGuess'
  | 'byImportMap'
  | 'byPackageName'
  | 'byLastGuess'
  | 'giveUp';

/** What search.ts offers. */
export interface Search {
  resolvers: Record<SearchingResolver, Resolver>;
  loadTsconfig(settings: Settings, host: Host, file?: Location): Task<Tsconfig | undefined>;
}

/** Answers, or leaves the query to the next resolver. */
export type Resolver = (query: Query, finder: Finder) => MaybePromise<Resolution | undefined>;

/** Where files come from: a server or a disk. */
export interface Host {
  /** Absolute, with a slash at its end. */
  baseUrl: string;
  urlOf(id: string, path: string): string;
  /** Answers with the reason if the file cannot be read. */
  probe(location: Location): MaybePromise<LoaderError | undefined>;
  /** JSON with comments. Undefined if there is no such file. */
  readJson(url: string): MaybePromise<unknown>;
  /** Only a disk can follow links, and list a folder. Undefined if there is no such folder. */
  realPath?(path: string): string;
  listFolder?(folder: string): string[] | undefined;
  /** Whether RequireJS may yet load what could not be read: by a script tag, or with Node's `require`. */
  leavesToRequireJs(error: LoaderError, id: string): boolean;
  /** The resolvers that go beyond the configuration. `mayNeedPackages` lets a page fetch the code for those beside. */
  search(mayNeedPackages?: boolean): MaybePromise<Search>;
  /** For a module that is the browser's. Node has no such loader, so there the plugin loads it. */
  resolveAsNative?: Resolver;
  /** The resolver of npm packages, whose code a page loads only now. */
  packageResolver(finder: Finder): MaybePromise<Resolver | undefined>;
}

/** The reader of a graph as the resolvers see it: all that they may ask. */
export interface Finder {
  host: Host;
  config: Config;
  settings: Settings;
  /** The id that a specifier names to this plugin. Another plugin's resource keeps its `!`. */
  idOf(specifier: string, importerId?: string): string;
  /** The id that it names to RequireJS. */
  normalize(specifier: string, importerId?: string): string;
  /** The candidate's file, or why it cannot be read. */
  find(candidate: Candidate): MaybePromise<Location | LoaderError>;
  /** RequireJS has this module or is fetching it, or a file that has been read defines it by name. */
  isProvided(id: string): boolean;
  /** The application's, unless `file` is in a package. */
  tsconfig(file?: Location): MaybePromise<Tsconfig | undefined>;
  askPackages(query: Query): MaybePromise<Resolution | undefined>;
  /** The commands want the file even of a module that the page leaves to a script tag. */
  findsScripts?: boolean;
}
