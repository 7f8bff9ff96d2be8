// Top-level await: the async steps of the standard's module evaluation, as loops so that no graph is too deep.
import { type Evaluable, failureOf, pushReversed } from './module';

/** A module's wait on top-level await, its own or a dependency's. */
interface Wait {
  module: Awaiting;
  /** The standard's [[AsyncEvaluationOrder]]. */
  order: number;
  /** [[PendingAsyncDependencies]] */
  pendingCount: number;
  /** [[AsyncParentModules]] */
  parents: Wait[];
  listeners: (() => void)[];
}

interface Awaiting extends Evaluable {
  /** Present until the module has ended, either way. */
  wait?: Wait;
}

let waitCount = 0;

const hasAwait = (module: Evaluable): boolean => !!module.record?.async;

/** A cycle ends as one, so its root stands for every member. */
const waitOf = (module: Evaluable): Wait | undefined => ((module.cycleRoot || module) as Awaiting).wait;

/** Runs a module whose dependencies have all been started, or queues it behind those still waiting. */
export function schedule(module: Awaiting): void {
  const awaited = module.dependencies.map(waitOf).filter(wait => !!wait);
  if (!awaited.length && !hasAwait(module)) {
    module.resume?.();
    return;
  }
  waitCount++;
  const wait: Wait = { module, order: waitCount, pendingCount: awaited.length, parents: [], listeners: [] };
  module.wait = wait;
  awaited.forEach(({ parents }) => parents.push(wait));
  if (!awaited.length) executeAsync(wait);
}

export const isWaiting = (module: Evaluable): boolean => !!waitOf(module);

/** Calls `listener` when a module that is waiting ends, either way. */
export function whenSettled(module: Evaluable, listener: () => void): void {
  waitOf(module)?.listeners.push(listener);
}

function settle({ module, listeners }: Wait): void {
  module.wait = undefined;
  listeners.splice(0).forEach(listener => listener());
}

/** ExecuteAsyncModule */
function executeAsync(wait: Wait): void {
  (wait.module.resume?.() as Promise<unknown>).then(
    () => fulfilled(wait),
    error => rejected(wait, error),
  );
}

/** GatherAvailableAncestors: the importers that waited for nothing else, in the order in which they are to run. */
function availableAncestors(ended: Wait): Wait[] {
  const available: Wait[] = [];
  const stack = [ended];
  for (let next = stack.pop(); next; next = stack.pop()) {
    next.parents.forEach(parent => {
      if (failureOf(parent.module)) return;
      parent.pendingCount--;
      if (parent.pendingCount > 0) return;
      available.push(parent);
      // With no await of its own it ends as soon as it runs, which frees its importers too.
      if (!hasAwait(parent.module)) stack.push(parent);
    });
  }
  return available.sort((a, b) => a.order - b.order);
}

/** AsyncModuleExecutionFulfilled */
function fulfilled(wait: Wait): void {
  settle(wait);
  if (wait.module.failure) return;
  availableAncestors(wait).forEach(ancestor => {
    const { module } = ancestor;
    if (module.failure) return;
    if (hasAwait(module)) return executeAsync(ancestor);
    try {
      module.resume?.();
      settle(ancestor);
    } catch (error) {
      rejected(ancestor, error);
    }
  });
}

/** AsyncModuleExecutionRejected */
function rejected(wait: Wait, error: unknown): void {
  const stack = [wait];
  for (let next = stack.pop(); next; next = stack.pop()) {
    if (!next.module.failure) {
      next.module.failure = { error };
      pushReversed(stack, next.parents);
    }
    settle(next);
  }
}
