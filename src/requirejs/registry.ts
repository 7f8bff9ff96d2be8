// What the plugin reads and writes in the tables of a RequireJS context. Under almond the registry is empty. ES5.
import { hasOwn, own } from '../common/objects';
import { defineLive } from '../runtime/interop';
import type { Config, Context, ModuleMap, Registered, RequireJs } from './types';

/** Ends the temporary id under which RequireJS keeps a request for a resource until its plugin has loaded. */
export const UNNORMALIZED = /_unnormalized\d+$/;

/** RequireJS takes these ids for URLs. */
export const URL_AS_ID = /^\/|[:?]|\.js$/;

/** RequireJS changes this object in place, so it may be kept. */
export const configOf = (context: Context): Config => context.config;

/** The value of a module that has run, or its `exports` within a cycle. */
export const valueOf = (context: Context, id: string): unknown => context.defined[id];

/** The module, if RequireJS knows of it and has not finished it. */
export const pendingModule = (context: Context, id: string): Registered | undefined => own(context.registry, id);

/** For an id that is normalized already. */
export const mapOf = (context: Context, id: string): ModuleMap => context.makeModuleMap(id, null, true);

/** Enters a module of which RequireJS knows nothing yet. */
export function register(context: Context, map: ModuleMap): Registered {
  const pending = new context.Module(map);
  context.registry[map.id] = pending;
  return pending;
}

/** Makes `id` name a value that RequireJS did not make, and reads it anew for each asker. */
export function publish(context: Context, id: string, get: () => unknown): void {
  defineLive(context.defined, id, get);
}

/** Moves the `define` calls of scripts that have run since the last `require` into the registry. */
export function takeInDefines(context: Context): void {
  context.require([]);
}

/** Calls `task` as late as RequireJS would call the callback of a `require`. */
export function nextTick(context: Context, task: () => void): void {
  context.nextTick(task);
}

export const dependencyMapsOf = (pending: Registered): ModuleMap[] =>
  (pending.depMaps || []).filter(map => typeof map === 'object');

/** RequireJS has the module's definition, whether or not its factory has run. */
export function hasDefinition({ registry, defined }: Context, id: string): boolean {
  const pending = own(registry, id);
  return pending ? !!pending.inited : hasOwn(defined, id);
}

/** RequireJS has asked a script tag or a plugin for the module. */
export const isBeingFetched = ({ registry }: Context, id: string): boolean => !!own(registry, id)?.fetched;

/** Some resource waits for this module, as its loader plugin. */
export const isAwaitedPlugin = ({ registry }: Context, id: string): boolean =>
  Object.values(registry).some(pending => pending?.map.prefix === id);

/** A script tag has been asked for the module's own file. */
export const wasFetchedByScript = (context: Context, id: string): boolean =>
  !!own(context.urlFetched, context.nameToUrl(id));

/** RequireJS has the module, or has been asked for it: `require.specified`, for an id that needs no normalizing. */
export const isSpecified = ({ registry, defined }: Context, id: string): boolean =>
  hasOwn(defined, id) || hasOwn(registry, id);

/** Some module has failed with this error, or with one that RequireJS did not catch. */
export const hasFailedWith = ({ registry }: Context, error: unknown): boolean =>
  Object.values(registry).some(pending => pending?.defining || (!!error && pending?.error === error));

/** `define(id, value)`, but in this context, and at once. */
export function defineValue({ defined }: Context, id: string, value: unknown): void {
  defined[id] = value;
}

export function removeValue({ defined }: Context, id: string): void {
  delete defined[id];
}

/** `require.undef`, for a script that did not load and may be asked for again. */
export const undefine = (context: Context, id: string): void => context.require.undef(id);

/** Gives a module the configuration that stands under its resource's id, as RequireJS's `fromText` does. */
export function inheritConfig({ config: { config = {} } }: Context, id: string, resourceId: string): void {
  if (own(config, resourceId)) config[id] = config[resourceId];
}

