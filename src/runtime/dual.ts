import type { Getter } from './record';

/**
 * What AMD and `require` get for an ES module that stands in for a package's CommonJS build.
 *
 * That build is either `module.exports = main; main.part = part` or `exports.default = main; exports.part = part`, and
 * only running it would tell which. The default export serves as both, once it is given the names that it lacks.
 * The answer is `undefined` where it cannot take them: the module is then treated like any other.
 */
export function dualValue(getters: Record<string, Getter>): unknown {
  const main = getters.default && (getters.default() as Record<string, unknown>);
  if (!main || Object(main) !== main || !Object.isExtensible(main)) return undefined;
  const exported = (name: string): unknown => (getters[name] as Getter)();
  const differing = Object.keys(getters).filter(name => main[name] !== exported(name));
  if (differing.some(name => main[name] !== undefined)) return undefined;
  differing.forEach(name => lend(main, name, () => exported(name)));
  if (!main.__esModule) lend(main, '__esModule', () => true);
  return main;
}

/** Adds a property that loops do not see and subclasses do not inherit, since ES importers share the value. */
function lend(owner: object, name: string, get: Getter): void {
  Object.defineProperty(owner, name, {
    configurable: true,
    get() {
      return this === owner ? get() : undefined;
    },
    set(value) {
      Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
    },
  });
}
