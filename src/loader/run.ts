// Links a graph that has been gathered, and evaluates it, with a pause at each module that is not an ES module.
import { ignore } from '../common/objects';
import { pendingModule, publish } from '../requirejs/registry';
import type { Context } from '../requirejs/types';
import { evaluate } from '../runtime/evaluate';
import { valueForAmd } from '../runtime/exports';
import { link } from '../runtime/link';
import { type Attempt, failureOf, type Module, Status } from '../runtime/module';
import { BUILT_IN, PATCHES } from '../runtime/record';
import type { Fail } from './gather';
import { isResource } from './ids';
import type { Loader, Optional } from './types';

export interface Run {
  root: Module;
  /** The RequireJS id that waits for `root`, if it was AMD that asked. */
  waiter?: string;
}

/** Calls `done` or `fail` at once, unless RequireJS or top-level await takes time. */
export function run(loader: Loader, request: Run, done: () => void, fail: Fail): void {
  // Any layer may have brought one. A patch that has started is no longer found.
  PATCHES.forEach(name => (loader.feature(name) || ignore)(loader));
  const { root } = request;
  const attempt: Attempt = { passed: [] };
  const topLevelAwait = loader.feature('await') as Optional<'await'>;
  const start = topLevelAwait ? topLevelAwait.schedule : (module: Module) => module.resume && module.resume();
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
      runForeign(loader, request, attempt.waitingFor, onAnswer);
      isInLoop = false;
      if (attempt.waitingFor) return;
    }
    if (topLevelAwait) topLevelAwait.wait(loader, root, !!request.waiter, finish);
    else finish();
  }

  function onAnswer(module: Module, hasEnded: boolean): void {
    if (hasEnded) module.stage = Status.Evaluated;
    else attempt.passed.push(module);
    // RequireJS may answer twice.
    if (attempt.waitingFor !== module) return;
    attempt.waitingFor = undefined;
    if (!isInLoop) proceed();
  }

  function finish(): void {
    const failure = failureOf(root);
    if (failure) return fail(failure.error);
    // From here on RequireJS knows these modules, with the prefix and without.
    graph.forEach(module => {
      if (module.stage !== Status.Evaluated) return;
      publishAs(loader.context, module.id, module);
      publishAs(loader.context, loader.pluginId + '!' + module.id, module);
    });
    done();
  }

  proceed();
}

/** RequireJS has the values of its own modules already, though not under their prefixed ids. */
function publishAs(context: Context, id: string, module: Module): void {
  if (module.record || module.commonJs || id !== module.id) publish(context, id, () => valueForAmd(module));
}

/** Runs a module that is not an ES module. It has not ended if it is in a cycle with the module that asks. */
function runForeign(
  loader: Loader,
  { root, waiter }: Run,
  module: Module,
  done: (module: Module, hasEnded: boolean) => void,
): void {
  const { context } = loader;
  const { id, commonJs } = module;
  const importerId = module.importer?.id;
  const keep = (value: unknown): void => {
    module.whole = () => value;
    done(module, true);
  };
  const fail: Fail = error => {
    module.failure = { error };
    done(module, true);
  };

  if (commonJs) {
    try {
      return done(module, commonJs.run());
    } catch (error) {
      return fail(error);
    }
  }
  // An AMD module in a cycle with the root gets its exports early, as with RequireJS's `exports`.
  if (waiter)
    [waiter, root.id].filter(name => pendingModule(context, name)).forEach(name => publishAs(context, name, root));
  if (BUILT_IN.test(id)) keep(loader.feature('builtIn')(loader, id, importerId as string));
  else if (isResource(id)) loader.amd.run(id, importerId, keep, fail, waiter);
  else loader.amd.run(id, undefined, () => done(module, !pendingModule(context, id)), fail, waiter);
}
