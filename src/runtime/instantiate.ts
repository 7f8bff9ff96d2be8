import { type Module, moduleError, peek } from './module';
import { type BodyScope, type ModuleRecord, RECORD_FORMAT } from './record';

/**
 * Starts a module's body as far as its first statement: its functions are hoisted and its exports can be linked.
 * Returns a promise under top-level await, because an async generator needs a moment to reach its `yield`.
 */
export function instantiate(module: Module, record: ModuleRecord, scope: BodyScope): Promise<unknown> | undefined {
  if (record.format !== RECORD_FORMAT) throw moduleError(Error, 'ES6_FORMAT', 'needs a newer loader.', module);
  module.record = record;
  (record.forwards || []).forEach(forward => (module.forwarded[forward[3]] = forward));

  const steps: (() => void)[] = [];
  scope.step = statements => steps.push(statements);
  scope.bind = (exported, receiveImports) => {
    if (record.assigned) module.whole = () => peek(exported[0]!);
    else (record.exports || []).forEach(entry => (module.bindings[entry[0]] = exported[entry[1]]));
    module.receiveImports = receiveImports;
  };
  const body = record.body;
  const generator = body(scope);
  const started = generator && generator.next();
  module.resume = () => (generator ? generator.next() : steps.forEach(statements => statements()));
  return record.async && (started as Promise<unknown>);
}
