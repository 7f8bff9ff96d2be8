// The list of what convert has written in an output folder. No other file there is ever replaced or deleted.
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { BUILD_ID } from '../../common/build-id';
import { isStrings } from '../../common/objects';
import { toSlashes } from '../../common/paths';
import type { Source } from '../../syntax/types';
import type { Analysis, ParseOptions } from '../../formats/types';
import type { Settings } from '../../options/settings';
import { absolute, isWithin, realPath } from '../../project/inputs';
import { digest } from './planned';

export const MANIFEST = '.requirejs-es6.json';

export interface ManifestEntry {
  /** Stands for all that the content depends on. */
  recipe?: string;
  /** Of what was written. */
  digest?: string;
  /** The digest of what is about to be written. It stays if the run is killed. */
  pending?: string;
  /** The file that it was made from. */
  source?: string;
}

/** The last conversion of one set of inputs. */
export interface RecordedRun {
  root: string;
  inputs: string[];
  files: string[];
  /** Its share of RequireJS's `bundles`, which the one runtime file holds for all runs. */
  bundles?: Record<string, string[]>;
}

/** Every path in it is relative to the output folder. */
export interface OutputManifest {
  format: 1;
  /** Any later release must read this. */
  files: Record<string, ManifestEntry>;
  runs: RecordedRun[];
  /** By `analysisKey`, so that the next run need not parse what has not changed. */
  analyses: Record<string, Analysis | undefined>;
}

export const analysisKey = ({ name, type, text }: Source, options: ParseOptions, { babelKey }: Settings): string =>
  digest(JSON.stringify([BUILD_ID, babelKey, options, name, type]) + text);

export const storedPath = (out: string, path: string): string => toSlashes(relative(realPath(out), realPath(path)));

export const fromStoredPath = (out: string, stored: string): string => absolute(realPath(out), stored);

const isRun = (run: Partial<RecordedRun> | null): boolean =>
  typeof run?.root === 'string' && isStrings(run.inputs) && isStrings(run.files);

export function readManifest(out: string): OutputManifest {
  const manifest: OutputManifest = { format: 1, files: Object.create(null), runs: [], analyses: {} };
  try {
    const stored = JSON.parse(readFileSync(join(out, MANIFEST), 'utf8')) as OutputManifest;
    for (const [name, entry] of Object.entries(stored.files))
      if (isWithin(out, absolute(out, name))) manifest.files[name] = { ...entry };
    if (Array.isArray(stored.runs)) manifest.runs = stored.runs.filter(isRun);
    manifest.analyses = { ...stored.analyses };
  } catch {
    // Then nothing there counts as ours.
  }
  return manifest;
}

/** Whether the file with this digest is just as convert left it. */
export const isUnedited = (entry: ManifestEntry | undefined, onDisk: string | undefined): boolean =>
  onDisk !== undefined && (onDisk === entry?.digest || onDisk === entry?.pending);

/** Whether convert wrote the file, though it may have been edited since. A name that was only pending does not count. */
export function isOurs(entry: ManifestEntry | undefined, onDisk: string | undefined): boolean {
  if (!entry || onDisk === undefined) return false;
  return entry.digest !== undefined || entry.pending === undefined || entry.pending === onDisk;
}
