// The API's `transform`: one file, with no others to look at.
import { isRelative, joinPath, toSlashes } from '../common/paths';
import { runTaskNow, type Task } from '../common/task';
import { analyse, emit, parse } from '../formats/formats';
import { isDialect } from '../syntax/languages';
import { inlineMapComment } from '../syntax/maps/inline-map';
import { featureDefinitions } from '../stored/features';
import type { Request } from '../syntax/types';
import { addFile, createGraph } from '../graph/graph';
import { checkSize } from '../hosts/decode';
import { createDiskHost } from '../hosts/node/host';
import { nodeServices } from '../hosts/node/services';
import { storedText } from '../hosts/node/stored-text';
import { isPluginOrBuiltIn, usualExtension } from '../loader/ids';
import type { Es6Options } from '../options/options';
import { readSettings, type Settings } from '../options/settings';
import { loadTsconfig } from '../resolve/by-tsconfig';
import { idOfName, withCompiledId } from '../resolve/file-ids';
import type { Location } from '../resolve/types';
import { customSpecifier } from '../resolve/user-hook';
import { loaderError } from '../runtime/errors';

export interface TransformOptions extends Es6Options {
  /** End the result with an inline source map. Default: false. */
  sourceMap?: boolean | 'inline' | 'both';
}

/** The current folder stands for the base URL. */
const CONFIG = { baseUrl: '.', paths: {} };

/**
 * Turns the text of the module `name` into AMD source. The result loads its imports through the `es6` plugin,
 * so they may still be source. AMD stays as it is, unless targets are set or `interop` names a compiler.
 */
export function transform(text: string, name: string, options: TransformOptions = {}): string {
  if (typeof text !== 'string' || typeof name !== 'string' || !name || Object(options) !== options) {
    const usage =
      'transform(text, name, options) takes the text as a string, the id of the module, and an object or nothing.';
    throw loaderError('ES6_OPTIONS', usage);
  }
  const maps = !!(options.sourceMap ?? options.sourceMaps);
  const settings = readSettings(options, { pluginId: options.pluginName || 'es6', mode: 'production', maps });
  const id = idOfName(toSlashes(name).replace(/^\.\//, ''), settings);
  const fileName = id + usualExtension(id, settings.fileExtension);
  checkSize(Buffer.byteLength(text), settings.maxFileSize, fileName);
  const location = { ...withCompiledId({ id, name: fileName, path: fileName }, settings), url: fileName };
  return runTaskNow(transformFile(location, text.replace(/^\uFEFF/, ''), settings));
}

function specifierFor({ specifier, lazy }: Request, { id, name }: Location, settings: Settings): string {
  const custom = customSpecifier(specifier, name, settings.options);
  // A record's `import()` goes through the plugin by itself.
  const staysAsWritten = isPluginOrBuiltIn(specifier) || (lazy && settings.linking.importsThroughRuntime);
  if (custom !== undefined || staysAsWritten) return custom ?? specifier;
  // As requirejs-babel7 writes it. An id that leaves the base URL would be read as relative once more.
  const fromBase =
    settings.linking.name === 'compiledAmd' && isRelative(specifier) ? joinPath(id, specifier) : specifier;
  return `${settings.pluginId}!${isRelative(fromBase) ? specifier : fromBase}`;
}

function* transformFile(location: Location, text: string, settings: Settings): Task<string> {
  const { id, name } = location;
  const { pluginId } = settings;
  const services = nodeServices(settings, { config: CONFIG });
  const readsTsconfig = isDialect(name) || settings.parse.interop === 'typescript';
  const tsconfig = readsTsconfig ? yield* loadTsconfig(settings, createDiskHost(CONFIG, __filename)) : undefined;
  // CommonJS comes back as it is, like any other file that is no module.
  const forScriptTag = settings.parse.interop === 'lenient';
  const options = { ...settings.parse, typescript: tsconfig?.compilerOptions, checkRegExps: true, forScriptTag };
  const parsed = yield* parse({ ...location, text }, options, services);
  const file = addFile(createGraph(), location, { analysis: analyse(parsed), content: undefined }, undefined);

  const spell = ({ request }: { request: Request }): string => specifierFor(request, location, settings);
  const pairs = file.edges.map(edge => [edge.request.specifier, spell(edge)]);
  const renames =
    settings.linking.name === 'compiledAmd'
      ? Object.fromEntries(pairs.filter(([written, renamed]) => written !== renamed))
      : undefined;
  const emitted = yield* emit(parsed, { pluginId, maps: options.maps, renames }, services);
  const { code, map } = storedText(file, emitted, {
    settings,
    id,
    name,
    pluginId,
    spell,
    isNamed: false,
    commentFirst: true,
  });
  // With its features the result also runs on a plugin that has lost its compiler.
  const features = featureDefinitions(emitted.features ?? [], 'define');
  return code + (features && '\n' + features.trimEnd()) + (map ? inlineMapComment(map) : '');
}
