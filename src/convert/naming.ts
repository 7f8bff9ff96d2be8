// Gives each module its id in the output, and its file's name there.
import { basename, relative } from 'node:path';
import { toSlashes, withoutQuery } from '../common/paths';
import { hash } from '../common/text';
import { fileOf } from '../graph/edges';
import { keyOfLocation } from '../graph/graph';
import { SCRIPT_EXTENSION } from '../loader/ids';
import { isWithin } from '../project/inputs';
import type { ProjectFile } from '../project/sources';
import { isView } from '../resolve/file-ids';
import type { Package } from '../resolve/packages/types';
import { BUILT_IN } from '../runtime/record';

export interface Names {
  idOf(file: ProjectFile): string;
  /** Relative to the output folder. */
  fileNameOf(file: ProjectFile): string;
  /** Whether a module may have this id, and no file has taken it. */
  isFree(id: string): boolean;
  /** The file has the id that the configuration gives it. Any other is known by its path in the output. */
  keepsId(file: ProjectFile): boolean;
}

interface NamingSetup {
  root: string;
  files: ProjectFile[];
  /** The names of the files that are copied, and of the runtime. */
  reserved: string[];
  /** The application's files keep the ids that its configuration gives them, as a compiler's output does. */
  keepsIds: boolean;
}

const withoutExtension = (name: string): string => name.replace(SCRIPT_EXTENSION, '');

/** RequireJS reads an id that ends in `.js`, or holds `:`, `?` or `!`, as something else. */
const isPlainId = (id: string): boolean => !BUILT_IN.test(id) && !/^\/|(^|\/)\.\.?(\/|$)|[:?!]|\.js$/.test(id);

/** The output's folder for each package, by its own. Two installs of one version may differ in their dependencies. */
function packageFolders(packages: Package[]): Map<string, string> {
  const folders = new Map<string, string>();
  const taken = new Set<string>();
  for (const { name, version = '0', folder } of packages) {
    if (folders.has(folder)) continue;
    const plain = `npm/${name}@${version}`;
    folders.set(folder, taken.has(plain) ? `${plain}-${folders.size}` : plain);
    taken.add(plain);
  }
  return folders;
}

function pathInOutput(file: ProjectFile, root: string, folders: Map<string, string>): string {
  const path = withoutQuery(file.url);
  const suffix = isView(file.type) ? `.${file.type}` : '';
  if (file.package)
    return `${folders.get(file.package.folder)}/${toSlashes(relative(file.package.folder, path))}${suffix}`;
  return (
    (isWithin(root, path) ? toSlashes(relative(root, path)) : file.name.replace(/^(\.\.\/)+/, 'outside/')) + suffix
  );
}

/** The ids that would suit a file, the best first. */
function possibleIds(file: ProjectFile, name: string, root: string): string[] {
  const safeName = withoutExtension(name).replace(/[:?!]|\.\.\/|^\//g, '_');
  const spare = `${safeName}-${hash(toSlashes(relative(root, keyOfLocation(file))))}`;
  if (file.url.includes('?')) return [spare, basename(spare)];
  // A file that names itself, as jQuery does, answers to no other id.
  const ownName = file.analysis.defines?.includes(file.id) ? [file.id] : [];
  return [...ownName, withoutExtension(name), name, spare, basename(spare)];
}

export function createNames({ root, files, reserved, keepsIds }: NamingSetup): Names {
  const takenFileNames = new Set(reserved);
  const ids = new Map<ProjectFile, string>();
  const folders = packageFolders(files.flatMap(file => file.package ?? []));
  const isFree = (id: string): boolean => isPlainId(id) && !takenFileNames.has(`${id}.js`);
  // No id leads RequireJS to a module.js in the base folder.
  const imported = new Set(files.flatMap(({ edges }) => edges.map(fileOf)));
  const needsOtherId = (file: ProjectFile): boolean => imported.has(file) && BUILT_IN.test(withoutExtension(file.id));
  const keepsId = (file: ProjectFile): boolean => keepsIds && !file.package && !needsOtherId(file);

  // The tree's own files choose first, and `x.js` before `x.ts`.
  const rank = (file: ProjectFile): number =>
    (file.package || !isWithin(root, file.url) ? 2 : 0) + (file.url.endsWith('.js') ? 0 : 1);
  for (const file of files.filter(other => !keepsId(other)).sort((a, b) => rank(a) - rank(b))) {
    const id = possibleIds(file, pathInOutput(file, root, folders), root).find(isFree);
    if (id === undefined) throw new Error(`Expected a free name for ${file.url}.`);
    ids.set(file, id);
    takenFileNames.add(`${id}.js`);
  }

  const idOf: Names['idOf'] = file => ids.get(file) ?? file.analysis.amdModuleName ?? file.id;
  return {
    idOf,
    fileNameOf: file => `${keepsId(file) ? withoutExtension(pathInOutput(file, root, folders)) : idOf(file)}.js`,
    isFree,
    keepsId,
  };
}
