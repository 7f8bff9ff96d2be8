// r.js from outside, for `requirejs-es6 build`. It reads the profile and runs it exactly as `r.js -o` does. Four of its
// steps are wrapped, each once: reading the profile, making a context, writing a layer, and optimizing a file.
import { applyHooks, type Hooks } from '../seam';
import type { Context, RequireJs } from '../types';
import type { LayerState } from './layer';
import type { BeforeLayer, BuildConfig, LayerProfile } from './profile';

type TextHook = (id: string, path: string, text: string) => string;

export interface Profile extends BuildConfig {
  throwWhen?: { optimize?: boolean };
  onBuildRead?: TextHook;
  onBuildWrite?: TextHook;
}

/** An entry of the profile's `modules`, once r.js has traced it. A profile with `out` has one. */
interface TracedLayer extends LayerProfile {
  layer: LayerState;
  excludeLayers?: { layer: LayerState }[];
  excludeShallow?: string[];
  /** For `onModuleBundleComplete`. */
  onCompleteData?: object;
}

interface RunningProfile extends Profile {
  modules?: TracedLayer[];
  _buildPathToModuleIndex: Record<string, number>;
  /** The map for an `out` that is a function. */
  _buildSourceMap?: string;
}

interface BuildLibrary {
  convertArrayToObject(settings: string[]): object;
  createConfig(given: object): RunningProfile;
  createOverrideConfig(profile: Profile, override: object): Profile;
  /** Its caller waits for any promise. */
  flattenModule(entry: TracedLayer, layer: LayerState, profile: Profile): PromiseLike<unknown>;
}

type OptimizeCall = [path: string, text: string, outPath: string | null, profile: RunningProfile, plugins?: object];

type Libraries = [
  BuildLibrary,
  { js(...call: OptimizeCall): string },
  { SILENT: number; logLevel(to: number): void },
  patchForBuilds: () => void,
];

/** What `require('requirejs')` gives. */
export interface RJs extends RequireJs {
  optimize(config: object, done: (summary: string) => void, fail: (error: unknown) => void): void;
  tools: {
    useLib(context: string, use: (require: (ids: string[], done: (...all: Libraries) => void) => void) => void): void;
  };
}

/** A file that r.js is about to minify and save. */
export interface OutputFile {
  /** Absent where `out` is a function. */
  path?: string;
  text: string;
  /** The `key` of the layer, if the file is one. */
  layer?: object;
  /** With the layer's `override`. */
  profile: Profile;
  /** What r.js does before it minifies: pragmas, `has`, `namespace`, `useStrict` and the like. */
  preprocess(text: string): string;
}

export interface BuildSteps {
  /** For the context in which a layer is traced. */
  contextHooks(context: Context): Hooks[];
  beforeLayer: BeforeLayer;
  /** The hooks to write a layer with, in place of those of `profile`, which has the layer's `override`. */
  hooksFor(key: object, profile: Profile): Pick<Profile, 'onBuildRead' | 'onBuildWrite'>;
  /** Takes the place of r.js's minifier. */
  optimize(file: OutputFile): { code: string; map?: string };
}

interface PreparedBuild {
  /** It may be changed until it is run. */
  profile: Profile;
  run(steps: BuildSteps): Promise<void>;
}

/** `settings` are `key=value`, as on r.js's command line. */
export async function prepareBuild(rjs: RJs, buildFile: string, settings: string[]): Promise<PreparedBuild> {
  const [library, optimizer, logger, patchForBuilds] = await new Promise<Libraries>(resolve =>
    rjs.tools.useLib('build', require =>
      require(['build', 'optimize', 'logger', 'requirePatch'], (...all) => resolve(all)),
    ),
  );
  // Unless the profile has a `logLevel`. At any other, r.js prints the error that it also hands over.
  logger.logLevel(logger.SILENT);
  const profile = library.createConfig({ ...library.convertArrayToObject(settings), buildFile });

  async function run(steps: BuildSteps): Promise<void> {
    const { createConfig, flattenModule } = library;
    const { js } = optimizer;
    // r.js replaces `newContext` once for all its builds, so that must not be undone with our replacement.
    patchForBuilds();
    const statics = rjs.s as NonNullable<RequireJs['s']>;
    const { newContext } = statics;
    let written: Map<object, Set<string>> | undefined;

    library.createConfig = () => profile;
    statics.newContext = name => {
      const context = newContext(name);
      if (name === '_') applyHooks(context, steps.contextHooks(context));
      return context;
    };
    library.flattenModule = async (entry, layer) => {
      written ??= pathsAfterExcluding(profile.modules ?? []);
      const restore = await steps.beforeLayer(layer, written);
      const own = entry.override ? library.createOverrideConfig(profile, entry.override) : profile;
      const plain = { ...entry, override: undefined };
      const result = await flattenModule(plain, layer, {
        ...own,
        ...steps.hooksFor(layer, own),
        generateSourceMaps: false,
      });
      entry.onCompleteData = plain.onCompleteData;
      restore();
      return result;
    };
    optimizer.js = (...[path, text, outPath, own, plugins]) => {
      const index = profile.out ? 0 : (profile._buildPathToModuleIndex[path] ?? -1);
      const { code, map } = steps.optimize({
        path: outPath ?? undefined,
        text,
        layer: profile.modules?.[index]?.layer,
        profile: own,
        preprocess: given => js(path, given, outPath, { ...own, optimize: 'none' }, plugins),
      });
      if (!outPath) own._buildSourceMap = map;
      return code;
    };
    try {
      await new Promise((resolve, reject) => rjs.optimize({}, resolve, reject));
    } finally {
      Object.assign(library, { createConfig, flattenModule });
      optimizer.js = js;
      statics.newContext = newContext;
    }
  }
  return { profile, run };
}

/** r.js applies a layer's `exclude` only when it comes to write it. This does the same for all, in the same order. */
function pathsAfterExcluding(entries: TracedLayer[]): Map<LayerState, Set<string>> {
  const written = new Map(entries.map(({ layer }) => [layer, new Set(layer.buildFilePaths)]));
  for (const { layer, excludeLayers = [], excludeShallow = [] } of entries) {
    const excluded = excludeLayers.flatMap(other => [...(written.get(other.layer) ?? other.layer.buildFilePaths)]);
    for (const path of [...excluded, ...excludeShallow.flatMap(id => layer.buildPathMap[id] ?? [])])
      written.get(layer)?.delete(path);
  }
  return written;
}

interface WrappedError extends Error {
  originalError?: WrappedError;
  fileName?: string;
  moduleTree?: string[];
}

/** r.js wraps an error in others, each with the stack in its message. This is the innermost. */
export function unwrapFailure(error: unknown): { cause: unknown; fileName?: string; moduleTree?: string[] } {
  let cause = error as WrappedError;
  let { fileName, moduleTree }: WrappedError = Object(cause);
  while (cause?.originalError) {
    cause = cause.originalError;
    fileName ??= cause.fileName;
    moduleTree ??= cause.moduleTree;
  }
  return { cause, fileName, moduleTree };
}
