// The field `extends`: a file's `compilerOptions` over those of its bases.
import { isString, isStrings, isTable, type Table } from '../../common/objects';
import { foldersAbove, isRelative, toSlashes } from '../../common/paths';
import type { Task } from '../../common/task';
import { realFolder } from '../packages/lock';
import { splitSpecifier } from '../packages/names';
import { exportsTable, lookUp } from '../packages/subpath-map';
import { isValidOption, type WrittenOptions } from './compiler-options';
import { configFault, type ConfigFile, isAbsolute, type JsonFiles, readFirst, readNamed } from './config-file';

const LINK_ADVICE =
  ". A page can follow a link only if both its target and npm's node_modules/.package-lock.json are served. A build always can";

/** The path, inside a package, of `.` or `./subpath`. */
function pathInPackage({ exports, tsconfig }: Table, subpath: string): string {
  const exported = lookUp(exportsTable(exports), subpath, ['node', 'require', 'types']);
  if (exported.kind === 'target' && exported.target.endsWith('.json')) return exported.target;
  if (subpath !== '.') return subpath;
  return isString(tsconfig) ? tsconfig : 'tsconfig.json';
}

function* readBase(folder: string, specifier: string, files: JsonFiles): Task<ConfigFile | undefined> {
  if (isRelative(specifier) || isAbsolute(specifier)) return yield* readNamed(folder, specifier, files);
  const { name, subpath } = splitSpecifier(specifier);
  for (const above of foldersAbove(folder + '/')) {
    const packageFolder = `${above}/node_modules/${name}`;
    const manifest = yield* readFirst([packageFolder + '/package.json'], files);
    const base = yield* readNamed(packageFolder, pathInPackage(manifest?.json ?? {}, subpath), files);
    if (base) return yield* withRealFolder(base, files);
  }
  return undefined;
}

/** The paths in a linked base count from where it really is. A page asks only if there are any. */
function* withRealFolder(base: ConfigFile, files: JsonFiles): Task<ConfigFile> {
  const { paths, baseUrl } = Object(base.json.compilerOptions);
  if (!paths && !baseUrl && !files.realPath) return base;
  return { ...base, folder: (yield* realFolder(base.folder, files)) ?? base.folder };
}

/** A name that leaves a linked package's folder counts from the link's target. */
function* findBase({ url, folder }: ConfigFile, name: string, files: JsonFiles): Task<ConfigFile> {
  const specifier = toSlashes(name);
  const real = specifier.startsWith('./') ? folder : yield* realFolder(folder, files);
  for (const from of new Set([real ?? folder, folder])) {
    const base = yield* readBase(from, specifier, files);
    if (base) return base;
  }
  throw configFault(url, `it extends "${name}", which was not found${real === folder ? '' : LINK_ADVICE}`);
}

/** `extenders` are the URLs of the files that led to this one. */
export function* optionsWithBases(file: ConfigFile, files: JsonFiles, extenders: unknown[] = []): Task<WrittenOptions> {
  const { url, folder, json } = file;
  if (extenders.includes(url)) throw configFault(url, '"extends" leads back to this file');
  const bases = [json.extends ?? []].flat();
  const ownOptions = json.compilerOptions ?? {};
  if (!isStrings(bases)) throw configFault(url, '"extends" must be a string or a list of strings');
  if (!isTable(ownOptions)) throw configFault(url, '"compilerOptions" must be an object');

  const options: WrittenOptions = Object.create(null);
  for (const name of bases) {
    const base = yield* findBase(file, name, files);
    Object.assign(options, yield* optionsWithBases(base, files, [...extenders, url]));
  }
  for (const name of Object.keys(ownOptions)) {
    // `null` takes back what a base has set.
    const value = ownOptions[name] ?? undefined;
    if (value !== undefined && !isValidOption(name, value))
      throw configFault(url, `"${name}" cannot be ${JSON.stringify(value)}`);
    options[name] = { value, folder };
  }
  return options;
}
