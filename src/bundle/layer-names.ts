// r.js takes a layer's `name` for the path of a file, and so cannot build one that is named `es6!page`.
import { own } from '../common/objects';
import { parseResource } from '../common/resource';
import { SCRIPT_EXTENSION } from '../loader/ids';
import type { BuildConfig, LayerProfile } from '../requirejs/profile';

/** `es6`, or another name that the profile loads the plugin under. */
const isOurs = (plugin: string, { config }: BuildConfig): boolean =>
  plugin === 'es6' || Object(own(config, plugin)).pluginName === plugin;

/** From a `name` of the profile itself, r.js makes up `modules`. */
export const hasPrefixedLayer = ({ name, modules = [] }: BuildConfig): boolean =>
  !name && modules.some(layer => parseResource(layer.name ?? ''));

/** Such a layer becomes a new file in the module's place, which is where a page looks for `es6!page`. */
export function withPlainNames(layers: LayerProfile[], profile: BuildConfig): LayerProfile[] {
  const plainNames = new Map<string, string>();
  for (const { name = '' } of layers) {
    const parsed = parseResource(name);
    if (parsed && isOurs(parsed.plugin, profile)) plainNames.set(name, parsed.resource.replace(SCRIPT_EXTENSION, ''));
  }
  return layers.map(layer => {
    const { name = '', include = [], exclude } = layer;
    const plainName = plainNames.get(name);
    return {
      ...layer,
      ...(plainName && { name: plainName, create: true, include: [name, include].flat() }),
      ...(exclude && { exclude: exclude.map(id => plainNames.get(id) ?? id) }),
    };
  });
}
