// The page as a host: files come from the server, through the cache.
import { BUILD_ID } from '../../common/build-id';
import { ignore } from '../../common/objects';
import { nodeModulesAbove } from '../../common/paths';
import { type MaybePromise, runTask, type Task, wait } from '../../common/task';
import { hash } from '../../common/text';
import { absoluteUrl, urlOfPath } from '../../loader/ids';
import type { Settings } from '../../options/settings';
import type { GraphHost, Pruner } from '../../graph/types';
import type { byPackage } from '../../resolve/by-package';
import { isAbsence } from '../../resolve/candidates';
import type { Location, Resolver, Scope } from '../../resolve/types';
import { isLoaderError, type LoaderError } from '../../runtime/errors';
import { type parseJsonWithComments, plainJson } from '../../syntax/json';
import { type Reading, startVisit, type Visit } from './cache/cache';
import { mayLoadByScriptTag } from './network/errors';
import { withoutCredentials } from './network/origin';
import { lazyFile, type Page } from './page';
import { openStore, type Store } from './cache/store';

/** The host for the reading of one graph. */
export interface PageHost extends GraphHost, Pick<Visit, 'end' | 'hasAssumedAbsence'> {
  /** `variant` names a further thing that is made of the same file. */
  read<Made>(location: Location, variant?: string): Promise<Reading<Made> | LoaderError>;
}

/** Hears early that files will have to be compiled. */
export interface Preloads {
  onNewGraph(settings: Settings): void;
  onUseOfPackages(): void;
}

/** What outlives one graph. */
export interface PageHosts {
  page: Page;
  store?: Store;
  /** Configuration is read once for the life of the page, or until a load fails. */
  jsonFiles: Map<string, MaybePromise<unknown>>;
  loadPackageCode(): Promise<{
    byPackage: typeof byPackage;
    pruner: Pruner;
    parseJsonWithComments: typeof parseJsonWithComments;
  }>;
  preloads: Preloads;
}

export const preparePageHosts = (page: Page, preloads: Preloads): PageHosts => ({
  page,
  jsonFiles: new Map(),
  loadPackageCode: lazyFile(page, 'es6-packages.js'),
  preloads,
});

/** Stands for all that compiled code depends on, other than its file. */
function settingsKey(page: Page, { parse, pluginId, babelKey, maxFileSize }: Settings): string {
  return hash(
    JSON.stringify([BUILD_ID, navigator.userAgent, parse, pluginId, babelKey, page.scriptUrl('babel'), maxFileSize]),
  );
}

function openVisit(shared: PageHosts, settings: Settings): Visit {
  const { options, isCacheable } = settings;
  if (isCacheable) shared.store ??= openStore();
  return startVisit({
    store: isCacheable ? shared.store : undefined,
    fetchText: shared.page.fetchText,
    cacheKey: options.cacheKey?.toString(),
    pluginUrl: shared.page.pluginUrl,
    onNewGraph: () => shared.preloads.onNewGraph(settings),
    // If it does not arrive, whoever needs it hears why.
    onUseOfPackages: () => void shared.loadPackageCode().catch(ignore),
  });
}

export function createPageHost(shared: PageHosts, settings: Settings): PageHost {
  const { page, jsonFiles } = shared;
  // Most calls are for modules that are here already, and need neither.
  let visit: Visit | undefined;
  let prefix: string | undefined;
  let baseUrl: string | undefined;

  const host: PageHost = {
    get baseUrl() {
      baseUrl ??= withoutCredentials(absoluteUrl(page.config.baseUrl));
      return baseUrl;
    },
    urlOf: page.urlOf,
    read({ id, type, url }, variant) {
      prefix ??= settingsKey(page, settings);
      visit ??= openVisit(shared, settings);
      return visit.read(JSON.stringify([prefix, id, type, url, variant]), url);
    },
    probe: location => host.read(location).then(reading => (isLoaderError(reading) ? reading : undefined)),
    readJson(url) {
      if (!jsonFiles.has(url)) jsonFiles.set(url, runTask(readJson(host, shared, url)));
      return jsonFiles.get(url);
    },
    leavesToRequireJs: mayLoadByScriptTag,
    packageResolver(scope) {
      visit?.noteUseOfPackages();
      shared.preloads.onUseOfPackages();
      return packageResolver(shared, scope);
    },
    pruner: () => shared.loadPackageCode().then(code => code.pruner),
    searchNotes: () => visit?.searchNotes,
    hasAssumedAbsence: () => !!visit?.hasAssumedAbsence(),
    end(succeeded) {
      if (!succeeded) jsonFiles.clear();
      visit?.end(succeeded);
    },
  };
  return host;
}

function* readJson(host: PageHost, { page, loadPackageCode }: PageHosts, url: string): Task<unknown> {
  const location = { id: url, name: url, path: url, type: 'settings', url: urlOfPath(url, url, page.config) };
  const reading = yield* wait(host.read(location));
  if (isLoaderError(reading)) {
    // A folder above the application may be closed to it, or on an origin that allows no reading.
    if (isAbsence(reading) || reading.details.status === 401 || host.leavesToRequireJs(reading, url)) return undefined;
    throw reading;
  }
  if (reading.kept) return reading.kept.data;
  const text = yield* wait(reading.text());
  let data: unknown;
  try {
    data = JSON.parse(plainJson(text));
  } catch {
    // The code that finds the place of a mistake is fetched only for one.
    data = (yield* wait(loadPackageCode())).parseJsonWithComments(text, url);
  }
  reading.keep({ data, code: '' });
  return data;
}

function packageResolver({ page, loadPackageCode }: PageHosts, scope: Scope): MaybePromise<Resolver> {
  const { host, settings } = scope;
  const given = settings.options.nodeModules;
  const nodeModules = given ? absoluteUrl(given, host.baseUrl).replace(/\/$/, '') : nodeModulesAbove(page.ownUrl(''));
  const advising =
    (advice: string): Resolver =>
    query => {
      query.advice = `Check the name, "baseUrl" and "paths". ${advice}`;
      return undefined;
    };
  if (!nodeModules) return advising('If it is an npm package, set the option "nodeModules".');

  const setup = { nodeModules, looksUpward: false };
  return loadPackageCode().then(
    code => code.byPackage(scope, setup),
    (error: LoaderError) => advising(`Packages cannot be looked up, because ${error.message}`),
  );
}
