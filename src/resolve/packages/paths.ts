// From a path in a package to a file: the `browser` map, extensions, and a folder's main file.
import { own } from '../../common/objects';
import { folderOf, foldersAbove, inFolder, pathWithin } from '../../common/paths';
import type { Task } from '../../common/task';
import { replacesMain } from './dual';
import type { Manifest } from './manifest';
import type { PackageReader } from './reader';

/** `package`: the `browser` map sends the file to another package. */
export type Found =
  { kind: 'file'; url: string; dual?: boolean } | { kind: 'empty' } | { kind: 'package'; specifier: string };

// The rare ones come after a folder's files, so that a page does not ask for each of them on its way to an index.js.
const COMMON_EXTENSIONS = ['.js', '.json'];
const RARE_EXTENSIONS = ['.jsx', '.tsx', '.ts', '.css', '.mjs', '.cjs'];
const EXTENSIONS = [...COMMON_EXTENSIONS, ...RARE_EXTENSIONS];

const hasExtension = (url: string): boolean => /\.([cm]?[jt]s|[jt]sx|json|css)$/.test(url);

const hasReplacements = (manifest: Manifest): boolean => Object.keys(manifest.replacements).length > 0;

/** What the `browser` map puts in the place of a module's name or a file's key. */
export function replacementFor({ replacements }: Manifest, keys: string[]): string | false | undefined {
  return keys
    .map(key => own(replacements, key))
    .find((value): value is string | false => value === false || typeof value === 'string');
}

function replacementForFile(owner: Manifest, url: string): string | false | undefined {
  const path = pathWithin(owner.folder, url);
  if (path === undefined) return undefined;
  const spellings = [path, path + '/index'].flatMap(stem => [stem, ...EXTENSIONS.map(extension => stem + extension)]);
  // Without './', a key with no extension or folder names a module: { "util": false } leaves './util' alone.
  const bare = spellings.filter(key => /[./]/.test(key));
  const dotted = [...spellings, path.replace(/\.js$/, '')].map(key => './' + key);
  return replacementFor(owner, [...bare, ...dotted]);
}

function* firstFile(reader: PackageReader, urls: string[]): Task<Found | undefined> {
  for (const url of urls) if (yield* reader.isFile(url)) return { kind: 'file', url };
  return undefined;
}

const withEach = (url: string, extensions: string[]): string[] => extensions.map(extension => url + extension);

/** Tries a path as a file, then as a folder, then with the rare endings. */
function* fileOrFolder(reader: PackageReader, url: string, inFolder: Task<Found | undefined>): Task<Found | undefined> {
  const common = withEach(url, COMMON_EXTENSIONS);
  const isComplete = hasExtension(url);
  // TypeScript's sources name each other by what they will be compiled to.
  const sources = /\.[cm]?js$/.test(url) ? [url.replace(/js$/, 'ts'), url.replace(/[cm]?js$/, 'tsx')] : [];
  return (
    (yield* firstFile(reader, isComplete ? [url, ...common] : common)) ??
    (yield* inFolder) ??
    (yield* firstFile(reader, isComplete ? sources : [...withEach(url, RARE_EXTENSIONS), url]))
  );
}

/** The file that a value of the `browser` map names. It is not looked up in the map again. */
export function* findReplacement(
  reader: PackageReader,
  owner: Manifest,
  value: string | false,
): Task<Found | undefined> {
  if (value === false) return { kind: 'empty' };
  const url = inFolder(owner.folder, value);
  if (!value.startsWith('.')) {
    const file = hasExtension(value) ? yield* firstFile(reader, [url]) : undefined;
    return file ?? { kind: 'package', specifier: value };
  }
  return yield* fileOrFolder(reader, url, firstFile(reader, withEach(url + '/index', EXTENSIONS)));
}

function* findIndex(reader: PackageReader, owner: Manifest, folder: string): Task<Found | undefined> {
  const replacement = replacementForFile(owner, folder + '/index');
  if (replacement !== undefined) return yield* findReplacement(reader, owner, replacement);
  return yield* firstFile(reader, withEach(folder + '/index', EXTENSIONS));
}

/** The file that `browser`, `module` or `main` names. */
function* findField(reader: PackageReader, owner: Manifest, folder: string, path: string): Task<Found | undefined> {
  const url = inFolder(folder, path);
  const replacement = replacementForFile(owner, url);
  if (replacement !== undefined) return yield* findReplacement(reader, owner, replacement);
  const index = findIndex(reader, owner, url);
  return yield* url === folder || path.endsWith('/') ? index : fileOrFolder(reader, url, index);
}

function* findMain(reader: PackageReader, owner: Manifest, folder: string): Task<Found | undefined> {
  const manifest = folder === owner.folder ? owner : yield* reader.manifestIn(folder);
  if (!manifest) return yield* findIndex(reader, owner, folder);
  const { browser, module, main } = manifest;
  // A folder's package.json may have a `browser` map of its own.
  const scope = hasReplacements(manifest) ? manifest : owner;
  for (const path of [browser, module, main]) {
    const found = path === undefined ? undefined : yield* findField(reader, scope, folder, path);
    if (found) return found.kind === 'file' ? { ...found, dual: replacesMain(manifest) } : found;
  }
  return yield* findIndex(reader, scope, folder);
}

/** A page's only hint of a second `browser` map: a file of this name is replaced, and by none in this part of the tree. */
function isReplacedInAnotherBuild({ replacements, folder }: Manifest, url: string): boolean {
  const name = url.slice(url.lastIndexOf('/'));
  const isNearby = (value: unknown): boolean =>
    typeof value === 'string' && pathWithin(folderOf(inFolder(folder, value)), url) !== undefined;
  const isReplaced = name !== '/index.js' && Object.keys(replacements).some(key => key.endsWith(name));
  return isReplaced && !Object.values(replacements).some(isNearby);
}

/** A build's folder may have a package.json with a `browser` map of its own. */
function* browserScope(reader: PackageReader, owner: Manifest, url: string): Task<Manifest> {
  if (replacementForFile(owner, url) !== undefined) return owner;
  if (!reader.isOnDisk && !isReplacedInAnotherBuild(owner, url)) return owner;
  for (const folder of foldersAbove(url).filter(above => pathWithin(owner.folder, above))) {
    const manifest = yield* reader.manifestIn(folder);
    if (manifest && hasReplacements(manifest)) return manifest;
  }
  return owner;
}

/** Finds `path`, which is relative to `folder`, a folder of the package `owner`. */
export function* findPath(
  reader: PackageReader,
  owner: Manifest,
  folder: string,
  path: string,
): Task<Found | undefined> {
  const url = inFolder(folder, path);
  const main = findMain(reader, owner, url);
  if (/(^|\/)\.{0,2}$/.test(path) || url === owner.folder) return yield* main;
  const scope = yield* browserScope(reader, owner, url);
  const replacement = replacementForFile(scope, url);
  if (replacement !== undefined) return yield* findReplacement(reader, scope, replacement);
  return yield* fileOrFolder(reader, url, main);
}
