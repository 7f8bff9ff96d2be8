// Finds files in npm packages, as a bundler for the browser does.
//
// It differs in one thing. A bundler gives `require` a package's CommonJS build and `import` its ES build, and so may
// run both. Here every asker gets what `import` gets, marked `dual`: one instance, whoever asks first.
import type { Table } from '../../common/objects';
import { folderOf, inFolder, isRelative } from '../../common/paths';
import type { Task } from '../../common/task';
import { isNodeBuiltIn } from './built-ins';
import { dualTester } from './dual';
import { createInstalled, type Installed } from './installed';
import { insistsOn, type Manifest, moduleTypeOf, toPackage } from './manifest';
import { badManifest, needsNode, noSuchFile, notExported, notInImports } from './messages';
import { findPath, findReplacement, type Found, replacementFor } from './paths';
import { BadManifest, createPackageReader, type PackageReader } from './reader';
import { splitSpecifier } from './specifier';
import { exportsTable, lookUp } from './subpath-map';
import type {
  PackageFile,
  PackageFiles,
  PackageOptions,
  PackageRequest,
  PackageResolution,
  PackageResolver,
} from './types';

/** One request, and all that its steps need. */
interface Search {
  reader: PackageReader;
  installed: Installed;
  mode: PackageOptions['mode'];
  isDual(owner: Manifest, url: string): boolean;
  request: PackageRequest;
  /** The manifests of the application, whose files belong to no package. */
  application: Set<Manifest>;
  /** The files that the `browser` maps have sent to other packages, since maps may form a ring. */
  redirected: Set<string>;
}

export function createPackageResolver(files: PackageFiles, options: PackageOptions): PackageResolver {
  const reader = createPackageReader(files);
  const installed = createInstalled(reader, options);
  const { mode } = options;
  const shared = { reader, installed, mode, isDual: dualTester(mode) };
  return {
    *resolve(request) {
      try {
        return yield* resolveRequest({ ...shared, request, application: new Set(), redirected: new Set() });
      } catch (error) {
        if (error instanceof BadManifest) return badManifest(request, error.message);
        throw error;
      }
    },
  };
}

function* resolveRequest(search: Search): Task<PackageResolution> {
  const { reader, request } = search;
  const { specifier, importerUrl, importerPackage } = request;
  const importer = importerPackage && (yield* reader.manifestIn(importerPackage.folder));
  if (importerPackage && !importer) throw new BadManifest(`${importerPackage.folder}/package.json is missing`);

  if (specifier.startsWith('#')) return yield* resolveImports(search, importer);
  if (!importer) return yield* resolveName(search, specifier, importerUrl, undefined);
  if (isRelative(specifier)) {
    const found = yield* findPath(reader, importer, folderOf(importerUrl), specifier);
    return yield* finish(search, importer, specifier, found);
  }
  const replacement = replacementFor(importer, [specifier]);
  if (replacement === undefined) return yield* resolveName(search, specifier, importerUrl, importer);
  const found = yield* findReplacement(reader, importer, replacement);
  return yield* finish(search, importer, replacement || specifier, found);
}

function* applicationManifest(search: Search): Task<Manifest | undefined> {
  const manifest = yield* search.reader.nearestManifest(search.request.importerUrl);
  if (manifest) search.application.add(manifest);
  return manifest;
}

function* resolveImports(search: Search, importer: Manifest | undefined): Task<PackageResolution> {
  const { reader, request } = search;
  let scope = importer ?? (yield* applicationManifest(search));
  if (importer && !importer.imports) scope = yield* reader.nearestManifest(request.importerUrl);
  const target = scope?.imports && chooseTarget(search, scope, scope.imports, request.specifier);
  if (!scope || !target) return notInImports(request, scope);
  if (!isRelative(target)) return yield* resolveName(search, target, request.importerUrl, importer);
  return yield* finish(search, importer ?? scope, target, yield* fileAtTarget(reader, scope, target));
}

function* resolveName(
  search: Search,
  specifier: string,
  importerUrl: string,
  importer: Manifest | undefined,
): Task<PackageResolution> {
  const { reader, installed, request } = search;
  if (specifier.startsWith('node:')) return needsNode(request, specifier);
  const { name, subpath } = splitSpecifier(specifier);
  const ifNamed = (manifest: Manifest | undefined): Manifest | undefined =>
    manifest?.name === name && manifest.exports !== undefined ? manifest : undefined;

  let owner = ifNamed(importer) ?? (yield* installed.find(name, importerUrl, importer));
  if (!owner && isNodeBuiltIn(specifier)) return needsNode(request, specifier);
  // Last, since a page must search for the application's package.json.
  if (!owner && !importer) owner = ifNamed(yield* applicationManifest(search));
  if (!owner) {
    const missing = yield* installed.explainAbsence(name, request, importer);
    return { ...missing, isOptional: !!importer && !insistsOn(importer, name) };
  }

  if (owner.exports === undefined)
    return yield* finish(search, owner, subpath, yield* findPath(reader, owner, owner.folder, subpath));
  const target = chooseTarget(search, owner, exportsTable(owner.exports), subpath);
  if (!target) return notExported(request, owner, subpath);
  return yield* finish(search, owner, target, yield* fileAtTarget(reader, owner, target));
}

/** Looks in `exports` or `imports`. What is offered to `require` counts only where `import` is offered nothing. */
function chooseTarget({ mode, request }: Search, owner: Manifest, table: Table, subpath: string): string | undefined {
  let found = lookUp(table, subpath, ['browser', 'module', 'import', mode]);
  if (found.kind !== 'target' && request.by !== 'import')
    found = lookUp(table, subpath, ['browser', 'module', 'require', mode]);
  if (found.kind === 'invalid')
    throw new BadManifest(`${owner.folder}/package.json leads "${subpath}" to what is not a path inside the package`);
  return found.kind === 'target' ? found.target : undefined;
}

function* fileAtTarget(reader: PackageReader, owner: Manifest, target: string): Task<Found | undefined> {
  const url = inFolder(owner.folder, target);
  return (yield* reader.isFile(url)) ? { kind: 'file', url } : undefined;
}

function* finish(search: Search, owner: Manifest, path: string, found: Found | undefined): Task<PackageResolution> {
  if (!found) return noSuchFile(search.request, owner, path);
  if (found.kind === 'empty') return found;
  if (found.kind === 'package') {
    const step = `${owner.folder} ${found.specifier}`;
    if (search.redirected.has(step))
      throw new BadManifest(`"browser" in ${owner.folder}/package.json leads in a circle through "${found.specifier}"`);
    search.redirected.add(step);
    return yield* resolveName(search, found.specifier, owner.folder + '/package.json', owner);
  }
  const file: PackageFile = { kind: 'file', url: search.reader.realPath(found.url) };
  const moduleType = moduleTypeOf(found.url, owner);
  if (!search.application.has(owner)) file.package = toPackage(owner);
  if (moduleType) file.moduleType = moduleType;
  if (found.dual || search.isDual(owner, found.url)) file.dual = true;
  return file;
}
