// Loading live in a page or a worker: a file's code comes from the cache, or from the compiler.
import { type Task, wait } from '../common/task';
import { isScript } from '../formats/kinds';
import type { Analysis, EmitPlan, ParseOptions } from '../formats/types';
import type { Opened } from '../graph/types';
import type { BabelInputs } from '../hosts/browser/babel/services';
import type { Reading } from '../hosts/browser/cache/cache';
import { evaluateInPage, requireEval } from '../hosts/browser/evaluate';
import { type PageHost, pageHosts } from '../hosts/browser/host';
import { lazyServices, type LazyServices } from '../hosts/browser/babel/lazy-services';
import { withoutCredentials } from '../hosts/browser/network/origin';
import { watchForFailures } from '../hosts/browser/overlay/watch';
import { createPage, lazyFile, type Page } from '../hosts/browser/page';
import { announceLoad, demandsOf, fetchAsElement } from '../hosts/browser/script-element';
import type { PluginParts } from '../loader/extension';
import { absoluteUrl } from '../loader/ids';
import type { Settings } from '../options/settings';
import type { Location } from '../resolve/types';
import { isLoaderError } from '../runtime/errors';
import { isFileAsValue } from '../syntax/languages';
import type * as AssetsFile from './assets/page-assets';
import { type LazyCompiler, lazyCompiler } from './lazy-compiler';
import type { LiveHost, Platform, Runnable } from './platform';
import { scriptRunner } from './run-in-page';

/** What the cache keeps beside a file's script. */
interface Made extends Pick<Runnable, 'shape' | 'dependencies'> {
  analysis: Analysis;
  /** Stands for the options that differ from file to file. */
  optionsKey: string;
  babelInputs?: BabelInputs;
}

interface PageCompiler {
  page: Page;
  /** The element that `onNodeCreated` has been given for the file at hand. */
  node?: HTMLScriptElement;
  host: PageHost;
  settings: Settings;
  services: LazyServices;
  compiler: LazyCompiler;
}

const optionsKeyOf = ({ typescript, inPackage, interop }: ParseOptions, demands?: string): string =>
  JSON.stringify([typescript, inPackage, interop, demands]);

function fromCache(made: Made, script: string, url: string, { finalUrl, mayNeedCookies }: Reading): Opened<Runnable> {
  const { analysis, shape, dependencies } = made;
  const started = performance.now();
  let fn: unknown;
  if (isScript(analysis.format)) requireEval(url);
  else fn = evaluateInPage(script, url);
  const milliseconds = performance.now() - started;
  return {
    analysis,
    content: { script, fn, shape, dependencies, finalUrl, mayNeedCookies, isCached: true, milliseconds },
  };
}

function* open(
  { page, node, host, settings, services, compiler }: PageCompiler,
  location: Location,
  options: ParseOptions,
  erasedImports?: EmitPlan['erasedImports'],
): Task<Opened<Runnable>> {
  const reading = yield* wait(host.read<Made>(location, erasedImports?.join()));
  if (isLoaderError(reading)) throw reading;
  const { kept, finalUrl, mayNeedCookies } = reading;
  const demands = node && demandsOf(node, location.url);
  const optionsKey = optionsKeyOf(options, demands);
  if (kept?.data.optionsKey === optionsKey) {
    const { babelInputs } = kept.data;
    const isCurrent = !babelInputs || (yield* wait(services.areCurrent(babelInputs)));
    if (isCurrent) return fromCache(kept.data, kept.code, location.url, reading);
  }

  const { id, name, type, url } = location;
  const { text, invalidAt } =
    node && demands
      ? yield* wait(fetchAsElement(node, page.timeout()))
      : { text: yield* wait(reading.text()), invalidAt: reading.invalidAt() };
  const source = { id, name, type, url, text, invalidAt };
  const plan = { pluginId: settings.pluginId, maps: options.maps, erasedImports, takesUrls: true };
  const { analysis, content } = yield* compiler.compile(
    { source, options, plan },
    { services, evaluate: evaluateInPage },
  );

  const { script, shape, dependencies } = content;
  const babelInputs = analysis.babel || options.targets ? services.inputs() : undefined;
  reading.keep({ data: { analysis, shape, dependencies, optionsKey, babelInputs }, code: script });
  return { analysis, content: Object.assign(content, { finalUrl, mayNeedCookies }) };
}

/** The hook comes before anything is known of the file, so that no change to its text can escape an integrity. */
function* openWithNode(
  tools: PageCompiler,
  location: Location,
  options: ParseOptions,
  erasedImports?: EmitPlan['erasedImports'],
): Task<Opened<Runnable>> {
  const node = tools.page.scriptNode(location.id, location.url);
  const opened = yield* open({ ...tools, node }, location, options, erasedImports);
  opened.content.node = node;
  if (node && !isScript(opened.analysis.format)) announceLoad(node);
  return opened;
}

/** `babelUrl` is where Babel is unless the configuration says. */
export function pagePlatform(parts: PluginParts, babelUrl?: string): Platform {
  const page = createPage(parts, babelUrl);
  const compiler = lazyCompiler(page);
  const hostFor = pageHosts(page, compiler);
  const loadAssets = lazyFile<typeof AssetsFile>(page, 'es6-assets.js');
  const servicesByBabelKey = new Map<string, LazyServices>();
  watchForFailures(page, parts);

  return {
    hostFor(settings) {
      const host = hostFor(settings);
      const services = servicesByBabelKey.get(settings.babelKey) ?? lazyServices(page, settings);
      servicesByBabelKey.set(settings.babelKey, services);
      const tools: PageCompiler = { page, host, settings, services, compiler };
      const openFile: LiveHost['open'] = (location, options, erasedImports) =>
        (page.config.onNodeCreated && !location.type ? openWithNode : open)(tools, location, options, erasedImports);
      const { probe } = host;
      const withAssets: Pick<LiveHost, 'probe' | 'open' | 'urlsOfAssets'> = {
        probe: location =>
          isFileAsValue(location.type) ? loadAssets().then(assets => assets.probe(page, location)) : probe(location),
        open: (location, options, erasedImports) =>
          isFileAsValue(location.type)
            ? wait(loadAssets().then(assets => assets.open(page, location)))
            : openFile(location, options, erasedImports),
        urlsOfAssets: (file, reader) => loadAssets().then(assets => assets.urlsOfAssets(page, file, reader)),
      };
      return Object.assign(host, withAssets);
    },
    runScript: scriptRunner(page),
    absoluteUrl: url => withoutCredentials(absoluteUrl(url)),
    isOwnScript: id => page.ownScripts.has(id),
    define: (...definition) => (self as unknown as Pick<Platform, 'define'>).define(...definition),
  };
}
