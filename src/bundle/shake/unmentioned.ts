// A barrel without side effects may re-export another package that has some. Bundlers then drop that package, which
// breaks `d3.select(…).transition()`: d3-transition adds that method. Such a method mostly has the name of an export.
// So the package is dropped only if the code that uses the barrel has none of those names anywhere.
import { fileOf } from '../../graph/edges';
import { exportNamesOf } from '../../graph/exports';
import type { Layer } from '../layer';
import type { BundledEdge } from './links';

/** Takes such packages out of every pruned import. */
export function dropUnmentionedPackages(layers: Layer[]): void {
  const files = layers.flatMap(layer => layer.files);
  const prunedEdges = files.flatMap(({ edges }) => edges).filter(edge => edge.pruned?.edges.some(isOnlyPassedOn));
  if (!prunedEdges.length) return;

  const users = new Set(prunedEdges.map(({ importer }) => importer.package?.folder));
  const compiled = files.filter(file => !file.package || users.has(file.package.folder));
  // An ES module may hand what it got from the barrel to AMD that the plugin never sees.
  const readByOptimizer = layers.flatMap(({ optimizer, module }) => optimizer.filesExcept(module.uri));
  const words = wordsIn([...compiled.map(({ content }) => content.code), ...readByOptimizer.map(({ text }) => text)]);
  function isMentioned(edge: BundledEdge): boolean {
    const file = fileOf(edge);
    const names = [...((file && exportNamesOf(file, () => false)) ?? [])];
    return !names.length || names.some(name => name === 'default' || words.has(name));
  }

  for (const { pruned } of prunedEdges) {
    if (!pruned) continue;
    const wanted = new Set([...pruned.shortcuts.values()].map(({ edge }) => edge));
    pruned.edges = pruned.edges.filter(edge => wanted.has(edge) || !isOnlyPassedOn(edge) || isMentioned(edge));
  }
}

/** It leads to another package, and is no `import 'x'`. */
function isOnlyPassedOn(edge: BundledEdge): boolean {
  const barrel = edge.importer;
  const other = fileOf(edge)?.package;
  if (!other || other.folder === barrel.package?.folder) return false;
  return !barrel.content.facts?.bareImports.some(from => barrel.edges[from] === edge);
}

const wordsIn = (texts: string[]): Set<string> =>
  new Set(texts.flatMap(text => text.match(/[\p{ID_Continue}$]+/gu) ?? []));
