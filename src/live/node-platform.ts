// Loading live under Node. All of it finishes at once, so `requirejs('es6!x')` returns the module.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInThisContext } from 'node:vm';
import { toSlashes, withoutQuery } from '../common/paths';
import { runTaskNow, wait } from '../common/task';
import { findAssets } from '../graph/assets';
import { createDiskHost, readSource } from '../hosts/node/host';
import { nodeServices, type NodeServices } from '../hosts/node/services';
import type { PluginParts } from '../loader/extension';
import { configOf } from '../requirejs/registry';
import { defineUnderNode, nodeCanRequire, withLoaderGlobals } from '../requirejs/under-node';
import type { Host } from '../resolve/types';
import { compileToRun, type Engine } from './compile-to-run';
import type { Platform } from './platform';

const evaluate: Engine['evaluate'] = (script, url) => runInThisContext(script, { filename: url });

function fileUrlOf(url: string): string {
  const path = withoutQuery(url);
  return pathToFileURL(path).href + url.slice(path.length);
}

export function nodePlatform({ amd, requirejs, module }: PluginParts): Platform {
  const config = configOf(amd.context);
  const servicesByBabelKey = new Map<string, NodeServices>();
  const leavesToRequireJs: Host['leavesToRequireJs'] = ({ code }, id) =>
    code === 'ES6_NOT_FOUND' && nodeCanRequire(requirejs, config, id);

  return {
    hostFor: settings => ({
      ...createDiskHost(config, module.uri),
      leavesToRequireJs,
      resolveAsNative: undefined,
      urlsOfAssets(file, reader) {
        const { found } = runTaskNow(findAssets(file, reader));
        return file.analysis.assets?.map(use => {
          const asset = found.find(candidate => candidate.use === use);
          return asset && fileUrlOf(asset.url) + asset.suffix;
        });
      },
      *open(location, options, erasedImports) {
        const services = servicesByBabelKey.get(settings.babelKey) ?? nodeServices(settings, { config });
        servicesByBabelKey.set(settings.babelKey, services);
        const plan = { pluginId: settings.pluginId, maps: options.maps, erasedImports, takesUrls: true };
        const job = { source: readSource(location, settings), options, plan };
        const { analysis, content } = yield* wait(compileToRun(job, { services, evaluate }));
        return { analysis, content: { ...content, finalUrl: fileUrlOf(location.url) } };
      },
    }),
    runScript({ content, url }, done, fail) {
      try {
        evaluate(withLoaderGlobals(requirejs, content.script.replace(/^#!/, '//')), url);
      } catch (error) {
        return fail(error);
      }
      done();
    },
    absoluteUrl: url => toSlashes(resolve(url)),
    isOwnScript: () => false,
    define: (...definition) => defineUnderNode(requirejs, definition),
  };
}
