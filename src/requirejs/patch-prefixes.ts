// A patch of `Module.prototype.emit`. An ES module that has become plain AMD is a `define` like any other, which
// RequireJS runs without the plugin. `defined`, `specified` and `require` must still know it as `es6!id`. ES5.
import { hasOwn } from '../common/objects';
import { publish, valueOf } from './registry';
import type { Context, Registered } from './types';

export function publishWithPrefix(context: Context, pluginId: string, isPlainAmd: (id: string) => boolean): void {
  const { prototype } = context.Module;
  const { emit } = prototype;

  prototype.emit = function (this: Registered, event, value) {
    const { id, isDefine, prefix } = this.map;
    const resourceId = pluginId + '!' + id;
    const hasRun = event === 'defined' && isDefine && !prefix;
    if (hasRun && isPlainAmd(id) && !hasOwn(context.defined, resourceId))
      publish(context, resourceId, () => valueOf(context, id));
    emit.call(this, event, value);
  };
}
