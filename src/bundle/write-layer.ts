// The text of a layer's files, once r.js has decided which of them it holds.
import { writeFileSync } from 'node:fs';
import { own } from '../common/objects';
import { parseResource } from '../common/resource';
import { literal } from '../common/text';
import { namespacePrefix } from '../formats/amd/define-text';
import { pluginFile } from '../stored/plugin-file';
import { aliasDefinition } from '../stored/modules';
import { ALL_FEATURES, featureDefinitions, mapFeatureStart } from '../stored/features';
import { PLUGIN_CODE } from '../stored/plugin-code';
import type { Rewritten } from '../syntax/edits';
import { idOfTarget, isAmdSource, isDual } from '../graph/edges';
import { importsRemoteUrl } from '../graph/native';
import { edgesInUse, takesNamespacePastBarrel } from '../graph/prune';
import { amdSpecifier, exactSpecifier } from '../graph/records';
import type { FileEdge } from '../graph/types';
import { filePath } from '../hosts/node/paths';
import { storedText } from '../hosts/node/stored-text';
import { exactId, pathsOf } from '../loader/ids';
import { type BuildConfig, readableEdition } from '../requirejs/optimizer/profile';
import { idOfName } from '../resolve/file-ids';
import { EMPTY_ID } from '../resolve/types';
import { loaderError } from '../runtime/errors';
import { pathInLayer } from './add-files';
import { writeAssets } from './assets';
import type { BundledFile, Layer } from './layer';
import { nativeSupport } from './native';
import { hasAlmond, patchesFor } from './patches';
import { separateTexts } from './plugin-texts';
import { applyPragmas } from './pragmas';

const defineOf = ({ namespace }: BuildConfig): string => `${namespacePrefix(namespace)}define`;

/** r.js's `useSourceUrl`. It does this as it parses a file, which it does not do with ours. */
const asOwnScript = (code: string, { name }: BundledFile): Rewritten => ({
  code: `eval(${literal(`${code}\n//# sourceURL=/${encodeURI(name)}`)});\n`,
});

/** `path` is where the text goes. */
function textOf(layer: Layer, file: BundledFile, pluginId: string, path?: string): Rewritten {
  const { config, reader } = layer;
  function spell(edge: FileEdge): string | undefined {
    const { target, request } = edge;
    const isCompiledAmd = edge.importer.analysis.format === 'esm-as-amd';
    const chunkId = target && layer.shaken?.chunkIds.get(idOfTarget(target));
    if (isCompiledAmd)
      return chunkId && !edge.pruned ? `${pluginId}!${exactId(chunkId)}` : amdSpecifier(edge, reader, pluginId);
    if (chunkId) return exactId(chunkId);
    if (!target || target.kind === 'missing' || importsRemoteUrl(edge)) return undefined;
    // An id that needed no resolving stays open to the page's `map`. One like `plot.js` needs the build's `paths`.
    const id = idOfTarget(target);
    return id === request.specifier && id === idOfName(id, reader.settings) ? undefined : exactSpecifier(target);
  }
  return storedText(file, file.content, {
    settings: reader.settings,
    id: file.id,
    name: file.name,
    pluginId,
    spell,
    isNamed: true,
    define: defineOf(config),
    minifies: config.minify,
    assetUrls: writeAssets(layer, file, path),
  });
}

/** What these files need beside the runtime, once for them all. */
function supportFor({ config, services }: Layer, files: BundledFile[]): string {
  const define = defineOf(config);
  const helpers = files.flatMap(({ content }) => content.helpers ?? []);
  // A converted file does not say which features it needs.
  const features = files.flatMap(({ id, analysis, content }) =>
    analysis.defines?.includes(exactId(id)) ? ALL_FEATURES : (content.features ?? []),
  );
  if (files.some(isDual)) features.push('dual');
  if (files.some(takesNamespacePastBarrel)) features.push('namespace');
  const needsEmpty = files.some(({ edges }) => edgesInUse(edges).some(({ target }) => target?.kind === 'empty'));
  return [
    helpers.length ? `${services.helpersScript(helpers)}\n` : '',
    featureDefinitions(features, define),
    needsEmpty ? `${define}(${literal(EMPTY_ID)},[],{});\n` : '',
  ].join('');
}

/** The call that answers whoever asks for a module that has no record any more. */
function shakenIdsText({ shaken, config }: Layer, pluginId: string): string {
  const { guards = [], droppedIds = [] } = shaken ?? {};
  if (!guards.length && !droppedIds.length) return '';
  const prefix = namespacePrefix(config.namespace);
  return `(${PLUGIN_CODE.shakenIds})(${prefix}requirejs,${prefix}define,${literal({ pluginId, guards, droppedIds })});\n`;
}

