// `require.undef`, so that the next `require` tries the failed part of a graph again and runs nothing else twice.
import { parseResource } from '../common/resource';
import { isLinkedByUs } from '../graph/edges';
import { forgetFile } from '../graph/graph';
import { exactId, isResource } from '../loader/ids';
import { stuckUnder, type Undef } from '../requirejs/hooks/undef';
import { removeValue } from '../requirejs/registry';
import { failureOf, type Module, postOrder, Status } from '../runtime/module';
import { resumeImporters, resumeReaders } from './resume';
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
