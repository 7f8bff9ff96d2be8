// What `sideEffects`, in the nearest package.json, says of a package's file.
import { globToRegExp } from '../../common/globs';
import type { Task } from '../../common/task';
import { SCRIPT_EXTENSION } from '../../loader/ids';
import type { Host, Location } from '../types';
import { toManifest } from './manifest';
import { nestedManifest } from './nested';
import type { Package } from './types';

type DeclaredEffects = Pick<Package, 'folder' | 'sideEffects'>;

/** A pattern that cannot be read exactly is taken to match. */
function matches(pattern: string, path: string): boolean {
  if (/[{}[\]?!()]/.test(pattern)) return true;
  // As in webpack, a pattern with no slash applies in every folder.
  return globToRegExp(pattern.includes('/') ? pattern : `**/${pattern}`).test(path);
}

/** Any file of the application may have effects. So may those under a nested package.json that does not say, as in esbuild. */
export function* effectsDeclaredFor(file: Location, host: Pick<Host, 'readJson'>): Task<DeclaredEffects> {
  const nested = yield* nestedManifest(file, host);
  return nested ? toManifest(nested.json, nested.folder) : (file.package ?? { folder: '', sideEffects: true });
}

function isListed({ sideEffects, folder }: DeclaredEffects, url: string, test: typeof matches): boolean {
  if (typeof sideEffects === 'boolean') return sideEffects;
  return sideEffects.some(pattern => test(pattern, url.slice(folder.length + 1)));
}

export function* mayHaveEffects(file: Location, host: Pick<Host, 'readJson'>): Task<boolean> {
  return isListed(yield* effectsDeclaredFor(file, host), file.url, matches);
}

/** For a path that is not resolved yet, whose file may have another extension, or be the index of a folder. */
export function mayLeadToEffects(declared: DeclaredEffects, unresolvedUrl: string): boolean {
  return isListed(declared, unresolvedUrl, (pattern, path) => {
    const stem = path.replace(SCRIPT_EXTENSION, '');
    const ending = SCRIPT_EXTENSION.exec(pattern)?.[0] ?? '.js';
    const candidates = stem === path ? [path, path + ending, `${path}/index${ending}`] : [path, stem + ending];
    return candidates.some(candidate => matches(pattern, candidate));
  });
}
