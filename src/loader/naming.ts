// Which id a specifier names, by the plugin's options and RequireJS's configuration. Reads no file.
import { own } from '../common/objects';
import type { AmdSide } from '../requirejs/amd-side';
import { configOf } from '../requirejs/registry';
import { isPluginOrBuiltIn, toId } from './ids';

export interface Naming {
  /** The plugin's options as they are now, unchecked. */
  options(): Record<string, unknown>;
  /** The id that a specifier names. Another plugin's resource keeps its `!`. */
  resolve(specifier: string, importerId?: string): string;
  /** RequireJS's hook of that name. */
  normalize(name: string, normalizeId: (id: string) => string): string;
}

export function createNaming(amd: AmdSide, pluginId: string): Naming {
  const config = configOf(amd.context);
  const options: Naming['options'] = () => own(config.config, pluginId) || own(config.config, 'es6') || {};

  function withoutOurPrefix(id: string, normalizeId: (id: string) => string): string {
    const isOurs = (prefix: string): boolean =>
      prefix === (options().pluginName || 'es6') || normalizeId(prefix) === pluginId;
    return id.replace(/^(.+?)!/, (match, prefix: string) => (isOurs(prefix) ? '' : match));
  }

  // `map` may lead to our prefix too.
  const normalize: Naming['normalize'] = (name, normalizeId) =>
    withoutOurPrefix(toId(name, normalizeId, config, (options().fileExtension as string) || '.js'), normalizeId);

  function resolve(specifier: string, importerId?: string): string {
    const normalizeId = (id: string): string => amd.normalize(id, importerId);
    const name = withoutOurPrefix(specifier, normalizeId);
    return isPluginOrBuiltIn(name) ? name : normalize(name, normalizeId);
  }

  return { options, resolve, normalize };
}
