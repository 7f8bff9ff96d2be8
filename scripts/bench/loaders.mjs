// The page that loads an input, for each way of loading it.
import { posix } from 'node:path';

const report = ({ check }) =>
  `function (m) { window.report({ time: performance.now(), answer: ${check}, inner: m.milliseconds }); }`;
const FAIL = 'function (error) { window.report({ error: String(error) }); }';

const requirePage = (paths, options) => input => `
  <script src="/node_modules/requirejs/require.js"></script>
  <script>
    require.config(${JSON.stringify({ baseUrl: '/app', waitSeconds: 0, paths, config: { es6: options ?? {} } })});
    require([${JSON.stringify(`${Object.keys(paths)[0]}!${input.entry}`)}], ${report(input)}, ${FAIL});
  </script>`;

const BABEL = '/node_modules/@babel/standalone/babel.min';
export const COMPANION = 'babel-plugin-transform-modules-requirejs-babel';
export const ours = options => ({ page: requirePage({ es6: '/dist/es6', babel: BABEL }, options) });

/** The two RequireJS peers resolve `../` to the wrong folder, so they get ids from the base URL. */
export function withIdsFromBase(files) {
  const rewrite = (name, text) =>
    text.replace(
      /((?:from|import)\s*['"])(\.\.?\/[^'"]+)\.js(?=['"])/g,
      (_, start, path) => start + posix.join(posix.dirname(name), path),
    );
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [name, rewrite(name, text)]));
}

export const LOADERS = {
  ours: ours(),
  'ours, cacheKey': ours({ cacheKey: '1' }),
  native: {
    page: input => `<script type="module">import('/app/${input.entry}.js').then(${report(input)}, ${FAIL});</script>`,
  },
  'es-module-shims': {
    page: input => `
      <script>window.esmsInitOptions = { shimMode: true };</script>
      <script src="/node_modules/es-module-shims/dist/es-module-shims.js"></script>
      <script>importShim('/app/${input.entry}.js').then(${report(input)}, ${FAIL});</script>`,
  },
  'requirejs-esm': { adapt: withIdsFromBase, page: requirePage({ esm: '/node_modules/requirejs-esm/dist/plugin' }) },
  'requirejs-babel7': {
    adapt: withIdsFromBase,
    page: requirePage({
      es6: '/node_modules/requirejs-babel7/es6',
      babel: BABEL,
      [COMPANION]: `/node_modules/${COMPANION}/index`,
    }),
  },
};
