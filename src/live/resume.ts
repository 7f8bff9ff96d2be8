// After `undef` of an AMD module that failed, and a second try, RequireJS runs all that waited for it. So must the plugin.
import { failedResources, onRedefined } from '../requirejs/patch-undef';
import { type Module, Status } from '../runtime/module';
import type { Live } from './state';

/** The importers that failed with this error never ran, so they can start afresh. */
function clearFailure({ modules }: Live, error: unknown): void {
  const failed = (module: Module | undefined): module is Module => !!module?.failure && module.failure.error === error;
  const importers = Object.values(modules).filter(failed);
  // `undef` has taken the module itself out of the table.
  for (const module of importers.concat(importers.flatMap(({ dependencies }) => dependencies.filter(failed)))) {
    module.failure = undefined;
    module.heldBy = undefined;
    module.stage = module.record ? Status.Linked : Status.Unlinked;
  }
}

/** Call this before the `undef`. `undef` is RequireJS's own. */
export function resumeWhenRedefined(live: Live, id: string, undef: (id: string) => void): void {
  const { amd, module } = live;
  onRedefined(amd.context, id, error => {
    clearFailure(live, error);
    const resources = failedResources(amd.context, module.id, error);
    for (const resource of resources) undef(resource);
    for (const resource of resources) amd.context.require([resource]);
  });
}
