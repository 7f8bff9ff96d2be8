// What bundles and converted files carry for the browser's own modules.
import { literal } from '../common/text';
import { NATIVE_MODULES, NATIVE_PLUGIN } from '../loader/native/request';
import { nameArgument } from '../formats/amd/define-text';
import { PLUGIN_CODE } from './plugin-code';

const IMPORTER = 'function(specifier){return import(specifier)}';

/** For code that must stay ES5: a script to go beside it. See loader/native/importer.ts. */
export const IMPORTER_FILE = {
  name: 'native-import.js',
  text: `if(typeof document=="object")document.currentScript.importer=${IMPORTER};\n`,
};

interface PluginPlacement {
  define: string;
  isNamed: boolean;
  /** The way to `IMPORTER_FILE`. Without one, the text has `import(` itself. */
  importerPath?: string;
}

export const nativePluginDefinition = ({ define, isNamed, importerPath }: PluginPlacement): string =>
  `${define}(${nameArgument(isNamed ? NATIVE_PLUGIN : undefined)}[],` +
  `(${PLUGIN_CODE.native})(${importerPath ? literal(importerPath) : IMPORTER}));\n`;

export const nativeModulesDefinition = (define: string, prefixes: readonly string[] = []): string =>
  `${define}(${literal(NATIVE_MODULES)},[],{prefixes:${literal(prefixes)}});`;
