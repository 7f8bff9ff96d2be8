// The end of the list: no resolver had an answer.
import { pathBetween, withoutQuery } from '../common/paths';
import { type LoaderError, loaderError } from '../runtime/errors';
import { isAbsence } from './candidates';
import type { Query, Resolution } from './types';

function usualAdvice({ id, request }: Query): string {
  if (!request.type && id.endsWith('.json')) return 'To import it as data, add: with { type: "json" }.';
  return 'Check the name, "baseUrl" and "paths".';
}

/** The first place in full, and the others by their names beside it. */
function describeAttempts([first, ...others]: LoaderError[]): string[] {
  if (!first) return [];
  const firstUrl = withoutQuery(first.details.url ?? '');
  const names = new Set(others.map(({ details }) => pathBetween(firstUrl, withoutQuery(details.url ?? ''))));
  return names.size ? [first.message, `Nor is it at ${Array.from(names).join(', ')}.`] : [first.message];
}

/** Throws for a file that may be there but cannot be read. `advice` is from a resolver that knows better. */
export function notFound(query: Query, advice?: string): Extract<Resolution, { kind: 'missing' }> {
  const { id, request, importer, tried } = query;
  for (const error of tried) error.details.id ??= id;
  const failure = tried.find(error => !isAbsence(error));
  if (failure) throw failure;

  // An index page or a 403 may be the very thing that is wrong.
  const oddAnswer = tried.find(error => error.code !== 'ES6_NOT_FOUND');
  const [first] = tried;
  const { line, column } = request;
  const place = importer && line ? `${importer.url}:${line}:${column}: ` : '';
  const sentences = [`Cannot find the module "${id}".`, ...describeAttempts(tried), advice ?? usualAdvice(query)];
  const details = { id, url: first?.details.url, status: first?.details.status, line, column };
  const error = loaderError(oddAnswer?.code ?? 'ES6_NOT_FOUND', place + sentences.join(' '), details, first);
  return { kind: 'missing', id, error, tried, advice };
}
