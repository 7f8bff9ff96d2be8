// Ids that r.js meets with no prefix, and whose files it could not read itself: under `register`, in a folder that `map`
// gives the prefix, as a loader plugin, or on behalf of one. They go through the plugin, as they do live.
import { own } from '../common/objects';
import { parseResource } from '../common/resource';
import { scanAmd } from '../formats/amd/scan';
import { classify } from '../formats/classify';
import { isFile, readCodeFile } from '../hosts/node/disk';
import { isRemote } from '../hosts/node/paths';
import { parsesAs } from '../hosts/node/readable';
import { exactId } from '../loader/ids';
import { readSettings } from '../options/settings';
import { type Fetch, interceptFetches } from '../requirejs/hooks/fetches';
import { isRunByOptimizer, optimizerOf, runOutsideLayer } from '../requirejs/optimizer/layer';
import type { BuildConfig } from '../requirejs/optimizer/profile';
import { configOf, defineWith, idAndUrlOf, loadModule, URL_AS_ID } from '../requirejs/registry';
import type { Hooks } from '../requirejs/seam';
import type { Context, RequireJs } from '../requirejs/types';
import { reasonForScriptTag } from '../resolve/left-to-requirejs';

/** When a file goes through the plugin. With it goes all that it depends on. */
export type Way = 'always' | 'ifNeeded' | 'never';

interface BuildLoader {
  requirejs: RequireJs;
  context: Context;
  pluginId: string;
}

/** Whether x.js has been renamed, as to x.ts. */
export const isRenamed = (path: string): boolean =>
  !isFile(path) && ['.ts', '.tsx', '.jsx', '.mts', '.mjs'].some(ending => isFile(path.replace(/\.js$/, ending)));

/** r.js leaves these alone, or the page does. */
function isLeftAlone({ context, pluginId }: BuildLoader, { id, url }: Pick<Fetch, 'id' | 'url'>): boolean {
  const config: BuildConfig = configOf(context);
  if (id === pluginId || URL_AS_ID.test(id) || isRemote(url, config.baseUrl) || url.includes('?')) return true;
  const settings = readSettings(own(config.config, pluginId) ?? {}, { pluginId, mode: 'production' });
  return own(config.rawText, id) !== undefined || !!reasonForScriptTag(id, { config, settings });
}

/** The ids in the file's nested `require` calls, if it is AMD or a script that r.js can read. */
function readAsAmd({ context }: BuildLoader, { id, url }: Pick<Fetch, 'id' | 'url'>): string[] | undefined {
  if (!isFile(url)) return undefined;
  const { text } = readCodeFile(url);
  if (!parsesAs(2017, text)) return undefined;
  const { format, tree } = classify({ id, name: `${id}.js`, url, text }, {});
  const isTranslated = format === 'commonjs' && (configOf(context) as BuildConfig).cjsTranslate;
  if (format !== 'amd' && format !== 'script' && !isTranslated) return undefined;
  const nested = scanAmd(tree.program).dependencies.filter(({ lazy }) => lazy === 'nested');
  return nested.map(({ specifier }) => specifier).filter(specifier => !parseResource(specifier));
}

const addToLayer = ({ context, pluginId }: BuildLoader, id: string): void =>
  loadModule(context, `${pluginId}!${exactId(id)}`);

function fetchForLayer(build: BuildLoader, fetch: Fetch, way: Way): void {
  const { requirejs, context, pluginId } = build;
  const { id, url } = fetch;
  const isRun = isRunByOptimizer(context, id);
  const nestedIds = way === 'always' && !isRun ? undefined : readAsAmd(build, fetch);
  if (nestedIds) {
    fetch.byScriptTag();
    // r.js leaves these to the page, which could load only AMD.
    for (const nested of nestedIds.map(specifier => idAndUrlOf(context, specifier, id))) {
      const needsPlugin = isFile(nested.url) ? !readAsAmd(build, nested) : isRenamed(nested.url);
      if (needsPlugin && !isLeftAlone(build, nested)) addToLayer(build, nested.id);
    }
    return;
  }
  addToLayer(build, id);
  optimizerOf(requirejs, context).passOver(url);
  defineWith(context, id, isRun ? runOutsideLayer(requirejs, context, pluginId, exactId(id)) : undefined);
}

export const plainIdHooks = (build: BuildLoader, wayOf: (fetch: Fetch) => Way): Hooks =>
  interceptFetches(build, fetch => {
    const way = wayOf(fetch);
    if (way === 'never' || isLeftAlone(build, fetch)) fetch.byScriptTag();
    else fetchForLayer(build, fetch, way);
  });
