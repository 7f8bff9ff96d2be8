// The standard's InnerModuleEvaluation and its async steps, written as loops so that no graph is too deep.
import { type Attempt, type Module, notify, Status } from './module';

let asyncCount = 0;

/**
 * Runs `root` and its dependencies in the standard's order. Where the order reaches an AMD module
 * that has not run, it stops with that module as `attempt.waitingFor`: have RequireJS run it, then call again.
 */
export function evaluate(root: Module, attempt: Attempt): void {
  /** Modules whose strongly connected component is still open. */
  const open: Module[] = [];
  /** The importers between `root` and the module at hand, each with its place in `open`. */
  const path: [Module, number][] = [];
  let next: Module | undefined = root;

  const close = (from: number, cycleRoot?: Module): void => {
    for (const member of open.splice(from)) {
      member.stage = Status.Evaluated;
      member.cycleRoot = cycleRoot;
    }
  };

  try {
    for (;;) {
      if (next) {
        const failure = failureOf(next);
        if (failure) throw failure.error;
        const blocker: Module | undefined = next.record ? next.heldBy !== attempt ? heldUpBy(next) : undefined : unfinished(next);
        if (blocker && attempt.passed.indexOf(blocker) < 0) {
          close(0);
          for (const [importer] of path) {
            importer.stage = Status.Linked;
            if (!heldUpBy(importer)) importer.heldBy = attempt;
          }
          attempt.waitingFor = blocker;
          return;
        }
        if (!blocker && next.stage === Status.Linked) {
          next.stage = Status.Evaluating;
          next.cursor = 0;
          path.push([next, (next.lowLink = open.push(next) - 1)]);
        }
      }
      if (!path.length) return close(0);
      const [module, place]: [Module, number] = path[path.length - 1]!;
      next = module.dependencies[module.cursor++];
      if (!next) {
        path.pop();
        start(module);
        if (module.lowLink === place) close(place, module);
      }
    }
  } catch (error) {
    for (const member of open) member.failure = { error };
    close(0);
    throw error;
  }
}

const unfinished = (amd: Module | undefined): Module | undefined => (amd && amd.stage !== Status.Evaluated ? amd : undefined);

const heldUpBy = (module: Module): Module | undefined =>
  module.stage === Status.Linked ? unfinished(module.heldBy && module.heldBy.waitingFor) : undefined;

export const failureOf = (module: Module): Module['failure'] => module.failure || (module.cycleRoot || module).failure;

/** Runs a module whose dependencies have all been started, or queues it behind those still waiting. */
function start(module: Module): void {
  for (let dependency of module.dependencies) {
    if (dependency.stage === Status.Evaluating) module.lowLink = Math.min(module.lowLink, dependency.lowLink);
    dependency = dependency.cycleRoot || dependency;
    if (dependency.asyncOrder) {
      module.pendingCount++;
      dependency.asyncParents.push(module);
    }
  }
  if (module.pendingCount || module.record!.async) module.asyncOrder = ++asyncCount;
  if (!module.pendingCount) execute(module);
}

function execute(module: Module): void {
  const result = module.resume!();
  if (module.record!.async) {
    (result as Promise<unknown>).then(
      () => fulfilled(module),
      error => rejected(module, error),
    );
  }
}

function settle(module: Module): void {
  module.asyncOrder = 0;
  notify(module);
}

function fulfilled(module: Module): void {
  if (module.failure) return;
  settle(module);
  const ready = [module];
  for (const done of ready) {
    if (done === module || !done.record!.async) {
      for (const parent of done.asyncParents) if (!failureOf(parent) && !--parent.pendingCount) ready.push(parent);
    }
  }
  for (const parent of ready.slice(1).sort((a, b) => a.asyncOrder - b.asyncOrder)) {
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

function rejected(module: Module, error: unknown): void {
  const stack = [module];
  for (let failed; (failed = stack.pop()); ) {
    if (!failed.failure) {
      failed.failure = { error };
      settle(failed);
      for (const parent of failed.asyncParents.slice().reverse()) stack.push(parent);
    }
  }
}
