import type { MaybePromise, Task } from '../common/task';
import type { Code, EmitPlan, ParseOptions } from '../formats/types';
import type { Reader } from '../graph/reader';
import type { File, GraphHost, Opened } from '../graph/types';
import type { Settings } from '../options/settings';
import type { Timing } from '../options/verbose';
import type { Definition } from '../requirejs/types';
import type { Location } from '../resolve/types';

/** What loading live keeps of a file: code that is ready to run. */
export interface Runnable extends Timing, Pick<Code, 'shape' | 'dependencies'> {
  /** A whole script, with its name and its map. */
  script: string;
  /** What the script evaluates to: a record's body, or a factory. An AMD source or a script has none, and runs later. */
  fn?: unknown;
  /** For a file with assets, whose `fn` must first be called with these. */
  assetUrls?: (string | undefined)[];
  /** For `import.meta.url`. */
  finalUrl: string;
  /** It was read from another origin without cookies, and a script tag might be given another text. */
  mayNeedCookies?: boolean;
  /** The element that `onNodeCreated` has been given for the file. */
  node?: HTMLScriptElement;
}

export type LiveFile = File<Runnable>;

/** The host for the reading of one graph. */
export interface LiveHost extends GraphHost {
  open(location: Location, options: ParseOptions, erasedImports?: EmitPlan['erasedImports']): Task<Opened<Runnable>>;
  /** For each of a file's assets, the URL to use in place of the one that is written. */
  urlsOfAssets(file: LiveFile, reader: Reader<Runnable>): MaybePromise<Runnable['assetUrls']>;
  /** A failure may be due to a file that the host took to be absent, and will not again. */
  hasAssumedAbsence?(): boolean;
  end?(succeeded: boolean): void;
}

/** What differs between a page and Node. */
export interface Platform {
  hostFor(settings: Settings): LiveHost;
  /** Runs an AMD source or a script, as RequireJS would. Mostly it calls back at once. */
  runScript(file: LiveFile, done: () => void, fail: (error: unknown) => void): void;
  /** A URL as RequireJS gives it, made into one as the host has them. */
  absoluteUrl(url: string): string;
  /** Whether the id is of a script that the plugin itself needs, such as Babel. */
  isOwnScript(id: string): boolean;
  /** Calls the global `define`, which a host may have wrapped. */
  define(...definition: Definition): void;
}
