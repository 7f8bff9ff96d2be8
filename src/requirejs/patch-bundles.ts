// A patch of `context.configure`, for `bundles: { lazy: ['es6!page'] }`. RequireJS would load the bundle without asking
// the plugin, find no `define` of that name, and answer undefined. A bundle defines the plain id, so that is listed.
import { type Dictionary, dictionary } from '../common/objects';
import type { Config, Context } from './types';

type Bundles = Dictionary<string[]>;

export function listBundlesByPlainId(context: Context, pluginId: string, resolve: (specifier: string) => string): void {
  const { configure } = context;
  const isOurs = (id: string): boolean => id.indexOf(pluginId + '!') === 0;

  function relist({ bundles }: Partial<Config>): void {
    Object.keys(bundles || {}).forEach(name => {
      const ids = (bundles as Bundles)[name] as string[];
      const relisted = dictionary<string[]>();
      relisted[name] = ids.map(id => (isOurs(id) ? resolve(id) : id));
      // Nothing takes an id out of its bundle, but a bundle with no name counts as none.
      relisted[''] = ids.filter(isOurs);
      configure({ bundles: relisted });
      delete (context.config.bundles as Bundles)[''];
    });
  }

  // Under almond there is nothing to list, and nobody calls `configure`.
  relist(context.config);
  context.configure = added => {
    configure(added);
    relist(added);
  };
}
