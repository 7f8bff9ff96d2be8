// The standard's InnerModuleEvaluation, written as a loop so that no graph is too deep.
import { type Attempt, failureOf, type Module, Status } from './module';

const unfinished = (amd: Module | undefined): Module | undefined =>
  amd && amd.stage < Status.Evaluated ? amd : undefined;

const heldUpBy = ({ stage, heldBy }: Module): Module | undefined =>
  stage < Status.Evaluating && heldBy ? unfinished(heldBy.waitingFor) : undefined;

const lowerLink = (lowest: number, { stage, lowLink }: Module): number =>
  stage === Status.Evaluating && lowLink! < lowest ? lowLink! : lowest;

/**
 * Calls `start` on `root` and its dependencies in the standard's order. Where the order reaches an AMD module
 * that has not run, it stops with that module as `attempt.waitingFor`: have RequireJS run it, then call again.
 */
export function evaluate(root: Module, attempt: Attempt, start: (module: Module) => unknown): void {
  /** Modules whose strongly connected component is still open. */
  const open: Module[] = [];
  /** The importers between `root` and the module at hand, each with its place in `open` and in its own imports. */
  const path: [module: Module, place: number, cursor: number][] = [];

  const close = (from: number, cycleRoot?: Module, failure?: Module['failure']): void =>
    open.splice(from).forEach(member => {
      member.stage = Status.Evaluated;
      member.cycleRoot = cycleRoot;
      member.failure = failure;
    });

  try {
    for (let next: Module | undefined = root; ;) {
      if (next) {
        const failure = failureOf(next);
        if (failure) throw failure.error;
        const blocker: Module | undefined = next.record
          ? next.heldBy === attempt
            ? undefined
            : heldUpBy(next)
          : unfinished(next);
        if (blocker && attempt.passed.indexOf(blocker) < 0) {
          attempt.waitingFor = blocker;
          break;
        }
        if (!blocker && next.stage < Status.Evaluating) {
          next.stage = Status.Evaluating;
          path.push([next, (next.lowLink = open.push(next) - 1), 0]);
        }
      }
      const top = path[path.length - 1];
      if (!top) break;
      const module: Module = top[0];
      next = module.dependencies[top[2]++];
      if (!next) {
        path.pop();
        module.lowLink = module.dependencies.reduce(lowerLink, module.lowLink!);
        start(module);
        if (module.lowLink === top[1]) close(top[1], module);
      }
    }
  } catch (error) {
    close(0, undefined, { error });
    throw error;
  }
  close(0);
  path.forEach(([importer]) => {
    importer.stage = Status.Linked;
    if (!heldUpBy(importer)) importer.heldBy = attempt;
  });
}
