import { AMBIGUOUS, exportNames, loneDefault, lookupOf, resolveExport, valueForAmd } from './exports';
import { type Module, moduleError, postOrder, Status } from './module';
import type { ForwardEntry, Getter, ImportEntry, ModuleRecord } from './record';

/** Connects the imports of everything that `root` reaches, and returns those modules. Runs none of them. */
export function link(root: Module): Module[] {
  const modules = postOrder(root, module => (module.stage < Status.Evaluated ? module.dependencies : []));
  const unlinked = modules.filter(module => module.record && module.stage === Status.Unlinked);
  unlinked.forEach(module => connect(module, module.record as ModuleRecord));
  // Only now, so that a missing export leaves the whole graph unlinked.
  unlinked.forEach(module => {
    module.stage = Status.Linked;
  });
  return modules;
}

function connect(module: Module, record: ModuleRecord): void {
  function bindingOf(entry: ImportEntry | ForwardEntry): Getter {
    const { exporter, name } = lookupOf(module, entry);
    const getter = resolveExport(exporter, name);
    if (getter) return getter;

    const { 2: line } = entry;
    const message =
      '"' +
      exporter.id +
      '" has ' +
      (getter === AMBIGUOUS ? 'more than one' : 'no') +
      ' export named "' +
      name +
      '".' +
      (record.suggest ? record.suggest(name as string, exportNames(exporter)) : '');
    const error = moduleError(module, { code: 'ES6_EXPORT', message, url: record.url, line });
    if (record.strict || getter === AMBIGUOUS) throw error;
    console.warn(error.message);
    return lenientBinding(exporter, name as string);
  }

  (record.forwards || []).forEach(forward => {
    const { 3: exportName } = forward;
    module.bindings[exportName] = bindingOf(forward);
  });
  if (record.imports && module.receiveImports) module.receiveImports(record.imports.map(bindingOf));
}

/** `interop: 'lenient'`: a missing default falls back to the exports, a missing name to the lone default's property. */
function lenientBinding(exporter: Module, name: string): Getter {
  if (name === 'default') return () => valueForAmd(exporter);
  const lone = loneDefault(exporter);
  return () => (lone ? Object(lone())[name] : undefined);
}
