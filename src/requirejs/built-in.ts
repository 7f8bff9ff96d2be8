import { own } from '../common/objects';
import { mapOf } from './registry';
import type { Context, RequireJs } from './types';

interface Runtime {
  pluginId: string;
  requirejs: RequireJs;
  context: Context;
}

/** `require`, `exports` or `module`, as RequireJS would make it for an AMD module with this id. */
export function builtInFor({ context, requirejs, pluginId }: Runtime, name: string, id: string): unknown {
  if (name === 'exports') return {};
  // almond makes the other two for any id.
  if (!context.Module) return requirejs(name, id);
  const map = mapOf(context, id);
  if (name === 'require') return context.makeRequire(map);
  const config = (): object => own(context.config.config, pluginId + '!' + id) || own(context.config.config, id) || {};
  return { id, uri: map.url, exports: {}, config };
}
