// RequireJS's hooks. This file and what it imports are all that remains after `excludeBabel`.
import { dictionary, own } from '../shared/objects';
import { amdSide, failModule } from '../requirejs/amd-side';
import { exactId } from './ids';
import type { Extend, PluginParts } from './extension';
import { createLoader } from './loader';
import { createNaming } from './naming';
import type { AmdModule, Plugin, RequireJs } from '../requirejs/types';

export default function createPlugin(requirejs: RequireJs, module: AmdModule, extend?: Extend): Plugin {
  const amd = amdSide(requirejs, module);
  const { registry, defined, require } = amd.context;
  const prefix = module.id + '!';

  // RequireJS normalized these names before the plugin was here, and is about to do it again,
  // which would apply `map` and `../` twice.
  for (const id in registry) {
    const { map } = registry[id]!;
    if (map.unnormalized && map.prefix === module.id) map.name = map.originalName!.replace(/.*?!/, '');
  }

  const naming = createNaming(amd, module.id);
  const parts: PluginParts = { requirejs, module, amd, naming, modules: dictionary() };
  const extension = extend ? extend(parts) : {};
  if (extension.plugin) return extension.plugin;
  const loader = createLoader(parts, extension.supplier);

  const plugin: Plugin & { import(importerId: string, specifier: unknown, options: unknown): Promise<unknown> } = {
    normalize: naming.normalize,
    // For `import()` in an AMD file.
    import: (importerId, specifier, options) => loader.feature('import')(loader, importerId, specifier, options),
    load(id, _require, onload, config) {
      if (config.isBuild) throw Error('es6!: use pragmasOnSave, not pragmas.');
      const resourceId = prefix + id;
      const resource = own(registry, resourceId);
      const fail = (error: unknown): void => {
        delete defined[resourceId];
        delete defined[id];
        for (const key in registry) if (!key.indexOf(resourceId + '_unnormalized')) require.undef(key);
        failModule(loader, resource, error);
      };
      loader.start(exactId(id), undefined, undefined, value => onload(value()), fail, resourceId);
    },
  };
  return plugin;
}
