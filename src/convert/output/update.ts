// Brings the output folder up to date. A run that is stopped at any point leaves whole files and a true manifest.
import { mkdirSync, renameSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { retryIfBusy } from '../../hosts/node/disk';
import type { Progress } from '../../project/progress';
import { type Changes, findChanges } from './changes';
import { digest, digestOfFile, type Planned } from './planned';
import { withLock } from './lock';
import { isUnedited, MANIFEST, type OutputManifest, readManifest, type RecordedRun } from './manifest';
import { ownershipOf, type RunScope, toRun } from './runs';

const PARTIAL = '.requirejs-es6.partial';

export interface Written {
  written: string[];
  unchanged: string[];
  removed: string[];
}

export interface Writing {
  out: string;
  analyses: OutputManifest['analyses'];
  planned: Planned[];
  sources: string[];
  /** What is being converted. The output of other inputs stays. */
  scope: RunScope;
  /** Recorded with the scope, for runs of other inputs. */
  bundles: RecordedRun['bundles'];
  /** Leave the files of an earlier run that this one has not planned. */
  keepStale: boolean;
  pause: Progress['pause'];
}

export function writeOutput(writing: Writing): Promise<Written> {
  return withLock(writing.out, writing.pause, () => update(writing));
}

async function update(writing: Writing): Promise<Written> {
  const { out, planned, sources, scope, bundles, keepStale, pause } = writing;
  // Read again under the lock, since another run may have written meanwhile.
  const manifest: OutputManifest = { ...readManifest(out), analyses: writing.analyses };
  const { files } = manifest;
  const wanted = new Set(planned.map(({ name }) => name));
  const { others, kept, inherited } = ownershipOf(manifest, out, scope, wanted);
  const stale = keepStale ? [] : inherited.filter(name => !wanted.has(name) && !kept.has(name));
  const changes = await findChanges({ out, files, planned, sources, stale, kept, pause });

  function saveManifest(names: string[]): void {
    const listed = names.filter(name => name in files);
    manifest.runs = [...others, toRun(out, scope, listed, bundles)];
    const text = JSON.stringify(manifest);
    if (digestOfFile(join(out, MANIFEST)) !== digest(text)) save(out, MANIFEST, text);
  }

  // Listed first, so that a run that is killed leaves no file that the next one takes for someone else's.
  for (const { name, entry } of changes.due) {
    const onDisk = digestOfFile(join(out, name));
    const written = isUnedited(files[name], onDisk) ? onDisk : files[name]?.digest;
    files[name] = { digest: written, pending: entry.digest, source: entry.source };
  }
  let owned = [...inherited, ...wanted];
  try {
    if (changes.due.length > 0) saveManifest(owned);
    await apply(writing, changes, stale, files);
    if (!keepStale) owned = [...wanted];
  } finally {
    rmSync(join(out, PARTIAL), { force: true });
    saveManifest(owned);
  }
  return { written: changes.due.map(({ name }) => name), unchanged: changes.unchanged, removed: changes.removable };
}

async function apply(
  { out, pause }: Writing,
  { due, removable }: Changes,
  stale: string[],
  files: OutputManifest['files'],
): Promise<void> {
  for (const name of removable) remove(out, name);
  for (const name of stale) delete files[name];
  for (const { name, content, entry } of due) {
    await pause();
    save(out, name, content);
    files[name] = entry;
  }
}

/** Renames the file into place, so that a reader never sees half of it. */
function save(out: string, name: string, content: string | Uint8Array): void {
  mkdirSync(dirname(join(out, name)), { recursive: true });
  writeFileSync(join(out, PARTIAL), content);
  retryIfBusy(() => renameSync(join(out, PARTIAL), join(out, name)));
}

/** Also removes the folders that this leaves empty. */
function remove(out: string, name: string): void {
  retryIfBusy(() => rmSync(join(out, name), { force: true }));
  try {
    for (let folder = dirname(name); folder !== '.'; folder = dirname(folder)) rmdirSync(join(out, folder));
  } catch {
    // The folder holds more.
  }
}
