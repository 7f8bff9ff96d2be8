// The layout for records, which loads with no configuration: all that the code or the configuration names comes along.
import { addToSet } from '../common/maps';
import { parseResource } from '../common/resource';
import type { Task } from '../common/task';
import { fileOf, isLinkedByUs } from '../graph/edges';
import { markComplete } from '../graph/graph';
import { readGraph } from '../graph/read-graph';
import { findTarget } from '../graph/targets';
import type { Edge } from '../graph/types';
import type { WalkPolicy } from '../graph/walk';
import { faultIn } from '../project/faults';
import { findImplied, type ImpliedEdges } from '../project/implied';
import type { Project } from '../project/project';
import type { ProjectFile, ProjectSource } from '../project/sources';
import type { Fault } from '../project/types';
import { aliasDefinition } from '../stored/modules';
import type { Conversion, Gathered, Layout } from './conversion';
import { type FileCopy, type Planned, textFile } from './output/planned';
import { edgesOf, fileOfResource, isBare, relativeToModule, withoutConfiguration } from './specifiers';

export const standalone: Layout = {
  gather,
  keepsIds: false,
  specifierOf: withoutConfiguration,
  extras: conversion => ({
    hasRuntime: true,
    bundles: bundlesOf(conversion),
    generated: aliasFiles(conversion),
    copies: resourceCopies(conversion),
    warnings: staleConfigurations(conversion.files),
  }),
};

const filesAt = (edges: Edge<ProjectSource>[]): ProjectFile[] => edges.flatMap(edge => fileOf(edge) ?? []);

function* gather(project: Project, given: ProjectFile[], policy: WalkPolicy<ProjectSource>): Task<Gathered> {
  const { reader, config } = project;
  const packageEdges: Edge<ProjectSource>[] = [];
  for (const specifier of Object.keys(config.pkgs ?? {})) {
    const edge = { request: { specifier } };
    packageEdges.push({ ...edge, target: yield* findTarget(reader, edge) });
  }

  const implied = new Map<ProjectFile, ImpliedEdges>();
  let roots = [...given, ...filesAt(packageEdges)];
  while (roots.length) {
    const reached = markComplete(yield* readGraph(reader, roots, policy));
    roots = [];
    for (const file of reached) {
      const { shim, plugins } = yield* findImplied(project, file);
      implied.set(file, { shim, plugins });
      for (const edge of shim) if (edge.target?.kind === 'missing') policy.onFault(edge, edge.target.error);
      roots.push(...filesAt([...shim, ...plugins.values()]));
    }
  }

  const files = [...implied.keys()];
  const orderedEdges = files
    .flatMap(file => file.edges)
    .filter(({ importer, request }) => isLinkedByUs(importer) || request.lazy === 'import');
  const deferredScripts = new Set(filesAt(orderedEdges).filter(file => file.analysis.format === 'script'));
  return { files, implied, packageEdges, deferredScripts };
}

function bundlesOf(conversion: Conversion): Record<string, string[]> {
  const { definers } = conversion.project.reader.graph;
  const idsByFile = new Map<string, Set<string>>();
  for (const { target, importer } of edgesOf(conversion)) {
    const definer = target?.kind === 'requirejs' && target.reason === 'defined' ? definers.get(target.id) : undefined;
    if (!target || !definer || definer === importer) continue;
    addToSet(idsByFile, conversion.names.idOf(definer), target.id);
  }
  return Object.fromEntries([...idsByFile].map(([fileId, ids]) => [fileId, [...ids]]));
}

/** The ids of the configuration and of packages, which the page may go on using. */
function aliasFiles(conversion: Conversion): Planned[] {
  const { given, names, implied, packageEdges = [], isNamed } = conversion;
  const filesById = new Map(given.map(file => [file.id, file]));
  for (const file of given) if (file.analysis.amdModuleName) filesById.set(file.analysis.amdModuleName, file);
  for (const edge of packageEdges) {
    const file = fileOf(edge);
    if (file) filesById.set(edge.request.specifier, file);
  }
  const pluginEdges = [...(implied?.values() ?? [])].flatMap(({ plugins }) => [...plugins.values()]);
  for (const edge of [...edgesOf(conversion), ...pluginEdges]) {
    const { target, importer } = edge;
    if (target?.kind === 'file' && !target.file.type && !importer.package && isBare(edge))
      filesById.set(target.id, target.file);
  }
  // The package chart.js has the id `chart`, whose file would be named like the folder of chart.js/auto.
  const dottedFolders = new Set([...filesById.keys()].flatMap(id => /^.*?\.js(?=\/)/.exec(id) ?? []));
  return [...filesById]
    .filter(([id]) => names.isFree(id) && !dottedFolders.has(`${id}.js`))
    .map(([id, file]) => {
      const target = relativeToModule(conversion, id, file) ?? names.idOf(file);
      return textFile(`${id}.js`, aliasDefinition('define', isNamed ? id : undefined, target) + '\n');
    });
}

/** What other plugins are asked for, which may lie outside the tree. */
function resourceCopies(conversion: Conversion): FileCopy[] {
  return edgesOf(conversion).flatMap(({ target, importer }) => {
    const resource = target && parseResource(target.id)?.resource;
    return (resource && fileOfResource(conversion, resource, importer)) || [];
  });
}

const CONFIGURES_IDS = /\b(paths|map|shim|packages)['"]?\s*:/;

function staleConfigurations(files: ProjectFile[]): Fault[] {
  const message =
    'The paths, map, shim and packages here describe the sources. The output needs none of them: load it with baseUrl alone.';
  return files
    .filter(file => file.analysis.configures && !file.package && CONFIGURES_IDS.test(file.content.source.text))
    .map(({ url }) => faultIn({ url, text: '' }, 'ES6_OPTIONS', {}, message));
}
