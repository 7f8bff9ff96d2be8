// The layers of a build as one graph, by id. Each layer has read its own copy of a file that they share.
import { addToList } from '../../common/maps';
import { runTaskNow, wait } from '../../common/task';
import { fileOf } from '../../graph/edges';
import { exportNamesOf } from '../../graph/exports';
import { mayUseThis } from '../../graph/imports';
import { pathInLayer } from '../add-files';
import type { BundledFile, Layer } from '../layer';
import { type Link, linksOf } from './links';

export interface Program {
  layers: Layer[];
  /** With those that `exclude` has left to some other bundle. */
  files: Map<string, BundledFile>;
  /** The layers that r.js would write a file into. */
  holdersOf(id: string): Layer[];
  linksOf(id: string): Link[];
  /** The names that an ES module exports. Undefined for any other module, and under an `export *` of one. */
  exportsOf(id: string): Set<string> | undefined;
  /** Whether the link may call `namespace.f()`, where `f` could reach any other export through `this`. */
  passesNamespace(link: Link): boolean;
}

function remembering<Result>(compute: (id: string) => Result): (id: string) => Result {
  const results = new Map<string, Result>();
  return id => {
    if (!results.has(id)) results.set(id, compute(id));
    return results.get(id) as Result;
  };
}

/** `written` has each layer of the output, with the paths of its files. */
export function programOf(written: Map<Layer, Set<string>>): Program {
  const files = new Map<string, BundledFile>();
  const holders = new Map<string, Layer[]>();
  for (const [layer, paths] of written) {
    for (const file of layer.files) {
      if (!files.has(file.id)) files.set(file.id, file);
      if (paths.has(pathInLayer(file))) addToList(holders, file.id, layer);
    }
  }
  return {
    layers: [...written.keys()],
    files,
    holdersOf: id => holders.get(id) ?? [],
    linksOf: remembering(id => {
      const file = files.get(id);
      return file ? linksOf(file) : [];
    }),
    exportsOf: remembering(id => {
      const file = files.get(id);
      return file && exportNamesOf(file);
    }),
    passesNamespace: ({ id, calls }) =>
      !!files.get(id)?.content.facts &&
      calls.some(name => runTaskNow(mayUseThis(files.get(id), name, edge => wait(fileOf(edge))))),
  };
}
