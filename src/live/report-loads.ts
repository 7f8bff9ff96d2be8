// Calls `requirejs.onResourceLoad` when an ES module has run, and before its importers do.
import topLevelAwait from '../loader/features/await';
import type { Features } from '../loader/features/types';
import { reportLoaded } from '../requirejs/resource-load';
import { isWaiting, whenSettled } from '../runtime/await';
import { valueForAmd } from '../runtime/exports';
import type { Module } from '../runtime/module';
import type { Live } from './state';

function reportWhenRun({ requirejs, amd }: Live, module: Module): void {
  function report(): void {
    const dependencyIds = module.dependencies.map(({ id }) => id);
    const loaded = { id: module.id, dependencyIds, value: () => valueForAmd(module) };
    if (!module.failure) reportLoaded(requirejs, amd.context, loaded);
  }
  if (isWaiting(module)) whenSettled(module, report);
  else report();
}

/** The feature `await`, through which the runtime starts every ES module. */
export const reportingLoads = (live: Live): Features['await'] => ({
  ...topLevelAwait,
  schedule(module) {
    topLevelAwait.schedule(module);
    if (live.requirejs.onResourceLoad) reportWhenRun(live, module as Module);
  },
});
