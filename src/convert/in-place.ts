// The layout for compiled AMD, which takes the place of a compiler's output: a file for each input, at the same path.
// The page keeps its configuration.
import { fileOf, isLinkedByUs, isReExport } from '../graph/edges';
import { readGraph } from '../graph/read-graph';
import { amdSpecifier } from '../graph/records';
import { exactId } from '../loader/ids';
import type { ProjectFile } from '../project/sources';
import { isView } from '../resolve/file-ids';
import type { Layout } from './conversion';
import { withoutConfiguration } from './specifiers';

export const inPlace: Layout = {
  // Other files of the application are read, for their ids and types, but stay where they are.
  *gather(project, given, policy, inputs) {
    const paths = new Set(inputs);
    const isWritten = (file: ProjectFile): boolean => !!file.package || isView(file.type) || paths.has(file.url);
    const reached = yield* readGraph(project.reader, given, {
      ...policy,
      follow: edge => isWritten(edge.importer) || isReExport(edge),
      onFault: (edge, error) => (isWritten(edge.importer) ? policy.onFault(edge, error) : undefined),
    });
    return { files: reached.filter(isWritten) };
  },

  keepsIds: true,

  specifierOf(conversion, edge, isForRuntime) {
    if (edge.importer.package) return withoutConfiguration(conversion, edge, isForRuntime);
    const { names, project, pluginId } = conversion;
    const file = fileOf(edge);
    const id = file && names.idOf(file);
    if (id !== undefined && isLinkedByUs(edge.importer)) return exactId(id);
    return id !== undefined && id !== file?.id ? id : amdSpecifier(edge, project.reader, pluginId);
  },

  // Packages, CommonJS, style sheets and top-level await are records all the same.
  extras: ({ files }) => ({
    hasRuntime: files.some(isLinkedByUs),
    bundles: {},
    generated: [],
    copies: [],
    warnings: [],
  }),
};
