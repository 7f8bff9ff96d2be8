// From a path in a package to a file: the `browser` map, extensions, and a folder's main file.
import { own } from '../../common/objects';
import { folderOf, foldersAbove, inFolder, pathWithin } from '../../common/paths';
import { runTask, type Task, wait } from '../../common/task';
import { asWritten, type Ending, firstFile } from '../candidates';
import { hasExtension, IN_PACKAGES, PACKAGE_EXTENSIONS } from '../endings';
import { replacesMain } from './dual';
import type { Manifest } from './manifest';
import type { PackageReader } from './reader';

/** `package`: the `browser` map sends the file to another package. */
export type Found =
  { kind: 'file'; url: string; dual?: boolean } | { kind: 'empty' } | { kind: 'package'; specifier: string };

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
  const spellings = [path, path + '/index'].flatMap(stem => [
    stem,
    ...PACKAGE_EXTENSIONS.map(extension => stem + extension),
  ]);
  // Without './', a key with no extension or folder names a module: { "util": false } leaves './util' alone.
  const bare = spellings.filter(key => /[./]/.test(key));
  const dotted = [...spellings, path.replace(/\.js$/, '')].map(key => './' + key);
  return replacementFor(owner, [...bare, ...dotted]);
}

/** `findInFolder` is for the ending that takes the path for a folder. */
export function* findFile(
  reader: PackageReader,
  url: string,
  endings: Ending[],
  findInFolder?: Task<Found | undefined>,
): Task<Found | undefined> {
  function* look(file: string): Task<Found | undefined> {
    if (file.endsWith('/')) return findInFolder && (yield* findInFolder);
    return (yield* reader.isFile(file)) ? { kind: 'file', url: file } : undefined;
  }
  return yield* wait(firstFile(url, endings, file => runTask(look(file))));
}

const endingsFor = (url: string): Ending[] => IN_PACKAGES[hasExtension(url) ? 'withExtension' : 'withoutExtension'];

/** Without the `browser` map. */
const plainIndex = (reader: PackageReader, folder: string): Task<Found | undefined> =>
  findFile(reader, folder + '/index', IN_PACKAGES.index);

/** The file that a value of the `browser` map names. It is not looked up in the map again. */
export function* findReplacement(
  reader: PackageReader,
  owner: Manifest,
  value: string | false,
): Task<Found | undefined> {
  if (value === false) return { kind: 'empty' };
  const url = inFolder(owner.folder, value);
  if (!value.startsWith('.')) {
    const file = hasExtension(value) ? yield* findFile(reader, url, [asWritten]) : undefined;
    return file ?? { kind: 'package', specifier: value };
  }
  return yield* findFile(reader, url, endingsFor(url), plainIndex(reader, url));
}

function* findIndex(reader: PackageReader, owner: Manifest, folder: string): Task<Found | undefined> {
  const replacement = replacementForFile(owner, folder + '/index');
  if (replacement !== undefined) return yield* findReplacement(reader, owner, replacement);
  return yield* plainIndex(reader, folder);
}

/** The file that `browser`, `module` or `main` names. */
function* findField(reader: PackageReader, owner: Manifest, folder: string, path: string): Task<Found | undefined> {
  const url = inFolder(folder, path);
  const replacement = replacementForFile(owner, url);
  if (replacement !== undefined) return yield* findReplacement(reader, owner, replacement);
  const index = findIndex(reader, owner, url);
  return yield* url === folder || path.endsWith('/') ? index : findFile(reader, url, endingsFor(url), index);
}

function* findMain(reader: PackageReader, owner: Manifest, folder: string): Task<Found | undefined> {
  const manifest = folder === owner.folder ? owner : yield* reader.manifestIn(folder);
  if (!manifest) return yield* findIndex(reader, owner, folder);
  const { browser, module, main, source } = manifest;
  // A folder's package.json may have a `browser` map of its own.
  const scope = hasReplacements(manifest) ? manifest : owner;
  for (const path of [browser, module, main]) {
    const found = path === undefined ? undefined : yield* findField(reader, scope, folder, path);
    if (found) return found.kind === 'file' ? { ...found, dual: replacesMain(manifest) } : found;
  }
  // A linked package may not have been built.
  return (
    (yield* findIndex(reader, scope, folder)) ?? (source ? yield* findField(reader, scope, folder, source) : undefined)
  );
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

/** Finds a relative path in the package `owner`. */
export function* findPath(
  reader: PackageReader,
  owner: Manifest,
  path: string,
  { folder = owner.folder, isFromTypeScript = false } = {},
): Task<Found | undefined> {
  const url = inFolder(folder, path);
  const main = findMain(reader, owner, url);
  if (/(^|\/)\.{0,2}$/.test(path) || url === owner.folder) return yield* main;
  const scope = yield* browserScope(reader, owner, url);
  const replacement = replacementForFile(scope, url);
  if (replacement !== undefined) return yield* findReplacement(reader, scope, replacement);
  const firstEndings = isFromTypeScript ? IN_PACKAGES.fromTypeScript : [];
  return yield* findFile(reader, url, [...firstEndings, ...endingsFor(url)], main);
}
