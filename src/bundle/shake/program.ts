// The layers of a build as one graph, by id. Each layer has read its own copy of a file that they share.
import { addToList } from '../../common/maps';
import { fileOf } from '../../graph/edges';
import { findExport } from '../../graph/exports';
import { pathInLayer } from '../add-files';
import type { BundledFile, Layer } from '../layer';
import { type Link, linksOf } from './links';
import { depthFirst } from './traverse';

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
  const readersOfThis = new Set(
    [...files.values()].flatMap(
      file => file.content.facts?.readersOfThis.flatMap(name => bindingOf(file, name) ?? []) ?? [],
    ),
  );
  return {
    layers: [...written.keys()],
    files,
    holdersOf: id => holders.get(id) ?? [],
    linksOf: remembering(id => {
      const file = files.get(id);
      return file ? linksOf(file) : [];
    }),
    exportsOf: remembering(id => exportNames(files.get(id))),
    passesNamespace: ({ id, calls }) => calls.some(name => readersOfThis.has(bindingOf(files.get(id), name) ?? '')),
  };
}

function bindingOf(file: BundledFile | undefined, name: string): string | undefined {
  const found = findExport(file, name);
  return found.kind === 'value' ? found.binding : undefined;
}

const underStars = (file: BundledFile | undefined): (BundledFile | undefined)[] =>
  file?.analysis.shape?.stars?.map(from => file.edges[from] && fileOf(file.edges[from])) ?? [];

function exportNames(file: BundledFile | undefined): Set<string> | undefined {
  const names = new Set<string>();
  const repeated = new Set<string>();
  for (const exporter of depthFirst([file], underStars).entered) {
    const shape = exporter?.analysis.format === 'esm-as-amd' ? undefined : exporter?.analysis.shape;
    if (!shape || shape.assigned) return undefined;
    const { exports = [], forwards = [] } = shape;
    for (const name of [...exports.map(entry => entry[0]), ...forwards.map(entry => entry[3])]) {
      if (names.has(name)) repeated.add(name);
      if (name !== 'default' || exporter === file) names.add(name);
    }
  }
  for (const name of repeated) if (findExport(file, name).kind === 'ambiguous') names.delete(name);
  return names;
}
