// tsconfig.json: which one applies, and where its `paths` and `baseUrl` put a bare specifier.
import { pathBetween } from '../common/paths';
import { withoutPlugin } from '../common/resource';
import { runTask, type Task, wait } from '../common/task';
import { isData, isTypeScript } from '../syntax/languages';
import { SCRIPT_EXTENSION } from '../loader/ids';
import type { Settings } from '../options/settings';
import { printTsconfig } from '../options/verbose';
import { loaderError } from '../runtime/errors';
import { firstExisting, isBlocked } from './candidates';
import { candidateAt } from './file-ids';
import { findTsconfig, readTsconfig, type Tsconfig, tsconfigTargets } from './tsconfig';
import type { Host, Query, Resolution, Resolver, Scope } from './types';

export function* loadTsconfig(settings: Settings, host: Host): Task<Tsconfig | undefined> {
  const given = settings.options.tsconfig;
  if (given === false) return undefined;
  const tsconfig = given ? yield* readTsconfig(given, host.baseUrl, host) : yield* findTsconfig(host.baseUrl, host);
  if (given && !tsconfig)
    throw loaderError('ES6_OPTIONS', `tsconfig: "${given}" was not found from the base URL ${host.baseUrl}.`);
  if (tsconfig) printTsconfig(settings, tsconfig.url);
  return tsconfig;
}

const ENDINGS = ['.ts', '.tsx', '.js', '.jsx', '/index.ts', '/index.tsx', '/index.js', '.d.ts'];

function filesAt(target: string): string[] {
  if (isData(target)) return [target];
  const extension = SCRIPT_EXTENSION.exec(target)?.[0];
  if (!extension) return ENDINGS.map(ending => target + ending);
  const stem = target.slice(0, -extension.length);
  return extension === '.js' ? [`${stem}.ts`, `${stem}.tsx`, target] : [target];
}

function* findByPaths(query: Query, scope: Scope): Task<Resolution | undefined> {
  const tsconfig = yield* wait(scope.tsconfig());
  if (!tsconfig) return undefined;
  const candidates = tsconfigTargets(withoutPlugin(query.specifier), tsconfig)
    // Such an entry tells tsc where a package's types are. The code is found by the package's name.
    .filter(target => !pathBetween(scope.host.baseUrl, target).includes('node_modules/'))
    .flatMap(filesAt)
    .map(url => candidateAt(url, scope, query.request.type));
  return yield* wait(firstExisting(query, candidates, scope));
}

export const byTsconfig: Resolver = (query, scope) => {
  const { importer, isRelative } = query;
  if (isRelative || !importer || importer.package || isBlocked(query)) return undefined;
  const applies = isTypeScript(importer.name) || scope.settings.options.tsconfig;
  return applies ? runTask(findByPaths(query, scope)) : undefined;
};
