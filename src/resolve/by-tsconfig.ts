// tsconfig.json: which one applies, and where its `paths` and `baseUrl` put a bare specifier.
import { pathBetween, pathWithin, withoutQuery } from '../common/paths';
import { withoutPlugin } from '../common/resource';
import { andThen, firstAnswer, type Task } from '../common/task';
import type { Settings } from '../options/settings';
import { printTsconfig } from '../options/verbose';
import { loaderError } from '../runtime/errors';
import { isData, isDeclarationFile, isDialect, isMedia } from '../syntax/languages';
import { firstFile, lookFor } from './candidates';
import { IN_TSCONFIG } from './endings';
import { candidateAt } from './file-ids';
import { findTsconfig, findTsconfigInPackage, readTsconfig, type Tsconfig, tsconfigTargets } from './tsconfig';
import type { Host, Location, Query, Resolver, Finder } from './types';

/** The application's, or that of a package's `file`. */
export function* loadTsconfig(settings: Settings, host: Host, file?: Location): Task<Tsconfig | undefined> {
  const given = settings.options.tsconfig;
  if (given === false) return undefined;
  if (file?.package) return yield* findTsconfigInPackage(withoutQuery(file.url), file.package.folder, host);
  const tsconfig = given ? yield* readTsconfig(given, host.baseUrl, host) : yield* findTsconfig(host.baseUrl, host);
  if (given && !tsconfig)
    throw loaderError('ES6_OPTIONS', `tsconfig: "${given}" was not found from the base URL ${host.baseUrl}.`);
  if (tsconfig) printTsconfig(settings, tsconfig.url);
  return tsconfig;
}

type TsconfigStage = 'next' | 'last';

/** Such an entry tells tsc where a package's types are. The code is found by the package's name. */
const isOnlyForTypes = (target: string, { specifier }: Query): boolean =>
  isDeclarationFile(target) ||
  target.includes('/node_modules/@types/') ||
  target.endsWith(`/node_modules/${withoutPlugin(specifier)}`);

function findTarget(target: string, stage: TsconfigStage, query: Query, finder: Finder): ReturnType<Resolver> {
  const { importer, request } = query;
  const isInOwnPackage = !!importer?.package && !!pathWithin(importer.package.folder, target);
  if (isInOwnPackage || pathBetween(finder.host.baseUrl, target).includes('node_modules/'))
    return stage === 'last' || isOnlyForTypes(target, query) ? undefined : finder.askPackages({ ...query, target });

  return firstFile(target, IN_TSCONFIG[request.type || isData(target) || isMedia(target) ? 'data' : stage], file =>
    file.endsWith('/')
      ? finder.askPackages({ ...query, target })
      : lookFor(candidateAt(file, finder, request.type), query, finder),
  );
}

export const byTsconfig =
  (stage: TsconfigStage): Resolver =>
  (query, finder) => {
    const { importer, isRelative, specifier } = query;
    if (isRelative || !importer) return undefined;
    const applies = isDialect(importer.name) || (!importer.package && finder.settings.options.tsconfig);
    if (!applies) return undefined;
    return andThen(finder.tsconfig(importer), tsconfig => {
      const targets = tsconfig ? tsconfigTargets(withoutPlugin(specifier), tsconfig) : [];
      return firstAnswer(targets, target => findTarget(target, stage, query, finder));
    });
  };
