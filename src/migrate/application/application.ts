// The whole application, whichever of its files are to move: any file under the base URL may ask for one of those.
import { addToList } from '../../common/maps';
import { runTask } from '../../common/task';
import { componentsOf, depthFirst } from '../../common/traverse';
import { fileOf } from '../../graph/edges';
import { readGraph } from '../../graph/read-graph';
import { findTarget } from '../../graph/targets';
import { filePath, isRemote } from '../../hosts/node/paths';
import { isCode, isFolder, isWithin, listInputs } from '../../project/inputs';
import { openInputs, openProject, type Project } from '../../project/project';
import type { ProjectEdge, ProjectFile } from '../../project/sources';
import type { ProjectOptions } from '../../project/types';
import { type HtmlPage, readPages } from './pages';

export interface Application {
  project: Project;
  /** The files that were given. */
  inputs: ProjectFile[];
  /** Every file outside npm packages, each after those that it depends on. */
  files: ProjectFile[];
  /** The edges that lead to a file. */
  askers: Map<ProjectFile, ProjectEdge[]>;
  /** For each file in a cycle, its edge that goes on round it. */
  cycles: Map<ProjectFile, ProjectEdge>;
  pages: HtmlPage[];
  /** The paths that the configuration was read from. */
  configFiles: Set<string>;
}

export async function readApplication(
  given: string | readonly string[],
  options: ProjectOptions,
): Promise<Application> {
  const { root, paths } = listInputs(given);
  const inputPaths = paths.filter(isCode);
  const configFiles = new Set<string>();
  let isConfigured = false;
  const onFile = (path: string): void => {
    if (!isConfigured) configFiles.add(path);
    options.onFile?.(path);
  };
  const setup = { ...options, root, onFile, defaultMode: 'development' } as const;
  let project = openProject(setup);
  isConfigured = true;
  const nearby = foldersOf(project).flatMap(folder => listInputs(folder).paths);
  const allPaths = [...new Set([...inputPaths, ...nearby.filter(isCode)])];
  const pages = readPages([...paths, ...nearby], project.reader.host.baseUrl);

  let opened = await readAll(project, allPaths);
  if (project.reader.graph.secondIds.size) {
    // A file's relative ids count from the id that it is asked for by, which only a walk from the top can tell.
    const asked = new Set(opened.flatMap(({ edges }) => edges.map(fileOf)));
    const roots = opened.filter(file => !asked.has(file) && !configFiles.has(file.url));
    const known = new Map(opened.map(({ url, analysis, content }) => [url, content.fault ? undefined : analysis]));
    project = openProject({ ...setup, knownAnalysis: ({ url }) => known.get(url) });
    const firsts = [...project.page.requires, ...roots.map(({ id }) => ({ specifier: id }))];
    for (const { specifier } of firsts) {
      const target = await runTask(findTarget(project.reader, { request: { specifier } }));
      if (target.kind === 'file') await follow(project, [target.file]);
    }
    opened = await readAll(project, allPaths);
  }

  const files = [...project.reader.graph.files.values()].filter(file => !file.package && !file.type);
  const askers = new Map<ProjectFile, ProjectEdge[]>();
  for (const edge of files.flatMap(({ edges }) => edges)) {
    const file = fileAt(project, edge);
    if (file) addToList(askers, file, edge);
  }
  const inputs = opened.slice(0, inputPaths.length);
  return { project, inputs, askers, pages, configFiles, ...sortFiles(project, files) };
}

/** The base URL's folder, and those of `paths` that lie outside it. */
function foldersOf({ config, reader }: Project): string[] {
  const base = reader.host.baseUrl;
  const paths = Object.values(config.paths).flatMap(path => path ?? []);
  const outside = paths
    .filter(path => !isRemote(path, base))
    .map(path => filePath(path, config))
    .filter(folder => !isWithin(base, folder) && !folder.includes('/node_modules'));
  return [...new Set([base, ...outside])].filter(isFolder);
}

async function readAll(project: Project, paths: string[]): Promise<ProjectFile[]> {
  const files = await openInputs(project, paths);
  await follow(project, files);
  return files;
}

async function follow({ reader }: Project, roots: ProjectFile[]): Promise<void> {
  const policy = { concurrency: 1, follow: ({ importer }: ProjectEdge) => !importer.package, onFault() {} };
  for (const file of await runTask(readGraph(reader, roots, policy))) file.isComplete = true;
}

/** The file at the end of an edge, or the other file that defines its module by name. */
export function fileAt({ reader }: Project, edge: ProjectEdge): ProjectFile | undefined {
  const file = fileOf(edge) ?? (edge.target && reader.graph.definers.get(edge.target.id));
  return file === edge.importer && !fileOf(edge) && edge.target?.id !== file.id ? undefined : file;
}

/** CommonJS that nothing asks for, such as karma.conf.js, is not the page's. */
export const isNodeTool = ({ askers }: Application, file: ProjectFile): boolean =>
  file.analysis.format === 'commonjs' && !askers.has(file);

/** What must have run before a file can. */
export const dependenciesOf = (project: Project, { edges }: ProjectFile): ProjectFile[] =>
  edges.flatMap(edge => (edge.request.lazy ? [] : (fileAt(project, edge) ?? [])));

function sortFiles(project: Project, files: ProjectFile[]): Pick<Application, 'files' | 'cycles'> {
  const own = new Set(files);
  const ownDependenciesOf = (file: ProjectFile): ProjectFile[] =>
    dependenciesOf(project, file).filter(dependency => own.has(dependency));
  const cycles = new Map<ProjectFile, ProjectEdge>();
  for (const component of componentsOf(files, ownDependenciesOf)) {
    const members = new Set<ProjectFile | undefined>(component);
    for (const file of component) {
      const round = file.edges.find(edge => !edge.request.lazy && members.has(fileAt(project, edge)));
      if (round) cycles.set(file, round);
    }
  }
  return { files: depthFirst(files, ownDependenciesOf).left, cycles };
}
