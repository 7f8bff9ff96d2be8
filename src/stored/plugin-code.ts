// The plugin's own code, for the readers that write it into their output.
import type { PluginFile } from './plugin-file';

/** Minified ES5 expressions for the entries of these names, put here when the package is built. */
declare const __PLUGIN_CODE__: Required<Pick<PluginFile, 'runtime' | 'extension'>> &
  Record<'shakenRuntime' | 'converted' | 'startWorker' | 'native' | 'shakenIds', string>;

export const PLUGIN_CODE = __PLUGIN_CODE__;
