// The layers of a build as one graph, by id. Each layer has read its own copy of a file that they share.
import { addToList } from '../../common/maps';
import { own } from '../../common/objects';
import { memoize, runTaskNow, wait } from '../../common/task';
import { componentsOf, depthFirst, predecessors, reach } from '../../common/traverse';
import { linkingOf } from '../../formats/linking';
import { fileOf } from '../../graph/edges';
import { exportNamesOf } from '../../graph/exports';
import { mayUseThis, takenThrough } from '../../graph/imports';
import type { File } from '../../graph/types';
import { mayHaveEffects } from '../../resolve/packages/side-effects';
import { pathInLayer } from '../add-files';
import type { BundledFile, Layer } from '../layer';
import { idsOf, isStaticLink, type Link, linksOf } from './links';
import { dropUnmentionedPackages } from './unmentioned';

export interface Program {
  layers: Layer[];
  /** With those that `exclude` has left to some other bundle. */
  files: Map<string, BundledFile>;
  /** The links of all those files. */
  links: Link[];
  linksOf(id: string): Link[];
  /** The ids of what must run before a module, in order. */
  importsOf(id: string): string[];
  /** The names that an ES module exports. Undefined for any other module, and under an `export *` of one. */
  exportsOf(id: string): Set<string> | undefined;
  /** A package's `sideEffects` is believed, except of a file that is imported for nothing else. The same holds live. */
  hasEffects(id: string): boolean;
  isInCycle(id: string): boolean;
  /** It has top-level await, or imports what has. */
  isWaiting(id: string): boolean;
  /** Its imports are bound to the exporters' variables. Those of compiled AMD are not. */
  bindsNames(id: string): boolean;
  /** The layers that are to hold a file. None, if it is left to some other bundle. */
  layersOf(id: string): Layer[];
}

/** `written` has each layer of the output, with the paths of its files. `first` lends its host. */
export function programOf(written: Map<Layer, Set<string>>, first: Layer): Program {
  const layers = [...written.keys()];
  const files = new Map<string, BundledFile>();
  const holders = new Map<string, Layer[]>();
  for (const [layer, paths] of written) {
    for (const file of layer.files) {
      if (!files.has(file.id)) files.set(file.id, file);
      if (paths.has(pathInLayer(file))) addToList(holders, file.id, layer);
    }
  }
  dropUnmentionedPackages(layers);
  const linksById = new Map([...files].map(([id, file]) => [id, linksOf(file)]));
  const links = [...linksById.values()].flat();
  const bare = new Set(idsOf(links.filter(({ isBare }) => isBare)));
  const importsOf = memoize((id: string) => idsOf(linksById.get(id)?.filter(isStaticLink) ?? []));
  const inCycles = new Set(componentsOf(files.keys(), importsOf).flatMap(ids => (ids.length > 1 ? ids : [])));
  const awaiting = [...files.values()].filter(({ analysis }) => analysis.shape?.async).map(({ id }) => id);
  const waiting = reach(awaiting, predecessors(files.keys(), importsOf));
  const isScriptWithoutValue = ({ id, analysis }: File): boolean =>
    analysis.format === 'script' && !own(first.config.shim, id);

  const program: Program = {
    layers,
    files,
    links,
    linksOf: id => linksById.get(id) ?? [],
    importsOf,
    isInCycle: id => inCycles.has(id) || importsOf(id).includes(id),
    isWaiting: id => waiting.has(id),
    exportsOf: memoize((id: string) => {
      const file = files.get(id);
      return file && exportNamesOf(file, isScriptWithoutValue);
    }),
    hasEffects: memoize((id: string) => {
      const file = files.get(id);
      if (file?.type === 'json') return false;
      return !file || bare.has(id) || runTaskNow(mayHaveEffects(file, first.reader.host));
    }),
    bindsNames: id => linkingOf(files.get(id)?.analysis ?? { format: 'esm' }).bindsNames,
    layersOf: id => holders.get(id) ?? [],
  };
  for (const [id, layer] of movedPackages(program)) holders.set(id, [layer]);
  return program;
}

/**
 * `excludeShallow` leaves in a layer all that a lazy module imports, so a package that only the lazy module's layer
 * needs goes there. One that several such layers need stays, and they share it.
 */
function movedPackages({ layers, files, linksOf, layersOf }: Program): [id: string, layer: Layer][] {
  const needers = new Map<string, Layer[]>();
  for (const layer of layers) {
    const idsInLayer = (id: string): string[] =>
      idsOf(linksOf(id).filter(link => isStaticLink(link) || layersOf(link.id).includes(layer)));
    for (const id of depthFirst(layer.roots, idsInLayer).entered) addToList(needers, id, layer);
  }
  // Nobody knows which layers will have been loaded when these run.
  const elsewhere = [...files.keys()].filter(id => !layersOf(id).length);
  const pinned = reach(elsewhere, id => idsOf(linksOf(id)));
  return [...needers].flatMap(([id, [layer, ...others]]): [string, Layer][] =>
    layer && !others.length && files.get(id)?.package && !pinned.has(id) ? [[id, layer]] : [],
  );
}

/** Whether one of these exports, called as `namespace.name()`, could reach the others through `this`. */
export const anyUsesThis = (file: BundledFile | undefined, names: Iterable<string>): boolean =>
  !!file?.content.facts && [...names].some(name => runTaskNow(mayUseThis(file, name, edge => wait(fileOf(edge)))));

/** Rollup would make such a call a plain one. */
export const passesNamespace = ({ id, edge }: Link, { files }: Program): boolean =>
  anyUsesThis(files.get(id), takenThrough(edge)?.calls ?? []);
