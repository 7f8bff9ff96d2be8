import { dictionary, type ExportIndex, type Module, postOrder } from './module';
import { type Getter, type ImportedName, NAMESPACE } from './record';

export const AMBIGUOUS = null;

const starsOf = (module: Module): Module[] =>
  ((module.record && module.record.stars) || []).map(index => module.dependencies[index]!);

/** One walk for all names, so that a barrel of thousands of `export *` costs linear time. */
export function indexExports(module: Module): ExportIndex {
  if (!module.exportIndex) {
    const { providers, amdStars } = (module.exportIndex = { providers: dictionary(), amdStars: [] } as ExportIndex);
    for (const provider of postOrder(module, starsOf)) {
      const record = provider.record;
      if (!record) amdStars.push(provider);
      for (const name of Object.keys(provider.forwarded).concat(((record && record.exports) || []).map(entry => entry[0]))) {
        if (name !== 'default' || provider === module) providers[name] = name in providers ? null : provider;
      }
    }
  }
  return module.exportIndex;
}

/** What importing `name` from an AMD module's value gives. */
export function amdExport(value: unknown, name: string): unknown {
  const object = Object(value);
  return name === 'default' && !object.__esModule ? value : object[name];
}

/** Reads at the time of each use, so that it is live, and right after a cycle. */
const amdBinding = (module: Module, name: string): Getter => (module.bindings[name] ||= () => amdExport(module.whole(), name));

/** The standard's ResolveExport, with a getter standing for the binding. */
export function resolveExport(module: Module, name: ImportedName): Getter | typeof AMBIGUOUS | undefined {
  const queue: [Module, ImportedName][] = [[module, name]];
  const seen = dictionary<boolean>();
  let resolved: Getter | undefined;
  let amdStars: Module[] = [];
  for (const [exporter, wanted] of queue) {
    const found =
      wanted === NAMESPACE ? exporter.whole : exporter.record ? exporter.bindings[wanted] : amdBinding(exporter, wanted);
    if (found) {
      if (resolved && resolved !== found) return AMBIGUOUS;
      resolved = found;
    } else if (!seen[exporter.serial + '!' + wanted]) {
      seen[exporter.serial + '!' + wanted] = true;
      const forward = exporter.forwarded[wanted];
      if (forward) {
        queue.push([exporter.dependencies[forward[0]]!, forward[1]]);
      } else if (wanted !== 'default') {
        const index = indexExports(exporter);
        const provider = index.providers[wanted];
        amdStars = amdStars.concat(index.amdStars);
        for (const star of provider === null ? starsOf(exporter) : provider ? [provider] : []) {
          if (star.record) queue.push([star, wanted]);
        }
      }
    }
  }
  if (resolved || !amdStars.length) return resolved;
  return () => amdStars.map(star => amdBinding(star, name as string)()).filter(value => value !== undefined)[0];
}

/** The getter of each export that is neither ambiguous nor circular. */
export function resolveAllExports(module: Module): Record<string, Getter> {
  const index = indexExports(module);
  const getters = dictionary<Getter>();
  let names = Object.keys(index.providers);
  for (const star of index.amdStars) names = names.concat(Object.keys(Object(star.whole())));
  for (const name of names.sort()) {
    const getter = resolveExport(module, name);
    if (getter) getters[name] = getter;
  }
  return getters as Record<string, Getter>;
}
