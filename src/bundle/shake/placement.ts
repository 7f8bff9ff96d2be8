// Which layers hold each file. `excludeShallow` leaves in a layer all that a lazy module imports, so a package that
// only the lazy module's layer needs goes there. One that several such layers need stays, and they share it.
import { addToList } from '../../common/maps';
import type { Layer } from '../layer';
import { isStaticLink } from './links';
import type { Program } from './program';
import { depthFirst } from './traverse';

/** No layer, for a file that is left to some other bundle. */
export type Placement = (id: string) => Layer[];

export function placeFiles(program: Program): Placement {
  const { layers, files, holdersOf, linksOf } = program;
  const needers = new Map<string, Layer[]>();
  for (const layer of layers) for (const id of neededBy(layer, program)) addToList(needers, id, layer);

  // Nobody knows which layers will have been loaded when these run.
  const elsewhere = [...files.keys()].filter(id => !holdersOf(id).length);
  const pinned = new Set(depthFirst(elsewhere, id => linksOf(id).map(link => link.id)).entered);

  return id => {
    const wanting = needers.get(id) ?? [];
    const moves = !!files.get(id)?.package && wanting.length === 1 && !pinned.has(id);
    return moves ? wanting : holdersOf(id);
  };
}

/** All that a layer's modules reach, but for what lies behind a lazy module of another layer. */
function neededBy(layer: Layer, { holdersOf, linksOf }: Program): string[] {
  const idsInLayer = (id: string): string[] =>
    linksOf(id)
      .filter(link => isStaticLink(link) || holdersOf(link.id).includes(layer))
      .map(link => link.id);
  return depthFirst(layer.roots, idsInLayer).entered;
}
