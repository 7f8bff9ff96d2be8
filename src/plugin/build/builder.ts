// The plugin's hooks under r.js. Each layer has an instance of its own.
import { writeFileSync } from 'node:fs';
import { inlineMapComment } from '../../compile/inline-map';
import { aliasDefinition } from '../../compile/store';
import { literal } from '../../compile/text';
import { readTextFile } from '../../host/disk';
import { isLoaderError, loaderError, withImporters } from '../../runtime/errors';
import { BUILT_IN } from '../../runtime/record';
import { ALL_FEATURES, featureDefinitions } from '../features/stored';
import { exactId, fromExactId, own, pathsOf } from '../ids';
import { type File, importersOf, specifierOf } from '../graph/graph';
import { storedText } from '../node/compile-to-store';
import { filePath } from '../node/paths';
import type { PluginParts } from '../plugin';
import { type Collector, createCollector, currentBuild } from './collect';
import { addToLayer, type BuildConfig, type Optimizer, readableEdition, skipParsing } from './optimizer';
import { applyPragmas } from './pragmas';

/** requirejs-babel7 had users exclude these, which makes r.js parse them. They may be too new for it, or gone. */
const ONCE_EXCLUDED = ['babel', 'babel-plugin-transform-modules-requirejs-babel'];

export function writeBundles(parts: PluginParts): void {
  const { plugin, amd, module } = parts;
  const { context } = amd;
  const optimizer = parts.requirejs as Optimizer;
  const config = context.config as BuildConfig;
  const layer = optimizer._layer;
  const rawText = optimizer._cachedRawText;
  const define = config.namespace ? `${config.namespace}.define` : 'define';
  const files: File[] = [];
  /** Further names, each with the id that it stands for. */
  const aliases = new Map<string, string>();
  /** Each resource as RequireJS spells it without the plugin's help. */
  const spellings = new Map<string, string>();
  let collector: Collector | undefined;
  let restoreParsing: (() => void) | undefined;
  let restoreText: [path: string, text: string | undefined][] = [];

  for (const id of ONCE_EXCLUDED) {
    if (config.modules?.some(profile => profile.exclude?.includes(id)))
      optimizer._cachedFileContents[context.makeModuleMap(id).url!] = '';
  }

  const normalize = plugin.normalize;
  plugin.normalize = (name, normalizeId) => {
    const id = normalize(name, normalizeId);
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
      if (
        compiled.kind === 'esm' ||
        request.lazy === 'import' ||
        BUILT_IN.test(link.id) ||
        fromExactId(request.specifier)
      )
        return;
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

  function textOf(file: File, pluginId: string, minified = false): string {
    const { settings } = collector!;
    const specifiers = file.compiled.requests.map(({ specifier }, index) => {
      const link = file.links[index];
      // An id that needed no resolving stays open to the page's `map`.
      return link && link.id !== specifier ? specifierOf(link) : undefined;
    });
    minified ||= !!(settings.options.minified || config.minify);
    const { code, map } = storedText(file, file.compiled, {
      pluginId,
      define,
      specifiers,
      named: true,
      strict: settings.compile.strict,
      minified,
    });
    return code + (map ? inlineMapComment(map) + '\n' : '');
  }

  /** Babel's helpers and the runtime's features, once for all these files. */
  function supportFor(list: File[]): string {
    const helpers = list.flatMap(({ compiled }) => compiled.helpers ?? []);
    // A converted file does not say which features it needs.
    const features = list.flatMap(({ id, compiled }) =>
      compiled.defines?.includes(exactId(id)) ? ALL_FEATURES : (compiled.features ?? []),
    );
    return (
      (helpers.length ? collector!.services.helpersScript(helpers) + '\n' : '') + featureDefinitions(features, define)
    );
  }

  /** The plugin's own text, with its pragma applied and its `requirejs` in the namespace. */
  function ownText(): string {
    const text = applyPragmas(rawText[module.uri] ?? readTextFile(module.uri), module.uri, config);
    return config.namespace ? text.replace(/\(requirejs,module,/, `(${config.namespace}.requirejs,module,`) : text;
  }

  function supplyText(path: string, text: string): void {
    restoreText.push([path, rawText[path]]);
    rawText[path] = text;
  }

  plugin.write = (_pluginId, id, write, { name }) => {
    if (!id.startsWith('layer:')) return;
    const inLayer = new Set(layer.buildFilePaths);
    const kept = files.filter(file => inLayer.has(file.url));
    const stubs = config.modules?.find(profile => profile.name === name)?.stubModules ?? config.stubModules ?? [];
    // A stub in the plugin's place links nothing, so the runtime goes in under another name.
    const isStubbed = stubs.includes(module.id);
    const pluginId = isStubbed ? `${module.id}-runtime` : module.id;
    const resource = (target: string): string => (target.includes('!') ? target : `${pluginId}!${exactId(target)}`);

    const awaiting = kept.find(file => file.compiled.shape?.async);
    if (awaiting && rawText[layer.existingRequireUrl]?.includes('requirejs._defined')) {
      throw loaderError(
        'ES6_BUILD',
        `${awaiting.url} uses top-level await, for which almond cannot wait. Bundle RequireJS instead.`,
        { id: awaiting.id, url: awaiting.url },
      );
    }

    let preamble = supportFor(kept);
    if (isStubbed) {
      const runtime = applyPragmas(ownText(), module.uri, { pragmas: { excludeBabel: true } });
      preamble += runtime.replace(/^define\(/m, () => `${define}(${literal(pluginId)},`);
      for (const file of kept) spellings.set(file.id, file.id);
      for (const [spelling, target] of spellings)
        preamble += aliasDefinition(define, `${module.id}!${spelling}`, resource(target)) + '\n';
    }
    for (const [alias, target] of aliases) preamble += aliasDefinition(define, alias, resource(target)) + '\n';
    if (preamble) write(preamble);

    supplyText(module.uri, ownText());
    for (const file of kept)
      supplyText(
        file.url,
        stubs.includes(`${module.id}!${file.id}`) ? `${define}(${literal(file.id)},{});` : textOf(file, pluginId),
      );
    restoreParsing = skipParsing(
      optimizer,
      new Set(kept.filter(file => !stubs.includes(file.id)).map(file => file.url)),
    );
    if (readableEdition(config)) replaceCopies(kept, writeFileSync);
  };

  plugin.onLayerEnd = () => {
    for (const [path, text] of restoreText) {
      if (text === undefined) delete rawText[path];
      else rawText[path] = text;
    }
    restoreText = [];
    restoreParsing?.();
  };

  /** A `dir` build goes on to parse its copy of every source, so the copies become what it can read, and what a page can load. */
  function replaceCopies(list: File[], save: (path: string, text: string) => void, minified?: boolean): void {
    // With these the folder may hold the user's own sources.
    if (!config.dir || config.keepBuildDir || config.allowSourceOverwrites) return;
    for (const file of list) {
      const path = file.name === file.id + '.js' ? file.url : filePath(pathsOf(file.id, config)[0] + '.js', config);
      const changed = file.compiled.kind === 'esm' || file.compiled.babel;
      if (changed && path.startsWith(config.dir) && !own(config.rawText, file.id))
        save(path, supportFor([file]) + textOf(file, module.id, minified));
    }
  }

  plugin.writeFile = (_pluginId, id, _require, write) => {
    try {
      replaceCopies((collector ??= createCollector(parts)).collect(id).files, write, config.optimize !== 'none');
    } catch (error) {
      // r.js resolves a relative resource against the plugin here, and so asks for files that never were.
      if (!isLoaderError(error) || error.code !== 'ES6_NOT_FOUND' || error.details.importers?.length) throw error;
    }
  };
}
