// `require.undef`, so that the next `require` tries the failed part of a graph again and runs nothing else twice.
// After `undef` of a module that failed, and a second try, RequireJS runs all that waited for it. So must the plugin.
import { parseResource } from '../common/resource';
import { isLinkedByUs } from '../graph/edges';
import { forgetFile } from '../graph/graph';
import { exactId, isResource } from '../loader/ids';
import { errorOf, failedResources, onRedefined, stuckUnder, type Undef } from '../requirejs/hooks/undef';
import { loadModule, removeValue } from '../requirejs/registry';
import { isLoaderError } from '../runtime/errors';
import { failureOf, type Module, postOrder, Status } from '../runtime/module';
import type { Live } from './state';

/** `undef` is RequireJS's own. */
export function undefModule(live: Live, name: string, undef: Undef): void {
  const { graph, modules, naming, module } = live;
  const isOurResource = (id: string): boolean => parseResource(id)?.plugin === module.id;
  const plainId = (id: string): string => (isOurResource(id) ? naming.resolve(id) : id);
  const isOurs = (id: string): boolean => !!modules[id]?.record || graph.files.has(id);

  const id = plainId(name);
  const key = isOurResource(name) ? `${module.id}!${id}` : id;
  const isPlain = !isOurResource(name);
  if (isPlain && !modules[id]?.record) resumeImporters(live, id, undef);
  const lacking = isPlain ? resumeReaders(live, id) : [];
  forgetState(live, id);
  // RequireJS's own calls, as for a `paths` fallback, are about its own modules.
  const concernsUs = !isPlain || isOurs(id) || lacking.length > 0;
  const stuck = concernsUs ? lacking.concat(key).flatMap(root => stuckUnder(live.amd.context, root)) : [];
  const roots = stuck.map(plainId).concat(lacking.length ? id : []);
  const fileId = graph.secondIds.get(id) ?? id;
  if (concernsUs && isOurs(fileId)) roots.push(fileId);
  const forgotten = Array.from(new Set(roots.flatMap(root => withFailures(live, root))));
  for (const forgottenId of forgotten) forget(live, forgottenId);

  // Each once: a second `undef` would drop the listeners that the first has kept for the module's successor.
  const ids = forgotten.flatMap(forgottenId => [forgottenId, `${module.id}!${forgottenId}`]);
  for (const each of new Set(ids.concat(key))) undef(each);
}

function isUnfinished(module: Module): boolean {
  if (failureOf(module)) return true;
  // Running CommonJS by `require` does not advance its `stage`.
  return module.commonJs ? !module.commonJs.hasStarted() : !!module.record && module.stage !== Status.Evaluated;
}

/** A module's id, and those of all under it that failed or never ran. */
function withFailures({ modules }: Live, rootId: string): string[] {
  const root = modules[rootId];
  const reached = root ? postOrder(root, module => module.requires ?? module.dependencies) : [];
  // An earlier `undef` may have dealt with some, whose ids now belong to a second try.
  const unfinished = reached.filter(
    module => isUnfinished(module) && (modules[module.id] === module || isResource(module.id)),
  );
  return unfinished.map(module => module.id).concat(rootId);
}

function forget(live: Live, id: string): void {
  const file = live.graph.files.get(id);
  if (file && isLinkedByUs(file)) removeValue(live.amd.context, exactId(id));
  forgetFile(live.graph, id);
  delete live.modules[id];
  forgetState(live, id);
}

function forgetState({ ids, pluginTexts }: Live, id: string): void {
  ids.reset(id);
  pluginTexts.forget(id);
}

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
function resumeImporters(live: Live, id: string, undef: (id: string) => void): void {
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
function resumeReaders({ amd: { context }, module, ids }: Live, id: string): string[] {
  const resources = failedResources(context, module.id, error => isLoaderError(error) && error.details.id === id);
  const others = resources.filter(resource => resource !== `${module.id}!${id}`);
  if (!resources.length) return [];
  ids.enter(id, 'intercepted');
  onRedefined(context, id, () => resources.forEach(resource => loadModule(context, resource)));
  onRedefined(context, `${module.id}!${id}`, () => others.forEach(resource => loadModule(context, resource)));
  return resources;
}
