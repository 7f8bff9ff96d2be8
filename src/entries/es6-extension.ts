// The part of dist/es6.js that `excludeBabel` removes. ES5, on a current engine.
import { pagePlatform } from '../live/page-platform';
import { supplyLive } from '../live/supplier';
import type { Extension, PluginParts } from '../loader/extension';
import { canLoad } from '../requirejs/configure';
import type { BuildConfig } from '../requirejs/profile';
import type { RequireJs } from '../requirejs/types';
import { refusingPlugin } from '../requirejs/version';
import { loaderError } from '../runtime/errors';
import { BUILD_ID } from '../shared/build-id';
import { withoutQuery } from '../shared/paths';
import type * as NodeFile from './es6-node';

export default function extend(parts: PluginParts): Extension {
  const { requirejs, amd } = parts;
  if (!canLoad(amd.context)) return {};
  const plugin = refusingPlugin(requirejs);
  if (plugin) return { plugin };
  if (!requirejs.nodeRequire) return { supplier: supplyLive(parts, pagePlatform(parts)) };
  return loadNodeFile(parts, requirejs.nodeRequire).extendUnderNode(parts);
}

function loadNodeFile(
  { module, amd }: PluginParts,
  nodeRequire: NonNullable<RequireJs['nodeRequire']>,
): typeof NodeFile {
  const { resolve } = nodeRequire('path') as typeof import('node:path');
  const { createRequire } = nodeRequire('module') as typeof import('node:module');
  const url = resolve(withoutQuery(module.uri));
  const { buildFile = url } = amd.context.config as BuildConfig;
  // A `dir` build runs a copy of this file, with nothing beside it. Then the package is looked up by name.
  const byName = [url, buildFile, 'index.js', nodeRequire.resolve('./r.js')].map(from => ({
    from: resolve(from),
    name: 'requirejs-es6-loader/dist/es6-node.js',
  }));
  let cause: unknown;
  for (const { from, name } of [{ from: url, name: './es6-node.js' }].concat(byName)) {
    try {
      const found = createRequire(from)(name) as typeof NodeFile;
      if (found.buildId === BUILD_ID) return found;
    } catch (error) {
      cause ??= error;
    }
  }
  const advice = `Install requirejs-es6-loader, and point paths.${module.id} at its dist/es6.`;
  throw loaderError('ES6_INSTALL', `es6-node.js was not found beside ${url}. ${advice}`, { url }, cause);
}
