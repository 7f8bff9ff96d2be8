// Loading live in a page or a worker.
import { hash } from '../shared/text';
import type { CompileServices, Source } from '../formats/types';
import { deadline } from '../hosts/browser/deadline';
import { createFetcher, type Fetched, isSameOrigin, timeoutError } from '../hosts/browser/network';
import { openStore, type Store } from '../hosts/browser/store';
import { loaderError } from '../runtime/errors';
import { BUILD_ID } from '../shared/build-id';
import type { Done, File, Located } from '../graph/graph';
import { absoluteUrl, pathsOf, urlOfPath } from '../loader/ids';
import type { PluginParts } from '../loader/extension';
import type { Settings } from '../options/settings';
import { type CacheVisit, type Entry, visitCache } from '../hosts/browser/cache';
import type * as Compiler from '../entries/es6-compiler';
import type { Platform, Runnable } from './platform';
import { bodyOf, evaluateInPage } from './runnable';
import type * as Transpiler from '../entries/es6-transpiler';

/** What the lazily loaded files need from this one. */
export interface Page extends PluginParts {
  /** Loads an AMD module by script, within the time limit. */
  loadScript(id: string): Promise<unknown>;
  timeout(): number;
  fetchText(url: string): Promise<Fetched>;
  urlOf(id: string, extension: string): string;
  ownFile(name: string): string;
  /** Hears what Babel's output depends on. */
  uses: { babelVersion?: string; inputs: Record<string, string> };
}

