import { peek } from '../../runtime/module';
import type { BodyHelpers } from '../../runtime/record';

export default (): BodyHelpers => ({
  peek,
  name: (target, value) => peek(() => Object.defineProperty(target, 'name', { value })),
  dead(name) {
    throw new ReferenceError(`Cannot access '${name}' before initialization`);
  },
  constant: get =>
    Object.defineProperty({} as { value: unknown }, 'value', {
      get,
      set() {
        throw new TypeError('Assignment to an import');
      },
    }),
});
