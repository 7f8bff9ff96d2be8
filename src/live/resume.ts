// After `undef` of a module that failed, and a second try, RequireJS runs all that waited for it. So must the plugin.
import { loadModule } from '../requirejs/registry';
import { errorOf, failedResources, onRedefined } from '../requirejs/hooks/undef';
import { isLoaderError } from '../runtime/errors';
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

/** For an AMD module that failed in RequireJS's hands. Call this before the `undef`, which is RequireJS's own. */
export function resumeImporters(live: Live, id: string, undef: (id: string) => void): void {
  const { context } = live.amd;
  const failure = errorOf(context, id);
  if (!failure) return;
  onRedefined(context, id, () => {
    clearFailure(live, failure.error);
    const resources = failedResources(context, live.module.id, error => error === failure.error);
    for (const resource of resources) undef(resource);
    for (const resource of resources) loadModule(context, resource);
  });
}

/** For a file that could not be read, of which RequireJS knows nothing. Answers with the resources that lack it. */
export function resumeReaders({ amd: { context }, module, ids }: Live, id: string): string[] {
  const resources = failedResources(context, module.id, error => isLoaderError(error) && error.details.id === id);
  const others = resources.filter(resource => resource !== `${module.id}!${id}`);
  if (!resources.length) return [];
  ids.enter(id, 'intercepted');
  onRedefined(context, id, () => resources.forEach(resource => loadModule(context, resource)));
  onRedefined(context, `${module.id}!${id}`, () => others.forEach(resource => loadModule(context, resource)));
  return resources;
}
