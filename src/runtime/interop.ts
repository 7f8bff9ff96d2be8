import type { Getter } from './record';

/** What importing `name` from an AMD module's value gives. */
export const amdExport = (value: unknown, name: string): unknown =>
  name === 'default' && !Object(value).__esModule ? value : Object(value)[name];

/** A property that follows `get` until someone assigns to it, as test doubles do. */
export const defineLive = (object: object, name: string, get: Getter): unknown =>
  Object.defineProperty(object, name, {
    enumerable: true,
    configurable: true,
    get,
    set: value => Object.defineProperty(object, name, { value, writable: true }),
  });
