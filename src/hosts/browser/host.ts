// The page as a host: files come from the server, through the cache.
import { BUILD_ID } from '../../common/build-id';
import { ignore, lazily } from '../../common/objects';
import { nodeModulesAbove } from '../../common/paths';
import { type MaybePromise, runTask, type Task, wait } from '../../common/task';
import { hash } from '../../common/text';
import { absoluteUrl, urlOfPath } from '../../loader/ids';
import type { Settings } from '../../options/settings';
import type { GraphSearch } from '../../graph/search';
import type { GraphHost, Pruner } from '../../graph/types';
import type { byPackage } from '../../resolve/by-package';
import { isAbsence } from '../../resolve/candidates';
import type { Location, Resolver, Finder } from '../../resolve/types';
import { isLoaderError, type LoaderError } from '../../runtime/errors';
import type { parseJsonWithComments } from '../../syntax/json';
import { isDialect } from '../../syntax/languages';
import { type Reading, startVisit, type Visit } from './cache/cache';
import { keptFile } from './cache/kept-file';
import { mayLoadByScriptTag } from './network/errors';
import { withoutCredentials } from './network/origin';
import type { handToBrowser } from './native-modules';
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

interface SearchFile {
  search: GraphSearch;
  parseJsonWithComments: typeof parseJsonWithComments;
}

interface PackagesFile {
  byPackage: typeof byPackage;
  pruner: Pruner;
}

/** Stands for all that compiled code depends on, other than its file. */
function settingsKey(page: Page, { parse, pluginId, babelKey, maxFileSize }: Settings): string {
  return hash(
    JSON.stringify([BUILD_ID, navigator.userAgent, parse, pluginId, babelKey, page.scriptUrl('babel'), maxFileSize]),
  );
}

/** Gives the function that makes the host for one graph. */
export function pageHosts(page: Page, preloads: Preloads): (settings: Settings) => PageHost {
  const sharedStore = lazily(openStore);
  const searchFile = keptFile<SearchFile>(page, 'es6-search.js');
  const packagesFile = keptFile<PackagesFile>(page, 'es6-packages.js');
  const nativeFile = lazyFile<{ handToBrowser: typeof handToBrowser }>(page, 'es6-native.js');
  /** Configuration is read once for the life of the page, or until a load fails. */
  const jsonFiles = new Map<string, MaybePromise<unknown>>();
  let search: GraphSearch | undefined;

  return settings => {
    // Most graphs are of modules that are here already, and need none of these.
    const store = (): Store | undefined => (settings.isCacheable ? sharedStore() : undefined);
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
        visit ??= startVisit({
          store: store(),
          fetchText: page.fetchText,
          cacheKey: settings.options.cacheKey?.toString(),
          pluginUrl: page.pluginUrl,
          onNewGraph: () => preloads.onNewGraph(settings),
        });
        return visit.read(JSON.stringify([prefix, id, type, url, variant]), url);
      },
      probe(location) {
        // A file that is fetched early and does not arrive is asked for again by whoever needs it.
        if (isDialect(location.name)) searchFile(store()).catch(ignore);
        return host.read(location).then(reading => (isLoaderError(reading) ? reading : undefined));
      },
      readJson(url) {
        if (!jsonFiles.has(url)) jsonFiles.set(url, runTask(readJson(host, page, url, () => searchFile(store()))));
        return jsonFiles.get(url);
      },
      leavesToRequireJs: mayLoadByScriptTag,
      resolveAsNative: (query, finder) => nativeFile().then(file => file.handToBrowser(page.context, query, finder)),
      search(mayNeedPackages) {
        if (search) return search;
        if (mayNeedPackages) packagesFile(store()).catch(ignore);
        return searchFile(store()).then(file => {
          search = file.search;
          return search;
        });
      },
      packageResolver(finder) {
        preloads.onUseOfPackages();
        return packageResolver(page, finder, () => packagesFile(store()));
      },
      pruner: () => packagesFile(store()).then(file => file.pruner),
      searchNotes: () => visit?.searchNotes,
      hasAssumedAbsence: () => !!visit?.hasAssumedAbsence(),
      end(succeeded) {
        if (!succeeded) jsonFiles.clear();
        visit?.end(succeeded);
      },
    };
    return host;
  };
}

function* readJson(host: PageHost, page: Page, url: string, loadParser: () => Promise<SearchFile>): Task<unknown> {
  const location = { id: url, name: url, path: url, type: 'settings', url: urlOfPath(url, url, page.config) };
  const reading = yield* wait(host.read(location));
  if (isLoaderError(reading)) {
    // A folder above the application may be closed to it, or on an origin that allows no reading.
    if (isAbsence(reading) || reading.details.status === 401 || host.leavesToRequireJs(reading, url)) return undefined;
    throw reading;
  }
  if (reading.kept) return reading.kept.data;
  const data = (yield* wait(loadParser())).parseJsonWithComments(yield* wait(reading.text()), url);
  reading.keep({ data, code: '' });
  return data;
}

function packageResolver(
  page: Page,
  finder: Finder,
  loadPackageCode: () => Promise<PackagesFile>,
): MaybePromise<Resolver> {
  const { host, settings } = finder;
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
    code => code.byPackage(finder, setup),
    (error: LoaderError) => advising(`Packages cannot be looked up, because ${error.message}`),
  );
}
