import { dictionary } from '../shared/objects';
import { amdExport, defineLive } from './interop';
import { isEsm, type Module, ownExportNames, peek } from './module';
import { AMD_VALUE, type Getter, type ImportedName, NAMESPACE } from './record';

export const AMBIGUOUS = null;

/** The binding that a module has itself, without a look at its re-exports. */
function ownBinding(module: Module, name: ImportedName): Getter | undefined {
  if (name === NAMESPACE) return module.whole;
  if (name === AMD_VALUE) {
    module.amdValue ||= () => valueForAmd(module);
    return module.amdValue;
  }
  // An AMD value is read at the time of each use, so that it is live, and right after a cycle.
  if (!isEsm(module)) module.bindings[name] ||= () => amdExport(module.whole(), name);
  return module.bindings[name];
}

/** The standard's ResolveExport, with a getter standing for the binding. */
export function resolveExport(module: Module, name: ImportedName): Getter | typeof AMBIGUOUS | undefined {
  const queue: [Module, ImportedName][] = [[module, name]];
  const seen = dictionary<boolean>();
  let resolved: Getter | undefined;
  let fromAmd: Getter | undefined;
  const visit = (exporter: Module, wanted: ImportedName): boolean => {
    const { stars, serial } = exporter;
    const forward = exporter.forwarded[wanted];
    const found = ownBinding(exporter, wanted);
    if (found) return (resolved ||= found) === found;
    if (!seen[serial + '!' + wanted]) {
      seen[serial + '!' + wanted] = true;
      if (forward) {
        queue.push([exporter.dependencies[forward[0]]!, forward[1]]);
      } else if (stars) {
        fromAmd ||= stars.fromAmd(exporter, wanted as string);
        stars.providers(exporter, wanted as string).map(provider => queue.push([provider as Module, wanted]));
      }
    }
    return true;
  };
  for (const next of queue) if (!visit(next[0], next[1])) return AMBIGUOUS;
  return resolved || fromAmd;
}

const exportNames = (module: Module): string[] =>
  ownExportNames(module).concat(module.stars ? module.stars.names(module) : []);

/** The getter of each export that is neither ambiguous nor circular. */
export function resolveAllExports(module: Module): Record<string, Getter> {
  const getters = dictionary<Getter>();
  exportNames(module).forEach(name => {
    const getter = resolveExport(module, name);
    if (getter) getters[name] = getter;
  });
  return getters as Record<string, Getter>;
}

/** The default export's getter, if the module exports nothing else. */
export const loneDefault = (module: Module): Getter | null | undefined | false =>
  exportNames(module).join() === 'default' && resolveExport(module, 'default');

/** What AMD code gets for a module. */
export function valueForAmd(module: Module): unknown {
  if (!isEsm(module)) return module.whole();
  if (!module.facade) {
    const lone = loneDefault(module);
    if (lone) return peek(lone);
    const getters = resolveAllExports(module);
    const facade = (module.facade = {});
    if (getters.default) Object.defineProperty(facade, '__esModule', { value: true, configurable: true });
    for (const name in getters) defineLive(facade, name, getters[name]!);
  }
  return module.facade;
}
