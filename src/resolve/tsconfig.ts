// Finds and reads tsconfig.json. Locations are absolute: URLs, or disk paths with slashes.
import { isString, type Table } from '../common/objects';
import { foldersAbove, isRelative } from '../common/paths';
import type { Task } from '../common/task';
import type { CompilerOptions } from '../transpile/typescript/options';
import { compilerOptionsOf } from './typescript/compiler-options';
import { type ConfigFile, isAbsolute, type JsonFiles, locate, readFirst, readNamed } from './typescript/config-file';
import { optionsWithBases } from './typescript/extends';
import { projectFor } from './typescript/references';

export type { JsonFiles };

export interface Tsconfig {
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

  const { baseUrl: base, paths: table } = options;
  const baseUrl = base && isString(base.value) ? locateOption(base.folder, base.value) + '/' : undefined;
  const paths: Tsconfig['paths'] = Object.create(null);
  if (table?.value) {
    const from = baseUrl?.slice(0, -1) ?? table.folder;
    for (const [pattern, targets] of Object.entries(table.value as Tsconfig['paths']))
      paths[pattern] = targets.map(target => locateOption(from, target));
  }
  return { url: project.url, compilerOptions: compilerOptionsOf(options), baseUrl, paths };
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
