// dist/register.js starts the plugin in every context by itself, and takes the place of RequireJS's script tags.
import { own } from '../common/objects';
import { joinPath } from '../common/paths';
import type { Extend } from '../loader/extension';
import { absoluteUrl } from '../loader/ids';
import createPlugin from '../loader/plugin';
import { describeFetch } from '../requirejs/hooks/fetches';
import { addConfiguration, configOf, defineAtOnce, hasDefinition, pendingModule } from '../requirejs/registry';
import { hookScriptTags } from '../requirejs/seam';
import type { AmdModule, Context, RequireJs } from '../requirejs/types';
import { refusingPlugin } from '../requirejs/version';
import { fetchForScriptTag } from './amd-fetches';
import { catchUp, startDataMain } from './data-main';
import { pagePlatform } from './page-platform';
import { createLive, type Live } from './state';
import { supplyLive } from './supplier';

const PLUGIN_ID = 'es6';

/** Where npm puts Babel, from this package's dist/. */
const BABEL = '../../@babel/standalone/babel.min.js';

/** A worker has no element to tell, so there it is read from the stack. */
function ownUrl(): string {
  if (typeof document === 'object' && document.currentScript) return (document.currentScript as HTMLScriptElement).src;
  return /\w+:\/\/\S+?(?=:\d+:\d+)/.exec(Error().stack ?? '')?.[0] ?? absoluteUrl('register.js');
}

/** Answers with nothing where a bundle has brought a plugin of its own first. */
function startPlugin(requirejs: RequireJs, context: Context, url: string): Live | undefined {
  if (hasDefinition(context, PLUGIN_ID)) return undefined;
  const options = own(configOf(context).config, PLUGIN_ID);
  addConfiguration(context, { config: { [PLUGIN_ID]: { register: options?.register ?? true } } });

  let live: Live | undefined;
  const extend: Extend = parts => {
    const plugin = refusingPlugin(requirejs);
    if (plugin) return { plugin };
    live = createLive(parts, pagePlatform(parts, joinPath(url, BABEL)));
    // They come back through `requirejs.load`.
    return supplyLive(live, fetch => fetch.byScriptTag());
  };
  defineAtOnce(context, { id: PLUGIN_ID, url }, (module: AmdModule) => createPlugin(requirejs, module, extend));
  return live;
}

export function register(requirejs: RequireJs): void {
  const url = ownUrl();
  const contexts = requirejs.s?.contexts ?? {};
  const started = new Map<Context, Live | undefined>();
  function liveIn(context: Context): Live | undefined {
    const isListed = contexts[context.contextName] === context;
    if (isListed && !started.has(context)) started.set(context, startPlugin(requirejs, context, url));
    return started.get(context);
  }

  hookScriptTags(requirejs, next => (context, id, scriptUrl) => {
    const live = liveIn(context);
    if (live && id === PLUGIN_ID) return;
    const pending = pendingModule(context, id);
    const byScriptTag = (): void => next(context, id, scriptUrl);
    if (!live || !pending || pending.map.prefix) return byScriptTag();
    fetchForScriptTag(live, { ...describeFetch({ requirejs, context }, pending, byScriptTag), url: scriptUrl });
  });

  const live = contexts._ && liveIn(contexts._);
  if (!live || typeof document !== 'object') return;
  catchUp(live);
  startDataMain(live);
}
