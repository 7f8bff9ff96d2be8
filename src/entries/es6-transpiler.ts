// dist/es6-transpiler.js: all that drives Babel and reads source maps, in a page.
import { hasOwn, own } from '../shared/objects';
import { checkBabel } from '../formats/babel/run';
import { createTranspiler } from '../formats/babel/transpiler';
import type { TextFile } from '../formats/babel/plugin-modules';
import type { Babel } from '../formats/babel/types';
import { composeMaps, parseMap } from '../formats/maps/compose-maps';
import { hash } from '../shared/text';
import type { CompileServices } from '../formats/types';
import { isLoaderError, loaderError } from '../runtime/errors';
import { absoluteUrl, pathsOf, urlOfPath, usualExtension } from '../loader/ids';
import { LOADER_OPTION_NAMES, type Settings } from '../options/settings';
import { babelWorker } from '../hosts/browser/babel-worker';
import type { Page } from '../live/page';

export { BUILD_ID as buildId } from '../shared/build-id';
export { serve } from '../hosts/browser/babel-worker';

export function pageServices(page: Page, settings: Settings): CompileServices {
  const { config, defined, registry } = page.amd.context;
  const isSpecified = (id: string): boolean => hasOwn(defined, id) || !!own(registry, id);
  const babelId = page.amd.normalize('babel');
  const babelUrl = page.urlOf(babelId, '.js');
  const globalBabel = (): Babel | undefined => (self as { Babel?: Babel }).Babel;
  const baseUrl = absoluteUrl(config.baseUrl);

  async function loadBabel(): Promise<Babel> {
    let found = own(config.paths, babelId) || isSpecified(babelId) ? undefined : globalBabel();
    try {
      found ??= (await page.loadScript(babelId)) as Babel;
    } catch (error) {
      if (isLoaderError(error)) throw error;
      const advice = `Install it (npm install @babel/standalone), and set paths.babel to "node_modules/@babel/standalone/babel.min".`;
      throw loaderError(
        'ES6_BABEL',
        `Babel is needed, but ${babelUrl} did not load. ${advice}`,
        { id: babelId, url: babelUrl },
        error,
      );
    }
    page.uses.babelVersion = found?.version;
    return checkBabel(found, babelUrl);
  }

  /** The first of these files that exists. The cache is told, so that an edit to it shows. */
  async function readInput(urls: string[]): Promise<TextFile | undefined> {
    for (const url of new Set(urls)) {
      try {
        const text = (await page.fetchText(url)).text!;
        page.uses.inputs[url] = hash(text);
        if (!/^\s*</.test(text)) return { url, text };
      } catch (error) {
        if (!isLoaderError(error) || error.code !== 'ES6_NOT_FOUND') throw error;
        page.uses.inputs[url] = '';
      }
    }
    return undefined;
  }

  let lastTurn = Promise.resolve();
  const inWorker = babelWorker(
    page.ownFile('es6-transpiler.js'),
    babelUrl,
    page.timeout(),
    version => (page.uses.babelVersion = version),
  );

  return {
    composeMaps,
    async readMap(reference, source) {
      const url = absoluteUrl(reference, source.url);
      const base = url.startsWith('data:') ? source.url : url;
      const fetched = await page.fetchText(url).catch(() => undefined);
      return fetched && parseMap(fetched.text!, name => absoluteUrl(name, base));
    },
    transpile: createTranspiler({
      options: settings.babelOptions,
      loaderOptionNames: LOADER_OPTION_NAMES,
      baseUrl,
      inNode: false,
      loadBabel,
      nextTurn: () => (lastTurn = lastTurn.then(() => new Promise(resolve => setTimeout(resolve)))),
      // A Babel that is on the page may have had plugins registered, which a worker's would lack.
      runElsewhere: (job, plan) => (isSpecified(babelId) || globalBabel() ? undefined : inWorker(job, plan)),
      readConfig(name) {
        if (/\.[cm]?js$/.test(name))
          throw loaderError(
            'ES6_OPTIONS',
            `configFile: "${name}" needs Node, and works only in builds. In a page, use babel.config.json or .babelrc.`,
          );
        return readInput([absoluteUrl(urlOfPath(name, name, config)), absoluteUrl(name)]);
      },
      readModule(id, from) {
        const withExtension = (path: string): string => path + usualExtension(path);
        if (from && /^\.\.?\//.test(id))
          return readInput([absoluteUrl(withExtension(id), from), absoluteUrl(id + '/index.js', from)]);
        const mapped = page.amd.normalize(id);
        return readInput(
          pathsOf(mapped, config).map(path => absoluteUrl(urlOfPath(mapped, withExtension(path), config))),
        );
      },
      async hostModule(id) {
        if (!isSpecified(id)) return undefined;
        // It has no file to compare, so what it made is not taken from the cache.
        page.uses.inputs['data:,'] = 'unknown';
        return { exports: await page.loadScript(id) };
      },
    }),
  };
}
