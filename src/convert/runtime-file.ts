// The runtime as a file of the output.
import { BUILD_ID } from '../common/build-id';
import { literal } from '../common/text';
import { EMPTY_ID } from '../resolve/types';
import { ALL_FEATURES, featureDefinitions } from '../stored/features';
import { PLUGIN_CODE } from '../stored/plugin-code';
import { pluginFile } from '../stored/plugin-file';
import type { Conversion, Extras } from './conversion';
import { digest, type Planned, textFile } from './output/planned';
import { edgesOf } from './specifiers';

/** The plugin without its compiler, and with every feature. */
function runtimeText(bundles: Extras['bundles'], id: string | undefined): string {
  const extension = `${PLUGIN_CODE.converted}(${literal(bundles)})`;
  const plugin = pluginFile({ runtime: PLUGIN_CODE.runtime, extension, keepsExtension: true, id });
  return featureDefinitions(ALL_FEATURES, 'define') + plugin;
}

/** `bundles` are those of all runs. */
export function runtimeFiles(conversion: Conversion, bundles: Extras['bundles']): Planned[] {
  const { pluginId, isNamed } = conversion;
  const id = isNamed ? pluginId : undefined;
  const recipe = digest(JSON.stringify([BUILD_ID, bundles, id]));
  const runtime: Planned = { name: `${pluginId}.js`, recipe, content: () => runtimeText(bundles, id) };
  const needsEmpty = edgesOf(conversion).some(({ target }) => target?.kind === 'empty');
  return needsEmpty ? [runtime, textFile(`${EMPTY_ID}.js`, 'define({});\n')] : [runtime];
}
