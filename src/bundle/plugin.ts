// The plugin's hooks under r.js.
import { writeFileSync } from 'node:fs';
import { own } from '../common/objects';
import { errorAt, idOfTarget, isAmdSource, isNativeTarget } from '../graph/edges';
import { edgesInUse } from '../graph/prune';
import { minify } from '../hosts/node/minify';
import type { PluginParts } from '../loader/extension';
import { exactId } from '../loader/ids';
import {
  isRunByOptimizer,
  keepIfPlugin,
  type Optimizer,
  optimizerOf,
  runOutsideLayer,
} from '../requirejs/optimizer/layer';
import type { Fetch } from '../requirejs/hooks/fetches';
import { type BuildConfig, keepsCompiler, minifies } from '../requirejs/optimizer/profile';
import { configOf } from '../requirejs/registry';
import { applyHooks } from '../requirejs/seam';
import type { Plugin } from '../requirejs/types';
import { idOfName } from '../resolve/file-ids';
import { PLUGIN_CODE } from '../stored/plugin-code';
import { pluginFile } from '../stored/plugin-file';
import { addEdge, addFile, answerToPlainId, traceWithOptimizer } from './add-files';
import { collect, findResource } from './collect';
import { type Layer, startLayer } from './layer';
import { warningsOfLeftOut } from './left-out';
import { leaveToBrowser } from './native';
import { plainIdHooks, type Way } from './plain-ids';
import { shakeBeforeWriting } from './shake/apply';
import { replaceCopies, writeLayer } from './write-layer';

/** requirejs-babel7 had users exclude these, which makes r.js parse them. They may be too new for it, or gone. */
const ONCE_EXCLUDED = ['babel', 'babel-plugin-transform-modules-requirejs-babel'];

/** Starts the name of a resource that no profile has, and whose `write` comes before any file of the layer. */
const LAYER_START = 'layer:';

function addResource(layer: Layer, id: string, onload: () => void): void {
  const edge = { request: { specifier: id } };
  const target = findResource(layer, id);
  if (target.kind === 'missing') throw errorAt(edge, target.error);
  const files = collect(layer, target);
  layer.roots.add(idOfTarget(target));
  if (idOfTarget(target) !== id) layer.aliases.set(id, idOfTarget(target));
  // A page without the build's `paths` takes `es6!plot.js` for `es6!plot`.
  const stem = idOfName(id, layer.reader.settings);
  if (stem !== id && own(layer.config.paths, id)) layer.aliases.set(stem, idOfTarget(target));
  layer.optimizer.passOver(`${layer.module.id}!${id}`);
  for (const file of files) addFile(layer, file);
  if (target.kind === 'file' && !target.file.package && target.file.id !== id) answerToPlainId(layer, id, target.file);
  // Before the rest, so that a cycle through AMD never waits for this resource.
  onload();
  if (isNativeTarget(target)) leaveToBrowser(layer, target);
  else if (target.kind === 'requirejs') traceWithOptimizer(layer, target.id, edge);
  for (const file of files) for (const fileEdge of edgesInUse(file.edges)) addEdge(layer, fileEdge);
  // As r.js writes it: before 2.1.19, RequireJS fetches what a wanted module needs, though its `define` comes next.
  if (files[0] && isAmdSource(files[0])) layer.optimizer.moveToEnd(files[0].url);
}

function hookInto({ requirejs, amd, module, config, reader, mappedIds, pluginTexts }: Layer): void {
  const { context } = amd;
  // `requirejs-es6 build` has seen to `register` before the plugin came.
  const registers = !!reader.settings.options.register && !config.es6Build;
  function wayOf({ id, asker }: Fetch): Way {
    if (mappedIds.has(id)) return 'always';
    const isAskedByUs = !!asker && reader.graph.files.has(asker.id);
    return registers || isAskedByUs || isRunByOptimizer(context, id) ? 'ifNeeded' : 'never';
  }
  const plainIds = plainIdHooks({ requirejs, context, pluginId: module.id }, wayOf);
  applyHooks(context, [mappedIds.hooks, pluginTexts.hooks, plainIds]);
}

/** dist/es6.js is too new for r.js's minifier, but for what `excludeBabel` leaves. So a build that keeps it gets ES5. */
function lowerOwnFile({ module }: PluginParts, optimizer: Optimizer, config: BuildConfig): void {
  if (!keepsCompiler(config)) return;
  const text = pluginFile({ runtime: PLUGIN_CODE.runtime, extension: PLUGIN_CODE.extension });
  optimizer.supplyTexts(new Map([[module.uri, text]]), []);
  const isCopy = config.dir && module.uri.startsWith(config.dir) && !config.allowSourceOverwrites;
  if (isCopy) writeFileSync(module.uri, text);
}

export function bundlingPlugin(parts: PluginParts): Plugin {
  const { requirejs, amd, module, naming } = parts;
  const config = configOf(amd.context) as BuildConfig;
  const optimizer = optimizerOf(requirejs, amd.context);
  /** Each resource as RequireJS spells it without the plugin's help, with its id. */
  const spellings = new Map<string, string>();
  let layer: Layer | undefined;
  let restoreOptimizer: (() => void) | undefined;

  lowerOwnFile(parts, optimizer, config);
  for (const id of ONCE_EXCLUDED)
    if (config.modules?.some(profile => profile.exclude?.includes(id))) optimizer.traceInstead(id, '');

  return {
    normalize(name, normalizeId) {
      const id = naming.normalize(name, normalizeId);
      spellings.set(normalizeId(name), id);
      return id;
    },
    load(id, _require, onload) {
      if (!layer) {
        layer = startLayer(parts, optimizer);
        hookInto(layer);
        const { layers } = layer.build;
        if (!layers.size) shakeBeforeWriting(layer);
        layers.set(optimizer.key, layer);
        // No other layer has this resource, so no `exclude` removes it.
        optimizer.writeFirst(`${module.id}!${LAYER_START}${layers.size}`);
      }
      // A loader plugin that `map` gave the prefix before this plugin came.
      const isPlugin = keepIfPlugin(amd.context, `${module.id}!${id}`);
      addResource(layer, id, () =>
        onload(isPlugin ? runOutsideLayer(requirejs, amd.context, module.id, exactId(id)) : undefined),
      );
    },
    write(_pluginId, id, write, { name }) {
      if (layer && id.startsWith(LAYER_START)) restoreOptimizer = writeLayer(layer, { name, spellings, write });
    },
    onLayerEnd() {
      restoreOptimizer?.();
      if (layer && config.es6Build) warningsOfLeftOut(layer).forEach(config.es6Build.warn);
    },
    // For `optimizeAllPluginResources`. r.js resolves a relative resource against the plugin here, so some are missing.
    writeFile(_pluginId, id, _require, save) {
      layer ??= startLayer(parts, optimizer);
      replaceCopies(layer, collect(layer, findResource(layer, id)), (path, code) =>
        save(path, minifies(config) ? minify({ code }, config).code : code),
      );
    },
  };
}
