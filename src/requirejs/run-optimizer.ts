// r.js from outside, for `requirejs-es6 build`. Its library reads a profile exactly as `r.js -o` does.
import type { BuildConfig, LayerProfile } from './profile';

type Hook = (id: string, path: string, text: string) => string;

export interface Profile extends BuildConfig {
  out?: string | ((text: string, map?: string) => void);
  generateSourceMaps?: boolean;
  preserveLicenseComments?: boolean;
  onBuildRead?: Hook;
  onBuildWrite?: Hook;
}

interface BuildLibrary {
  createConfig(given: object): Profile;
  convertArrayToObject(settings: string[]): object;
}

/** What `require('requirejs')` gives. */
export interface RJs {
  optimize(config: object, done: (summary: string) => void, fail: (error: unknown) => void): void;
  tools: { useLib(use: (require: (ids: string[], done: (build: BuildLibrary) => void) => void) => void): void };
}

interface PreparedBuild {
  profile: Profile;
  run(overrides: Partial<Profile>): Promise<void>;
}

/** At any other level r.js prints the error that it also hands over. */
const SILENT = 4;

/** `settings` are `key=value`, as on r.js's command line. */
export async function prepareBuild(rjs: RJs, buildFile: string, settings: string[]): Promise<PreparedBuild> {
  const library = await new Promise<BuildLibrary>(resolve => rjs.tools.useLib(require => require(['build'], resolve)));
  // r.js writes on the object that it is given.
  const given = (): object => ({ ...library.convertArrayToObject(settings), buildFile });
  return {
    profile: library.createConfig(given()),
    run: overrides =>
      new Promise((resolve, reject) =>
        rjs.optimize({ logLevel: SILENT, ...given(), ...overrides }, () => resolve(), reject),
      ),
  };
}

/** An override of `modules`. r.js would join any other list with the profile's, by calling its `concat`. */
export const changingLayers = (change: (layers: LayerProfile[]) => LayerProfile[]): LayerProfile[] =>
  Object.assign([], { concat: change });

interface Wrapped extends Error {
  originalError?: Wrapped;
  fileName?: string;
  moduleTree?: string[];
}

/** r.js wraps an error in others, each with the stack in its message. This is the innermost. */
export function unwrapFailure(error: unknown): { cause: unknown; fileName?: string; moduleTree?: string[] } {
  let cause = error as Wrapped;
  let { fileName, moduleTree } = Object(cause) as Wrapped;
  while (cause?.originalError) {
    cause = cause.originalError;
    fileName ??= cause.fileName;
    moduleTree ??= cause.moduleTree;
  }
  return { cause, fileName, moduleTree };
}
