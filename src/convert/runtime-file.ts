import { literal } from '../common/text';
import { pluginFile } from '../stored/plugin-file';
import { ALL_FEATURES, featureDefinitions } from '../stored/features';
import { PLUGIN_CODE } from '../stored/plugin-code';

/** The plugin without its compiler, and with every feature. `bundles` says which files define further ids. */
export function runtimeFile(bundles: Record<string, string[]>, id?: string): string {
  const extension = `${PLUGIN_CODE.converted}(${literal(bundles)})`;
  const plugin = pluginFile({ runtime: PLUGIN_CODE.runtime, extension, keepsExtension: true, id });
  return featureDefinitions(ALL_FEATURES, 'define') + plugin;
}
