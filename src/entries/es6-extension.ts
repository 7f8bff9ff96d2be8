// The part of dist/es6.js that `excludeBabel` removes. It runs on a current engine.
import { pagePlatform } from '../live/page-platform';
import { createLive } from '../live/state';
import { supplyLive } from '../live/supplier';
import type { Extension, PluginParts } from '../loader/extension';
import { loadNodeFile } from '../loader/node-file';
import { canLoad } from '../requirejs/registry';
import { refusingPlugin } from '../requirejs/version';

export default function extend(parts: PluginParts): Extension {
  const { requirejs, amd } = parts;
  if (!canLoad(amd.context)) return {};
  const plugin = refusingPlugin(requirejs);
  if (plugin) return { plugin };
  if (!requirejs.nodeRequire) return supplyLive(createLive(parts, pagePlatform(parts)));
  return loadNodeFile(parts, requirejs.nodeRequire).extendUnderNode(parts);
}
