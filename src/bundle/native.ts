// What a layer brings for the browser's own modules, which themselves stay out of it.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { toSlashes } from '../common/paths';
import { parseResource } from '../common/resource';
import { mayImportNatively } from '../graph/native';
import { NATIVE_PLUGIN } from '../loader/native/request';
import { leaveAsItIs } from '../requirejs/optimizer/layer';
import { readableEdition } from '../requirejs/optimizer/profile';
import type { NativeResolution } from '../resolve/types';
import { loaderError } from '../runtime/errors';
import { IMPORTER_FILE, nativeModulesDefinition, nativePluginDefinition } from '../stored/native';
import type { BundledFile, Layer } from './layer';
import { hasAlmond } from './patches';

export function leaveToBrowser({ aliases, optimizer }: Layer, { id, resource }: NativeResolution): void {
  aliases.set(id, resource);
  optimizer.markTraced(id);
}

/** Undefined where `out` is a function, or `stdout`. */
function folderOfLayer({ config }: Layer, name: string | undefined): string | undefined {
  const path = config.modules?.find(profile => profile.name === name)?._buildPath;
  return path && path !== 'FUNCTION' ? dirname(path) : undefined;
}

/** Neither r.js nor the browsers that `targets` names may be able to parse `import(`. Answers with the file's name. */
function writeImporter(layer: Layer, name: string | undefined): string | undefined {
  const { config, reader } = layer;
  if (!readableEdition(config) && !reader.settings.parse.targets) return undefined;
  const folder = folderOfLayer(layer, name);
  if (folder) {
    const path = toSlashes(join(folder, IMPORTER_FILE.name));
    mkdirSync(folder, { recursive: true });
    writeFileSync(path, IMPORTER_FILE.text);
    leaveAsItIs(path);
    config.es6Build?.describeAsset(path, Buffer.from(IMPORTER_FILE.text));
  }
  return IMPORTER_FILE.name;
}

interface NativeOutput {
  /** The layer's name in the profile. */
  name: string | undefined;
  define: string;
}

export function nativeSupport(layer: Layer, files: BundledFile[], { name, define }: NativeOutput): string {
  const { settings } = layer.reader;
  const hasNativeModules = [...layer.aliases.values()].some(target => parseResource(target)?.plugin === NATIVE_PLUGIN);
  const decidesInPage = files.some(file => mayImportNatively(file, settings));
  if (!hasNativeModules && !decidesInPage) return '';
  if (settings.options.nativeModules?.length && hasAlmond(layer))
    throw loaderError('ES6_BUILD', 'almond cannot wait for "nativeModules". Bundle RequireJS instead.');
  return (
    nativePluginDefinition({ define, isNamed: true, importerPath: writeImporter(layer, name) }) +
    (decidesInPage ? `${nativeModulesDefinition(define, settings.options.nativeModules)}\n` : '')
  );
}
