// What a file needs that is not among its own requests.
import { own } from '../common/objects';
import { parseResource } from '../common/resource';
import type { Task } from '../common/task';
import type { Request } from '../syntax/types';
import { findTarget } from '../graph/targets';
import type { Project } from './project';
import type { ProjectEdge, ProjectFile } from './sources';

export interface ImpliedEdges {
  /** The `deps` of its `shim`. */
  shim: ProjectEdge[];
  /** The plugins that it asks for resources, by their prefix. Each has the place of the first such request. */
  plugins: Map<string, ProjectEdge>;
}

export function* findImplied({ reader, config }: Project, importer: ProjectFile): Task<ImpliedEdges> {
  function* edgeFor(request: Request): Task<ProjectEdge> {
    const edge = { request, importer };
    return { ...edge, target: yield* findTarget(reader, edge) };
  }
  const implied: ImpliedEdges = { shim: [], plugins: new Map() };
  for (const specifier of own(config.shim, importer.id)?.deps ?? [])
    implied.shim.push(yield* edgeFor({ specifier, line: 1, column: 1 }));
  for (const { target, request } of [...importer.edges, ...implied.shim]) {
    const plugin = target && parseResource(target.id)?.plugin;
    if (plugin && !implied.plugins.has(plugin))
      implied.plugins.set(plugin, yield* edgeFor({ ...request, specifier: plugin, type: undefined }));
  }
  return implied;
}
