import { peek } from '../../runtime/module';
import type { Getter } from '../../runtime/record';

/** The standard's Module Namespace Exotic Object; without Proxy, an object of getters. */
export default function createNamespace(getters: Record<string, Getter>): object {
  const exotic = typeof Proxy === 'function';
  const names = Object.keys(getters).sort();
  const target = Object.create(null);
  for (const name of names) {
    const get = getters[name]!;
    // No trap reads `value`: it is there for consoles, which show a proxy's target.
    Object.defineProperty(
      target,
      name,
      exotic ? { value: peek(get), writable: true, enumerable: true } : { get, enumerable: true },
    );
  }
  if (!exotic) return Object.freeze(target);

  const tag = Symbol.toStringTag;
  const describe = (_: object, key: string): PropertyDescriptor | undefined => {
    if (getters[key]) target[key] = getters[key]();
    return Object.getOwnPropertyDescriptor(target, key);
  };
  return new Proxy(Object.preventExtensions(Object.defineProperty(target, tag, { value: 'Module' })), {
    get: (_, key: string) => {
      const get = getters[key];
      return get ? get() : target[key];
    },
    set: () => false,
    ownKeys: () => (names as (string | symbol)[]).concat(tag),
    getOwnPropertyDescriptor: describe,
    defineProperty: (_, key: string, wanted) =>
      (!describe(_, key)?.writable ||
        (wanted.writable !== false && (!('value' in wanted) || Object.is(wanted.value, target[key])))) &&
      Reflect.defineProperty(target, key, wanted),
  });
}
