// The standard's InnerModuleEvaluation, written as a loop so that no graph is too deep.
import { type Attempt, type Failure, failureOf, type Module, Status } from './module';

/** What one call of the standard's recursive algorithm would hold. */
interface Frame {
  module: Module;
  /** [[DFSIndex]]: the module's place among the open modules. */
  index: number;
  /** Which of its dependencies to enter next. */
  next: number;
}

const unfinished = (module: Module | undefined): Module | undefined =>
  module && module.stage < Status.Evaluated ? module : undefined;

/** What a paused attempt waits for, if it stopped within this module's imports. */
const heldUpBy = (module: Module): Module | undefined =>
  module.stage < Status.Evaluating ? unfinished(module.heldBy && module.heldBy.waitingFor) : undefined;

/** The AMD or CommonJS module that must run before `attempt` can go into or past `module`. */
function blockerOf(module: Module, attempt: Attempt): Module | undefined {
  if (!module.record) return unfinished(module);
  return module.heldBy === attempt ? undefined : heldUpBy(module);
}

/**
 * Calls `start` on `root` and its dependencies in the standard's order. Where the order reaches an AMD or CommonJS
 * module that has not run, it stops with that module as `attempt.waitingFor`: run it, clear that field, and call again.
 */
export function evaluate(root: Module, attempt: Attempt, start: (module: Module) => unknown): void {
  /** The standard's `stack`: modules whose strongly connected component is not complete. */
  const open: Module[] = [];
  /** From `root` down to the module at hand. */
  const path: Frame[] = [];

  /** Steps 2 to 10. */
  function enter(module: Module): void {
    const failure = failureOf(module);
    if (failure) throw failure.error;
    const blocker = blockerOf(module, attempt);
    if (blocker) {
      if (attempt.passed.indexOf(blocker) < 0) attempt.waitingFor = blocker;
    } else if (module.stage < Status.Evaluating) {
      module.stage = Status.Evaluating;
      module.lowLink = open.length;
      path.push({ module, index: open.length, next: 0 });
      open.push(module);
    }
  }

  /** The rest of step 11, and steps 12 to 16. */
  function leave({ module, index }: Frame): void {
    module.dependencies.forEach(dependency => {
      if (dependency.stage === Status.Evaluating) module.lowLink = Math.min(module.lowLink, dependency.lowLink);
    });
    start(module);
    if (module.lowLink === index) close(index, module);
  }

  function close(fromIndex: number, cycleRoot?: Module, failure?: Failure): void {
    open.splice(fromIndex).forEach(member => {
      member.stage = Status.Evaluated;
      member.cycleRoot = cycleRoot;
      member.failure = failure;
    });
  }

  try {
    enter(root);
    while (path.length && !attempt.waitingFor) {
      const frame = path[path.length - 1] as Frame;
      const dependency = frame.module.dependencies[frame.next];
      if (dependency) {
        frame.next++;
        enter(dependency);
      } else {
        path.pop();
        leave(frame);
      }
    }
  } catch (error) {
    close(0, undefined, { error });
    throw error;
  }

  // After a pause, what has run stays evaluated, and the importers that have not will be entered again.
  close(0);
  path.forEach(({ module }) => {
    module.stage = Status.Linked;
    if (!heldUpBy(module)) module.heldBy = attempt;
  });
}
