// Patches of `Module.prototype.callPlugin` and `emit`, so that a chain that alternates between AMD and ES modules may
// have any length. RequireJS asks for each link within the call for the one above, and answers likewise on the way back.
import type { Context, Registered } from './types';

/** Chromium's stack holds about twice as many. */
const MOST_NESTED = 80;

export function limitNesting(context: Context, pluginId: string): void {
  const { prototype } = context.Module;
  const { callPlugin, emit } = prototype;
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

  prototype.callPlugin = function (this: Registered) {
    if (this.map.prefix === pluginId) nest(() => callPlugin.call(this));
    else callPlugin.call(this);
  };
  prototype.emit = function (this: Registered, event, value) {
    if (this.map.prefix === pluginId) nest(() => emit.call(this, event, value));
    else emit.call(this, event, value);
  };
}
