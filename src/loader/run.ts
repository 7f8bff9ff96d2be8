// Links a graph that has been gathered, and evaluates it, with a pause at each module that is not an ES module.
import { pendingModule, publish } from '../requirejs/registry';
import { evaluate } from '../runtime/evaluate';
import { valueForAmd } from '../runtime/exports';
import { link } from '../runtime/link';
import { type Attempt, failureOf, type Module, Status } from '../runtime/module';
import { BUILT_IN } from '../runtime/record';
import type { Fail } from './gather';
import { isResource } from './ids';
import type { Loader, Optional } from './types';

export interface Run {
  root: Module;
  /** The RequireJS id that waits for `root`, if it was AMD that asked. */
  waiter?: string;
}

/** Calls `done` or `fail` at once, unless RequireJS or top-level await takes time. */
export function run(loader: Loader, { root, waiter }: Run, done: () => void, fail: Fail): void {
  const attempt: Attempt = { passed: [] };
  const topLevelAwait = loader.feature('await') as Optional<'await'>;
  const start = topLevelAwait ? topLevelAwait.schedule : (module: Module) => module.resume?.();
  let graph: Module[];
  let isInLoop = false;

  /** A loop, because RequireJS mostly answers at once, and a module may import thousands of AMD modules. */
  function proceed(): void {
    for (;;) {
      try {
        graph ||= link(root);
        evaluate(root, attempt, start);
      } catch (error) {
        return fail(error);
      }
      if (!attempt.waitingFor) break;
      isInLoop = true;
      runBlocker(attempt.waitingFor);
      isInLoop = false;
      if (attempt.waitingFor) return;
    }
    if (topLevelAwait) topLevelAwait.wait(loader, root, !!waiter, finish);
    else finish();
  }

  function runBlocker(blocker: Module): void {
    // An AMD module in a cycle with the root gets its exports early, as with RequireJS's `exports`.
    if (waiter && !blocker.commonJs) {
      [waiter, root.id].filter(id => pendingModule(loader.context, id)).forEach(id => publishAs(loader, id, root));
    }
    const onAnswer = (hasEnded: boolean): void => {
      if (hasEnded) blocker.stage = Status.Evaluated;
      else attempt.passed.push(blocker);
      // RequireJS may answer twice.
      if (attempt.waitingFor !== blocker) return;
      attempt.waitingFor = undefined;
      if (!isInLoop) proceed();
    };
    const onError: Fail = error => {
      blocker.failure = { error };
      onAnswer(true);
    };
    runForeign(loader, { root: blocker, waiter }, onAnswer, onError);
  }

  function finish(): void {
    const failure = failureOf(root);
    if (failure) return fail(failure.error);
    // From here on RequireJS knows these modules, with the prefix and without.
    graph.forEach(module => {
      if (module.stage !== Status.Evaluated) return;
      publishAs(loader, module.id, module);
      publishAs(loader, loader.pluginId + '!' + module.id, module);
    });
    done();
  }

  proceed();
}

/** RequireJS has the values of its own modules already, though not under their prefixed ids. */
function publishAs({ context }: Loader, id: string, module: Module): void {
  if (module.record || module.commonJs || id !== module.id) publish(context, id, () => valueForAmd(module));
}

/** Runs a module that is not an ES module. It has not ended if it is in a cycle with the module that asks. */
function runForeign(
  loader: Loader,
  { root: module, waiter }: Run,
  done: (hasEnded: boolean) => void,
  fail: Fail,
): void {
  const { id, commonJs } = module;
  const importerId = module.importer?.id;
  const keep = (value: unknown): void => {
    module.whole = () => value;
    done(true);
  };

  if (commonJs) {
    try {
      done(commonJs.run());
    } catch (error) {
      fail(error);
    }
  } else if (BUILT_IN.test(id)) {
    keep(loader.feature('builtIn')(loader, id, importerId as string));
  } else if (isResource(id)) {
    loader.amd.run(id, importerId, keep, fail, waiter);
  } else {
    loader.amd.run(id, undefined, () => done(!pendingModule(loader.context, id)), fail, waiter);
  }
}
