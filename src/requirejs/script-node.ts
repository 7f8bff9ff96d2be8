import type { Context, RequireJs } from './types';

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
