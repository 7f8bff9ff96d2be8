// RequireJS's hooks. This file and what it imports are all that remains after `excludeBabel`.
import { dictionary } from '../common/objects';
import { amdSide } from '../requirejs/amd-side';
import { runtimeHooks } from '../requirejs/hooks/runtime';
import { canLoad } from '../requirejs/registry';
import { resourceErrback, restoreWrittenNames } from '../requirejs/resources';
import { applyRuntimeHooks } from '../requirejs/seam';
import type { AmdModule, Plugin, RequireJs } from '../requirejs/types';
import type { Extend, PluginParts } from './extension';
import { createLoader } from './loader';
import { createNaming } from './naming';

interface RuntimePlugin extends Plugin {
  /** What `import()` in an AMD file becomes. Part of format 1. */
  import(importerId: string, specifier: unknown, options: unknown): Promise<unknown>;
}

export default function createPlugin(requirejs: RequireJs, module: AmdModule, extend?: Extend): Plugin {
  const amd = amdSide(requirejs, module);
  const { context } = amd;
  restoreWrittenNames(context, module.id);

  const naming = createNaming(amd, module.id);
  const parts: PluginParts = { requirejs, module, amd, naming, modules: dictionary() };
  const extension = extend ? extend(parts) : {};
  if (extension.plugin) return extension.plugin;

  const loader = createLoader(parts, extension.supplier);
  const applyHooks = extension.applyHooks || applyRuntimeHooks;
  if (canLoad(context)) applyHooks(context, runtimeHooks(context, module.id, naming.resolve));
  const plugin: RuntimePlugin = {
    normalize: naming.normalize,
    import: (importerId, specifier, options) => loader.feature('import')(loader, importerId, specifier, options),
    load(id, _require, onload, config) {
      // `pragmas` has removed the extension before r.js ran this file.
      if (config.isBuild) throw Error('es6!: use pragmasOnSave, not pragmas.');
      const resourceId = module.id + '!' + id;
      loader.loadForAmd(id, resourceId, onload, resourceErrback(loader, resourceId, id));
    },
  };
  return plugin;
}
