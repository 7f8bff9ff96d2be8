// A patch of `Module.prototype.enable`, which goes through a module's dependencies in order. One whose text is here
// already runs at once, before RequireJS has come to an `exports` later in the list. A cycle needs that object by then.
import type { Context, Registered } from './types';

export function createExportsFirst(context: Context): void {
  const { prototype } = context.Module;
  const { enable } = prototype;
  prototype.enable = function (this: Registered) {
    if (this.map.isDefine && this.depMaps?.includes('exports')) {
      this.exports ||= {};
      context.defined[this.map.id] = this.exports;
    }
    enable.call(this);
  };
}
