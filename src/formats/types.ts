import type { Position } from '../common/text';
import type { FeatureName, ImportedName, ModuleShape } from '../runtime/record';
import type { Request, Source, SourceMap } from '../syntax/types';
import type { AmbientFacts, CompilerOptions, SyntaxLevel, Transpiled } from '../transpile/types';

/** `amd` calls `define` or `require`; a `script` calls neither. */
export type FormatName = 'esm' | 'esm-as-amd' | 'amd' | 'script' | 'commonjs' | 'json' | 'css' | 'style' | 'asset';

type Interop = 'lenient' | 'strict' | 'babel' | 'typescript';

export interface ParseOptions {
  /** Under `strict`, a file that is not AMD is a module even with no `import` or `export`. */
  interop: Interop;
  /** Why every ES module goes to Babel, if it does. */
  babel?: string;
  /** The Babel options may hold targets, which apply to AMD files too. */
  targets?: boolean;
  /** Transpile down to this level. */
  level?: SyntaxLevel;
  /** Refuse invalid regular expressions, which are otherwise left to the engine that runs the code. */
  checkRegExps?: boolean;
  /** Leave the syntax of most functions to that engine too, and do not parse them. */
  skims?: boolean;
  /** Keep Babel's source map, which `emit` needs if it is to make one. */
  maps?: boolean;
  /** The file is part of an npm package: it may be CommonJS, and UMD counts as CommonJS. */
  inPackage?: boolean;
  /** The file goes into a worker's bundle, which takes along each file that it names. */
  inWorker?: boolean;
  /** A script tag loads the file, so with no `import` or `export` it is a script under any `interop`. */
  forScriptTag?: boolean;
  /** The value of `process.env.NODE_ENV`. Nothing is loaded for a branch that this rules out. */
  mode: 'development' | 'production';
  /** TypeScript's compiler options. */
  typescript?: CompilerOptions;
}

/** A file that has been read. Each format adds its syntax tree, and what its scan found. */
export interface Parsed {
  format: FormatName;
  /** The text that `emit` edits: Babel's output, if Babel ran. */
  source: Source;
  options: ParseOptions;
  /** Where the file as written says that its own source map is. */
  sourceMappingUrl?: string;
  babel?: { reason: string; level?: SyntaxLevel; input: Source; output: Transpiled };
  processUses?: ProcessUses;
}

/** Where a file counts on Node's `process`. */
export interface ProcessUses {
  replacements: [span: { start: number; end: number }, text: string][];
  deadBranches: { start: number; end: number }[];
}

/** What a file asks for and offers. Plain JSON, so that it can be cached. */
export interface Analysis {
  format: FormatName;
  /** An ES module's static imports come first, in the order of its record's `from`. */
  requests: Request[];
  shape?: ModuleShape;
  /** The ids that the file defines by name. */
  defines?: string[];
  /** The file has a `define` with no name. */
  anonymous?: boolean;
  /** The file calls `require.config`, so ids may resolve otherwise once it has run. */
  configures?: boolean;
  /** The file may hand the global `require` ids that its text does not spell out. */
  computesIds?: boolean;
  /** It computes the specifier of an `import()`: in every case a relative one, or any. For stored outputs only. */
  computedImports?: 'relative' | 'any';
  /** The file declares globals that `eval` would keep to itself. */
  needsScriptScope?: boolean;
  /** Each `require` of CommonJS whose name the text does not give. It fails when it runs. */
  computedRequires?: (Position & Pick<Request, 'optional'>)[];
  /** CommonJS that may be a compiled ES module, whose default import then depends on the importer's `type`. */
  mentionsEsModule?: boolean;
  assets?: AssetUse[];
  /** The file reads `process.env.NODE_ENV`, which a browser lacks. */
  usesProcess?: boolean;
  /** Why Babel ran, if it did. */
  babel?: string;
  /** The members that are read by name from an `import * as`. */
  namespaceReads?: NamespaceRead[];
  /** Those that are called so, which makes the namespace their `this`. */
  namespaceCalls?: [from: number, name: string][];
  /** The requests whose `import * as` has no other use than those reads. */
  closedNamespaces?: number[];
  /** In a package: the requests whose imports are read outside any function. */
  eagerRequests?: number[];
  /** In a package: the exports that may be functions that use `this`. */
  thisUses?: ThisUse[];
  /** An ES module calls `require('x')`, which counts on that module having been loaded. */
  requiresAtOnce?: boolean;
  /** The exported names that are only TypeScript types. */
  typeExports?: string[];
  ambient?: AmbientFacts;
  /** Any other name may be a type that the file exports. */
  openTypeExports?: boolean;
  /** The name in TypeScript's `/// <amd-module name="…" />`. */
  amdModuleName?: string;
}

