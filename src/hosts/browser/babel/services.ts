// Babel, its configuration and source maps, in a page. This is dist/es6-transpiler.js.
import { own } from '../../../common/objects';
import { isRelative } from '../../../common/paths';
import { hash } from '../../../common/text';
import type { TextFile } from '../../../transpile/babel/plugin-modules';
import { checkBabel } from '../../../transpile/babel/run';
import { type BabelHost, createTranspiler } from '../../../transpile/babel/transpiler';
import type { Babel } from '../../../transpile/babel/types';
import { refuseInvalidUtf8 } from '../../../syntax/faults';
import { composeMaps, parseMap } from '../../../syntax/maps/compose-maps';
import type { CompileServices } from '../../../transpile/types';
import { absoluteUrl, pathsOf, urlOfPath, usualExtension } from '../../../loader/ids';
import { LOADER_OPTION_NAMES } from '../../../options/rules';
import type { Settings } from '../../../options/settings';
import { isAbsence } from '../../../resolve/candidates';
import { isLoaderError, loaderError } from '../../../runtime/errors';
import type { Decoded } from '../../decode';
import { babelWorker } from './babel-worker';
import type { Page } from '../page';

/** What Babel's output depends on, other than the file and the options. */
export interface BabelInputs {
  version?: string;
  /** The hash of each configuration file and plugin, by URL; empty for one that was looked for in vain. */
  files: Record<string, string>;
  /** A plugin came from RequireJS, so there is no file to compare. */
  hasUnknownPlugin?: boolean;
}

export interface BabelServices extends CompileServices {
  /** As far as Babel has run. */
  inputs(): BabelInputs;
}

const globalBabel = (): Babel | undefined => (self as { Babel?: Babel }).Babel;

async function loadBabel(page: Page): Promise<Babel> {
  const id = page.babelId();
  const url = page.scriptUrl(id);
  const isConfigured = own(page.config.paths, id) || page.isSpecified(id);
  let found = isConfigured ? undefined : globalBabel();
  try {
    found ??= (await page.loadScript(id)) as Babel;
  } catch (error) {
    if (isLoaderError(error)) throw error;
    const advice = `Install it (npm install @babel/standalone), and set paths.babel to "node_modules/@babel/standalone/babel.min".`;
    throw loaderError('ES6_BABEL', `Babel is needed, but ${url} did not load. ${advice}`, { id, url }, error);
  }
  return checkBabel(found, url);
}

/** Reads configuration files and plugins, and notes each in `inputs` so that an edit to it shows. */
function inputReaders(page: Page, inputs: BabelInputs): Pick<BabelHost, 'readConfig' | 'readModule' | 'hostModule'> {
  async function readFirst(urls: string[]): Promise<TextFile | undefined> {
    for (const url of new Set(urls)) {
      const fetched = await page.fetchText(url);
      if (isLoaderError(fetched) && !isAbsence(fetched)) throw fetched;
      const { text, invalidAt }: Partial<Decoded> = isLoaderError(fetched) ? {} : fetched;
      inputs.files[url] = text === undefined ? '' : hash(text);
      if (text === undefined || /^\s*</.test(text)) continue;
      refuseInvalidUtf8({ url, text, invalidAt });
      return { url, text };
    }
    return undefined;
  }
  const withExtension = (path: string): string => path + usualExtension(path);

  return {
    readConfig(name) {
      if (!/\.[cm]?js$/.test(name)) return readFirst([page.urlOf(name, name), absoluteUrl(name)]);
      const advice = 'In a page, use babel.config.json or .babelrc.';
      throw loaderError('ES6_OPTIONS', `configFile: "${name}" needs Node, and works only in builds. ${advice}`);
    },
    readModule(id, from) {
      if (from && isRelative(id))
        return readFirst([withExtension(id), `${id}/index.js`].map(path => absoluteUrl(path, from)));
      const mapped = page.normalize(id);
      return readFirst(pathsOf(mapped, page.config).map(path => page.urlOf(mapped, withExtension(path))));
    },
    async hostModule(id) {
      if (!page.isSpecified(id)) return undefined;
      inputs.hasUnknownPlugin = true;
      return { exports: await page.loadScript(id) };
    },
  };
}

export function babelServices(page: Page, settings: Settings): BabelServices {
  const inputs: BabelInputs = { files: {} };
  const babelId = page.babelId();
  const noteVersion = (version: string): void => {
    inputs.version = version;
  };
  const ownUrl = page.ownUrl('es6-transpiler.js');
  // With `urlArgs`, as the page has loaded it. Without them the browser may hold an earlier release.
  const workerUrl = urlOfPath(ownUrl, ownUrl, page.config);
  const inWorker = babelWorker(workerUrl, page.scriptUrl(babelId), page.timeout(), noteVersion);
  let lastTurn = Promise.resolve();

  return {
    inputs: () => inputs,
    composeMaps,
    async readMap(reference, source) {
      const url = absoluteUrl(reference, source.url);
      const base = url.startsWith('data:') ? source.url : url;
      const fetched = await page.fetchText(url);
      return isLoaderError(fetched) ? undefined : parseMap(fetched.text ?? '', name => absoluteUrl(name, base));
    },
    transpile: createTranspiler({
      ...inputReaders(page, inputs),
      options: settings.babelOptions,
      loaderOptionNames: LOADER_OPTION_NAMES,
      baseUrl: absoluteUrl(page.config.baseUrl),
      inNode: false,
      async loadBabel() {
        const babel = await loadBabel(page);
        noteVersion(babel.version);
        return babel;
      },
      nextTurn() {
        lastTurn = lastTurn.then(() => new Promise(resolve => setTimeout(resolve)));
        return lastTurn;
      },
      // A Babel that is on the page may have had plugins registered, which a worker's would lack.
      runElsewhere: (job, plan) => (page.isSpecified(babelId) || globalBabel() ? undefined : inWorker(job, plan)),
    }),
  };
}
