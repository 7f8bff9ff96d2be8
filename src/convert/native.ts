// What the output has for the browser's own modules, which themselves stay out of it.
import { isAmdSource } from '../graph/edges';
import { mayImportNatively, nativeTargetsOf } from '../graph/native';
import { NATIVE_PLUGIN } from '../loader/native/request';
import type { ProjectFile } from '../project/sources';
import { aliasDefinition } from '../stored/modules';
import { IMPORTER_FILE, nativeModulesDefinition, nativePluginDefinition } from '../stored/native';
import type { Conversion } from './conversion';
import { type Planned, textFile } from './output/planned';

/** What follows the file's own code. */
export function nativeDefinitions({ project: { settings } }: Conversion, file: ProjectFile): string {
  const aliases = nativeTargetsOf(file).map(({ id, resource }) => aliasDefinition('define', id, resource));
  const asksRuntime = isAmdSource(file)
    ? settings.linking.importsThroughRuntime
    : file.analysis.format !== 'esm-as-amd';
  if (asksRuntime && mayImportNatively(file, settings))
    aliases.push(nativeModulesDefinition('define', settings.options.nativeModules));
  return aliases.length ? `\n;${[...new Set(aliases)].join('')}\n` : '';
}

/** r.js may yet bundle the plugin's file, so that has no `import(`. */
export function nativeFiles({ project, files, isNamed }: Conversion): Planned[] {
  if (!files.some(file => nativeTargetsOf(file).length || mayImportNatively(file, project.settings))) return [];
  const { name, text } = IMPORTER_FILE;
  const plugin = nativePluginDefinition({ define: 'define', isNamed, importerPath: name });
  return [textFile(`${NATIVE_PLUGIN}.js`, plugin), textFile(name, text)];
}
