// What `convert` adds to the runtime that it writes. ES5.
import { dictionary } from '../common/objects';
import type { Extend } from '../loader/extension';
import { loadNodeFile } from '../loader/node-file';
import { escapeIdsInUrls, takePrefixOutOfMap } from '../requirejs/hooks/ids';
import type { BuildConfig } from '../requirejs/optimizer/profile';
import { addConfiguration, canLoad, configOf } from '../requirejs/registry';
import { applyHooks } from '../requirejs/seam';

/** `bundles` says which files define further ids. Like all of the output, they lie beside the runtime. */
export default function forConvertedFiles(bundles: Record<string, string[]>): Extend {
  return parts => {
    const { context } = parts.amd;
    const { nodeRequire } = parts.requirejs;
    if (!canLoad(context)) return {};
    const inOutput = dictionary<string[]>();
    Object.keys(bundles).forEach(id => {
      inOutput[parts.module.id.replace(/[^/]*$/, '') + id] = bundles[id];
    });
    addConfiguration(context, { bundles: inOutput });
    if (!nodeRequire) {
      const mapHooks = takePrefixOutOfMap(context, parts.module.id).hooks;
      return { applyHooks: (_context, runtimeHooks) => applyHooks(context, [runtimeHooks, mapHooks, escapeIdsInUrls]) };
    }
    if (!configOf(context).isBuild) return {};
    // The installed package does the bundling. The files are compiled, so the bundle needs no compiler.
    addConfiguration(context, {
      pragmasOnSave: { ...(configOf(context) as BuildConfig).pragmasOnSave, excludeBabel: true },
    });
    return loadNodeFile(parts, nodeRequire).extendUnderNode(parts);
  };
}
