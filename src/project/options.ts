import type { Es6Options } from '../options/options';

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
