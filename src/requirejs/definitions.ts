// What the readers of the graph, and the patches, read in a context's tables and write there. The runtime's own part is
// in registry.ts.
import { hasOwn, own } from '../common/objects';
import type { Context } from './types';

/** RequireJS has the module's definition, whether or not its factory has run. */
export function hasDefinition({ registry, defined }: Context, id: string): boolean {
  const pending = own(registry, id);
  return pending ? !!pending.inited : hasOwn(defined, id);
}

/** RequireJS has asked a script tag or a plugin for the module. */
export const isBeingFetched = ({ registry }: Context, id: string): boolean => !!own(registry, id)?.fetched;

/** A script tag has been asked for the module's own file. */
export const wasFetchedByScript = (context: Context, id: string): boolean =>
  !!own(context.urlFetched, context.nameToUrl(id));

/** RequireJS has the module, or has been asked for it: `require.specified`, for an id that needs no normalizing. */
export const isSpecified = ({ registry, defined }: Context, id: string): boolean =>
  hasOwn(defined, id) || hasOwn(registry, id);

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

/** Takes in the `define` calls of a file that has just run. One with no name gets `id`. */
export const takeDefinitions = (context: Context, id: string): void => context.completeLoad(id);

/** Asks `nameToUrl`, which a host may have wrapped. `ending` is what the file's name has beyond the id. */
export const urlOfId = (context: Context, id: string, ending: string): string =>
  ending === '.js' ? context.nameToUrl(id) : context.nameToUrl(id, ending, true);

/** Has RequireJS load a module, for those who wait on it already. */
export const loadAgain = (context: Context, id: string): void => context.require([id]);
