import type { Code, EmitPlan, ParseOptions } from '../formats/types';
import type { File, Opened } from '../graph/types';
import type { Settings } from '../options/settings';
import type { Timing } from '../options/verbose';
import type { Host, Location } from '../resolve/types';
import type { Task } from '../shared/task';

/** What loading live keeps of a file: code that is ready to run. */
export interface Runnable extends Timing, Pick<Code, 'shape' | 'dependencies'> {
  /** A whole script, with its name and its map. */
  script: string;
  /** What the script evaluates to: a record's body, or a factory. An AMD source or a script has none, and runs later. */
  fn?: unknown;
  /** For `import.meta.url`. */
  finalUrl: string;
}

export type LiveFile = File<Runnable>;

/** The reading of one graph. */
export interface Session {
  host: Host;
  open(location: Location, options: ParseOptions, erasedImports?: EmitPlan['erasedImports']): Task<Opened<Runnable>>;
  /** A failure may be due to something that the host took on trust, and will not again. */
  isWorthRetrying(): boolean;
  end(succeeded: boolean): void;
}

/** What differs between a page and Node. */
export interface Platform {
  startSession(settings: Settings): Session;
  /** Runs an AMD source or a script, as RequireJS would. */
  runScript(file: LiveFile): void;
  /** Calls the global `define`, which a host may have wrapped. */
  define(dependencies: string[], factory: unknown): void;
}
