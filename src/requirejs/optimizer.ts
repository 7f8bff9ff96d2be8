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

/** The layer that r.js is tracing or writing. */
export interface Optimizer {
  /** The same object for all layers of one build. */
  build: object;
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
  /** The layer brings its own loader, and that is almond. */
  hasAlmond(): boolean;
  /** Gives r.js the text to write for some files, until the returned function is called. */
  supplyTexts(texts: Map<string, string>): () => void;
  /** Until the returned function is called, r.js does not parse these files, whose `define` calls have their names. */
  skipParsing(paths: Set<string>): () => void;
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
    // Only almond has this member.
    hasAlmond: () => !!rawTexts[layer.existingRequireUrl]?.includes('requirejs._defined'),
    supplyTexts: texts => supplyTexts(rawTexts, texts),
    skipParsing: paths => skipParsing(internals, paths),
  };
}

function supplyTexts(rawTexts: Internals['_cachedRawText'], texts: Map<string, string>): () => void {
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
function skipParsing(internals: Internals, paths: Set<unknown>): () => void {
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
