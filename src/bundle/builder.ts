// The plugin's hooks under r.js. Each layer has an instance of its own.
import { aliasDefinition } from '../formats/store';
import { isLoaderError, withImporters } from '../runtime/errors';
import { BUILT_IN } from '../runtime/record';
import { type File, importersOf } from '../graph/graph';
import { exactId, fromExactId } from '../loader/ids';
import type { PluginParts } from '../loader/extension';
import { type Collector, createCollector, currentBuild } from './collect';
import { addToLayer, type BuildConfig, type Optimizer } from '../requirejs/optimizer';
import type { Plugin } from '../requirejs/types';
import { replaceCopies, writeLayer } from './write-layer';

/** requirejs-babel7 had users exclude these, which makes r.js parse them. They may be too new for it, or gone. */
const ONCE_EXCLUDED = ['babel', 'babel-plugin-transform-modules-requirejs-babel'];

export function writeBundles(parts: PluginParts): Plugin {
  const { naming, amd, module } = parts;
  const plugin = {} as Plugin;
  const { context } = amd;
  const optimizer = parts.requirejs as Optimizer;
  const config = context.config as BuildConfig;
  const layer = optimizer._layer;
  const files: File[] = [];
  const aliases = new Map<string, string>();
  const spellings = new Map<string, string>();
  let collector: Collector | undefined;
  let restoreOptimizer: (() => void) | undefined;

  for (const id of ONCE_EXCLUDED) {
    if (config.modules?.some(profile => profile.exclude?.includes(id)))
      optimizer._cachedFileContents[context.makeModuleMap(id).url!] = '';
  }

  plugin.normalize = (name, normalizeId) => {
    const id = naming.normalize(name, normalizeId);
    spellings.set(normalizeId(name), id);
    return id;
  };

  function traceWithOptimizer(id: string, parentId?: string, importer?: File): void {
    const rethrow = (error: unknown): never => {
      if (importer && error instanceof Error && !error.message.includes('imported by'))
        error.message += `\n  imported by ${importersOf(importer).join(' ← ')}`;
      throw error;
    };
    try {
      if (!BUILT_IN.test(id)) amd.run(id, id.includes('!') ? parentId : undefined, () => {}, rethrow);
    } catch (error) {
      rethrow(error);
    }
  }

  /** In a later layer, plain AMD may ask for this ES module by its plain id. r.js then runs this in place of parsing the file. */
  function answerToPlainId({ id }: File): void {
    const url = context.makeModuleMap(id, null, true).url!;
    currentBuild(optimizer).esmIds.add(id);
    optimizer._cachedFileContents[url] = aliasDefinition('define', id, `${module.id}!${exactId(id)}`);
    layer.pathAdded[url] = true;
  }

  function add(file: File): void {
    // r.js parses a package's main file to see whether it names itself.
    const packageName = Object.keys(config.pkgs ?? {}).find(name => config.pkgs![name] === file.id);
    if (packageName) aliases.set(packageName, file.id);
    addToLayer(layer, packageName ? file.name : file.id, file.url);
    layer.buildPathMap[file.id] = layer.buildPathMap[`${module.id}!${file.id}`] = file.url;
    // Plain AMD that asks for these later finds them done.
    for (const id of [file.id, ...(file.compiled.defines ?? [])]) context.defined[id] ??= undefined;
    if (file.compiled.kind === 'esm' && !file.type) answerToPlainId(file);
    files.push(file);
  }

  function addLinks(file: File): void {
    const { id, links, compiled } = file;
    compiled.requests.forEach((request, index) => {
      const link = links[index];
      if (!link) return;
      const parentId = request.parentId ?? id;
      // As r.js does, the build passes over what only another named `define` in the file asks for.
      if (link.missing && parentId && parentId !== id) return;
      if (link.missing) throw withImporters(link.missing, importersOf(file));
      if (!link.file) traceWithOptimizer(link.id, parentId, file);
      // An AMD file stays as written, so each name that it uses must exist.
      const isResolvedByUs = compiled.kind === 'esm' || request.lazy === 'import' || fromExactId(request.specifier);
      if (isResolvedByUs || BUILT_IN.test(link.id)) return;
      if (request.specifier.includes('!')) return void (link.file && traceWithOptimizer(request.specifier, parentId));
      const plainId = amd.normalize(request.specifier, parentId);
      if (plainId !== link.id && !plainId.includes('!')) aliases.set(plainId, link.id);
    });
  }

  plugin.load = (id, _require, onload) => {
    if (!collector) {
      collector = createCollector(parts);
      // Its `write` is called before any file of the layer is read. No other layer has it, so no `exclude` removes it.
      const start = `${module.id}!layer:${++currentBuild(optimizer).layerCount}`;
      addToLayer(layer, start, start, true);
    }
    const { link, files: added } = collector.collect(id);
    if (link.id !== id) aliases.set(id, link.id);
    // The resource itself writes nothing.
    layer.pathAdded[`${module.id}!${id}`] = true;
    added.forEach(add);
    // Before the rest, so that a cycle through AMD never waits for this resource.
    onload();
    if (!link.file) traceWithOptimizer(link.id);
    added.forEach(addLinks);
  };

  plugin.write = (_pluginId, id, write, { name }) => {
    if (id.startsWith('layer:'))
      restoreOptimizer = writeLayer(parts, { layer, collector: collector!, files, aliases, spellings }, name, write);
  };

  plugin.onLayerEnd = () => restoreOptimizer?.();

  plugin.writeFile = (_pluginId, id, _require, write) => {
    try {
      collector ??= createCollector(parts);
      replaceCopies(parts, collector, collector.collect(id).files, write, config.optimize !== 'none');
    } catch (error) {
      // r.js resolves a relative resource against the plugin here, and so asks for files that never were.
      if (!isLoaderError(error) || error.code !== 'ES6_NOT_FOUND' || error.details.importers?.length) throw error;
    }
  };
  return plugin;
}
