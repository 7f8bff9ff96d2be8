// Calls `requirejs.onResourceLoad` when an ES module has run, and before its importers do.
import { reportLoaded, reportPlainIds } from '../../requirejs/hooks/resource-load';
import { defineValue } from '../../requirejs/registry';
import { applyHooks } from '../../requirejs/seam';
import { isWaiting, whenSettled } from '../../runtime/await';
import type { Evaluable, Requirable } from '../../runtime/module';
import { FEATURE_PREFIX } from '../../runtime/record';
import topLevelAwait from './await';
import { patch } from './patch';
import type { Features, PatchHost } from './types';

function reportWhenRun(host: PatchHost, module: Requirable & Evaluable): void {
  function report(): void {
    const dependencyIds = module.dependencies.map(({ id }) => id);
    const loaded = { id: module.id, dependencyIds, value: () => host.valueForAmd(module) };
    if (!module.failure) reportLoaded(host.requirejs, host.context, loaded);
  }
  if (isWaiting(module)) whenSettled(module, report);
  else report();
}

/** The runtime starts every ES module through the feature `await`, so this takes its place. */
export const reportImports = patch('loads', host => {
  const use: Features['await'] = {
    wait: topLevelAwait.wait,
    schedule(module) {
      topLevelAwait.schedule(module);
      if (host.requirejs.onResourceLoad) reportWhenRun(host, module as Requirable & Evaluable);
    },
  };
  defineValue(host.context, FEATURE_PREFIX + 'await', { use });
});

export default patch('loads', host => {
  applyHooks(host.context, [reportPlainIds(host.context, () => false)]);
  reportImports(host);
});
