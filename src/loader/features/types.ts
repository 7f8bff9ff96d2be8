// What only some modules use is not in the runtime. A bundle carries each such feature once, and only if
// one of its modules needs it. A stored feature may meet a later runtime, so these signatures belong to format 1.
import type { AmdSide } from '../../requirejs/amd-side';
import type { Context, RequireJs } from '../../requirejs/types';
import type { LoaderError } from '../../runtime/errors';
import type { CommonJs, Evaluable, Module, Requirable, Stars } from '../../runtime/module';
import type {
  BodyHelpers,
  BodyScope,
  CommonJsRecord,
  FeatureName,
  Getter,
  RelocatableRecord,
  SheetPart,
} from '../../runtime/record';
import type { ModuleRequest } from '../extension';
import type { Fail } from '../gather';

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
    fail: Fail,
  ): void;
}

/** The steps of loading, which the feature `commonJs` takes one at a time. */
export interface CommonJsHost<Node extends Requirable> extends FeatureHost {
  /** The module that a resolved specifier names. Loads nothing. */
  moduleFor(specifier: string, importer?: Node): Node;
  /** The module that any specifier names. Live, this reads its graph. */
  find(request: ModuleRequest, done: (module: Node) => void, fail: Fail): void;
  /** Finds out what a module is. Then it has its `record` and `dependencies`, or `commonJs`, or is RequireJS's. */
  prepare(module: Node, done: () => void, fail: Fail): void;
  /** Has RequireJS take in an AMD module's `define`, without running its factory. */
  fetch(module: Node, done: (error?: LoaderError) => void): void;
  /** Links and evaluates a module whose graph is prepared. */
  run(module: Node, done: () => void, fail: Fail): void;
  exportsOf(module: Node): Record<string, Getter>;
}

export interface ImportHost extends FeatureHost {
  amd: Pick<AmdSide, 'constant' | 'run'>;
}

export interface PatchHost extends FeatureHost {
  valueForAmd(module: Requirable): unknown;
}

/** Of a module, the feature `builtIn` reads only `stage`. */
export interface BuiltInHost extends PatchHost {
  moduleFor(specifier: string): Module;
}

export type Patch = (host: PatchHost) => void;

export interface Features extends Record<FeatureName, unknown> {
  namespace(getters: Record<string, Getter>): object;
  helpers(): BodyHelpers;
  relocation(host: FeatureHost, id: string): RelocatableRecord | undefined;
  stars: Stars;
  await: {
    /** Takes the place of `module.resume()`. */
    schedule(module: Evaluable): void;
    /** Calls `done` when a module that has been started has ended, at once if it has. */
    wait(host: FeatureHost, module: Evaluable, forAmd: boolean, done: () => void): void;
  };
  meta(host: FeatureHost, id: string, url?: string, extension?: string): object;
  import(
    host: ImportHost,
    importerId: string,
    specifier: unknown,
    options: unknown,
    known?: [string, string][],
  ): Promise<unknown>;
  builtIn(host: BuiltInHost, name: string, importerId: string): unknown;
  /** What AMD and `require` get of a dual module, or undefined where the usual rule applies. */
  dual(getters: Record<string, Getter>): unknown;
  style: {
    /** The texts of a sheet and of those that it imports, in the order to apply them, with every URL absolute. */
    rules(parts: SheetPart[], url: string, imports: Getter[]): string[];
    apply(texts: string[]): void;
  };
  amd: Patch;
  errbacks: Patch;
  loads: Patch;
  map: Patch;
  commonJs: {
    create(
      host: CommonJsHost<Requirable>,
      module: Requirable,
      record: CommonJsRecord,
      load: BodyScope['load'],
    ): CommonJs;
    /** Fetches and prepares all that these CommonJS modules may require. */
    gather(host: CommonJsHost<Requirable>, modules: Requirable[], done: () => void, fail: Fail): void;
  };
}
