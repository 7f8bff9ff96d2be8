// The text of a layer's files, once r.js has decided which of them it holds.
import { own } from '../shared/objects';
import { writeFileSync } from 'node:fs';
import { inlineMapComment } from '../formats/maps/inline-map';
import { aliasDefinition } from '../formats/store';
import { literal } from '../shared/text';
import { readTextFile } from '../hosts/node/disk';
import { loaderError } from '../runtime/errors';
import { ALL_FEATURES, featureDefinitions } from '../formats/stored-features';
import { type File, specifierOf } from '../graph/graph';
import { exactId, pathsOf } from '../loader/ids';
import { storedText } from '../hosts/node/compile-to-store';
import { filePath } from '../hosts/node/paths';
import type { PluginParts } from '../loader/extension';
import type { Collector } from './collect';
import { type BuildConfig, type Layer, type Optimizer, readableEdition, skipParsing } from '../requirejs/optimizer';
import { applyPragmas } from './pragmas';

export interface Traced {
  layer: Layer;
  collector: Collector;
  files: File[];
  /** Further names, each with the id that it stands for. */
  aliases: Map<string, string>;
  /** Each resource as RequireJS spells it without the plugin's help, with its id. */
  spellings: Map<string, string>;
}

const defineOf = ({ namespace }: BuildConfig): string => (namespace ? `${namespace}.define` : 'define');

function textOf(file: File, { settings }: Collector, config: BuildConfig, pluginId: string, minify?: boolean): string {
  const specifiers = file.compiled.requests.map(({ specifier }, index) => {
    const link = file.links[index];
    // An id that needed no resolving stays open to the page's `map`.
    return link && link.id !== specifier ? specifierOf(link) : undefined;
  });
  const minified = minify || settings.options.minified || config.minify;
  const how = {
    pluginId,
    define: defineOf(config),
    specifiers,
    named: true,
    strict: settings.compile.strict,
    minified,
  };
  const { code, map } = storedText(file, file.compiled, how);
  return code + (map ? inlineMapComment(map) + '\n' : '');
}

/** Babel's helpers and the runtime's features, once for all these files. */
function supportFor(files: File[], { services }: Collector, config: BuildConfig): string {
  const helpers = files.flatMap(({ compiled }) => compiled.helpers ?? []);
  // A converted file does not say which features it needs.
  const features = files.flatMap(({ id, compiled }) =>
    compiled.defines?.includes(exactId(id)) ? ALL_FEATURES : (compiled.features ?? []),
  );
  return (
    (helpers.length ? services.helpersScript(helpers) + '\n' : '') + featureDefinitions(features, defineOf(config))
  );
}

/** The plugin's own text, with its pragma applied and its `requirejs` in the namespace. */
function pluginText(path: string, optimizer: Optimizer, config: BuildConfig): string {
  const text = applyPragmas(optimizer._cachedRawText[path] ?? readTextFile(path), path, config);
  return config.namespace ? text.replace('(requirejs,module,', () => `(${config.namespace}.requirejs,module,`) : text;
}

/** Writes what must come first, and hands r.js the text of each file. Returns the function that takes those back. */
export function writeLayer(
  parts: PluginParts,
  { layer, collector, files, aliases, spellings }: Traced,
  name: string | undefined,
  write: (text: string) => void,
): () => void {
  const { module } = parts;
  const optimizer = parts.requirejs as Optimizer;
  const config = parts.amd.context.config as BuildConfig;
  const rawText = optimizer._cachedRawText;
  const define = defineOf(config);
  const inLayer = new Set(layer.buildFilePaths);
  const kept = files.filter(file => inLayer.has(file.url));

  const awaiting = kept.find(file => file.compiled.shape?.async);
  if (awaiting && rawText[layer.existingRequireUrl]?.includes('requirejs._defined')) {
    const { id, url } = awaiting;
    throw loaderError(
      'ES6_BUILD',
      `${url} uses top-level await, for which almond cannot wait. Bundle RequireJS instead.`,
      { id, url },
    );
  }

  const stubs = config.modules?.find(profile => profile.name === name)?.stubModules ?? config.stubModules ?? [];
  // A stub in the plugin's place links nothing, so the runtime goes in under another name.
  const isStubbed = stubs.includes(module.id);
  const pluginId = isStubbed ? `${module.id}-runtime` : module.id;
  const alias = (id: string, target: string): string =>
    aliasDefinition(define, id, target.includes('!') ? target : `${pluginId}!${exactId(target)}`) + '\n';
  const ownText = pluginText(module.uri, optimizer, config);

  let preamble = supportFor(kept, collector, config);
  if (isStubbed) {
    const runtime = applyPragmas(ownText, module.uri, { pragmas: { excludeBabel: true } });
    preamble += runtime.replace(/^define\(/, () => `${define}(${literal(pluginId)},`);
    for (const file of kept) spellings.set(file.id, file.id);
    for (const [spelling, target] of spellings) preamble += alias(`${module.id}!${spelling}`, target);
  }
  for (const [id, target] of aliases) preamble += alias(id, target);
  if (preamble) write(preamble);

  const texts = new Map([[module.uri, ownText]]);
  for (const file of kept) {
    texts.set(
      file.url,
      stubs.includes(`${module.id}!${file.id}`)
        ? `${define}(${literal(file.id)},{});`
        : textOf(file, collector, config, pluginId),
    );
  }
  if (readableEdition(config)) replaceCopies(parts, collector, kept, writeFileSync);

  const before = [...texts.keys()].map(path => [path, rawText[path]] as const);
  for (const [path, text] of texts) rawText[path] = text;
  const restoreParsing = skipParsing(
    optimizer,
    new Set(kept.filter(file => !stubs.includes(file.id)).map(file => file.url)),
  );
  return () => {
    restoreParsing();
    for (const [path, text] of before) {
      if (text === undefined) delete rawText[path];
      else rawText[path] = text;
    }
  };
}

/** A `dir` build goes on to parse its copy of every source, so the copies become what it can read, and what a page can load. */
export function replaceCopies(
  { amd, module }: PluginParts,
  collector: Collector,
  files: File[],
  save: (path: string, text: string) => void,
  minify?: boolean,
): void {
  const config = amd.context.config as BuildConfig;
  // With these the folder may hold the user's own sources.
  if (!config.dir || config.keepBuildDir || config.allowSourceOverwrites) return;
  for (const file of files) {
    const path = file.name === file.id + '.js' ? file.url : filePath(pathsOf(file.id, config)[0] + '.js', config);
    const isChanged = file.compiled.kind === 'esm' || file.compiled.babel;
    const hasCopy = path.startsWith(config.dir) && !own(config.rawText, file.id) && !file.id.includes('?');
    if (isChanged && hasCopy)
      save(path, supportFor([file], collector, config) + textOf(file, collector, config, module.id, minify));
  }
}
