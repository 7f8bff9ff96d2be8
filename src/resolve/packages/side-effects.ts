// What a package's `sideEffects` says of one of its files.
import { globToRegExp } from '../../common/globs';
import type { Package } from './types';

/** A pattern that cannot be read exactly is taken to match. */
function matches(pattern: string, path: string): boolean {
  if (/[{}[\]?!()]/.test(pattern)) return true;
  // As in webpack, a pattern with no slash applies in every folder.
  return globToRegExp(pattern.includes('/') ? pattern : `**/${pattern}`).test(path);
}

/** `url` may lack its extension, or name a folder, as a specifier may. */
export function mayHaveEffects({ sideEffects, folder }: Package, url: string): boolean {
  if (typeof sideEffects === 'boolean') return sideEffects;
  const path = url.slice(folder.length + 1);
  const spellings = ['', '.js', '.mjs', '/index.js'].map(ending => path + ending);
  return sideEffects.some(pattern => spellings.some(spelling => matches(pattern, spelling)));
}
