// Follows every import from the files given, to all that the output must hold.
import { isRelative } from '../common/paths';
import { withoutPlugin } from '../common/resource';
import type { Task } from '../common/task';
import { fileOf, isReExport, mayLeadNowhere } from '../graph/edges';
import { markComplete } from '../graph/graph';
import { readGraph } from '../graph/read-graph';
import { findTarget } from '../graph/targets';
import type { Edge } from '../graph/types';
import type { WalkPolicy } from '../graph/walk';
import type { Fault } from '../project/types';
import { faultOfEdge } from '../project/faults';
import { findImplied, type ImpliedEdges } from '../project/implied';
import type { Project } from '../project/project';
import type { ProjectFile, ProjectSource } from '../project/sources';

export interface Gathered {
  files: ProjectFile[];
  implied: Map<ProjectFile, ImpliedEdges>;
  /** To the main file of each of the configuration's `packages`. */
  packageEdges: Edge<ProjectSource>[];
  faults: Fault[];
  warnings: Fault[];
}

export const isBare = ({ request }: Edge): boolean => !isRelative(withoutPlugin(request.specifier));

const nothingGathered = (): Gathered => ({ files: [], implied: new Map(), packageEdges: [], faults: [], warnings: [] });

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
function* gatherEverything(project: Project, given: ProjectFile[]): Task<Gathered> {
  const { reader, config } = project;
  const gathered = nothingGathered();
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
function* gatherInputs(project: Project, given: ProjectFile[], inputs: Set<string>): Task<Gathered> {
  const gathered = nothingGathered();
  const isWritten = (file: ProjectFile): boolean => !!file.package || inputs.has(file.url);
  const policy = policyFor(gathered);
  const reached = yield* readGraph(project.reader, given, {
    ...policy,
    follow: edge => isWritten(edge.importer) || isReExport(edge),
    onFault: (edge, error) => (isWritten(edge.importer) ? policy.onFault(edge, error) : undefined),
  });
  gathered.files = reached.filter(isWritten);
  return gathered;
}

/** A declaration file becomes a module only for its const enums, or where an `export *` names it. */
function withoutPureTypes(files: ProjectFile[]): ProjectFile[] {
  const starEdges = files.flatMap(
    ({ analysis, edges }) => analysis.shape?.stars?.flatMap(from => edges[from] ?? []) ?? [],
  );
  const starred = new Set(starEdges.map(fileOf));
  return files.filter(file => !file.name.endsWith('.d.ts') || file.analysis.shape?.exports || starred.has(file));
}

/** `paths` are all the inputs, and `given` are those of them that hold code. */
export function* gatherFiles(project: Project, given: ProjectFile[], paths: string[]): Task<Gathered> {
  const gathered =
    project.settings.linking.name === 'compiledAmd'
      ? yield* gatherInputs(project, given, new Set(paths))
      : yield* gatherEverything(project, given);
  return { ...gathered, files: withoutPureTypes(gathered.files) };
}
