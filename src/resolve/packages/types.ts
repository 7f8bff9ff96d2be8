import type { MaybePromise, Task } from '../../common/task';

/** URLs are absolute and have no query: http(s) URLs, or disk paths with slashes. */
export interface PackageFiles {
  /** Gives `undefined` for a file that is absent, and throws for one that is not JSON: a SyntaxError, or an error with that `cause`. */
  readJson(url: string): MaybePromise<unknown>;
  isFile(url: string): MaybePromise<boolean>;
  /** Only on disk. Without it, each look at a file is taken to cost a request. */
  realPath?(url: string): string;
  listFolder?(folder: string): string[] | undefined;
}

export interface PackageOptions {
  /** The folder of packages. */
  nodeModules: string | undefined;
  /** Look in each node_modules above the application's importer first, as Node does. */
  looksUpward: boolean;
  mode: 'development' | 'production';
}

/** Plain data, so that it can be stored. `folder` tells packages apart: an alias or a second version shares `name`. */
export interface Package {
  name: string;
  version?: string;
  /** The real path, with no slash at its end. */
  folder: string;
  /** As in package.json: whether files have effects, or globs of those that do. */
  sideEffects: boolean | string[];
}

/** What of tsconfig.json leads `exports` and `imports` to sources. The folders are absolute. */
export interface SourceLayout {
  customConditions?: string[];
  outDir?: string;
  rootDir?: string;
}

export interface PackageRequest {
  /** A bare name or a `#name`. It may be relative if the importer is in a package. */
  specifier: string;
  /** The base URL, with its slash, where it is the page or a profile that asks. */
  importerUrl: string;
  importerPackage?: Package;
  by: 'import' | 'require' | 'amd';
  /** Where tsconfig.json's `paths` put the specifier: in a package, or at a folder with a package.json. */
  target?: string;
  /** Set where the importer is TypeScript. */
  typescript?: SourceLayout;
}

export interface PackageFile {
  kind: 'file';
  url: string;
  /** Absent for the application's own file, reached by its `imports` or its own name. */
  package?: Package;
  /** From the extension or the package's `type`. It settles only what the file's syntax leaves open. */
  moduleType?: 'module' | 'commonjs';
  /** The package has another build for `require`, which this file stands in for. See `dualValue`. */
  dual?: true;
}

export interface Missing {
  kind: 'missing';
  reason: 'not-installed' | 'not-served' | 'not-exported' | 'no-such-file' | 'needs-node' | 'pnpm' | 'bad-manifest';
  /** It follows a sentence that says who asked for what. */
  explanation: string;
  /** A module of Node's, or a package that the importer's own does not insist on. */
  isOptional?: boolean;
}

/** `empty`: a `browser` field puts nothing in the module's place. */
export type PackageResolution = PackageFile | { kind: 'empty' } | Missing;

export interface PackageResolver {
  resolve(request: PackageRequest): Task<PackageResolution>;
}
