// Follows every import from the files given, to all that the output must hold.
import { fileOf, isReExport, mayLeadNowhere } from '../graph/edges';
import { markComplete } from '../graph/graph';
import { readGraph } from '../graph/read-graph';
import type { Edge } from '../graph/types';
import { findTarget } from '../graph/targets';
import type { WalkPolicy } from '../graph/walk';
import type { Fault } from '../project/fault';
import { faultOfEdge } from '../project/faults';
import { findImplied, type ImpliedEdges } from '../project/implied';
import type { Project } from '../project/project';
import type { ProjectFile, ProjectSource } from '../project/sources';
import { isRelative } from '../common/paths';
import { withoutPlugin } from '../common/resource';
import type { Task } from '../common/task';

export interface Gathered {
  files: ProjectFile[];
  implied: Map<ProjectFile, ImpliedEdges>;
  /** To the main file of each of the configuration's `packages`. */
  packageEdges: Edge<ProjectSource>[];
  faults: Fault[];
  warnings: Fault[];
}

export const isBare = ({ request }: Edge): boolean => !isRelative(withoutPlugin(request.specifier));

function policyFor({ faults, warnings }: Gathered): WalkPolicy<ProjectSource> {
  return {
    concurrency: 1,
    follow: () => true,
    onFault(edge, error) {
      const fault = faultOfEdge(edge, error);
      if (edge.target?.kind !== 'missing') faults.push(fault);
      else if (mayLeadNowhere(edge)) return;
      else if (!isBare(edge) || edge.importer.package) faults.push(fault);
      else warnings.push({ ...fault, message: `${fault.message} The page must provide it.` });
    },
  };
}

/** For output that loads with no configuration: all that the code or the configuration names comes along. */
export function* gatherEverything(project: Project, given: ProjectFile[]): Task<Gathered> {
  const { reader, config } = project;
  const gathered: Gathered = { files: [], implied: new Map(), packageEdges: [], faults: [], warnings: [] };
  const policy = policyFor(gathered);
  for (const specifier of Object.keys(config.pkgs ?? {})) {
    const edge = { request: { specifier } };
    gathered.packageEdges.push({ ...edge, target: yield* findTarget(reader, edge) });
  }

  let roots = [...given, ...gathered.packageEdges.flatMap(edge => fileOf(edge) ?? [])];
  while (roots.length) {
    const reached = markComplete(yield* readGraph(reader, roots, policy));
    roots = [];
    for (const file of reached) {
      const implied = yield* findImplied(project, file);
      gathered.files.push(file);
      gathered.implied.set(file, implied);
      for (const edge of implied.shim) if (edge.target?.kind === 'missing') policy.onFault(edge, edge.target.error);
      roots.push(...[...implied.shim, ...implied.plugins.values()].flatMap(edge => fileOf(edge) ?? []));
    }
  }
  return gathered;
}

/** For output that takes its sources' place: other files of the application are read, for their ids and types, but stay. */
export function* gatherInputs(
  project: Project,
  given: ProjectFile[],
  isInput: (file: ProjectFile) => boolean,
): Task<Gathered> {
  const gathered: Gathered = { files: [], implied: new Map(), packageEdges: [], faults: [], warnings: [] };
  const isWritten = (file: ProjectFile): boolean => !!file.package || isInput(file);
  const policy = policyFor(gathered);
  const reached = yield* readGraph(project.reader, given, {
    ...policy,
    follow: edge => isWritten(edge.importer) || isReExport(edge),
    onFault: (edge, error) => (isWritten(edge.importer) ? policy.onFault(edge, error) : undefined),
  });
  gathered.files = reached.filter(isWritten);
  return gathered;
}
