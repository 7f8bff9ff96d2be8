import { AMBIGUOUS, resolveExport } from './exports';
import { lenientBinding } from './interop';
import { type Module, moduleError, postOrder, Status } from './module';
import type { ForwardEntry, Getter, ImportEntry } from './record';

/** Connects the imports of everything that `root` reaches, and returns those modules. Runs none of them. */
export function link(root: Module): Module[] {
  const modules = postOrder(root, module => (module.stage === Status.Evaluated ? [] : module.dependencies));
  const unlinked = modules.filter(module => module.record && module.stage === Status.Unlinked);

  for (const module of unlinked) {
    const record = module.record!;
    const bind = ([from, name, line]: ImportEntry | ForwardEntry): Getter => {
      const exporter = module.dependencies[from]!;
      const getter = resolveExport(exporter, name);
      if (getter) return getter;
      const problem = `"${exporter.id}" has ${getter === AMBIGUOUS ? 'more than one' : 'no'} export named "${name}".`;
      const error = moduleError('ES6_EXPORT', problem, module, record.url, line);
      if (record.strict || getter === AMBIGUOUS) throw error;
      console.warn(error.message);
      return lenientBinding(exporter, name as string);
    };
    for (const forward of record.forwards || []) module.bindings[forward[3]] = bind(forward);
    if (record.imports) module.receiveImports!(record.imports.map(bind));
  }
  for (const module of unlinked) module.stage = Status.Linked;
  return modules;
}
