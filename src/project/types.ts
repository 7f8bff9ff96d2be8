// What the commands take, and what they report.
import type { Es6Options } from '../options/options';
import type { ErrorCode } from '../runtime/errors';

export interface ProjectOptions {
  /** The application's RequireJS configuration: a file that holds it, or the object. */
  config?: string | object;
  /** The folder that ids start from. Default: the configuration's `baseUrl`, else the folder given. */
  baseUrl?: string;
  /** Takes the place of the plugin's option of this name in the configuration. */
  interop?: Es6Options['interop'];
  /** Takes the place of the plugin's option of this name in the configuration. */
  tsconfig?: Es6Options['tsconfig'];
  signal?: AbortSignal;
  /** Called as files are compiled. `total` grows as imports lead to more. */
  onProgress?(done: number, total: number): void;
  /** Called with each file that the result depends on: sources and configuration, read or looked for in vain. */
  onFile?(path: string): void;
}

export interface Fault {
  code: ErrorCode;
  /** An absolute path. */
  file: string;
  /** Counted from 1. */
  line: number;
  /** Counted from 1. */
  column: number;
  message: string;
  /** The lines around the place, with a mark under it. */
  frame: string;
}

export interface Findings {
  /** What will stop the page, or is certainly wrong. */
  faults: Fault[];
  /** What will run, though perhaps not as its author meant. */
  warnings: Fault[];
}
