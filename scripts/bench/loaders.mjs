// The page that loads an input, for each way of loading it.
import { posix } from 'node:path';

const report = ({ check }) =>
  `function (m) { window.report({ time: performance.now(), answer: ${check}, inner: m.milliseconds }); }`;
const FAIL = 'function (error) { window.report({ error: String(error) }); }';

const requirePage = (input, id, config, furtherTags = '') => `
  <script src="/node_modules/requirejs/require.js"></script>${furtherTags}
  <script>
    require.config(${JSON.stringify({ baseUrl: '/app', waitSeconds: 0, ...config })});
    require([${JSON.stringify(id)}], ${report(input)}, ${FAIL});
  </script>`;

const pluginPage = (input, paths, options = {}) =>
  requirePage(input, `${Object.keys(paths)[0]}!${input.entry}`, { paths, config: { es6: options } });

const BABEL = '/node_modules/@babel/standalone/babel.min';
export const COMPANION = 'babel-plugin-transform-modules-requirejs-babel';
export const OUR_FOLDER = '/node_modules/requirejs-es6-loader/';
const ours = options => ({ page: input => pluginPage(input, { es6: `${OUR_FOLDER}dist/es6`, babel: BABEL }, options) });

const importMap = ({ importMap: imports }) =>
  imports ? `<script type="importmap">${JSON.stringify({ imports })}</script>` : '';

/** The two RequireJS peers resolve `../` to the wrong folder, so they get ids from the base URL. */
export function withIdsFromBase(files) {
  const rewrite = (name, text) =>
    text.replace(
      /((?:from|import)\s*['"])(\.\.?\/[^'"]+?)(?:\.js)?(?=['"])/g,
      (_, start, path) => start + posix.join(posix.dirname(name), path),
    );
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [name, rewrite(name, text)]));
}

export const LOADERS = {
  ours: ours(),
  'ours, cacheKey': ours({ cacheKey: '1' }),
  'ours, register.js': {
    page: input => requirePage(input, input.entry, {}, `<script src="${OUR_FOLDER}dist/register.js"></script>`),
  },
  'ours, nativeModules': ours({ nativeModules: ['three/'] }),
  native: {
    page: input =>
      `${importMap(input)}<script type="module">import('/app/${input.entry}.js').then(${report(input)}, ${FAIL});</script>`,
  },
  'es-module-shims': {
    page: input => `
      <script>window.esmsInitOptions = { shimMode: true };</script>
      <script src="/node_modules/es-module-shims/dist/es-module-shims.js"></script>
      <script>importShim('/app/${input.entry}.js').then(${report(input)}, ${FAIL});</script>`,
  },
  'requirejs-esm': {
    isSlow: true,
    adapt: withIdsFromBase,
    page: input => pluginPage(input, { esm: '/node_modules/requirejs-esm/dist/plugin' }),
  },
  'requirejs-babel7': {
    isSlow: true,
    adapt: withIdsFromBase,
    page: input =>
      pluginPage(
        input,
        { es6: '/node_modules/requirejs-babel7/es6', babel: BABEL, [COMPANION]: `/node_modules/${COMPANION}/index` },
        input.typescript && { fileExtension: '.ts', presets: [['typescript', { allExtensions: true }]] },
      ),
  },
  'our bundle': {
    page: input => `
      <script src="/node_modules/requirejs/require.js"></script>
      <script src="/app/ours.js"></script>
      <script>require(['es6!${input.entry}'], ${report(input)}, ${FAIL});</script>`,
  },
  "esbuild's bundle": {
    page: input => `<script type="module">import * as m from '/app/esbuild.js'; (${report(input)})(m);</script>`,
  },
  'RequireJS, UMD': { page: input => requirePage(input, `amd/${input.entry}`, { paths: input.umdPaths }) },
};

export const USUAL_LOADERS = [
  'ours',
  'ours, cacheKey',
  'ours, register.js',
  'native',
  'es-module-shims',
  'requirejs-esm',
  'requirejs-babel7',
];
