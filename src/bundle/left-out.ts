// r.js passes over a `require([…])` inside a factory, and leaves it to the page. Without the compiler that works only for AMD.
import { parseResource } from '../common/resource';
import { locator } from '../common/text';
import { scanAmd } from '../formats/amd/scan';
import { spanOf } from '../syntax/ast';
import { parseAs } from '../syntax/parse';
import { idOfTarget } from '../graph/edges';
import type { OwnFile } from '../requirejs/optimizer/layer';
import { type BuildWarning, keepsCompiler } from '../requirejs/optimizer/profile';
import { isLoaderError } from '../runtime/errors';
import { findResource, loadsByScriptTag } from './collect';
import type { Layer } from './layer';

/** One for each such request, in a file that r.js has read itself, that no layer of the build can answer. */
export function warningsOfLeftOut(layer: Layer): BuildWarning[] {
  const { config, optimizer, module } = layer;
  if (keepsCompiler(config) || config.findNestedDependencies) return [];
  return optimizer.filesExcept(module.uri).flatMap(file => warningsFor(file, layer));
}

function warningsFor(file: OwnFile, layer: Layer): BuildWarning[] {
  const nested = requestsOf(file).filter(({ lazy }) => lazy === 'nested');
  return nested.flatMap(({ specifier, parentId = file.id, node }) => {
    // Another plugin's `normalize` is not to be called here.
    const written = parseResource(specifier);
    if (written && written.plugin !== layer.module.id) return [];
    const id = layer.amd.normalize(specifier, parentId);
    const parsed = parseResource(id);
    if (parsed?.plugin !== layer.module.id || !isOutOfReach(parsed.resource, layer)) return [];
    const message =
      `"${id}" is not in this build, and the page will have no compiler to load it. ` +
      'Add it to "include", or set findNestedDependencies: true.';
    return [{ file: file.path, ...locator(file.text)(spanOf(node).start), message }];
  });
}

/** All that a file asks for. */
export function requestsOf({ id, path, text }: OwnFile): ReturnType<typeof scanAmd>['dependencies'] {
  try {
    const { program } = parseAs('script', { id, name: `${id}.js`, url: path, text });
    return scanAmd(program).dependencies;
  } catch (error) {
    // It may parse only once `onBuildRead` or its pragmas have been applied.
    if (isLoaderError(error)) return [];
    throw error;
  }
}

function isOutOfReach(id: string, layer: Layer): boolean {
  const layers = [...layer.build.layers.values()];
  try {
    const target = findResource(layer, id);
    if (target.kind !== 'file' || loadsByScriptTag(target.file)) return false;
    const isHeld = layers.some(({ files }) => files.some(file => file.id === idOfTarget(target)));
    // A package's name means nothing to the page, unless the build was asked for it.
    const isNamed = id === idOfTarget(target) || layers.some(({ aliases }) => aliases.has(id));
    return !isHeld || !isNamed;
  } catch (error) {
    // A fault in a file that is left out does not fail the build.
    if (isLoaderError(error)) return true;
    throw error;
  }
}
