import type { MaybePromise } from '../common/task';
import type { Source, SourceMap } from '../syntax/types';

/** The newest syntax that the output may have: what this engine reads, or an edition of the standard. */
export type SyntaxLevel = 'engine' | 5 | 2017;

/** What Babel knew about a module and its output no longer shows. */
export interface LostFacts {
  /** Top-level `let`, `const` and classes. */
  lexicalNames: string[];
  classNames: string[];
  anonymousDefault: boolean;
  /** TypeScript: each `x` of an `import x = require('a')`, which the output has as `import * as x from 'a'`. */
  requireImports?: string[];
  /** TypeScript: the output's `export default` stands for `export =`. */
  exportAssignment?: boolean;
  /** TypeScript: the name in `/// <amd-module name="…" />`. */
  amdModuleName?: string;
  /** TypeScript: the exported names that are only types, and so are not in the output. */
  typeExports?: string[];
  /** Any other name may be a type that the file exports: it has `export type *`, or is a `.d.ts` with `export *` or `export =`. */
  openTypeExports?: boolean;
  /** TypeScript: the specifiers of the files that a script needs to have run. A module has them as imports. */
  runsAfter?: string[];
  ambient?: AmbientFacts;
}

export interface Transpiled {
  code: string;
  map?: SourceMap;
  helpers: string[];
  facts: LostFacts;
  /** Targets or a syntax level applied. */
  lowered: boolean;
}

export interface TranspileJob {
  source: Source;
  /** Unknown until Babel has read a file that nothing else can. */
  kind?: 'esm' | 'amd' | 'script' | 'commonjs';
  level?: SyntaxLevel;
  maps?: boolean;
  /** The text is the loader's own output: apply the targets and nothing else. */
  targetsOnly?: boolean;
  /** What tsconfig.json says. Absent where there is none. */
  typescript?: CompilerOptions;
}

/** What compiling needs from outside. In Node each answers at once, as r.js demands. */
export interface CompileServices {
  /** Answers with nothing for an AMD file to which no targets apply. */
  transpile(job: TranspileJob): MaybePromise<Transpiled | undefined>;
  /** The map that a file's `sourceMappingURL` names, if it can be read. */
  readMap(reference: string, source: Source): MaybePromise<SourceMap | undefined>;
  /** Chains maps, the last step's first. */
  composeMaps(maps: SourceMap[]): MaybePromise<SourceMap>;
  /** Whether the latest standard allows a regular expression that this engine refuses. */
  isValidRegExp?(pattern: string, flags: string): boolean;
}

/** What tells the graph which names exist only in declaration files. Plain data. */
export interface AmbientFacts {
  /** Of a `.d.ts` file: those of its `typeExports` that describe a value of the JavaScript beside it. */
  declaredValues?: string[];
  /** Of a `.d.ts` file: the dotted names of its global const enums. */
  globalConstEnums?: string[];
  /** Of other files: the `.d.ts` files in `/// <reference path>`. */
  references?: string[];
  /** Of other files: the import in `export default name`, which may turn out to be a type. */
  defaultImport?: { specifier: string; name: string };
  /** Of other files: each global whose members are read and that may be an enum, at its first use. */
  globalReads?: { name: string; line: number; column: number }[];
}

/** The settings of tsconfig.json that change what a program means, with TypeScript 6's defaults applied. Plain data. */
export interface CompilerOptions {
  /** The edition's year: 2009 for ES5, and 9999 for ESNext. */
  target: number;
  /** In lower case, such as `amd` or `es2022`. */
  module: string;
  esModuleInterop: boolean;
  resolveJsonModule: boolean;
  useDefineForClassFields: boolean;
  experimentalDecorators: boolean;
  emitDecoratorMetadata: boolean;
  /** Decides the metadata of a type such as `string | null`. */
  strictNullChecks: boolean;
  /** Scripts, too, run in strict mode. */
  alwaysStrict: boolean;
  /** `force` makes every file a module. */
  moduleDetection: 'auto' | 'legacy' | 'force';
  verbatimModuleSyntax: boolean;
  preserveValueImports: boolean;
  importsNotUsedAsValues: 'remove' | 'preserve' | 'error';
  /** It is set, so a `/// <reference path>` puts that file first. */
  outFile?: true;
  jsx?: 'preserve' | 'react' | 'react-native' | 'react-jsx' | 'react-jsxdev';
  jsxFactory?: string;
  jsxFragmentFactory?: string;
  jsxImportSource?: string;
}
