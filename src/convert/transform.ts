import { inlineMapComment } from '../formats/maps/inline-map';
import { checkSize } from '../hosts/decode';
import { customSpecifier } from '../resolve/resolver';
import { featureDefinitions } from '../formats/stored-features';
import { isPluginOrBuiltIn, toId, usualExtension } from '../loader/ids';
import { compileToStore, storedText } from '../hosts/node/compile-to-store';
import { toSlashes } from '../hosts/node/paths';
import { nodeServices } from '../hosts/node/services';
import type { Es6Options } from '../options/options';
import { readSettings } from '../options/settings';
import { loaderError } from '../runtime/errors';

export interface TransformOptions extends Es6Options {
  /** End the result with an inline source map. Default: false. */
  sourceMap?: boolean | 'inline' | 'both';
}

/**
 * Turns the text of the module `name` into AMD source. An ES module's result needs the `es6` plugin
 * to load, with or without its compiler. AMD stays as it is, unless targets are set.
 */
export function transform(text: string, name: string, options: TransformOptions = {}): string {
  if (typeof text !== 'string' || typeof name !== 'string' || !name || Object(options) !== options) {
    throw loaderError(
      'ES6_OPTIONS',
      'transform(text, name, options) takes the text as a string, the id of the module, and an object or nothing.',
    );
  }
  const pluginId = options.pluginName || 'es6';
  const settings = readSettings(options, pluginId);
  const config = { baseUrl: '.', paths: {} };
  const extension = options.fileExtension || '.js';
  const id = toId(toSlashes(name).replace(/^\.\//, ''), same => same, config, extension);
  const fileName = id + usualExtension(id, extension);
  checkSize(Buffer.byteLength(text), settings.maxFileSize, fileName);

  const source = { id, name: fileName, url: fileName, text: text.replace(/^\uFEFF/, '') };
  const maps = !!(options.sourceMap ?? options.sourceMaps);
  const compiled = compileToStore(source, { ...settings.compile, maps }, nodeServices(settings, { config }));
  const specifiers = compiled.requests.map(({ specifier, lazy }) => {
    const custom = customSpecifier(specifier, fileName, options);
    return custom ?? (lazy || isPluginOrBuiltIn(specifier) ? specifier : `${pluginId}!${specifier}`);
  });
  const { code, map } = storedText(source, compiled, {
    pluginId,
    specifiers,
    define: 'define',
    named: false,
    strict: settings.compile.strict,
    minified: options.minified,
  });
  // With its features the result also runs on a plugin that has lost its compiler.
  const features = featureDefinitions(compiled.features ?? [], 'define');
  return code + (features && '\n' + features.trimEnd()) + (map ? inlineMapComment(map) : '');
}