/** Drops the choices in `paths` before the one in use, as RequireJS does, so that `module.uri` and `toUrl` follow. */
export function settleOnFallback(context: Context, id: string, path: string): void {
  const choices = own(context.config.paths, id);
  // Once RequireJS has asked for a choice itself, it drops that one when it fails.
  if (!Array.isArray(choices) || wasFetchedByScript(context, id)) return;
  choices.splice(0, Math.max(choices.indexOf(path), 0));
}

/** Takes in the `define` calls of a file that has just run. One with no name gets `id`. */
export const takeDefinitions = (context: Context, id: string): void => context.completeLoad(id);

/** Asks `nameToUrl`, which a host may have wrapped. `ending` is what the file's name has beyond the id. */
export const urlOfId = (context: Context, id: string, ending: string): string =>
  ending === '.js' ? context.nameToUrl(id) : context.nameToUrl(id, ending, true);

/** Has RequireJS load a module whose value the caller does not need. */
export const loadModule = (context: Context, id: string): void => context.require([id]);

/** The modules whose scripts may have failed to parse before the plugin came. Nothing tells them from those with no value. */
export const scriptsWithoutValue = (context: Context): string[] =>
  Object.keys(context.defined).filter(id => context.defined[id] === undefined && wasFetchedByScript(context, id));

/** For the commands: a context that loads nothing, in which ids mean what they mean in the page. */
export function configuredContext(requirejs: RequireJs, configs: object[], baseUrl: string): Context {
  const context = requirejs.s?.contexts._;
  if (!context) throw new Error('Expected require.js to have made its default context.');
  for (const config of configs)
    context.configure({ ...config, deps: undefined, callback: undefined, urlArgs: undefined });
  context.configure({ baseUrl });
  return context;
}

/** `require.config`, for this context. */
export const addConfiguration = (context: Context, config: object): void => context.configure(config);

/** almond has no contexts, and loads nothing. */
export const canLoad = (context: Context): boolean => !!context.Module;

/** The element with which RequireJS would load a file, as `onNodeCreated` leaves it. It is not in the page yet. */
export function createScriptNode(requirejs: RequireJs, context: Context, id: string, url: string): HTMLScriptElement {
  const { config } = context;
  const node = requirejs.createNode?.(config, id, url) ?? document.createElement('script');
  node.setAttribute('data-requirecontext', context.contextName);
  node.setAttribute('data-requiremodule', id);
  node.src = url;
  config.onNodeCreated?.(node, config, id, url);
  return node;
}

/** A script does not run in another document than the one that asked for it. */
export function cancelScriptNode(context: Context, node: HTMLScriptElement): void {
  node.removeEventListener('load', context.onScriptLoad);
  node.removeEventListener('error', context.onScriptError);
  document.implementation.createHTMLDocument().adoptNode(node);
}

/** Defines a module that depends on nothing but its `module`, and runs its factory now. */
export function defineAtOnce(context: Context, { id, url }: { id: string; url: string }, factory: unknown): void {
  const pending = pendingModule(context, id) || register(context, mapOf(context, id));
  pending.map.url = url;
  pending.init(['module'], factory, undefined, { enabled: true });
}

/** The `require` calls that are waiting, and that name any of these ids, will never call back. */
export function dropCallsFor({ registry }: Context, ids: Set<string>): void {
  Object.keys(registry).forEach(key => {
    const call = registry[key] as Registered;
    if (call.map.isDefine || !dependencyMapsOf(call).some(({ id }) => ids.has(id))) return;
    call.enabled = false;
    delete registry[key];
  });
}

/** What a specifier means to RequireJS in the module `parentId`. */
export function idAndUrlOf(context: Context, specifier: string, parentId: string): { id: string; url: string } {
  const { id, url = '' } = context.makeModuleMap(specifier, { name: parentId }, false, true);
  return { id, url };
}

/** Gives a module that is being fetched its value. */
export function defineWith(context: Context, id: string, value: unknown): void {
  pendingModule(context, id)?.init([], () => value);
}
