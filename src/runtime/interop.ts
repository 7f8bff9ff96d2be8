import { indexExports, resolveAllExports, resolveExport } from './exports';
import { dictionary, type Module, peek } from './module';
import type { Getter } from './record';

/** The default export's getter, if the module exports nothing else. */
export function loneDefault(module: Module): Getter | null | undefined {
  const index = indexExports(module);
  return Object.keys(index.providers).join() === 'default' && !index.amdStars.length ? resolveExport(module, 'default') : null;
}

/** A property that follows `get` until someone assigns to it, as test doubles do. */
export function defineLive(object: object, name: string, get: Getter): void {
  Object.defineProperty(object, name, {
    enumerable: true,
    configurable: true,
    get,
    set: value => Object.defineProperty(object, name, { value, writable: true }),
  });
}

/** What AMD code gets for a module. */
export function valueForAmd(module: Module): unknown {
  if (!module.record) return module.whole();
  if (!module.facade) {
    const lone = loneDefault(module);
    if (lone) return peek(lone);
    const getters = resolveAllExports(module);
    const facade = (module.facade = {});
    for (const name in getters) defineLive(facade, name, getters[name]!);
    if (getters.default && !getters.__esModule) Object.defineProperty(facade, '__esModule', { value: true });
  }
  return module.facade;
}

/** What `interop: 'lenient'` puts in place of an export that is not there. */
export function lenientBinding(module: Module, name: string): Getter {
  if (name === 'default') return () => valueForAmd(module);
  const lone = loneDefault(module);
  return () => Object(lone ? lone() : dictionary())[name];
}
