// Finds dist/es6-node.js, for a plugin that runs under Node. ES5.
import { BUILD_ID } from '../common/build-id';
import { withoutQuery } from '../common/paths';
import type { BuildConfig } from '../requirejs/optimizer/profile';
import { configOf } from '../requirejs/registry';
import type { RequireJs } from '../requirejs/types';
import { loaderError } from '../runtime/errors';
import type { Extend, PluginParts } from './extension';

interface NodeFile {
  buildId: string;
  extendUnderNode: Extend;
}

export function loadNodeFile(
  { module, amd }: PluginParts,
  nodeRequire: NonNullable<RequireJs['nodeRequire']>,
): NodeFile {
  const { resolve } = nodeRequire('path') as typeof import('node:path');
  const { createRequire } = nodeRequire('module') as typeof import('node:module');
  const url = resolve(withoutQuery(module.uri));
  const { buildFile = url } = configOf(amd.context) as BuildConfig;
  // A `dir` build runs a copy of this file, with nothing beside it. Then the package is looked up by name.
  const byName = [url, buildFile, 'index.js', nodeRequire.resolve('./r.js')].map(from => ({
    from: resolve(from),
    name: 'requirejs-es6-loader/dist/es6-node.js',
  }));
  let cause: unknown;
  for (const { from, name } of [{ from: url, name: './es6-node.js' }].concat(byName)) {
    try {
      const found = createRequire(from)(name) as NodeFile;
      if (found.buildId === BUILD_ID) return found;
    } catch (error) {
      cause ??= error;
    }
  }
  const advice = `Install requirejs-es6-loader, and point paths.${module.id} at its dist/es6.`;
  throw loaderError('ES6_INSTALL', `es6-node.js was not found beside ${url}. ${advice}`, { url }, cause);
}
