import type { ModuleBody } from '../runtime/record';
import type { Content, File, GraphHost, Load } from '../graph/graph';
import type { Settings } from '../options/settings';

/** A file that is ready to run. */
export interface Runnable extends Content {
  /** For an ES module. */
  body?: ModuleBody;
  /** For `import.meta.url`. */
  finalUrl: string;
  /** It came from the cache, and was not compiled. */
  cached?: boolean;
  milliseconds: number;
}

/** What differs between a page and Node when modules load live. */
export interface Platform extends Pick<GraphHost, 'urlOf' | 'leavesToRequireJs'> {
  /** Starts the reading of one graph. `end` is told whether all of it was read. */
  visit(settings: Settings): { load: Load<Runnable>; end(succeeded: boolean): void };
  /** Runs an AMD file or a script, as RequireJS would. */
  run(file: File<Runnable>): void;
}
