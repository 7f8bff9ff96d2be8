// Several sets of inputs may share an output folder. A run removes only what a run of the same inputs has left.
import { existsSync } from 'node:fs';
import { isFolder, isGlob, isWithin, realPath } from '../../project/inputs';
import { fromStoredPath, type OutputManifest, type RecordedRun, storedPath } from './manifest';

/** What a run was asked to convert. */
export interface RunScope {
  root: string;
  /** The folders, files and globs, as the call gave them. */
  inputs: readonly string[];
}

const isGone = (input: string): boolean => !isGlob(input) && !existsSync(input);

/**
 * Whether this run replaces an earlier one.
 * `app` repeats `app/main.js`, and `a.js` repeats `a.js b.js` once b.js is deleted. Another root gives other names.
 */
function isRepeatedBy(scope: RunScope, run: RecordedRun, out: string): boolean {
  if (run.root !== storedPath(out, scope.root)) return false;
  const given = scope.inputs.map(realPath);
  const isCovered = (input: string): boolean => given.some(outer => isWithin(outer, input));
  const earlier = run.inputs.map(input => fromStoredPath(out, input));
  return earlier.some(isCovered) && earlier.every(input => isCovered(input) || isGone(input));
}

/** The earlier runs whose output stays. */
export function otherRuns(manifest: OutputManifest, out: string, scope: RunScope): RecordedRun[] {
  return manifest.runs.filter(run => !isRepeatedBy(scope, run, out));
}

/** In one order whichever run comes last, so that the runtime file does not change back and forth. */
export function mergeBundles(shares: RecordedRun['bundles'][]): Record<string, string[]> {
  const idsByFile = new Map<string, string[]>();
  for (const [file, ids] of shares.flatMap(share => Object.entries(share ?? {})))
    idsByFile.set(file, [...new Set([...(idsByFile.get(file) ?? []), ...ids])].sort());
  return Object.fromEntries([...idsByFile].sort(([a], [b]) => (a < b ? -1 : 1)));
}

interface Ownership {
  others: RecordedRun[];
  /** What those runs wrote. */
  kept: Set<string>;
  /** What this run takes over from earlier ones. */
  inherited: string[];
}

export function ownershipOf(manifest: OutputManifest, out: string, scope: RunScope, wanted: Set<string>): Ownership {
  const names = Object.keys(manifest.files);
  const all = otherRuns(manifest, out, scope);
  const repeated = new Set(manifest.runs.filter(run => !all.includes(run)).flatMap(run => run.files));
  // Sources that have moved hand their files over, so that runs do not pile up.
  const hasMoved = (run: RecordedRun): boolean => run.inputs.every(input => isGone(fromStoredPath(out, input)));
  const others = all
    .map(run => (hasMoved(run) ? { ...run, files: run.files.filter(name => !wanted.has(name)) } : run))
    .filter(run => run.files.length > 0);

  // Release 1.0 did not record runs. Its files pass to a run of whole folders that shares more than the runtime with them.
  const recorded = new Set(manifest.runs.flatMap(run => run.files));
  const unrecorded = names.filter(name => !recorded.has(name));
  const takesUnrecorded = scope.inputs.every(isFolder) && unrecorded.filter(name => wanted.has(name)).length > 1;
  return {
    others,
    kept: new Set(others.flatMap(run => run.files)),
    inherited: names.filter(name => repeated.has(name) || (takesUnrecorded && !recorded.has(name))),
  };
}

export const toRun = (
  out: string,
  { root, inputs }: RunScope,
  files: string[],
  bundles: RecordedRun['bundles'],
): RecordedRun => ({
  root: storedPath(out, root),
  inputs: inputs.map(input => storedPath(out, input)),
  files: [...new Set(files)].sort(),
  bundles,
});
