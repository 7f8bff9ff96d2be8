// The field `extends`: a file's `compilerOptions` over those of its bases.
import { isString, isStrings, isTable, type Table } from '../../common/objects';
import { foldersAbove, isRelative, toSlashes } from '../../common/paths';
import type { Task } from '../../common/task';
import { splitSpecifier } from '../packages/specifier';
import { exportsTable, lookUp } from '../packages/subpath-map';
import { isValidOption, type WrittenOptions } from './compiler-options';
import { configFault, type ConfigFile, isAbsolute, type JsonFiles, readFirst, readNamed } from './config-file';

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
    if (base) return base;
  }
  return undefined;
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
    const base = yield* readBase(folder, toSlashes(name), files);
    if (!base) throw configFault(url, `it extends "${name}", which was not found`);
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