export function pagePlatform(parts: PluginParts): Platform {
  const { amd, module, naming } = parts;
  const { config } = amd.context;
  let maxFileSize = Infinity;
  const timeout = (): number => (naming.options().timeout as number | undefined) ?? (config.waitSeconds || 0) * 1000;
  const fetchText = createFetcher(() => ({ timeout: timeout(), maxFileSize }));
  const urlOf = (id: string, path: string): string => absoluteUrl(urlOfPath(id, path, config));
  let store: Store | undefined;

  const page: Page = {
    ...parts,
    timeout,
    uses: { inputs: {} },
    urlOf: (id, extension) => urlOf(id, pathsOf(id, config)[0]! + extension),
    ownFile: name => absoluteUrl(module.uri.replace(/\?.*/, '').replace(/[^/]*$/, name)),
    fetchText: url =>
      new Promise((resolve, reject) =>
        fetchText(url, undefined, (error, fetched) => (fetched ? resolve(fetched) : reject(error))),
      ),
    loadScript: id =>
      new Promise((resolve, reject) => {
        const fail = (error: unknown): void => {
          amd.context.require.undef(id);
          reject(error);
        };
        const cancelDeadline = deadline(timeout(), () => fail(timeoutError(id, timeout())));
        const settle = (then: (value: unknown) => void) => (value: unknown) => {
          cancelDeadline();
          then(value);
        };
        amd.run(id, undefined, settle(resolve), settle(fail));
      }),
  };

  function lazyFile<Exports extends { buildId: string }>(url: string): () => Promise<Exports> {
    let loading: Promise<Exports> | undefined;
    // With this option RequireJS would take the `.js` off.
    const query = config.nodeIdCompat ? '?' : '';
    const refuse = (cause?: unknown): never => {
      loading = undefined;
      if ((cause as Error | undefined)?.name === 'TimeoutError') throw cause;
      throw loaderError(
        'ES6_INSTALL',
        `${url} is missing, or is of another version than the plugin. Serve the whole "dist" folder of requirejs-es6-loader, and point paths.${module.id} into it.`,
        { url },
        cause,
      );
    };
    return () =>
      (loading ??= page
        .loadScript(url + query)
        .then(
          exports => ((exports as Exports | undefined)?.buildId === BUILD_ID ? (exports as Exports) : refuse()),
          refuse,
        ));
  }
  const compiler = lazyFile<typeof Compiler>(page.ownFile('es6-compiler.js'));
  const transpiler = lazyFile<typeof Transpiler>(page.ownFile('es6-transpiler.js'));

  let services: [key: string, services: CompileServices] | undefined;
  function servicesFor(settings: Settings): CompileServices {
    if (services?.[0] !== settings.babelKey) {
      let real: CompileServices | undefined;
      const ready = (): Promise<CompileServices> =>
        transpiler().then(file => (real ??= file.pageServices(page, settings)));
      services = [
        settings.babelKey,
        {
          transpile: job => ready().then(loaded => loaded.transpile(job)),
          readMap: (reference, source) =>
            ready().then(
              loaded => loaded.readMap(reference, source),
              () => undefined,
            ),
          composeMaps: maps => ready().then(loaded => loaded.composeMaps(maps)),
        },
      ];
    }
    return services[1];
  }

  const inputHashes: Record<string, Promise<string>> = {};
  /** Whether Babel would still do what it did for this entry, as far as that can be known without Babel. */
  function babelIsUnchanged({ babelVersion, inputs = {} }: Entry): Promise<boolean> {
    const current = (url: string): Promise<string> =>
      (inputHashes[url] ??= page.fetchText(url).then(
        ({ text }) => hash(text!),
        () => '',
      ));
    return Promise.all(Object.keys(inputs).map(url => current(url).then(found => found === inputs[url]))).then(
      results => results.indexOf(false) < 0 && babelVersion === (page.uses.babelVersion ?? babelVersion),
    );
  }

  function visit(settings: Settings): ReturnType<Platform['visit']> {
    const { options } = settings;
    maxFileSize = settings.maxFileSize;
    const preloadCompiler = (): void => void compiler().catch(() => {});
    // The text of a bound function says nothing of what it does.
    const cacheable = options.cache !== false && settings.babelKey.indexOf('[native code]') < 0;
    const prefix = hash(
      JSON.stringify([
        BUILD_ID,
        navigator.userAgent,
        settings.compile,
        settings.babelKey,
        page.urlOf('babel', '.js'),
        maxFileSize,
      ]),
    );
    const cacheKey = options.cacheKey === undefined || options.cacheKey === null ? undefined : String(options.cacheKey);
    const cache: CacheVisit = cacheable
      ? visitCache((store ??= openStore()), fetchText, prefix, cacheKey, preloadCompiler)
      : {
          read: ({ url }, done) => fetchText(url, undefined, (error, fetched) => done(error, undefined, fetched)),
          keep() {},
          end() {},
        };
    if (!cacheable) preloadCompiler();

    function compileText(place: Located, { text, etag, redirectedTo }: Fetched): Promise<Runnable> {
      const source: Source = { ...place, text: text! };
      return compiler().then(({ compileToRun }) => {
        const started = performance.now();
        return Promise.resolve(compileToRun(source, settings.compile, servicesFor(settings), evaluateInPage)).then(
          result => {
            const { compiled } = result;
            cache.keep(place, () => ({
              etag,
              redirectedTo,
              textHash: hash(text!),
              compiled,
              ...(compiled.babel || settings.compile.targets ? page.uses : {}),
            }));
            return { ...result, finalUrl: redirectedTo ?? place.url, milliseconds: performance.now() - started };
          },
        );
      });
    }

    function load(place: Located, done: Done<Runnable>): void {
      // Outside the promise, so that what the application throws is an uncaught error, as under RequireJS.
      const answer = (loading: Promise<Runnable>): void =>
        void loading.then(
          runnable => queueMicrotask(() => done(undefined, runnable)),
          error => queueMicrotask(() => done(error)),
        );
      cache.read(place, (error, entry, fetched) => {
        if (error) return done(error);
        if (!entry) return answer(compileText(place, fetched!));
        const { compiled } = entry;
        if (!compiled)
          return done(loaderError('ES6_NOT_FOUND', `${place.url} answered 404.`, { url: place.url, status: 404 }));
        const fromEntry = (): Runnable => {
          const started = performance.now();
          const body = bodyOf(compiled, place.url, evaluateInPage);
          if (!body) evaluateInPage('', place.url);
          return {
            compiled,
            body,
            finalUrl: entry.redirectedTo ?? place.url,
            cached: true,
            milliseconds: performance.now() - started,
          };
        };
        const again = (): Promise<Runnable> =>
          (fetched?.text === undefined ? page.fetchText(place.url) : Promise.resolve(fetched)).then(text =>
            compileText(place, text),
          );
        answer(
          entry.inputs
            ? babelIsUnchanged(entry).then(unchanged => (unchanged ? fromEntry() : again()))
            : Promise.resolve().then(fromEntry),
        );
      });
    }

    return { load, end: cache.end };
  }

  return {
    visit,
    run: runInPage,
    urlOf: ({ id, path }) => urlOf(id, path),
    // A script tag needs no CORS.
    leavesToRequireJs: ({ code, details }) => code === 'ES6_NETWORK' && !details.status && !isSameOrigin(details.url!),
  };
}

function runInPage({ compiled, url }: File<Runnable>): void {
  if (compiled.needsScriptScope && typeof document === 'object') {
    const script: HTMLScriptElement & { ran?: boolean } = document.createElement('script');
    let thrown: [unknown] | undefined;
    const onError = (event: ErrorEvent): void => {
      thrown = [event.error];
      event.preventDefault();
    };
    // The mark says whether a policy let the inline script run. It goes last, so that a "use strict" stays first.
    script.text = compiled.code + '\n;document.currentScript.ran=true';
    addEventListener('error', onError);
    document.head.appendChild(script).remove();
    removeEventListener('error', onError);
    if (script.ran) return;
    if (thrown) throw thrown[0];
  }
  evaluateInPage(compiled.code, url);
}
