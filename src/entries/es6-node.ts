// dist/es6-node.js: what the plugin needs under Node, in r.js and live.
import { bundlingPlugin } from '../bundle/plugin';
import { nodePlatform } from '../live/node-platform';
import { createLive } from '../live/state';
import { supplyLive } from '../live/supplier';
import type { Extension, PluginParts } from '../loader/extension';
import { configOf } from '../requirejs/registry';

export { BUILD_ID as buildId } from '../common/build-id';

export function extendUnderNode(parts: PluginParts): Extension {
  if (configOf(parts.amd.context).isBuild) return { plugin: bundlingPlugin(parts) };
  return supplyLive(createLive(parts, nodePlatform(parts)));
}
