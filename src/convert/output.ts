// The output folder. Its manifest says which files are ours: no other is ever replaced or deleted.
import { createHash } from 'node:crypto';
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isFile } from '../hosts/node/disk';
import { loaderError } from '../runtime/errors';
import { absolute, isWithin } from '../project/inputs';
import type { Facts } from '../project/project';

export const MANIFEST = '.requirejs-es6.json';
const PARTIAL = '.requirejs-es6.partial';

/** Any later release must read `files`. `facts` only spares work, and is keyed by the release that wrote it. */
interface Manifest {
  format: 1;
  /** For each file that was written: what it was made from, and a digest of what was written. */
  files: Record<string, { recipe?: string; digest?: string }>;
  facts: Record<string, Facts>;
}

export interface Planned {
  /** Relative to the output folder. */
  name: string;
  /** Stands for all that the content depends on. */
  recipe: string;
  content(): string | Uint8Array;
}

export const digest = (content: string | Uint8Array): string =>
  createHash('sha256').update(content).digest('base64url').slice(0, 22);

/** The real path of a file that may not exist yet. */
export const realPath = (path: string): string =>
  existsSync(path) ? absolute(realpathSync(path)) : absolute(realPath(dirname(path)), basename(path));

export function readManifest(out: string): Manifest {
  const manifest: Manifest = { format: 1, files: Object.create(null), facts: {} };
  try {
    const stored = JSON.parse(readFileSync(join(out, MANIFEST), 'utf8')) as Manifest;
    for (const [name, entry] of Object.entries(stored.files))
      if (isWithin(out, absolute(out, name))) manifest.files[name] = { ...entry };
    manifest.facts = { ...stored.facts };
  } catch {
    // Then nothing there counts as ours.
  }
  return manifest;
}

export interface Written {
  written: string[];
  unchanged: string[];
  removed: string[];
}

export interface Writing {
  out: string;
  manifest: Manifest;
  planned: Planned[];
  sources: string[];
  /** Leave the files of an earlier run that this one has not planned. */
  keepStale: boolean;
  breathe(): Promise<void>;
}

export async function writeOutput({ out, manifest, planned, sources, keepStale, breathe }: Writing): Promise<Written> {
  const { files } = manifest;
  const result: Written = { written: [], unchanged: [], removed: [] };
  const digestOnDisk = (name: string): string | undefined =>
    isFile(join(out, name)) ? digest(readFileSync(join(out, name))) : undefined;
  const realSources = new Set(sources.map(realPath));
  const isSource = (name: string): boolean => realSources.has(realPath(join(out, name)));

  const wanted = new Set(planned.map(({ name }) => name));
  const stale = keepStale ? [] : Object.keys(files).filter(name => !wanted.has(name));
  /** A file has become a folder, or a folder a file. */
  const makesWay = (name: string): boolean =>
    stale.some(old => name.startsWith(old + '/') || old.startsWith(name + '/'));

  // All that can be refused is refused before anything is written.
  const due: [Planned, string | Uint8Array][] = [];
  for (const file of planned) {
    await breathe();
    const path = join(out, file.name);
    const exists = isInTheWay(path) && !makesWay(file.name);
    if (exists && isSource(file.name))
      throw loaderError('ES6_OPTIONS', `The output would overwrite the source ${path}. Choose another output folder.`, {
        url: path,
      });
    const onDisk = exists ? digestOnDisk(file.name) : undefined;
    if (onDisk && files[file.name]?.recipe === file.recipe && files[file.name]!.digest === onDisk) {
      result.unchanged.push(file.name);
      continue;
    }
    const content = file.content();
    if (exists && !(files[file.name] && onDisk) && onDisk !== digest(content)) {
      throw loaderError(
        'ES6_OPTIONS',
        `The output would overwrite ${path}, which convert did not write. Move it, or choose another output folder.`,
        { url: path },
      );
    }
    due.push([file, content]);
  }

  const folders = new Set<string>();
  const save = (name: string, content: string | Uint8Array): void => {
    const folder = dirname(join(out, name));
    if (!folders.has(folder)) mkdirSync(folder, { recursive: true });
    folders.add(folder);
    writeFileSync(join(out, PARTIAL), content);
    renameSync(join(out, PARTIAL), join(out, name));
  };
  const saveManifest = (): void => {
    const text = JSON.stringify(manifest);
    if (digestOnDisk(MANIFEST) !== digest(text)) save(MANIFEST, text);
  };

  // Claimed first, so that a run that is killed leaves no file that the next one takes for someone else's.
  for (const [{ name }] of due) files[name] = { digest: files[name]?.digest };
  try {
    saveManifest();
    for (const name of stale) {
      // One that has been edited since is no longer only ours.
      if (files[name]!.digest && digestOnDisk(name) === files[name]!.digest && !isSource(name)) {
        remove(out, name);
        result.removed.push(name);
      }
      delete files[name];
    }
    for (const [{ name, recipe }, content] of due) {
      await breathe();
      save(name, content);
      files[name] = { recipe, digest: digest(content) };
      result.written.push(name);
    }
  } finally {
    rmSync(join(out, PARTIAL), { force: true });
    saveManifest();
  }
  return result;
}

/** Something is at the path, or a file stands where one of its folders must. */
function isInTheWay(path: string): boolean {
  try {
    return !!lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return true;
  }
}

function remove(out: string, name: string): void {
  rmSync(join(out, name));
  try {
    for (let folder = dirname(name); folder !== '.'; folder = dirname(folder)) rmdirSync(join(out, folder));
  } catch {
    // The folder holds more.
  }
}

export function fileStamp(path: string): string {
  const { size, mtimeMs, ctimeMs } = statSync(path);
  return `${size} ${mtimeMs} ${ctimeMs}`;
}
