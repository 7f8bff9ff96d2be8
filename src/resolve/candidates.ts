// Trying the files that a request may mean.
import { isPromise, type MaybePromise } from '../common/task';
import { fromExactId } from '../loader/ids';
import { isLoaderError, type LoaderError } from '../runtime/errors';
import { withCompiledId } from './file-ids';
import type { Candidate, Location, Query, Resolution, Scope } from './types';

export const isForbidden = (error: LoaderError): boolean => error.details.status === 403;

/** Servers say "no such file" with a 404, with a 403, or with their index page. */
export const isAbsence = (error: LoaderError): boolean =>
  error.code === 'ES6_NOT_FOUND' || error.code === 'ES6_HTML' || isForbidden(error);

/** A file may well be there, but could not be read. To go on guessing could find the wrong one. */
export const isBlocked = (query: Query): boolean => !query.tried.every(isAbsence);

/** `x.css` is also the id of the file imported `with { type: 'css' }`, which is not what a plain import of it means. */
const isSheetAsData = (found: Location | LoaderError, { request, importer, specifier }: Query): boolean =>
  !isLoaderError(found) && found.type === 'css' && !request.type && !!importer && !fromExactId(specifier);

/** The first candidate that is there. After a failure that is no absence, only a fallback from `paths` is tried. */
export function firstExisting(
  query: Query,
  candidates: (Candidate & { isFallback?: boolean })[],
  scope: Scope,
): MaybePromise<Resolution | undefined> {
  const candidate = candidates[0];
  if (!candidate) return undefined;
  const tryTheRest = (): MaybePromise<Resolution | undefined> => firstExisting(query, candidates.slice(1), scope);
  if (isBlocked(query) && !candidate.isFallback) return tryTheRest();

  const onAnswer = (found: Location | LoaderError): MaybePromise<Resolution | undefined> => {
    if (isSheetAsData(found, query)) return tryTheRest();
    if (!isLoaderError(found)) return { kind: 'file', id: query.id, location: found, tried: query.tried };
    query.tried.push(found);
    return tryTheRest();
  };
  const answer = scope.find(withCompiledId(candidate, scope.settings));
  return isPromise(answer) ? answer.then(onAnswer) : onAnswer(answer);
}
