// `require.undef`, so that the next `require` tries the failed part of a graph again and runs nothing else twice.
import { isLinkedByUs } from '../graph/edges';
import { forgetFile } from '../graph/graph';
import { exactId } from '../loader/ids';
import { releaseStuck } from '../requirejs/patch-undef';
import { removeValue } from '../requirejs/definitions';
import { failureOf, type Module, postOrder, Status } from '../runtime/module';
import { parseResource } from '../shared/resource';
import type { Live } from './state';

type Undef = (id: string) => void;

/** `undef` is RequireJS's own. */
export function undefModule(live: Live, name: string, undef: Undef): void {
  const { graph, modules, naming, module } = live;
  const isResource = (id: string): boolean => parseResource(id)?.plugin === module.id;
  const plainId = (id: string): string => (isResource(id) ? naming.resolve(id) : id);
  const isOurs = (id: string): boolean => !!modules[id]?.record || graph.files.has(id);

  const id = plainId(name);
  const key = isResource(name) ? `${module.id}!${id}` : id;
  // RequireJS's own calls, as for a `paths` fallback, are about its own modules.
  if (isResource(name) || isOurs(id)) {
    for (const stuck of releaseStuck(live.amd.context, key)) forgetWithFailures(live, plainId(stuck), undef);
    const fileId = graph.secondIds.get(id) ?? id;
    if (isOurs(fileId)) forgetWithFailures(live, fileId, undef);
  }
  undef(key);
}

const isUnfinished = (module: Module): boolean =>
  !!failureOf(module) || (!!module.record && module.stage !== Status.Evaluated);

/** Forgets a module, and all under it that failed or never ran. */
function forgetWithFailures(live: Live, rootId: string, undef: Undef): void {
  const { graph, modules } = live;
  const root = modules[rootId];
  const unfinished = root ? postOrder(root, module => module.dependencies).filter(isUnfinished) : [];
  for (const id of new Set(unfinished.map(module => module.id).concat(rootId))) {
    const file = graph.files.get(id);
    if (file && isLinkedByUs(file)) removeValue(live.amd.context, exactId(id));
    forgetFile(graph, id);
    live.hasRun.delete(id);
    live.amdDependencies.delete(id);
    delete modules[id];
    undef(id);
    undef(`${live.module.id}!${id}`);
  }
}
