// The part of dist/es6.js that `excludeBabel` removes.
import { loaderError } from '../runtime/errors';
import { BUILD_ID } from '../shared/build-id';
import { pagePlatform } from '../live/page';
import { supplyLive } from '../live/supplier';
import type * as NodeFile from './es6-node';
import type { Extension, PluginParts } from '../loader/extension';

export default function extend(parts: PluginParts): Extension {
  const { requirejs, amd } = parts;
  // almond loads nothing.
  if (!amd.context.Module) return {};
  if (!requirejs.nodeRequire) return { supplier: supplyLive(parts, pagePlatform(parts)) };
  const node = loadNodeFile(parts);
  if (amd.context.config.isBuild) return { plugin: node.writeBundles(parts) };
  return { supplier: supplyLive(parts, node.nodePlatform(parts)) };
}

function loadNodeFile({ requirejs, module, amd }: PluginParts): typeof NodeFile {
  const nodeRequire = requirejs.nodeRequire!;
  const path = nodeRequire('path') as typeof import('node:path');
  const { createRequire } = nodeRequire('module') as typeof import('node:module');
  const self = path.resolve(module.uri.replace(/\?.*/, ''));
  const { buildFile } = amd.context.config as { buildFile?: string };
  // A `dir` build runs a copy of this file, with nothing beside it. Then the package is looked up by name.
  const attempts: [from: string, name: string][] = [[self, './es6-node.js']];
  for (const from of [self, buildFile, 'index.js', nodeRequire.resolve('./r.js')])
    if (from) attempts.push([path.resolve(from), 'requirejs-es6-loader/dist/es6-node.js']);
  let cause: unknown;
  for (const [from, name] of attempts) {
    try {
      const found = createRequire(from)(name) as typeof NodeFile;
      if (found.buildId === BUILD_ID) return found;
    } catch (error) {
      cause ??= error;
    }
  }
  throw loaderError(
    'ES6_INSTALL',
    `es6-node.js was not found beside ${self}. Install requirejs-es6-loader, and point paths.${module.id} at its dist/es6.`,
    { url: self },
    cause,
  );
}
