import { type Module, moduleError, peek } from './module';
import { type BodyScope, type Getter, type ModuleRecord, RECORD_FORMAT } from './record';

/**
 * Starts a module's body as far as its first statement: its functions are hoisted and its exports can be linked.
 * Returns a promise under top-level await, because an async generator needs a moment to reach its `yield`.
 */
export function instantiate(module: Module, record: ModuleRecord, scope: BodyScope): Promise<unknown> | undefined {
  if (record.format !== RECORD_FORMAT)
    throw moduleError(module, { code: 'ES6_FORMAT', message: 'needs a newer loader.' });
  module.record = record;
  (record.forwards || []).forEach(forward => {
    const { 3: exportName } = forward;
    module.forwarded[exportName] = forward;
  });

  const steps: (() => void)[] = [];
  scope.step = statements => steps.push(statements);
  scope.bind = (getters, receiveImports) => {
    module.receiveImports = receiveImports;
    (record.exports || []).forEach(({ 0: exportName, 1: index }) => {
      if (record.assigned) module.whole = () => peek(getters[index] as Getter);
      else module.bindings[exportName] = getters[index];
    });
  };

  // Not called as a method: the module's `this` is undefined.
  const { body } = record;
  const generator = body(scope);
  const reachedYield = generator && generator.next();
  module.resume = () => (generator ? generator.next() : steps.forEach(statements => statements()));
  return record.async && (reachedYield as Promise<unknown>);
}
