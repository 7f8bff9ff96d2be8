// What only some modules use is not in the runtime. A bundle carries each such feature once, and only if
// one of its modules needs it. A stored feature may meet a later runtime, so these signatures belong to format 1.
import type { Evaluable } from '../../runtime/module';
import type { BodyHelpers, FeatureName, Getter } from '../../runtime/record';
import type { Stars } from '../../runtime/stars';
import type { Context, RequireJs } from '../../requirejs/types';

/** The runtime, as a feature sees it. */
export interface FeatureHost {
  pluginId: string;
  requirejs: RequireJs;
  context: Context;
  options(): Record<string, unknown>;
  /** The id that a specifier names. Another plugin's resource keeps its `!`. */
  resolve(specifier: string, importerId?: string): string;
  /** Loads and runs a module. `whole` gives an ES module's namespace, or an AMD module's value. */
  start(
    specifier: string,
    importerId: string | undefined,
    type: string | undefined,
    done: (whole: Getter, isEsm: boolean) => void,
    fail: (error: unknown) => void,
  ): void;
}

export interface Features extends Record<FeatureName, unknown> {
  namespace(getters: Record<string, Getter>): object;
  helpers(): BodyHelpers;
  stars: Stars;
  await: {
    /** Takes the place of `module.resume()`. */
    schedule(module: Evaluable): void;
    /** Calls `done` when a module that has been started has ended, at once if it has. */
    wait(host: FeatureHost, module: Evaluable, forAmd: boolean, done: () => void): void;
  };
  meta(host: FeatureHost, id: string, url?: string, extension?: string): object;
  import(
    host: FeatureHost,
    importerId: string,
    specifier: unknown,
    options: unknown,
    known?: [string, string][],
  ): Promise<unknown>;
  builtIn(host: FeatureHost, name: string, importerId: string): unknown;
}
