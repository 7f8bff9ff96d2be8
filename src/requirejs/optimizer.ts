// The internals of r.js that the plugin uses while a layer is built. A module written through `write()` would be
// unknown to `removeCombined`, misnamed in source maps, and doubled where plain AMD asks for the same file. So the
// plugin adds its files to r.js's own list for the layer, and supplies their text.
import type { Context, RequireJs } from './types';

interface Layer {
  buildFilePaths: string[];
  buildPathMap: Record<string, string>;
  buildFileToModule: Record<string, string>;
  pathAdded: Record<string, boolean>;
  /** r.js adds an empty `define` for any module that is not here. */
  modulesWithNames: Record<string, boolean>;
  /** The file of the layer that is itself an AMD loader. */
  existingRequireUrl: string;
}

interface Internals extends RequireJs {
  _layer: Layer;
  /** The text that goes into bundles, by path. A new object for each build. */
  _cachedRawText: Record<string, string | undefined>;
  /** The text that r.js runs to trace a file, by path. */
  _cachedFileContents: Record<string, string>;
}

/** Takes a change back. */
export type Restore = () => void;

/** Gets the `key` of the layer that is about to be written, and for each layer's the paths that `exclude` leaves it. */
type BeforeLayer = (key: object, written: Map<object, Set<string>>) => Promise<Restore>;

/** A file that r.js has read itself. */
export interface OwnFile {
  id: string;
  path: string;
  text: string;
}

/** The layer that r.js is tracing or writing. */
export interface Optimizer {
  /** The same object for all layers of one build. */
  build: object;
  /** Another object for each layer. */
  key: object;
  /** Puts a file at the end of the layer. `otherIds` find it in an `exclude`. */
  addFile(id: string, path: string, otherIds: string[]): void;
  /** Has r.js call the plugin's `write` for this resource before it reads any file of the layer. */
  writeFirst(resourceId: string): void;
  /** Has r.js write nothing for this resource or path. */
  passOver(resourceOrPath: string): void;
  /** Plain AMD that asks for this id finds it done, so that r.js does not read its file. */
  markTraced(id: string): void;
  /** Where plain AMD asks for `id`, r.js traces this text in place of the id's file. Answers with that file's path. */
  traceInstead(id: string, text: string): string;
  /** The paths that are left after `exclude`. */
  paths(): Set<string>;
  /** Takes files out of the layer, and puts others in their place, until the returned function is called. */
  replaceFiles(removed: Set<string>, added: { id: string; path: string }[]): Restore;
  /** Has r.js wait for `step` before it writes each layer of this build. By then it has traced them all. */
  beforeEachLayer(step: BeforeLayer): void;
  /** Those that r.js has read itself, but for this one and the AMD loader. */
  filesExcept(path: string): OwnFile[];
  /** Whether a plugin writes none of its resources into the layer, and may define them by `fromText` in the page. */
  definesTextsInPage(pluginId: string): boolean;
  /** The layer brings its own loader, and that is almond. */
  hasAlmond(): boolean;
  /** Gives r.js the text to write for some files, until the returned function is called. */
  supplyTexts(texts: Map<string, string>): Restore;
  /** Until the returned function is called, r.js does not parse these files, whose `define` calls have their names. */
  skipParsing(paths: Set<string>): Restore;
}

export function optimizerOf(requirejs: RequireJs, context: Context): Optimizer {
  const internals = requirejs as Internals;
  const { _layer: layer, _cachedRawText: rawTexts } = internals;

  function register(id: string, path: string): void {
    layer.pathAdded[path] = true;
    layer.modulesWithNames[id] = true;
    layer.buildPathMap[id] = path;
    layer.buildFileToModule[path] = id;
  }

  return {
    build: rawTexts,
    key: layer,
    addFile(id, path, otherIds) {
      if (!layer.pathAdded[path]) {
        register(id, path);
        layer.buildFilePaths.push(path);
      }
      for (const other of otherIds) layer.buildPathMap[other] = path;
    },
    writeFirst(resourceId) {
      register(resourceId, resourceId);
      layer.buildFilePaths.unshift(resourceId);
    },
    passOver(resourceOrPath) {
      layer.pathAdded[resourceOrPath] = true;
    },
    markTraced(id) {
      context.defined[id] ??= undefined;
    },
    traceInstead(id, text) {
      const path = context.nameToUrl(id);
      internals._cachedFileContents[path] = text;
      return path;
    },
    paths: () => new Set(layer.buildFilePaths),
    replaceFiles(removed, added) {
      const before = layer.buildFilePaths;
      for (const { id, path } of added) if (!layer.pathAdded[path]) register(id, path);
      // The first is that of `writeFirst`.
      const at = Math.max(
        1,
        before.findIndex(path => removed.has(path)),
      );
      const rest = before.slice(at).filter(path => !removed.has(path));
      layer.buildFilePaths = [...before.slice(0, at), ...added.map(({ path }) => path), ...rest];
      // A later layer's `exclude`, and `removeCombined`, go by the files that were traced.
      return () => {
        layer.buildFilePaths = before;
      };
    },
    beforeEachLayer: step => beforeEachLayer(internals, step),
    filesExcept: skipped =>
      layer.buildFilePaths
        .filter(path => path !== skipped && path !== layer.existingRequireUrl && rawTexts[path])
        .map(path => ({ id: layer.buildFileToModule[path] ?? '', path, text: rawTexts[path] ?? '' })),
    definesTextsInPage: pluginId =>
      !Object(context.defined[pluginId]).write && !!rawTexts[layer.buildPathMap[pluginId] ?? '']?.includes('fromText'),
    // Only almond has this member.
    hasAlmond: () => !!rawTexts[layer.existingRequireUrl]?.includes('requirejs._defined'),
    supplyTexts: texts => supplyTexts(rawTexts, texts),
    skipParsing: paths => skipParsing(internals, paths),
  };
}

