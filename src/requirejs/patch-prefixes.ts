// A patch of `Module.prototype.emit`. In a bundle an ES module that has become plain AMD is a `define` like any other,
// of which the plugin never hears. `defined`, `specified` and `require` must still know it as `es6!id`.
import { RECORD_PREFIX } from '../runtime/record';
import { hasOwn } from '../common/objects';
import { pendingModule, publish, valueOf } from './registry';
import type { Context, Registered } from './types';

export function publishWithPrefix(context: Context, pluginId: string): void {
  const { prototype } = context.Module;
  const { emit } = prototype;

  prototype.emit = function (this: Registered, event, value) {
    const { id, isDefine, prefix } = this.map;
    const resourceId = pluginId + '!' + id;
    // What was fetched may be an ES module that a script tag could not run, and a record has a value of its own.
    const isBundledAmd =
      isDefine && !prefix && !this.fetched && !pendingModule(context, RECORD_PREFIX + encodeURIComponent(id));
    if (event === 'defined' && isBundledAmd && !hasOwn(context.defined, resourceId))
      publish(context, resourceId, () => valueOf(context, id));
    emit.call(this, event, value);
  };
}
