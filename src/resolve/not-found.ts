// The end of the list: no resolver had an answer.
import { nearMiss } from '../common/near-miss';
import { folderOf, foldersAbove, pathBetween, withoutQuery } from '../common/paths';
import { withoutPlugin } from '../common/resource';
import { SCRIPT_EXTENSION } from '../loader/ids';
import { type LoaderError, loaderError } from '../runtime/errors';
import type { Host, Query, Resolution, Resolver } from './types';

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

const stemOf = (name: string): string => name.replace(SCRIPT_EXTENSION, '');

/** The specifier, with the slip mended in the first part of its path that is not there. */
function specifierMeant({ specifier, importer, tried }: Query, { listFolder }: Host): string | undefined {
  const url = withoutQuery(tried[0]?.details.url ?? '');
  const absent = [url, ...foldersAbove(url)].find(path => listFolder?.(folderOf(path)));
  if (!absent) return undefined;
  const folder = folderOf(absent);
  const written = stemOf(absent.slice(folder.length + 1));
  const others = listFolder?.(folder)?.filter(name => `${folder}/${name}` !== importer?.url) ?? [];
  const meant = nearMiss(written, others.map(stemOf));
  const parts = withoutPlugin(specifier).split('/');
  const index = parts.map(stemOf).lastIndexOf(written);
  if (!meant || index < 0) return undefined;
  const inner = parts[index + 1];
  if (inner && !listFolder?.(`${folder}/${meant}`)?.map(stemOf).includes(stemOf(inner))) return undefined;
  return parts.map((part, at) => (at === index ? meant + part.slice(written.length) : part)).join('/');
}

export function notFound(query: Query, advice?: string): Extract<Resolution, { kind: 'missing' }> {
  const { id, request, importer, tried, isOptional } = query;
  for (const error of tried) error.details.id ??= id;

  // An index page or a 403 may be the very thing that is wrong.
  const oddAnswer = tried.find(error => error.code !== 'ES6_NOT_FOUND');
  const [first] = tried;
  const { line, column } = request;
  const place = importer && line ? `${importer.url}:${line}:${column}: ` : '';
  const sentences = [`Cannot find the module "${id}".`, ...describeAttempts(tried), advice ?? usualAdvice(query)];
  const details = { id, url: first?.details.url, status: first?.details.status, line, column };
  const error = loaderError(oddAnswer?.code ?? 'ES6_NOT_FOUND', place + sentences.join(' '), details, first);
  return { kind: 'missing', id, error, tried, advice, isOptional };
}

export const giveUp: Resolver = (query, { host }) => {
  const meant = query.isFirstTry ? undefined : specifierMeant(query, host);
  return notFound(query, meant ? `Did you mean "${meant}"? ${query.advice ?? ''}`.trim() : query.advice);
};
