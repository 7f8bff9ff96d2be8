// Finds and reads tsconfig.json. Locations are absolute: URLs, or disk paths with slashes.
import { isString, isStrings, type Table } from '../common/objects';
import { folderOf, foldersAbove, isRelative, pathWithin } from '../common/paths';
import type { Task } from '../common/task';
import type { CompilerOptions } from '../transpile/types';
import { realFolder } from './packages/lock';
import { packageFolderOf } from './packages/names';
import type { SourceLayout } from './packages/types';
import { compilerOptionsOf } from './tsconfig/compiler-options';
import { type ConfigFile, isAbsolute, type JsonFiles, locate, readFirst, readNamed } from './tsconfig/config-file';
import { optionsWithBases } from './tsconfig/extends';
import { projectFor } from './tsconfig/references';

export type { JsonFiles };

export interface Tsconfig extends SourceLayout {
  /** Absent where the settings were given as an object. */
  url?: string;
  compilerOptions: CompilerOptions;
  /** Absolute, with a slash at its end. */
  baseUrl?: string;
  /** Each pattern's targets, absolute. */
  paths: Record<string, string[]>;
}

function* interpret(root: ConfigFile, folder: string, files: JsonFiles): Task<Tsconfig> {
  const project = yield* projectFor(root, folder, files);
  const options = yield* optionsWithBases(project, files);
  function locateOption(from: string, path: string): string {
    const inProject = path.replace(/^\$\{configDir\}/, '.');
    return locate(inProject === path ? from : project.folder, inProject);
  }

  function folderOption(name: string): string | undefined {
    const option = options[name];
    return option && isString(option.value) ? locateOption(option.folder, option.value) : undefined;
  }

  const { paths: table, customConditions } = options;
  const base = folderOption('baseUrl');
  const paths: Tsconfig['paths'] = Object.create(null);
  if (table?.value) {
    const from = base ?? table.folder;
    for (const [pattern, targets] of Object.entries(table.value as Tsconfig['paths']))
      paths[pattern] = targets.map(target => locateOption(from, target));
  }
  return {
    url: project.url,
    compilerOptions: compilerOptionsOf(options),
    baseUrl: base === undefined ? undefined : base + '/',
    paths,
    customConditions: isStrings(customConditions?.value) ? customConditions.value : undefined,
    outDir: folderOption('outDir'),
    rootDir: folderOption('rootDir') ?? project.folder,
  };
}

/** Reads a file or a folder's file, by its path from `baseUrl`, or takes an object as a file there. Nothing if it is absent. */
export function* readTsconfig(given: string | object, baseUrl: string, files: JsonFiles): Task<Tsconfig | undefined> {
  const folder = locate('', baseUrl);
  const root = isString(given) ? yield* readNamed(folder, given, files) : { folder, json: given as Table };
  return root && (yield* interpret(root, folder, files));
}

/** The nearest tsconfig.json at or above a folder. */
export function* findTsconfig(folderUrl: string, files: JsonFiles): Task<Tsconfig | undefined> {
  const folder = locate('', folderUrl);
  const urls = foldersAbove(folder + '/').map(above => above + '/tsconfig.json');
  const root = yield* readFirst(urls, files);
  return root && (yield* interpret(root, folder, files));
}

/** The nearest one to a file of a linked package. As in esbuild, a package that is installed has none. */
export function* findTsconfigInPackage(
  url: string,
  packageFolder: string,
  files: JsonFiles,
): Task<Tsconfig | undefined> {
  const real = yield* realFolder(packageFolder, files);
  if (real !== undefined && packageFolderOf(real) !== undefined) return undefined;
  const inPackage = foldersAbove(url).filter(folder => pathWithin(packageFolder, folder + '/') !== undefined);
  const urls = [...inPackage, ...foldersAbove(real ?? '')].map(folder => folder + '/tsconfig.json');
  const root = yield* readFirst(urls, files);
  return root && (yield* interpret(root, folderOf(url), files));
}

/** What the `*` of a pattern stands for in a name: '' for an equal name, and nothing where they do not match. */
function matchStar(pattern: string, name: string): string | undefined {
  const [prefix = '', suffix] = pattern.split('*');
  if (suffix === undefined) return pattern === name ? '' : undefined;
  const star = name.slice(prefix.length, name.length - suffix.length);
  return prefix + star + suffix === name ? star : undefined;
}

/** Where `paths` puts a bare specifier, in order. As in tsc, `baseUrl` serves those that no pattern matches. */
export function tsconfigTargets(specifier: string, { paths, baseUrl }: Tsconfig): string[] {
  if (isRelative(specifier) || isAbsolute(specifier)) return [];
  // The name itself wins, and then the pattern with the longest prefix.
  const rank = (pattern: string): number => (pattern === specifier ? specifier.length + 1 : pattern.indexOf('*'));
  for (const [pattern, targets] of Object.entries(paths).sort((a, b) => rank(b[0]) - rank(a[0]))) {
    const star = matchStar(pattern, specifier);
    if (star !== undefined) return targets.map(target => locate('', target.split('*').join(star)));
  }
  return baseUrl ? [locate('', baseUrl + specifier)] : [];
}
