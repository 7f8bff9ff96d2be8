import { peek } from '../../runtime/module';
import type { Getter } from '../../runtime/record';

type Getters = Record<string, Getter>;

/** The standard's Module Namespace Exotic Object; without Proxy, an object of getters. */
export default function createNamespace(getters: Getters): object {
  const names = Object.keys(getters).sort();
  return typeof Proxy === 'function' ? exoticNamespace(names, getters) : plainNamespace(names, getters);
}

function plainNamespace(names: string[], getters: Getters): object {
  const namespace = Object.create(null);
  names.forEach(name => Object.defineProperty(namespace, name, { get: getters[name], enumerable: true }));
  return Object.freeze(namespace);
}

function exoticNamespace(names: string[], getters: Getters): object {
  const target = Object.create(null);
  // No trap trusts these values: they are there for consoles, which show a proxy's target.
  names.forEach(name => {
    Object.defineProperty(target, name, { value: peek(getters[name] as Getter), writable: true, enumerable: true });
  });
  Object.defineProperty(target, Symbol.toStringTag, { value: 'Module' });
  Object.preventExtensions(target);

  /** A proxy may only report what its target has, so the target is brought up to date first. */
  function describe(key: string): PropertyDescriptor | undefined {
    const get = getters[key];
    if (get) target[key] = get();
    return Object.getOwnPropertyDescriptor(target, key);
  }

  return new Proxy(target, {
    get(_, key: string) {
      const get = getters[key];
      return get ? get() : target[key];
    },
    set: () => false,
    ownKeys: () => (names as (string | symbol)[]).concat(Symbol.toStringTag),
    getOwnPropertyDescriptor: (_, key: string) => describe(key),
    defineProperty(_, key: string, wanted) {
      const isExport = describe(key)?.writable;
      const changesIt = wanted.writable === false || ('value' in wanted && !Object.is(wanted.value, target[key]));
      // The target itself refuses every other change.
      if (isExport && changesIt) return false;
      return Reflect.defineProperty(target, key, wanted);
    },
  });
}
