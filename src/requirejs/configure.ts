// Configuring a context from outside the page's own `require.config`.
import type { Context, RequireJs } from './types';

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
