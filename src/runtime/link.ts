import { dictionary } from '../shared/objects';
import { AMBIGUOUS, loneDefault, resolveExport, valueForAmd } from './exports';
import { type Module, moduleError, postOrder, Status } from './module';
import type { ForwardEntry, Getter, ImportEntry } from './record';

/** Connects the imports of everything that `root` reaches, and returns those modules. Runs none of them. */
export function link(root: Module): Module[] {
  const modules = postOrder(root, module => (module.stage < Status.Evaluated ? module.dependencies : []));
  const unlinked = modules.filter(module => module.record && module.stage === Status.Unlinked);

  unlinked.forEach(module => {
    const record = module.record!;
    const bind = (entry: ImportEntry | ForwardEntry): Getter => {
      const exporter = module.dependencies[entry[0]]!;
      const name = entry[1];
      const getter = resolveExport(exporter, name);
      if (getter) return getter;
      const problem = `"${exporter.id}" has ${getter === AMBIGUOUS ? 'more than one' : 'no'} export named "${name}".`;
      const error = moduleError(SyntaxError, 'ES6_EXPORT', problem, module, record.url, entry[2]);
      if (record.strict || getter === AMBIGUOUS) throw error;
      // `interop: 'lenient'`: a default falls back to the exports, a name to the lone default's property.
      console.warn(error.message);
      const lone = loneDefault(exporter) || dictionary;
      return () => (name === 'default' ? valueForAmd(exporter) : Object(lone())[name]);
    };
    (record.forwards || []).forEach(forward => (module.bindings[forward[3]] = bind(forward)));
    if (record.imports) module.receiveImports!(record.imports.map(bind));
  });
  unlinked.forEach(module => (module.stage = Status.Linked));
  return modules;
}
