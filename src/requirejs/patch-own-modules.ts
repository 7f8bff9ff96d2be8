// A patch of `Module.prototype.check`, so that `onResourceLoad` hears of the application's modules and not the plugin's.
import type { Context, Registered } from './types';

export function hideFromResourceHook(context: Context, isOwn: (id: string) => boolean): void {
  const { prototype } = context.Module;
  const { check } = prototype;

  /** RequireJS neither reports nor keeps the value of a module that it is to ignore, so the first listener keeps it. */
  function hide(pending: Registered | undefined): void {
    if (!pending?.inited || pending.ignore || !isOwn(pending.map.id)) return;
    pending.ignore = true;
    const keep = (value: unknown): void => {
      context.defined[pending.map.id] = value;
    };
    pending.events.defined = [keep].concat(pending.events.defined ?? []);
  }

  // The plugin's own factory is running.
  Object.values(context.registry).forEach(hide);
  prototype.check = function (this: Registered) {
    hide(this);
    check.call(this);
  };
}
