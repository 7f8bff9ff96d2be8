// The files that a layer's code names. They lie beside the output, and the bundle finds them from its own URL.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { toSlashes } from '../common/paths';
import { runTaskNow } from '../common/task';
import { GLOBAL_OBJECT, literal } from '../common/text';
import { findAssets, isNeeded } from '../graph/assets';
import { carry, type Carrier } from '../hosts/node/assets';
import { leaveAsItIs } from '../requirejs/optimizer/layer';
import type { BuildConfig } from '../requirejs/optimizer/profile';
import { loaderError } from '../runtime/errors';
import type { BundledFile, Layer } from './layer';

/**
 * The URL of the script that is running. A stack has it in a worker too, and where the plugin has evaluated the text.
 * A bundle that is written into the page counts from the page.
 */
const OWN_URL =
  String.raw`(function(g,d){d=g.document;return(/[\w-]+:\/\/.+?(?=:\d+:\d+)/.exec(Error().stack)||[])[0]||` +
  `d&&(d.currentScript&&d.currentScript.src||d.baseURI)||"file:///"})(${GLOBAL_OBJECT})`;

/** Undefined where `out` is a function, or `stdout`. */
function assetFolder({ dir, baseUrl, out }: BuildConfig): string | undefined {
  if (dir) return resolve(baseUrl);
  return typeof out === 'string' ? dirname(resolve(out)) : undefined;
}

function carrierFor({ config, reader, services, module }: Layer): Carrier {
  const { optimize, uglify, preserveLicenseComments, has, hasOnSave, pragmas, pragmasOnSave, rawText } = config;
  const { dir, appDir, originalBaseUrl, buildFile, mainConfigFile } = config;
  const folder = assetFolder(config);
  return {
    finder: reader,
    services,
    keepsSources: true,
    inlinesAll: !folder,
    workers: {
      pluginPath: resolve(module.uri),
      profile: { optimize, uglify, preserveLicenseComments, has, hasOnSave, pragmas, pragmasOnSave, rawText },
      folder: folder ?? config.baseUrl,
      around: [],
      disk: { dir, appDir, originalBaseUrl, buildFile, mainConfigFile },
      ...config.es6Worker,
    },
  };
}

/** While the layers are traced, since a `dir` build later writes over its copies of the sources. */
export function collectAssets(layer: Layer, file: BundledFile): void {
  const { build, reader, config } = layer;
  if (!file.analysis.assets || build.assets.has(file.id)) return;
  const { found, missing } = runTaskNow(findAssets(file, reader));
  for (const { use, resolution } of missing) {
    if (isNeeded(use)) throw resolution.error;
    const message = `Cannot find "${use.url}", so the output does not have it.`;
    config.es6Build?.warn({ file: file.url, line: use.line, column: use.column, message });
  }
  const carrier = carrierFor(layer);
  build.assets.set(
    file.id,
    file.analysis.assets.map(use => {
      const asset = found.find(candidate => candidate.use === use);
      return asset && runTaskNow(carry(asset, found, carrier));
    }),
  );
}

/** Writes the file's assets, and answers with an expression for the URL of each. Its text is to go to `path`. */
export function writeAssets(layer: Layer, file: BundledFile, path?: string): string[] | undefined {
  const { build, config } = layer;
  // `optimizeAllPluginResources` writes files that are in no layer.
  collectAssets(layer, file);
  const folder = assetFolder(config);
  const way = config.dir && folder && path ? toSlashes(relative(dirname(path), folder)) : '';
  return build.assets.get(file.id)?.map(carried => {
    if (!carried) return '0';
    for (const { name, content } of carried.files) {
      if (!folder) {
        const message = `${file.url} needs ${name} beside the bundle, for which "out" must be the path of a file.`;
        throw loaderError('ES6_BUILD', message, { url: file.url });
      }
      const target = toSlashes(join(folder, name));
      mkdirSync(folder, { recursive: true });
      writeFileSync(target, content);
      leaveAsItIs(target);
      config.es6Build?.describeAsset(target, content);
    }
    const { url } = carried;
    return url.startsWith('data:') ? literal(url) : `new URL(${literal(way ? `${way}/${url}` : url)},${OWN_URL}).href`;
  });
}
