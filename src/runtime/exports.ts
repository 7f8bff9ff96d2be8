// What a module exports: to an ES module, and to AMD.
import { dictionary } from '../common/objects';
import { amdExport, defineAllLive, markedAsEsm } from './interop';
import { dependencyAt, isEsm, type Module, ownExportNames, peek } from './module';
import { AMD_VALUE, type ForwardEntry, type Getter, type ImportedName, type ImportEntry, NAMESPACE } from './record';

export const AMBIGUOUS = null;

/** A name to look for in a module. */
export interface Lookup {
  exporter: Module;
  name: ImportedName;
}

/** What an import or a re-export of `importer` asks for. */
export function lookupOf(importer: Module, { 0: from, 1: name }: ImportEntry | ForwardEntry): Lookup {
  const exporter = dependencyAt(importer, from);
  const meansModuleExports = name === 'default' && exporter.commonJs && importer.record && importer.record.nodeInterop;
  return { exporter, name: meansModuleExports ? NAMESPACE : name };
}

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

/** The standard's ResolveExport, as a loop, with a getter standing for the binding. */
export function resolveExport(module: Module, wanted: ImportedName): Getter | typeof AMBIGUOUS | undefined {
  return ownBinding(module, wanted) || resolveReExport({ exporter: module, name: wanted });
}

function resolveReExport(first: Lookup): Getter | typeof AMBIGUOUS | undefined {
  const queue = [first];
  const seen = dictionary<boolean>();
  let resolved: Getter | undefined;
  /** An AMD module under `export *` may have any name, so it counts only if no ES module has this one. */
  let fromAmd: Getter | undefined;

  function follow(exporter: Module, name: string): void {
    const { stars } = exporter;
    const forward = exporter.forwarded[name];
    if (forward) {
      queue.push(lookupOf(exporter, forward));
    } else if (stars) {
      fromAmd ||= stars.fromAmd(exporter, name);
      stars.providers(exporter, name).forEach(provider => queue.push({ exporter: provider as Module, name }));
    }
  }

  for (let next = queue.shift(); next; next = queue.shift()) {
    const { exporter, name } = next;
    const binding = ownBinding(exporter, name);
    const key = exporter.serial + '!' + name;
    if (binding) {
      if (resolved && resolved !== binding) return AMBIGUOUS;
      resolved = binding;
    } else if (!seen[key]) {
      seen[key] = true;
      follow(exporter, name as string);
    }
  }
  return resolved || fromAmd;
}

export const exportNames = (module: Module): string[] =>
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
export function loneDefault(module: Module): Getter | typeof AMBIGUOUS | undefined {
  return exportNames(module).join() === 'default' ? resolveExport(module, 'default') : undefined;
}

/** What AMD code gets for a module: a lone default itself, or else an object of the live exports. */
export function valueForAmd(module: Module): unknown {
  if (!isEsm(module)) return module.whole();
  const dual = module.dual && module.dual(resolveAllExports(module));
  if (dual) return dual;
  if (!module.facade) {
    const lone = loneDefault(module);
    if (lone) return peek(lone);
    const getters = resolveAllExports(module);
    module.facade = defineAllLive(getters.default ? markedAsEsm() : {}, getters);
  }
  return module.facade;
}
