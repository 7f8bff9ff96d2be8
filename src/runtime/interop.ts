// How exports look as a plain value, and a plain value as exports.
import { hasOwn } from '../common/objects';
import type { Getter } from './record';

/** What importing `name` from an AMD module's value gives. */
export const amdExport = (value: unknown, name: string): unknown =>
  name === 'default' && !Object(value).__esModule ? value : Object(value)[name];

/** A property that follows `get` until someone assigns to it, as test doubles do. */
export function defineLive(object: object, name: string, get: Getter): void {
  Object.defineProperty(object, name, {
    enumerable: true,
    configurable: true,
    get,
    set: value => Object.defineProperty(object, name, { value, writable: true }),
  });
}

export function defineAllLive(object: object, getters: Record<string, Getter>): object {
  Object.keys(getters).forEach(name => defineLive(object, name, getters[name] as Getter));
  return object;
}

/** An empty object that compiled code takes for an ES module's exports. */
export const markedAsEsm = (): object => Object.defineProperty({}, '__esModule', { value: true, configurable: true });

export const isObject = (value: unknown): value is Record<string, unknown> => Object(value) === value;

/** What `import()` gives for a module that is one value: the value's properties, and `default`. */
export function namespaceOfValue(getValue: Getter, getDefault: Getter): object {
  const namespace = {};
  const value = getValue();
  if (isObject(value)) {
    // Inherited properties count, but not what a page has added to all objects.
    for (const name in value) {
      const belongsToValue = hasOwn(value, name) || !(name in {});
      // A `then` would make `import()` resolve to something else.
      if (belongsToValue && name !== 'then') defineLive(namespace, name, () => amdExport(getValue(), name));
    }
  }
  defineLive(namespace, 'default', getDefault);
  return namespace;
}
