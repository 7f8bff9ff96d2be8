// What the output holds beside the modules: the runtime, further names for modules, and copies.
import { readFileSync } from 'node:fs';
import { BUILD_ID } from '../common/build-id';
import { addToSet } from '../common/maps';
import { parseResource } from '../common/resource';
import { aliasDefinition } from '../stored/modules';
import { fileOf, isLinkedByUs } from '../graph/edges';
import type { ProjectEdge } from '../project/sources';
import { EMPTY_ID } from '../resolve/types';
import type { Planned } from './changes';
import type { Conversion, Copy } from './conversion';
import { digest, fileStamp } from './digest';
import { isBare } from './gather';
import { runtimeFile } from './runtime-file';
import { fileOfResource } from './specifiers';

const textFile = (name: string, text: string): Planned => ({ name, recipe: digest(text), content: () => text });

const edgesOf = ({ files, implied }: Conversion): ProjectEdge[] =>
  files.flatMap(file => [...file.edges, ...(implied.get(file)?.shim ?? [])]);

/** For RequireJS's `bundles`: the files whose named `define` another file asks for. */
export function bundlesOf(conversion: Conversion): Record<string, string[]> {
  if (conversion.project.settings.linking.name === 'compiledAmd') return {};
  const { definers } = conversion.project.reader.graph;
  const idsByFile = new Map<string, Set<string>>();
  for (const { target, importer } of edgesOf(conversion)) {
    const definer = target?.kind === 'requirejs' && target.reason === 'defined' ? definers.get(target.id) : undefined;
    if (!target || !definer || definer === importer) continue;
    addToSet(idsByFile, conversion.names.idOf(definer), target.id);
  }
  return Object.fromEntries([...idsByFile].map(([fileId, ids]) => [fileId, [...ids]]));
}

/** Plain AMD goes without, unless it holds a package or top-level await. `bundles` are those of all runs. */
export function runtimeFiles(conversion: Conversion, bundles: Record<string, string[]>): Planned[] {
  const { project, files, pluginId, isNamed } = conversion;
  if (project.settings.linking.name === 'compiledAmd' && !files.some(isLinkedByUs)) return [];

  const id = isNamed ? pluginId : undefined;
  const recipe = digest(JSON.stringify([BUILD_ID, bundles, id]));
  const runtime: Planned = { name: `${pluginId}.js`, recipe, content: () => runtimeFile(bundles, id) };
  const needsEmpty = edgesOf(conversion).some(({ target }) => target?.kind === 'empty');
  return needsEmpty ? [runtime, textFile(`${EMPTY_ID}.js`, 'define({});\n')] : [runtime];
}

/** The ids of the configuration and of packages, which the page may go on using. */
export function aliasFiles(conversion: Conversion): Planned[] {
  const { given, names, implied, packageEdges, isNamed } = conversion;
  const filesById = new Map(given.map(file => [file.id, file]));
  for (const file of given) if (file.analysis.amdModuleName) filesById.set(file.analysis.amdModuleName, file);
  for (const edge of packageEdges) {
    const file = fileOf(edge);
    if (file) filesById.set(edge.request.specifier, file);
  }
  const pluginEdges = [...implied.values()].flatMap(({ plugins }) => [...plugins.values()]);
  for (const edge of [...edgesOf(conversion), ...pluginEdges]) {
    const { target, importer } = edge;
    if (target?.kind === 'file' && !target.file.type && !importer.package && isBare(edge))
      filesById.set(target.id, target.file);
  }
  // The package chart.js has the id `chart`, whose file would be named like the folder of chart.js/auto.
  const dottedFolders = new Set([...filesById.keys()].flatMap(id => /^.*?\.js(?=\/)/.exec(id) ?? []));
  return [...filesById]
    .filter(([id]) => names.isFree(id) && !dottedFolders.has(`${id}.js`))
    .map(([id, file]) =>
      textFile(`${id}.js`, aliasDefinition('define', isNamed ? id : undefined, names.idOf(file)) + '\n'),
    );
}

/** What other plugins are asked for, which may lie outside the tree. */
export function resourceCopies(conversion: Conversion): Copy[] {
  return edgesOf(conversion).flatMap(({ target, importer }) => {
    const resource = target && parseResource(target.id)?.resource;
    return (resource && fileOfResource(conversion, resource, importer)) || [];
  });
}

export const copiedFile = ({ path, name }: Copy): Planned => ({
  name,
  recipe: fileStamp(path),
  source: path,
  content: () => readFileSync(path),
});
