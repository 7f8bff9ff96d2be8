import { own } from '../../shared/objects';
import type { FeatureHost } from './types';

/** `require`, `exports` or `module`, as an ES module that imports it sees it. */
export default function builtIn({ context, requirejs, pluginId }: FeatureHost, name: string, id: string): unknown {
  if (!context.Module) return name === 'exports' ? {} : requirejs(name, id);
  const map = context.makeModuleMap(id, null, true);
  const config = (): object => own(context.config.config, `${pluginId}!${id}`) || own(context.config.config, id) || {};
  return name === 'require'
    ? context.makeRequire(map)
    : name === 'module'
      ? { id, uri: map.url, exports: {}, config }
      : {};
}
