// Patches of `context.execCb` and `Module.prototype.check`, so that a factory that throws fails its module and no other.
//
// With no listener, RequireJS lets the error unwind its stack. Files that have been read load within one another, so
// that stack holds other modules, which would never finish. RequireJS also loses a thrown value that is no object.
import { own } from '../common/objects';
import { asError } from './thrown';
import type { Context, Registered, RequireJs } from './types';

const isAboutToRun = (pending: Registered): boolean =>
  !!pending.inited && !!pending.enabled && !pending.enabling && pending.depCount < 1 && !pending.error;

/** `isRead` says whether the plugin has read the module's file. The others throw as they do without the plugin. */
export function catchFactories(requirejs: RequireJs, context: Context, isRead: (id: string) => boolean): void {
  const { execCb } = context;
  const { prototype } = context.Module;
  const { check } = prototype;
  const report = (error: unknown): void => context.nextTick(() => requirejs.onError(error));

  prototype.check = function (this: Registered) {
    if (!this.events.error && isAboutToRun(this) && isRead(this.map.id)) this.on('error', report);
    check.call(this);
  };

  context.execCb = (id, factory, values, exports) => {
    const pending = own(context.registry, id);
    if (!pending?.map.isDefine) return execCb.call(context, id, factory, values, exports);
    try {
      return execCb.call(context, id, factory, values, exports);
    } catch (thrown) {
      const error = asError(thrown);
      pending.error = error;
      throw pending.events.error ? error : thrown;
    }
  };
}
