// What a request means: the one list of resolvers, for the page, builds and the commands.
import { isPromise, runTask, type Task, wait } from '../common/task';
import { byConfiguration } from './by-configuration';
import { asRenamedToJsx, byExtension, byLaterExtension } from './by-extension';
import { byTsconfig } from './by-tsconfig';
import { isBlocked } from './candidates';
import { alreadyProvided, behindCookies, beyondReach, pluginOrBuiltIn, scriptTag } from './left-to-requirejs';
import { notFound } from './not-found';
import { mayNamePackage, queryFor } from './query';
import type { Importer, Query, Resolution, Resolver, Scope, Wanted } from './types';
import { askUserHook } from './user-hook';

function* askPackages(query: Query, scope: Scope): Task<Resolution | undefined> {
  const resolver = yield* wait(scope.packageResolver());
  return resolver && (yield* wait(resolver(query, scope)));
}

const withinPackage: Resolver = (query, scope) =>
  query.importer?.package && query.isRelative ? runTask(askPackages(query, scope)) : undefined;

const byPackageName: Resolver = (query, scope) =>
  mayNamePackage(query) && !isBlocked(query) ? runTask(askPackages(query, scope)) : undefined;

/** The first to answer is right. */
export const RESOLVERS: readonly Resolver[] = [
  pluginOrBuiltIn,
  withinPackage,
  scriptTag,
  alreadyProvided,
  byConfiguration,
  byExtension,
  byTsconfig,
  beyondReach,
];

/** These follow, once no file of the application can be about to define the id by name. */
export const WITH_LAST_RESORTS: readonly Resolver[] = RESOLVERS.concat(byLaterExtension, byPackageName);

interface Asking {
  request: Wanted;
  importer?: Importer;
}

export function* resolve({ request, importer }: Asking, scope: Scope, resolvers = WITH_LAST_RESORTS): Task<Resolution> {
  const asked = askUserHook(request, importer, scope);
  if (asked.kind === 'requirejs') return asked;

  const query = queryFor(asked.specifier, request, importer, scope);
  let resolution: Resolution | undefined;
  for (let index = 0; index < resolvers.length && !resolution; index++) {
    const answer = resolvers[index]?.(query, scope);
    resolution = isPromise(answer) ? yield* wait(answer) : answer;
  }
  resolution ??= notFound(query);
  const isGivingUp = resolution.kind === 'missing' && resolvers === WITH_LAST_RESORTS;
  if (!isGivingUp) return resolution;
  return behindCookies(query, scope) ?? (yield* asRenamedToJsx(query, scope)) ?? resolution;
}
