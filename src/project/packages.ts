// Finds files in npm packages, as a bundler for the browser would.
import { realpathSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { basename, dirname, join, relative } from 'node:path';
import { exports as resolveExports, imports as resolveImports } from 'resolve.exports';
import { isFile, readTextFile } from '../hosts/node/disk';
import { toSlashes } from '../hosts/node/paths';
import { loaderError, messageOf } from '../runtime/errors';
import { absolute } from './inputs';

export interface Package {
  folder: string;
  name: string;
  version?: string;
  type?: string;
  main?: string;
  module?: string;
  browser?: string | Record<string, string | false>;
  exports?: never;
}

/** Without a path: the package's `browser` field puts nothing in its place. */
export interface PackageFile {
  package: Package;
  path?: string;
}

export type PackageFinder = (
  specifier: string,
  importerPath: string,
  within: Package | undefined,
  byRequire: boolean,
) => PackageFile | undefined;

const refuse = (message: string): never => {
  throw loaderError('ES6_NOT_FOUND', message);
};

export function createPackageFinder(): PackageFinder {
  const packages = new Map<string, Package>();

  function packageAt(given: string): Package {
    const folder = absolute(realpathSync(given));
    if (!packages.has(folder)) {
      try {
        packages.set(folder, {
          name: basename(folder),
          ...(JSON.parse(readTextFile(join(folder, 'package.json'))) as object),
          folder,
        });
      } catch (error) {
        refuse(`${folder}/package.json cannot be read: ${messageOf(error)}`);
      }
    }
    return packages.get(folder)!;
  }

  /** Node's guesses at an extension or a folder's main file. */
  function existingFile(path: string): string | undefined {
    const found = [path, ...['.js', '.mjs', '.cjs', '.json'].map(extension => path + extension)].find(isFile);
    if (found) return absolute(found);
    const { browser, module, main } = isFile(join(path, 'package.json')) ? packageAt(path) : ({} as Package);
    const entries = [browser, module, main].filter(
      (entry): entry is string => typeof entry === 'string' && !/^\.?\/?$/.test(entry),
    );
    // An ES module serves better than a `browser` build, which is mostly UMD.
    const ordered = module ? [module, ...entries] : entries;
    return (
      ordered.map(entry => existingFile(join(path, entry))).find(Boolean) ?? [absolute(path, 'index.js')].find(isFile)
    );
  }

  function inPackage(owner: Package, target: string): PackageFile {
    const path =
      existingFile(join(owner.folder, target)) ?? refuse(`The package "${owner.name}" has no file "${target}".`);
    const replacements = typeof owner.browser === 'object' ? Object.entries(owner.browser) : [];
    const name = toSlashes(relative(owner.folder, path));
    const [, replacement] =
      replacements.find(([key]) => [name, name.replace(/\.js$/, '')].includes(key.replace(/^\.\//, ''))) ?? [];
    return {
      package: owner,
      path:
        replacement === undefined ? path : (replacement && existingFile(join(owner.folder, replacement))) || undefined,
    };
  }

  const find: PackageFinder = (specifier, importerPath, within, byRequire) => {
    const conditions = { browser: true, require: byRequire, conditions: ['module', 'production'] };
    const targetOf = (lookUp: () => string[] | void): string | undefined => {
      try {
        return lookUp()?.[0];
      } catch (error) {
        return refuse(`"${specifier}" is not exported: ${messageOf(error)}.`);
      }
    };
    if (within) {
      if (specifier.startsWith('.'))
        return inPackage(within, relative(within.folder, join(dirname(importerPath), specifier)));
      const replacement = specifier.startsWith('#')
        ? targetOf(() => resolveImports(within, specifier, conditions))
        : typeof within.browser === 'object'
          ? within.browser[specifier]
          : undefined;
      if (replacement === false) return { package: within };
      if (replacement?.startsWith('.')) return inPackage(within, replacement);
      specifier = replacement ?? specifier;
    }
    const [, name, subpath] = /^((?:@[^/]+\/)?[^/]+)(.*)/.exec(specifier) ?? [];
    let owner = within && within.name === name && within.exports ? within : undefined;
    for (let folder = importerPath; name && !owner && folder !== (folder = dirname(folder));) {
      if (isFile(join(folder, 'node_modules', name, 'package.json')))
        owner = packageAt(join(folder, 'node_modules', name));
    }
    if (!owner)
      return isBuiltin(specifier) && within
        ? refuse(`"${specifier}" is a module of Node's, which a page does not have.`)
        : undefined;
    return inPackage(owner, targetOf(() => resolveExports(owner, '.' + subpath, conditions)) ?? '.' + subpath);
  };
  return find;
}
