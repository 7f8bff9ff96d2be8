import type { MaybePromise } from '../common/task';
import type { Source, SourceMap } from '../syntax/types';
import type { AmbientFacts } from './typescript/ambient-facts';
import type { CompilerOptions } from './typescript/options';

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
