// The field `references`: which of several projects the application is.
import { isStrings } from '../../common/objects';
import type { Task } from '../../common/task';
import { configFault, type ConfigFile, type JsonFiles, locate, readFirst } from './config-file';

/** Such as `vite.config.ts` and `vite.config.*`. */
const SINGLE_FILE = /^[^*]*\.\w+$|^[^/]+\.\*$/;

/** Whether a project takes in a folder above or below `folder`. One that lists single files, as a tool's does, does not. */
function covers(project: ConfigFile, folder: string): boolean {
  const { include, files } = project.json;
  const patterns = include ?? (files ? [] : ['.']);
  const isWithin = (inner: string, outer: string): boolean => (inner + '/').startsWith(outer + '/');
  return (isStrings(patterns) ? patterns : [])
    .filter(pattern => !SINGLE_FILE.test(pattern))
    .map(pattern => locate(project.folder, pattern.replace(/[^/]*\*.*/, '')))
    .some(included => isWithin(folder, included) || isWithin(included, folder));
}

function hasOwnFiles({ json }: ConfigFile): boolean {
  const inputs = json.include ?? json.files;
  return Array.isArray(inputs) ? inputs.length > 0 : !!(json.compilerOptions || json.extends);
}

/** A root that has only `references` stands for the project that covers `folder`, or else for its first. */
export function* projectFor(root: ConfigFile, folder: string, files: JsonFiles): Task<ConfigFile> {
  const { references } = root.json;
  if (hasOwnFiles(root) || !Array.isArray(references)) return root;
  let first: ConfigFile | undefined;
  for (const reference of references) {
    const path = String(Object(reference).path);
    const url = locate(root.folder, path);
    const project = yield* readFirst([url.endsWith('.json') ? url : url + '/tsconfig.json'], files);
    if (!project) throw configFault(root.url, `it refers to "${path}", which was not found`);
    if (covers(project, folder)) return project;
    first ??= project;
  }
  return first ?? root;
}
