// Finds files in npm packages, as a bundler for the browser does.
//
// It differs in one thing. A bundler gives `require` a package's CommonJS build and `import` its ES build, and so may
// run both. Here every asker gets what `import` gets, marked `dual`: one instance, whoever asks first.
import type { Table } from '../../common/objects';
import { folderOf, inFolder, isRelative, pathWithin } from '../../common/paths';
import type { Task } from '../../common/task';
import { isDeclarationFile } from '../../syntax/languages';
import { IN_PACKAGES } from '../endings';
import { dualTester } from './dual';
import { createInstalled, type Installed } from './installed';
import { insistsOn, type Manifest, moduleTypeOf, toPackage } from './manifest';
import { badManifest, needsNode, noSuchFile, notExported, notInImports } from './messages';
import { isNodeBuiltIn, packageFolderOf, splitSpecifier } from './names';
import { findFile, findPath, findReplacement, type Found, replacementFor } from './paths';
import { BadManifest, createPackageReader, type PackageReader } from './reader';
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
interface PackageSearch {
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

/** A key to look for in a package's `exports` or `imports`. */
interface Subpath {
  owner: Manifest;
  table: Table;
  subpath: string;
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

function* resolveRequest(search: PackageSearch): Task<PackageResolution> {
  const { reader, request } = search;
  const { specifier, importerUrl, importerPackage } = request;
  const importer = importerPackage && (yield* reader.manifestIn(importerPackage.folder));
  if (importerPackage && !importer) throw new BadManifest(`${importerPackage.folder}/package.json is missing`);

  if (request.target) return yield* resolveTarget(search, request.target, importer);
  if (specifier.startsWith('#')) return yield* resolveImports(search, importer);
  if (!importer) return yield* resolveName(search, specifier, importerUrl, undefined);
  if (isRelative(specifier)) {
    const from = { folder: folderOf(importerUrl), isFromTypeScript: !!request.typescript };
    const found = yield* findPath(reader, importer, specifier, from);
    return yield* finish(search, importer, specifier, found);
  }
  const replacement = replacementFor(importer, [specifier]);
  if (replacement === undefined) return yield* resolveName(search, specifier, importerUrl, importer);
  const found = yield* findReplacement(reader, importer, replacement);
  return yield* finish(search, importer, replacement || specifier, found);
}

/** As in tsc, a path from tsconfig.json passes a package's `exports` by. */
function* resolveTarget(
  search: PackageSearch,
  target: string,
  importer: Manifest | undefined,
): Task<PackageResolution> {
  const { reader, request } = search;
  const isOwn = !!importer && !!pathWithin(importer.folder, target);
  const packageFolder = isOwn ? importer.folder : packageFolderOf(target);
  const folder = packageFolder ?? target;
  const owner = yield* reader.manifestIn(folder);
  if (!owner) return badManifest(request, `${folder}/package.json is missing`);
  if (!packageFolder) search.application.add(owner);
  const path = '.' + target.slice(folder.length);
  return yield* finish(search, owner, path, yield* findPath(reader, owner, path, { isFromTypeScript: isOwn }));
}

function* applicationManifest(search: PackageSearch): Task<Manifest | undefined> {
  const manifest = yield* search.reader.nearestManifest(search.request.importerUrl);
  if (manifest) search.application.add(manifest);
  return manifest;
}

function* resolveImports(search: PackageSearch, importer: Manifest | undefined): Task<PackageResolution> {
  const { reader, request } = search;
  let scope = importer ?? (yield* applicationManifest(search));
  if (importer && !importer.imports) scope = yield* reader.nearestManifest(request.importerUrl);
  const table = scope?.imports;
  const answer = scope && table && (yield* findSubpath(search, { owner: scope, table, subpath: request.specifier }));
  if (!scope || !answer) return notInImports(request, scope);
  const { target, found } = answer;
  if (!isRelative(target)) return yield* resolveName(search, target, request.importerUrl, importer);
  return yield* finish(search, importer ?? scope, target, found);
}

function* resolveName(
  search: PackageSearch,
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
  const asker = importer ?? (owner ? undefined : yield* applicationManifest(search));
  owner ??= ifNamed(asker);
  if (!owner) {
    const missing = yield* installed.explainAbsence(name, request, asker);
    return { ...missing, isOptional: !!importer && !insistsOn(importer, name) };
  }

  if (owner.exports === undefined)
    return yield* finish(search, owner, subpath, yield* findPath(reader, owner, subpath));
  const answer = yield* findSubpath(search, { owner, table: exportsTable(owner.exports), subpath });
  if (!answer) return notExported(request, owner, subpath);
  return yield* finish(search, owner, answer.target, answer.found);
}

/** Looks in `exports` or `imports`. What is offered to `require` counts only where `import` is offered nothing. */
function chooseTarget(search: PackageSearch, { owner, table, subpath }: Subpath, more: string[]): string | undefined {
  const conditions = ['browser', 'module', search.mode, ...more];
  let found = lookUp(table, subpath, [...conditions, 'import']);
  if (found.kind !== 'target' && search.request.by !== 'import')
    found = lookUp(table, subpath, [...conditions, 'require']);
  if (found.kind === 'invalid')
    throw new BadManifest(`${owner.folder}/package.json leads "${subpath}" to what is not a path inside the package`);
  return found.kind === 'target' ? found.target : undefined;
}

/** tsc leads a project's own `exports` and `imports` back from its output to its sources. */
function* findOwnTarget({ reader, request }: PackageSearch, url: string): Task<Found | undefined> {
  const { outDir, rootDir } = request.typescript ?? {};
  const inOutput = outDir && pathWithin(outDir, url);
  const inSources = inOutput
    ? yield* findFile(reader, `${rootDir}/${inOutput}`, IN_PACKAGES.targetInRootDir)
    : undefined;
  return inSources ?? (yield* findFile(reader, url, IN_PACKAGES.ownTarget));
}

/** Undefined if `exports` or `imports` has no target. `found` is absent if the target is, or names another package. */
function* findSubpath(search: PackageSearch, wanted: Subpath): Task<{ target: string; found?: Found } | undefined> {
  const { reader, request, application } = search;
  const { typescript, importerPackage } = request;
  const { owner } = wanted;
  const isOwn = !!typescript && (application.has(owner) || owner.folder === importerPackage?.folder);
  const custom = typescript?.customConditions ?? [];
  const fileAt = (target: string): Task<Found | undefined> => {
    const url = inFolder(owner.folder, target);
    return isOwn ? findOwnTarget(search, url) : findFile(reader, url, IN_PACKAGES.target);
  };

  const target = chooseTarget(search, wanted, isOwn ? custom : []);
  if (target && !isRelative(target)) return { target };
  const found = target ? yield* fileAt(target) : undefined;
  // A linked package that has not been built may show tsc its sources. Otherwise every importer must get one file.
  const forTsc = !found && typescript ? chooseTarget(search, wanted, ['types', ...custom]) : undefined;
  const source = forTsc && isRelative(forTsc) && !isDeclarationFile(forTsc) ? yield* fileAt(forTsc) : undefined;
  if (forTsc && source) return { target: forTsc, found: source };
  return target ? { target, found } : undefined;
}

function* finish(
  search: PackageSearch,
  owner: Manifest,
  path: string,
  found: Found | undefined,
): Task<PackageResolution> {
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
