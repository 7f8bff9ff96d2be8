// What a request means: the one list of resolvers, for the page, builds and the commands.
import { andThen, firstAnswer, type Task, wait } from '../common/task';
import { isTypeScript } from '../syntax/languages';
import { asData, byConfiguration } from './by-configuration';
import { isAbsence, isBlocked } from './candidates';
import {
  alreadyProvided,
  behindCookies,
  beyondReach,
  nativeModule,
  pluginOrBuiltIn,
  scriptTag,
} from './left-to-requirejs';
import { asksForView, mayNamePackage, queryFor } from './query';
import type { Importer, Query, Resolution, Resolver, Finder, Search, Wanted } from './types';
import { askUserHook } from './user-hook';

/** TypeScript has more places to try first. */
const isLikelyPackage = (query: Query, { settings }: Finder): boolean =>
  settings.options.nodeModules !== false &&
  !!query.importer &&
  !isTypeScript(query.importer.name) &&
  mayNamePackage(query);

/** A resolver of search.ts, which a page that finds each file where the configuration says does not need. */
const searching =
  (name: keyof Search['resolvers'], applies: (query: Query) => boolean = () => true): Resolver =>
  (query, finder) =>
    applies(query) && !isBlocked(query)
      ? andThen(finder.host.search(isLikelyPackage(query, finder)), ({ resolvers }) => resolvers[name](query, finder))
      : undefined;

const isWithinPackage = ({ importer, isRelative }: Query): boolean => isRelative && !!importer?.package;

const isBesideTypeScript = ({ importer, isRelative }: Query): boolean =>
  isRelative && !!importer && isTypeScript(importer.name);

/** The first to answer is right. */
const RESOLVERS: readonly Resolver[] = [
  pluginOrBuiltIn,
  searching('byView', asksForView),
  searching('withinPackage', isWithinPackage),
  nativeModule,
  scriptTag,
  alreadyProvided,
  searching('byFirstGuess', isBesideTypeScript),
  byConfiguration,
  asData,
  searching('asMedia'),
  searching('byNextGuess'),
  searching('byTsconfig'),
  beyondReach,
  // The rest waits until no file of the application can be about to define the id by name.
  searching('giveUp', query => !!query.isFirstTry),
  searching('byLaterGuess'),
  searching('byImportMap'),
  searching('byPackageName'),
  behindCookies,
  searching('byLastGuess'),
  searching('refuseOtherFile'),
  searching('giveUp'),
];

interface Asking {
  request: Wanted;
  importer?: Importer;
}

/** Throws for a file that may be there but cannot be read. */
export function* resolve({ request, importer }: Asking, finder: Finder, isFirstTry = false): Task<Resolution> {
  const asked = askUserHook(request, importer, finder);
  if (asked.kind === 'requirejs') return asked;

  const query = queryFor(asked.specifier, request, importer, finder);
  query.isFirstTry = isFirstTry;
  const resolution = yield* wait(firstAnswer(RESOLVERS, resolver => resolver(query, finder)));
  if (resolution) return resolution;
  for (const error of query.tried) error.details.id ??= query.id;
  throw query.tried.find(error => !isAbsence(error));
}
