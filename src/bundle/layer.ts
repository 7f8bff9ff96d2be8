// What the plugin knows while r.js builds one layer. Each layer has a RequireJS context, and so a plugin, of its own.
import { dirname } from 'node:path';
import { hasOwn } from '../common/objects';
import { createGraph } from '../graph/graph';
import { createReader, type Reader } from '../graph/reader';
import type { File, Opened } from '../graph/types';
import type { Carried } from '../hosts/node/assets';
import { createDiskHost } from '../hosts/node/host';
import { withRelativePaths } from '../hosts/node/paths';
import { nodeServices, type NodeServices } from '../hosts/node/services';
import type { PluginParts } from '../loader/extension';
import type { ShakenIds } from '../loader/shaken-ids';
import { readSettings } from '../options/settings';
import { type MappedIds, takePrefixOutOfMap } from '../requirejs/hooks/ids';
import type { Optimizer } from '../requirejs/optimizer/layer';
import { type PluginTexts, separatePluginTexts } from '../requirejs/hooks/plugin-texts';
import type { BuildConfig } from '../requirejs/optimizer/profile';
import { configOf, hasDefinition, pendingModule } from '../requirejs/registry';
import type { Host } from '../resolve/types';
import { type BundledCode, compileForBundle } from './compile-for-bundle';

export type { BundledCode };
export type BundledFile = File<BundledCode>;

/** What shaking has made of a layer's files. */
interface ShakenLayer extends Omit<ShakenIds, 'pluginId'> {
  chunks: BundledFile[];
  /** The files that r.js would have written into the layer. */
  removed: BundledFile[];
  /** For a module that has lost some exports, the id of the chunk that has the rest. */
  chunkIds: Map<string, string>;
}

/** What the layers of one build share. */
interface Build {
  compiled: Map<string, Opened<BundledCode>>;
  idsByFile: Map<string, string>;
  /** By a file's id, what has become of each of its assets. */
  assets: Map<string, (Carried | undefined)[]>;
  /** The modules of the layers so far that r.js could not parse itself. */
  compiledIds: Set<string>;
  /** By the `key` of their optimizer. */
  layers: Map<object, Layer>;
}

export interface Layer extends PluginParts {
  optimizer: Optimizer;
  config: BuildConfig;
  build: Build;
  services: NodeServices;
  reader: Reader<BundledCode>;
  /** The files that the plugin has added. */
  files: BundledFile[];
  pluginTexts: PluginTexts;
  mappedIds: MappedIds;
  /** Further names, each with the id that it stands for. */
  aliases: Map<string, string>;
  /** The ids of the modules that the profile, or AMD that r.js has read, asks the plugin for. */
  roots: Set<string>;
  shaken?: ShakenLayer;
}

const builds = new WeakMap<object, Build>();

function buildOf({ build: key }: Optimizer): Build {
  const build = builds.get(key) ?? {
    compiled: new Map(),
    idsByFile: new Map(),
    assets: new Map(),
    compiledIds: new Set(),
    layers: new Map(),
  };
  builds.set(key, build);
  return build;
}

/** The disk, and the modules that the profile's `rawText` gives in place of files. */
function hostFor(config: BuildConfig, pluginPath: string): Host {
  const disk = createDiskHost({ ...config, ...config.es6Worker?.disk }, pluginPath);
  return { ...disk, probe: location => (hasOwn(config.rawText, location.id) ? undefined : disk.probe(location)) };
}

export function startLayer(parts: PluginParts, optimizer: Optimizer): Layer {
  const { amd, module, naming } = parts;
  // A copy, because r.js takes the layer's `override` back before it writes the layer.
  const config = { ...configOf(amd.context) } as BuildConfig;
  const maps = !!config.es6Build && config.generateSourceMaps !== false;
  const build = buildOf(optimizer);
  const settings = readSettings(naming.options(), { pluginId: module.id, mode: 'production', maps });
  const { buildFile } = config.es6Worker?.disk ?? config;
  const roots = buildFile ? [dirname(buildFile)] : [];
  const services = nodeServices(settings, { config, roots, shareHelpers: true });
  const tools = { config, settings, services, compiled: build.compiled };
  // r.js may have read a converted file itself, and has then seen it ask the plugin for itself, but not its imports.
  const isConverted = (id: string): boolean =>
    !!pendingModule(amd.context, id)?.depMaps?.some(
      map => typeof map === 'object' && map.prefix === module.id && naming.resolve(map.originalName, id) === id,
    );
  const graph = createGraph<BundledCode>(build.idsByFile);
  const pluginTexts = separatePluginTexts(amd.context, module.id, id => !!graph.files.get(id)?.isComplete);
  const isTraced = (id: string): boolean =>
    !build.compiledIds.has(id) && !isConverted(id) && !pluginTexts.has(id) && hasDefinition(amd.context, id);

  const reader = createReader<BundledCode>({
    graph,
    host: hostFor(config, module.uri),
    settings,
    config: withRelativePaths(config),
    idOf: naming.resolve,
    normalize: amd.normalize,
    isRequested: isTraced,
    isDefined: isTraced,
    open: (location, options) => compileForBundle(tools, location, options),
    emitAgain: (file, options) => compileForBundle(tools, file, options, file.erasedImports),
  });
  return {
    ...parts,
    optimizer,
    config,
    build,
    services,
    reader,
    pluginTexts,
    mappedIds: takePrefixOutOfMap(amd.context, module.id),
    files: [],
    aliases: new Map(),
    roots: new Set(),
  };
}
