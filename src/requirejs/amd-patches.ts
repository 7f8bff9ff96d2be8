// The patches that AMD modules need once the plugin has read them, live and in a bundle. ES5.
import { callErrbacksOnce } from './patch-errbacks';
import { catchFactories } from './patch-factories';
import { tellEveryAsker } from './patch-failures';
import { limitNesting } from './patch-nesting';
import { publishWithPrefix } from './patch-prefixes';
import type { Context, RequireJs } from './types';

interface Modules {
  /** The plugin has read the module's file. */
  isRead(id: string): boolean;
  /** It is an ES module that has become plain AMD. */
  isPlainAmd(id: string): boolean;
}

export function patchForAmd(
  { requirejs, context, pluginId }: { requirejs: RequireJs; context: Context; pluginId: string },
  { isRead, isPlainAmd }: Modules,
): void {
  callErrbacksOnce(context, pluginId);
  catchFactories(requirejs, context, isRead);
  tellEveryAsker(requirejs, context);
  limitNesting(context, pluginId);
  publishWithPrefix(context, pluginId, isPlainAmd);
}
