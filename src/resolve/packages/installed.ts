// Finds the folder of a package by its name. The disk is searched as Node does it; a page takes short cuts.
import { isTable, own } from '../../common/objects';
import { folderOf, foldersAbove, pathWithin } from '../../common/paths';
import type { Task } from '../../common/task';
import { isNodeBuiltIn } from './names';
import { readLock } from './lock';
import { type Manifest, textOf } from './manifest';
import { dependencyNotInstalled, hiddenByPnpm, notInstalled, notServed, otherVersion } from './messages';
import { satisfies } from './ranges';
import type { PackageReader } from './reader';
import type { Missing, PackageOptions, PackageRequest } from './types';

const PLUGIN_PACKAGE = 'requirejs-es6-loader';

export interface Installed {
  find(name: string, importerUrl: string, importer: Manifest | undefined): Task<Manifest | undefined>;
  /** `asker` is the package.json of the importer's package, or of the application. */
  explainAbsence(name: string, request: PackageRequest, asker: Manifest | undefined): Task<Missing>;
}

export function createInstalled(reader: PackageReader, options: PackageOptions): Installed {
  const nodeModules = options.nodeModules?.replace(/\/$/, '');
  return reader.isOnDisk ? onDisk(reader, { ...options, nodeModules }) : inPage(reader, nodeModules);
}

/** Where packages may lie, for importers in these folders. */
function packageFolders(folders: string[], nodeModules: string | undefined): string[] {
  const found = folders
    .filter(folder => folder === nodeModules || !/\/(node_modules|@[^/]+)$/.test(folder))
    .map(folder => (folder === nodeModules ? folder : folder + '/node_modules'));
  return nodeModules === undefined ? found : [...found, nodeModules];
}

function* firstManifest(reader: PackageReader, folders: string[]): Task<Manifest | undefined> {
  for (const folder of folders) {
    const manifest = yield* reader.manifestIn(folder);
    if (manifest) return manifest;
  }
  return undefined;
}

function onDisk(reader: PackageReader, { nodeModules, looksUpward }: PackageOptions): Installed {
  return {
    find(name, importerUrl, importer) {
      const above = looksUpward || importer ? foldersAbove(importerUrl) : [];
      const candidates = packageFolders(above, nodeModules).map(folder => `${folder}/${name}`);
      return firstManifest(reader, candidates);
    },
    // eslint-disable-next-line require-yield
    *explainAbsence(name, request, asker) {
      const scope = name.replace(/[^/]*$/, '');
      const installed = packageFolders(foldersAbove(request.importerUrl), nodeModules)
        .flatMap(folder => reader.namesIn(`${folder}/${scope}`))
        .map(other => scope + other);
      return notInstalled(request, { name, asker, installed }, looksUpward ? undefined : nodeModules);
    },
  };
}

function* isPnpm(reader: PackageReader, nodeModules: string): Task<boolean> {
  try {
    return !(yield* readLock(reader, nodeModules)) && (yield* reader.isFile(nodeModules + '/.modules.yaml'));
  } catch {
    return false;
  }
}

const dependencyRange = (importer: Manifest, name: string): string | undefined =>
  textOf(own(importer.dependencies, name));

/** Looking in each package's own node_modules first would cost a 404 for nearly every dependency of every package. */
function* findDependency(
  reader: PackageReader,
  nodeModules: string,
  name: string,
  importer: Manifest,
): Task<Manifest | undefined> {
  const above = foldersAbove(importer.folder + '/package.json').filter(folder => pathWithin(nodeModules, folder));
  const candidates = packageFolders(above, nodeModules).map(folder => `${folder}/${name}`);

  const lock = yield* readLock(reader, nodeModules);
  const locked = (folder: string): unknown => lock?.['node_modules/' + pathWithin(nodeModules, folder)];
  const importerEntry = locked(importer.folder);
  if (isTable(importerEntry) && !importerEntry.link && importerEntry.version === importer.version) {
    const listed = yield* firstManifest(reader, candidates.filter(locked));
    if (listed || isNodeBuiltIn(name)) return listed;
  }

  const needed = dependencyRange(importer, name);
  const range = needed ?? textOf(own(importer.peerDependencies, name));
  const topLevel = `${nodeModules}/${name}`;
  const isHoisted = candidates.length === 2;
  if (range && isHoisted) {
    const hoisted = yield* reader.manifestIn(topLevel);
    if (hoisted && fits(hoisted, name, range)) return hoisted;
  }

  const found = yield* firstManifest(reader, candidates);
  if (!needed || found?.folder !== topLevel || fits(found, name, needed) !== false) return found;
  // pnpm and bun put the application's version there, and the importer's own behind a link.
  const application = yield* reader.manifestIn(folderOf(nodeModules));
  return application?.overrides.includes(name) ? found : undefined;
}

function fits(found: Manifest, name: string, range: string): boolean | undefined {
  const alias = /^npm:(.[^@]*)/.exec(range)?.[1];
  const isInRange = satisfies(found.version, range);
  if (found.name === (alias ?? name)) return isInRange;
  // A package from a URL or a folder may call itself anything.
  return alias || isInRange !== undefined ? false : undefined;
}

function inPage(reader: PackageReader, nodeModules: string | undefined): Installed {
  let hasFoundAny = false;

  function* isServed(folder: string): Task<boolean> {
    if (hasFoundAny || (yield* reader.manifestIn(`${folder}/${PLUGIN_PACKAGE}`))) return true;
    return (yield* readLock(reader, folder)) !== undefined;
  }

  return {
    *find(name, _importerUrl, importer) {
      if (nodeModules === undefined) return undefined;
      const found = importer
        ? yield* findDependency(reader, nodeModules, name, importer)
        : yield* reader.manifestIn(`${nodeModules}/${name}`);
      if (found) hasFoundAny = true;
      return found;
    },
    *explainAbsence(name, request, asker) {
      if (nodeModules === undefined) return notServed(request, { name, installed: [] }, nodeModules);
      const range = request.importerPackage && asker && dependencyRange(asker, name);
      if (range) {
        const topLevel = yield* reader.manifestIn(`${nodeModules}/${name}`);
        if (topLevel) return otherVersion(request, topLevel, range);
        return (yield* isPnpm(reader, nodeModules))
          ? hiddenByPnpm(request, name)
          : dependencyNotInstalled(request, name);
      }
      const locked = Object.keys((yield* readLock(reader, nodeModules)) ?? {});
      const absence = { name, asker, installed: locked.map(folder => folder.replace('node_modules/', '')) };
      const served = !!request.importerPackage || (yield* isServed(nodeModules));
      return (served ? notInstalled : notServed)(request, absence, nodeModules);
    },
  };
}
