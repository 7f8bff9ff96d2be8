// The one step from a path to a file. Each resolver brings a path, and the endings to try with it.
import { andThen, firstAnswer, type MaybePromise } from '../common/task';
import { fromExactId, SCRIPT_EXTENSION } from '../loader/ids';
import { isLoaderError, type LoaderError } from '../runtime/errors';
import { withCompiledId } from './file-ids';
import type { Candidate, Location, Query, Resolution, Finder } from './types';

/** A text is added to a path that has no script's extension. A function gives the files for any path. */
export type Ending = string | ((path: string) => string[]);

export const asWritten: Ending = path => [path];

/** Adds its text even to a path that has an extension. */
export const plus =
  (text: string): Ending =>
  path => [path + text];

/** What `look` makes of the first file that is there. In a page, each one before it is a 404. */
export function firstFile<Found>(
  path: string,
  endings: readonly Ending[],
  look: (file: string) => MaybePromise<Found | undefined>,
): MaybePromise<Found | undefined> {
  return firstAnswer(endings, ending => {
    if (typeof ending === 'function') return firstAnswer(ending(path), look);
    return SCRIPT_EXTENSION.test(path) ? undefined : look(path + ending);
  });
}

export const isForbidden = (error: LoaderError): boolean => error.details.status === 403;

/** Servers say "no such file" with a 404, with a 403, or with their index page. */
export const isAbsence = (error: LoaderError): boolean =>
  error.code === 'ES6_NOT_FOUND' || error.code === 'ES6_HTML' || isForbidden(error);

/** A file may well be there, but could not be read. To go on guessing could find the wrong one. */
export const isBlocked = (query: Query): boolean => !query.tried.every(isAbsence);

/** `x.css` is also the id of the file imported `with { type: 'css' }`, which is not what a plain import of it means. */
const isSheetAsData = ({ type }: Location, { request, importer, specifier }: Query): boolean =>
  type === 'css' && !request.type && !!importer && !fromExactId(specifier);

/** Looks for one of the application's files. After a failure that is no absence, only a fallback from `paths` is tried. */
export function lookFor(
  candidate: Candidate,
  query: Query,
  finder: Finder,
  isFallback = false,
): MaybePromise<Resolution | undefined> {
  if (isBlocked(query) && !isFallback) return undefined;
  return andThen(finder.find(withCompiledId(candidate, finder.settings)), (found): Resolution | undefined => {
    const { id, tried } = query;
    if (!isLoaderError(found))
      return isSheetAsData(found, query) ? undefined : { kind: 'file', id, location: found, tried };
    if (!tried.includes(found)) tried.push(found);
    return undefined;
  });
}