/** A place where a file names another by a relative URL. */
export interface AssetUse extends Position {
  /** As written. Empty where the file is imported for its own URL. */
  url: string;
  /** `url`: by `new URL`. `worker`: the same, for a worker that is not known to be a module. */
  kind: 'import' | 'sheet' | 'url' | 'worker' | 'moduleWorker';
  /** It may name a package's file, or a worker that needs the plugin. Any other is right for a page that loads live. */
  mayLeadElsewhere?: boolean;
}

/** With the last two, the export only hands its `this` on to that import. */
export type ThisUse = [exportName: string, from?: number, name?: ImportedName];

export interface NamespaceRead {
  /** The index of the request. */
  from: number;
  name: string;
  line: number;
  column: number;
}

/** How AMD files and scripts are made fit to be stored. A stored script runs when it is required. */
export type StoragePlan =
  | {
      /** Each `define` gets a name. */
      kind: 'bundle';
      /** r.js's `namespace`. */
      namespace?: string;
      /** A script is to run as the bundle loads, because a shimmed script after it needs it. */
      runsAtLoad?: boolean;
    }
  | {
      kind: 'file';
      /** For a script: the text of the dependency list and of the value that its `define` gets. */
      shim?: { dependencies: string; value: string };
      /** Each `define` gets a name, so that files can be concatenated. */
      named?: boolean;
      /** A file with no `define` runs as it loads, and not when it is required. */
      runsAtLoad?: boolean;
    };

/** What `emit` must know of where the code is going, and of the modules around it. */
export interface EmitPlan {
  /** The plugin's id, through which an AMD file's `import()` goes. */
  pluginId: string;
  maps?: boolean;
  /** The file goes where every module is AMD already, and there may be no plugin. */
  withoutPlugin?: boolean;
  /** That option, where the file goes with the plugin for the browser's own modules if it may need it. */
  nativeModules?: readonly string[];
  /** Write ES modules without a generator where their text allows it. */
  es5Form?: boolean;
  /** Specifiers to write in place of the file's own, where they stand in the code. */
  renames?: Record<string, string>;
  /** The code of a file with assets becomes a function, to be called with the new URL of each that has one. */
  takesUrls?: boolean;
  /** Texts to put into an ES module, by offset. */
  insertions?: [at: number, text: string][];
  storage?: StoragePlan;
  /** Imported or re-exported names that are only TypeScript types, by the index of their request. */
  erasedImports?: [from: number, name: string][];
}

/** Plain JSON, so that it can be cached. */
export interface Code {
  /** A script for `amd` and `script`. For the others a function: a record's body, or a factory. */
  code: string;
  /** Absent where the code is the text as written. */
  map?: SourceMap;
  /** Babel's helpers that the code expects to find in the bundle. */
  helpers?: string[];
  /** The optional parts of the runtime that the code needs. */
  features?: FeatureName[];
  /** For `esm-as-amd`: the offset in `code` at which the file's own text starts. */
  textStart?: number;
  /** Set where imports were erased: the indexes of the static requests that remain, in order. */
  dependencies?: number[];
  /** Set where imports were erased: the shape that remains. Its `from` indexes count in `dependencies`. */
  shape?: ModuleShape;
}

/** Neither step changes what was parsed, so each may be taken again. */
export interface Format<File extends Parsed = Parsed> {
  analyse(file: File): Analysis;
  emit(file: File, plan: EmitPlan): Code;
}
