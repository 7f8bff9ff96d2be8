// A patch of `context.configure`, for `bundles: { lazy: ['es6!page'] }`. RequireJS would load the bundle without asking
// the plugin, find no `define` of that name, and answer undefined. A bundle defines the plain id, so that is listed.
import { dictionary } from '../common/objects';
import type { Config, Context } from './types';

interface Plugin {
  context: Context;
  pluginId: string;
  resolve(specifier: string): string;
}

export function listBundlesByPlainId({ context, pluginId, resolve }: Plugin): void {
  const { config, configure } = context;
  const isOurs = (id: string): boolean => id.indexOf(pluginId + '!') === 0;

  function relist(bundles: Config['bundles'] = {}): void {
    Object.keys(bundles).forEach(name => {
      const ids = bundles[name] || [];
      if (!ids.some(isOurs)) return;
      const relisted = dictionary<string[]>();
      relisted[name] = ids.map(id => (isOurs(id) ? resolve(id) : id));
      // Nothing takes an id out of its bundle, but a bundle with no name counts as none.
      relisted[''] = ids.filter(isOurs);
      configure.call(context, { bundles: relisted });
      delete config.bundles?.[''];
    });
  }

  // almond loads no bundles.
  if (!configure) return;
  relist(config.bundles);
  context.configure = (added: Partial<Config>) => {
    configure.call(context, added);
    relist(added.bundles);
  };
}