function supplyTexts(rawTexts: Internals['_cachedRawText'], texts: Map<string, string>): Restore {
  const before = new Map([...texts.keys()].map(path => [path, rawTexts[path]]));
  for (const [path, text] of texts) rawTexts[path] = text;
  return () => {
    for (const [path, text] of before) {
      if (text === undefined) delete rawTexts[path];
      else rawTexts[path] = text;
    }
  };
}

type TextStep = (...given: unknown[]) => unknown;

/** The steps in which r.js parses each file as it writes a layer, and prints an error for current syntax. */
const PARSING_STEPS = [
  // Names the file's `define`.
  { module: 'build', method: 'toTransport', pathAt: 2, textAt: 3 },
  // Wraps CommonJS, under `cjsTranslate`.
  { module: 'commonJs', method: 'convert', pathAt: 0, textAt: 1 },
];

/** A patch of each of those steps, which then passes over `paths`. Answers with the function that takes it back. */
function skipParsing(internals: Internals, paths: Set<unknown>): Restore {
  const thisBuild = internals._cachedRawText;
  const restorers = PARSING_STEPS.map(({ module, method, pathAt, textAt }) => {
    const owner = internals.s?.contexts.build?.defined[module] as Record<string, TextStep> | undefined;
    const original = owner?.[method];
    if (!owner || !original) return () => {};
    owner[method] = (...given) => {
      // A build that fails never takes the patch back, so it must not reach into the next.
      const isOurs = internals._cachedRawText === thisBuild && paths.has(given[pathAt]);
      return isOurs ? given[textAt] : original(...given);
    };
    return () => {
      owner[method] = original;
    };
  });
  return () => restorers.forEach(restore => restore());
}

/** An entry of the profile's `modules`, once r.js has traced it. A profile with `out` has one. */
interface TracedModule {
  layer: Layer;
  excludeLayers?: { layer: Layer }[];
  excludeShallow?: string[];
}

interface Flattener {
  flattenModule(module: TracedModule, layer: Layer, config: { modules: TracedModule[] }): PromiseLike<unknown>;
}

/** A patch of the step that writes a layer, whose caller waits for any promise. */
function beforeEachLayer(internals: Internals, step: BeforeLayer): void {
  const thisBuild = internals._cachedRawText;
  const library = internals.s?.contexts.build?.defined.build as Flattener;
  const { flattenModule } = library;
  let written: Map<Layer, Set<string>> | undefined;
  library.flattenModule = (module, layer, config) => {
    if (internals._cachedRawText !== thisBuild) return flattenModule(module, layer, config);
    written ??= pathsAfterExcluding(config.modules);
    return step(layer, written).then(async restore => {
      const result = await flattenModule(module, layer, config);
      restore();
      return result;
    });
  };
}

/** r.js applies a layer's `exclude` only when it comes to write it. This does the same for all, in the same order. */
function pathsAfterExcluding(modules: TracedModule[]): Map<Layer, Set<string>> {
  const written = new Map(modules.map(({ layer }) => [layer, new Set(layer.buildFilePaths)]));
  for (const { layer, excludeLayers = [], excludeShallow = [] } of modules) {
    const excluded = excludeLayers.flatMap(other => [...(written.get(other.layer) ?? other.layer.buildFilePaths)]);
    for (const path of [...excluded, ...excludeShallow.flatMap(id => layer.buildPathMap[id] ?? [])])
      written.get(layer)?.delete(path);
  }
  return written;
}
