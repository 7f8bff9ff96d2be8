import type { ProjectOptions } from '../project/types';
import type { ReasonCode } from './reasons';

export interface MigrateOptions extends ProjectOptions {
  /** Rewrite the files that move. Without it, they are only judged. */
  write?: boolean;
  /** Rewrite even files that git could not bring back, and overwrite any file with the report or the import map. */
  force?: boolean;
  /** Also move the files whose verdict is `moves-if-strict`. */
  assumeStrict?: boolean;
  /** Where to write the report, which is one HTML page. */
  report?: string;
  /** Where to write the import map. Its addresses count from that folder, so put it beside the page. */
  importMap?: string;
}

/** `done` is for a file that is an ES module already. */
export type Verdict = 'moves' | 'moves-if-strict' | 'stays' | 'done';

export interface Reason {
  code: ReasonCode;
  /** Counted from 1. */
  line: number;
  column: number;
  message: string;
  remedy: string;
  /** The lines around the place, with a mark under it. */
  frame: string;
}

export interface FileVerdict {
  /** An absolute path, as are all below. */
  file: string;
  id: string;
  /** What it was before this run. A `broken` one could not be parsed. */
  kind: 'amd' | 'esm' | 'script' | 'commonjs' | 'broken';
  verdict: Verdict;
  /** For `stays` and `moves-if-strict`. */
  reason?: Reason;
  /** The files that ask for it, given or not. */
  importers: string[];
}

/** Something that still needs RequireJS or the plugin, once the files that move have moved. */
export interface Tie {
  kind: 'amd' | 'script' | 'commonjs' | 'compiler' | 'plugin' | 'shim' | 'module' | 'require' | 'interop';
  /** Such as "the plugin text!". */
  title: string;
  remedy: string;
  files: string[];
}

export interface ImportMap {
  imports: Record<string, string>;
  scopes?: Record<string, Record<string, string>>;
}

export interface MigrateResult {
  files: FileVerdict[];
  counts: Record<Verdict, number>;
  /** Why files stay, the commonest first. */
  reasons: { code: ReasonCode; title: string; count: number }[];
  /** The ids that nothing is seen to ask for, and that whoever does must now ask for with `es6!`. */
  entries: string[];
  /** What the command cannot judge. */
  warnings: string[];
  /** The files that were rewritten. */
  written: string[];
  /** If there are none, the application can run on the browser's own modules. */
  ties: Tie[];
  /** With the option `importMap`: the map, and the settings that it cannot express. */
  importMap?: { map: ImportMap; unexpressed: string[] };
}
