// The hooks that AMD modules need once the plugin has read them, live and in a bundle. ES5.
import { hasOwn } from '../../common/objects';
import { publish, valueOf } from '../registry';
import type { Hooks } from '../seam';
import type { Context, RequireJs } from '../types';
import { callErrbacksOnce } from './errbacks';
import { catchFactories, tellEveryAsker } from './failures';

interface Modules {
  /** The plugin has read the module's file. */
  isRead(id: string): boolean;
  /** It is an ES module that has become a `define`. */
  isCompiled(id: string): boolean;
}

export const amdHooks = (
  { requirejs, context, pluginId }: { requirejs: RequireJs; context: Context; pluginId: string },
  { isRead, isCompiled }: Modules,
): Hooks[] => [
  callErrbacksOnce(context, pluginId),
  catchFactories(requirejs, context, isRead),
  tellEveryAsker(requirejs, context),
  limitNesting(pluginId),
  publishWithPrefix(context, pluginId, isCompiled),
];

/** Chromium's stack holds about twice as many. */
const MOST_NESTED = 80;

/**
 * Lets a chain of modules that are here already have any length. RequireJS asks for each link within the call for the
 * one above, and answers likewise on the way back.
 */
function limitNesting(pluginId: string): Hooks {
  const postponed: (() => void)[] = [];
  let depth = 0;

  /** A step that would be too deep runs when the outermost has returned, and so still in the same turn. */
  function nest(step: () => void): void {
    if (depth >= MOST_NESTED) {
      postponed.push(step);
      return;
    }
    depth++;
    try {
      step();
    } finally {
      depth--;
      if (!depth) postponed.splice(0).forEach(nest);
    }
  }

  return {
    load: next =>
      function () {
        nest(() => next.call(this));
      },
    callPlugin: next =>
      function () {
        if (this.map.prefix === pluginId) nest(() => next.call(this));
        else next.call(this);
      },
    emit: next =>
      function (event, value) {
        if (this.map.prefix === pluginId) nest(() => next.call(this, event, value));
        else next.call(this, event, value);
      },
  };
}

/** RequireJS runs a compiled `define` without the plugin. `defined`, `specified` and `require` must know `es6!id` too. */
function publishWithPrefix(context: Context, pluginId: string, isCompiled: Modules['isCompiled']): Hooks {
  return {
    emit: next =>
      function (event, value) {
        const { id, isDefine, prefix } = this.map;
        const resourceId = pluginId + '!' + id;
        const hasRun = event === 'defined' && isDefine && !prefix;
        if (hasRun && isCompiled(id) && !hasOwn(context.defined, resourceId))
          publish(context, resourceId, () => valueOf(context, id));
        next.call(this, event, value);
      },
  };
}
