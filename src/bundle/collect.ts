// Finds all that goes into a layer with a module: what it imports, and what it may `import()`.
import { type Dictionary, dictionary, hasOwn, own } from '../shared/objects';
import { dirname } from 'node:path';
import type { Compiled } from '../formats/types';
import { readTextFile } from '../hosts/node/disk';
import { isLoaderError, loaderError } from '../runtime/errors';
import {
  type Content,
  createGraph,
  type Done,
  type File,
  type Graph,
  type Link,
  type Load,
  type Wanted,
} from '../graph/graph';
import { createResolver } from '../resolve/resolver';
import { exactId } from '../loader/ids';
import { compileToStore } from '../hosts/node/compile-to-store';
import { fileKey, filePath, isRemote, withRelativePaths } from '../hosts/node/paths';
import { nodeServices, type NodeServices } from '../hosts/node/services';
import type { PluginParts } from '../loader/extension';
import { readSettings, type Settings } from '../options/settings';
import { printWay } from '../options/verbose';
import { type BuildConfig, type Optimizer, readableEdition } from '../requirejs/optimizer';
import { applyPragmas } from './pragmas';

/** What the layers of one build share. */
interface Build {
  compiled: Map<string, Compiled>;
  idsByUrl: Dictionary<string>;
  /** The ES modules of the layers so far. */
  esmIds: Set<string>;
  layerCount: number;
}

const builds = new WeakMap<object, Build>();

export function currentBuild(optimizer: Optimizer): Build {
  const key = optimizer._cachedRawText;
  if (!builds.has(key))
    builds.set(key, { compiled: new Map(), idsByUrl: dictionary(), esmIds: new Set(), layerCount: 0 });
  return builds.get(key)!;
}

export interface Collector {
  settings: Settings;
  services: NodeServices;
  /** Where an id leads, and the files under it that no earlier call has returned. Their lazy links are filled in. */
  collect(id: string): { link: Link; files: File[] };
}

function now<Value>(start: (done: Done<Value>) => void): Value {
  let outcome: [unknown, Value?];
  start((...given) => (outcome = given));
  if (outcome![1] === undefined) throw outcome![0];
  return outcome![1];
}

export function createCollector({ amd, naming, module, requirejs }: PluginParts): Collector {
  const { defined, registry } = amd.context;
  const config = amd.context.config as BuildConfig;
  const build = currentBuild(requirejs as Optimizer);
  const settings = readSettings(naming.options(), module.id);
  const services = nodeServices(settings, {
    config,
    roots: config.buildFile ? [dirname(config.buildFile)] : [],
    shareHelpers: true,
  });
  const edition = readableEdition(config);
  const options = {
    ...settings.compile,
    maps: !!config.es6InlineMaps,
    store: 'bundle' as const,
    namespace: config.namespace,
  };

  const shimDependencies = Object.values(config.shim ?? {}).flatMap(shim => shim!.deps ?? []);

  const graph: Graph<Content> = createGraph<Content>({
    resolve: createResolver({
      config: withRelativePaths(config),
      options: naming.options,
      resolve: naming.resolve,
      normalize: amd.normalize,
    }),
    urlOf: ({ path }) => fileKey(path, config),
    idsByUrl: build.idsByUrl,
    isTaken: id => !graph.files[id]?.complete && !build.esmIds.has(id) && (hasOwn(defined, id) || !!own(registry, id)),
    leavesToRequireJs: ({ details }) => isRemote(details.url!),
  });

  const load: Load<Content> = (place, done) => {
    let compiled: Compiled;
    try {
      if (isRemote(place.url))
        throw loaderError('ES6_NOT_FOUND', `${place.url} is on the network.`, { url: place.url });
      const started = performance.now();
      const original =
        own(config.rawText, place.id) ?? readTextFile(filePath(place.path, config), settings.maxFileSize);
      const text = place.type ? original : applyPragmas(original, place.url, config);
      const key = JSON.stringify([place.id, place.url, options, settings.babelKey, edition]) + text;
      compiled =
        build.compiled.get(key) ??
        compileToStore(
          { ...place, text },
          { ...options, eager: shimDependencies.includes(place.id) },
          services,
          edition,
        );
      if (settings.options.verbose) printWay(module.id, place.id, compiled, performance.now() - started);
      build.compiled.set(key, compiled);
    } catch (error) {
      return done(error);
    }
    done(undefined, { compiled });
  };

  /** r.js leaves a `require([…])` inside a factory to be fetched later, which works for AMD but not for an ES module. */
  function isModule(request: Wanted, importer: File): boolean {
    try {
      const { file } = now<Link>(done => graph.locate(request, importer, load, done));
      const isEsm = file?.compiled.kind === 'esm';
      if (file && !isEsm && !file.complete) graph.forget(file.id);
      return isEsm;
    } catch (error) {
      if (isLoaderError(error) && error.code === 'ES6_NOT_FOUND') return false;
      throw error;
    }
  }

  return {
    settings,
    services,
    collect(id) {
      const files: File[] = [];
      const trace = (request: Wanted, importer?: File): Link => {
        const { link, added } = now<{ link: Link; added: File[] }>(done => graph.trace(request, importer, load, done));
        for (const file of added) files.push(file);
        return link;
      };
      const link = trace({ specifier: exactId(id) });
      for (const file of files) {
        file.compiled.requests.forEach((request, index) => {
          if (
            file.links[index] ||
            (request.lazy === 'nested' && !config.findNestedDependencies && !isModule(request, file))
          )
            return;
          file.links[index] = trace(request, file);
        });
      }
      return { link, files };
    },
  };
}