function refuseAwaitOnAlmond(layer: Layer, files: BundledFile[]): void {
  const awaiting = files.find(file => file.analysis.shape?.async);
  if (!awaiting || !hasAlmond(layer)) return;
  const { id, url } = awaiting;
  const message = `${url} uses top-level await, for which almond cannot wait. Bundle RequireJS instead.`;
  throw loaderError('ES6_BUILD', message, { id, url });
}

interface LayerOutput {
  /** The layer's name in the profile. */
  name: string | undefined;
  /** Each resource as RequireJS spells it without the plugin's help, with its id. */
  spellings: Map<string, string>;
  write(text: string): void;
}

/** Writes what must come first, and hands r.js the text of each file. Returns the function that takes those back. */
export function writeLayer(layer: Layer, { name, spellings, write }: LayerOutput): () => void {
  const { config, module, optimizer, shaken } = layer;
  const { namespace } = config;
  const define = defineOf(config);
  const paths = optimizer.paths();
  const sources = layer.files.filter(file => paths.has(pathInLayer(file)));
  const kept = [...sources, ...(shaken?.chunks ?? [])];
  refuseAwaitOnAlmond(layer, kept);

  const profile = config.modules?.find(other => other.name === name);
  const stubs = profile?.stubModules ?? config.stubModules ?? [];
  // A stub in the plugin's place links nothing, so the runtime goes in under another name.
  const isStubbed = stubs.includes(module.id);
  const pluginId = isStubbed ? `${module.id}-runtime` : module.id;
  const runtime = shaken ? PLUGIN_CODE.shakenRuntime : PLUGIN_CODE.runtime;
  const aliases = new Map(layer.aliases);
  let preamble = supportFor(layer, kept);
  preamble += nativeSupport(layer, [...kept, ...(shaken?.removed ?? [])], { name, define });
  const patches = patchesFor(layer, kept);
  preamble += featureDefinitions(patches, define) + separateTexts(layer, define);
  if (patches.includes('map')) preamble += mapFeatureStart(module.id, `${namespacePrefix(namespace)}requirejs`);
  if (isStubbed) {
    preamble += pluginFile({ runtime, id: pluginId, namespace });
    for (const { id } of kept) aliases.set(`${module.id}!${id}`, id);
    for (const [spelling, id] of spellings) aliases.set(`${module.id}!${spelling}`, id);
  }
  // To a page with `packages`, a package's name is the id of its main, and the first `define` of an id counts.
  const afterMain = new Map(kept.map(({ id }) => [id, '']));
  for (const [id, target] of aliases) {
    const alias = aliasDefinition(define, id, parseResource(target) ? target : `${pluginId}!${exactId(target)}`);
    if (config.pkgs?.[id] === target && afterMain.has(target)) afterMain.set(target, `\n;${alias}`);
    else preamble += `${alias}\n`;
  }
  preamble += shakenIdsText(layer, pluginId);
  if (preamble) write(preamble);

  const { extension } = PLUGIN_CODE;
  const ownText = applyPragmas(pluginFile({ runtime, extension, id: module.id, namespace }), module.uri, config);
  const texts = new Map([[module.uri, ownText]]);
  config.es6Build?.describeOwnCode([preamble, ownText]);
  for (const file of kept) {
    const isStub = stubs.includes(`${module.id}!${file.id}`);
    const stored: Rewritten = isStub
      ? { code: `${define}(${literal(file.id)},{});` }
      : textOf(layer, file, pluginId, profile?._buildPath);
    const { code, map } = config.useSourceUrl ? asOwnScript(stored.code, file) : stored;
    texts.set(pathInLayer(file), code + afterMain.get(file.id));
    const packageCode = file.content.packageCode ?? (file.package && [{ name: file.package.name, code }]);
    config.es6Build?.describeFile(pathInLayer(file), { map, packageCode });
  }
  if (readableEdition(config)) replaceCopies(layer, [...sources, ...(shaken?.removed ?? [])], writeFileSync);

  const unparsed = kept.filter(file => !stubs.includes(file.id)).map(pathInLayer);
  return optimizer.supplyTexts(texts, isStubbed ? unparsed : [...unparsed, module.uri]);
}

/** A `dir` build goes on to parse its copy of every source, so the copies become what it can read, and a page can load. */
export function replaceCopies(layer: Layer, files: BundledFile[], save: (path: string, text: string) => void): void {
  const { config, module } = layer;
  // With these the folder may hold the user's own sources.
  if (!config.dir || config.keepBuildDir || config.allowSourceOverwrites) return;
  for (const file of files) {
    const path = file.name === `${file.id}.js` ? file.url : filePath(`${pathsOf(file.id, config)[0]}.js`, config);
    const isChanged = !isAmdSource(file) || file.analysis.babel;
    const hasCopy = path.startsWith(config.dir) && !own(config.rawText, file.id) && !file.id.includes('?');
    if (isChanged && hasCopy) save(path, supportFor(layer, [file]) + textOf(layer, file, module.id, path).code);
  }
}
