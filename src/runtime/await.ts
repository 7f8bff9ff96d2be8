// Top-level await: the async steps of the standard's module evaluation, as loops so that no graph is too deep.
import { failureOf, type Evaluable } from './module';

/** What this file notes on a module. */
interface Waiting extends Evaluable {
  /** Above zero while the module waits on top-level await, its own or a dependency's. */
  asyncOrder?: number;
  pendingCount?: number;
  asyncParents?: Waiting[];
  onSettled?: (() => void)[];
}

let asyncCount = 0;

/** Runs a module whose dependencies have all been started, or queues it behind those still waiting. */
export function schedule(module: Waiting): void {
  const awaited = module.dependencies
    .map((dependency): Waiting => dependency.cycleRoot || dependency)
    .filter(dependency => dependency.asyncOrder);
  for (const dependency of awaited) dependency.asyncParents!.push(module);
  if (awaited.length || module.record!.async) {
    module.asyncOrder = ++asyncCount;
    module.pendingCount = awaited.length;
    module.asyncParents = [];
    module.onSettled = [];
  }
  if (!awaited.length) execute(module);
}

/** If the module is still waiting, notes `listener` for when it ends either way, and says so. */
export function whenSettled(module: Evaluable, listener: () => void): boolean {
  const root: Waiting = module.cycleRoot || module;
  return !!root.asyncOrder && !!root.onSettled!.push(listener);
}

function execute(module: Waiting): void {
  const result = module.resume!();
  if (module.record!.async) {
    (result as Promise<unknown>).then(
      () => fulfilled(module),
      error => rejected(module, error),
    );
  }
}

function settle(module: Waiting): void {
  module.asyncOrder = 0;
  for (const listener of module.onSettled!.splice(0)) listener();
}

function fulfilled(module: Waiting): void {
  settle(module);
  if (module.failure) return;
  const ready = [module];
  for (const done of ready) {
    if (done === module || !done.record!.async) {
      for (const parent of done.asyncParents!) if (!failureOf(parent) && !--parent.pendingCount!) ready.push(parent);
    }
  }
  for (const parent of ready.slice(1).sort((a, b) => a.asyncOrder! - b.asyncOrder!)) {
    if (!parent.failure) {
      try {
        execute(parent);
        if (!parent.record!.async) settle(parent);
      } catch (error) {
        rejected(parent, error);
      }
    }
  }
}

function rejected(module: Waiting, error: unknown): void {
  const stack = [module];
  for (let failed; (failed = stack.pop());) {
    if (!failed.failure) for (const parent of failed.asyncParents!.slice().reverse()) stack.push(parent);
    failed.failure ||= { error };
    settle(failed);
  }
}
