export interface ProjectOptions {
  /** The application's RequireJS configuration: a file that holds it, or the object. */
  config?: string | object;
  /** The folder that ids start from. Default: the configuration's `baseUrl`, else the folder given. */
  baseUrl?: string;
  signal?: AbortSignal;
  /** Called as files are compiled. `total` grows as imports lead to more. */
  onProgress?(done: number, total: number): void;
}
