// The URL that starts a worker which loads through the plugin, with the configuration of the page.
import { joinPath } from '../../common/paths';
import { sourceText } from '../../common/source-text';
import { literal } from '../../common/text';
import type { Page } from '../../hosts/browser/page';
import { absoluteUrl } from '../../loader/ids';
import { portableConfig } from '../../requirejs/portable-config';

export interface WorkerSetup {
  /** Of require.js. */
  loaderUrl: string;
  config: object;
  resource: string;
}

const REQUIRE_JS = /\/require(js)?([.-][\d.]+)?([.-]min)?\.js(\?|$)/;

/** The page's own copy, or else the one that npm has put beside this package. */
function loaderUrl(page: Page): string {
  const scripts = typeof document === 'object' ? Array.from(document.scripts, ({ src }) => src) : [];
  const { es6LoaderUrl } = self as { es6LoaderUrl?: string };
  return (
    es6LoaderUrl ?? scripts.find(src => REQUIRE_JS.test(src)) ?? joinPath(page.ownUrl(''), '../../requirejs/require.js')
  );
}

function configFor(page: Page): object {
  const { config, pluginId } = page;
  const baseUrl = absoluteUrl(config.baseUrl);
  const fromRoot = (path: string): string => (path.startsWith('/') ? absoluteUrl(path) : path);
  const withoutExtension = (url: string): string => url.replace(/\.js(\?.*)?$/, '');
  const paths = Object.entries(config.paths).map(([id, path = []]) => [id, [path].flat().map(fromRoot)]);
  // RequireJS has made a closure of it.
  const urlArgs = typeof config.urlArgs === 'function' ? config.urlArgs(pluginId, baseUrl).slice(1) : config.urlArgs;
  return {
    ...portableConfig(config),
    baseUrl,
    urlArgs,
    waitSeconds: config.waitSeconds,
    bundles: config.bundles,
    paths: {
      ...Object.fromEntries(paths),
      [pluginId]: withoutExtension(page.ownUrl('es6.js')),
      babel: withoutExtension(page.scriptUrl(page.babelId())),
    },
  };
}

/** The same in every tab, by which the browser knows a shared worker again. */
export function workerUrl(page: Page, resource: string): string {
  const setup: WorkerSetup = { loaderUrl: loaderUrl(page), config: configFor(page), resource };
  const script = page.ownUrl('es6-worker.js');
  const fragment = `#${encodeURIComponent(sourceText(setup))}`;
  if (new URL(script).origin === self.origin) return `${script}?${encodeURIComponent(resource)}${fragment}`;
  // A worker's own script must be of the page's origin.
  const loads = `var r=new XMLHttpRequest;r.open("GET",${literal(script)},false);r.send();(0,eval)(r.responseText)`;
  return URL.createObjectURL(new Blob([loads], { type: 'text/javascript' })) + fragment;
}
