// The browser's own modules: URLs, import maps and `nativeModules`. Model-written.
//
// Beside the fields of index.mjs:
// options  the plugin's
// cdn      files on another origin, for which https://cdn.example stands
// deploy   the sources that are still served beside the output
// stock    the files give this result on RequireJS alone
const importMap = imports => `<script type="importmap">${JSON.stringify({ imports })}</script>`;

const LIBRARY = {
  'lib@1/index.js': "export { n } from '/dep@2/index.js';",
  'dep@2/index.js': 'export const n = 7;',
};

const SITE = {
  html: importMap({ '@site/clock': 'https://cdn.example/clock.js', '@site/ui/': 'https://cdn.example/ui/' }),
  cdn: {
    'clock.js': 'export const hour = 9;',
    'ui/button.js': "import { hour } from '@site/clock'; export const label = 'at ' + hour;",
  },
};

/** An ES5 expression that reports one export of each `import()` in turn. */
const inTurn = (...imports) =>
  'Promise.resolve()' +
  imports
    .map(([from, name]) => `.then(function () { return import(${from}); }).then(function (m) { out(m.${name}); })`)
    .join('') +
  '.catch(failed);';

const URLS = inTurn(
  ["'https://cdn.example/lib@1/index.js'", 'n'],
  ["['https://cdn.example', 'dep@2', 'index.js'].join('/')", 'n'],
  ["'/app/own.js'", 'n'],
  ["URL.createObjectURL(new Blob(['export const n = 2;'], { type: 'text/javascript' }))", 'n'],
  [`'data:text/javascript,export const n = "a/../b!%2525?" + !0; //.js'`, 'n'],
  ["'https://cdn.example/where.js?a=../%26!&from=cart.js'", 'query'],
);

const urls = {
  cdn: { ...LIBRARY, 'where.js': 'export const query = [...new URL(import.meta.url).searchParams.values()];' },
  deploy: ['own.js'],
  policy: "script-src 'self' https://cdn.example blob: data:",
  expect: [7, 7, 1, 2, 'a/../b!%25?true', ['../&!', 'cart.js']],
};

const NAMES = inTurn(["'@site/clock'", 'hour'], ["['@site', 'ui/button.js'].join('/')", 'label']);

export default [
  {
    name: 'an AMD file imports URLs of every kind',
    ...urls,
    stock: true,
    files: { 'main.js': `define([], function () { ${URLS} });`, 'own.js': 'export const n = 1;' },
  },
  {
    name: 'an ES module imports URLs of every kind',
    ...urls,
    native: true,
    files: { 'main.js': `${URLS}\nexport {};`, 'own.js': 'export const n = 1;' },
  },
  {
    name: 'the URL of an AMD file gives its value, and runs it once',
    cdn: {
      'old.js': "/*\nexport const n = 0;\n*/ out('runs'); define([], function () { return { n: 3 }; });",
    },
    expect: ['runs', 3, 3],
    files: {
      'main.js': `${inTurn(["'https://cdn.example/old.js'", 'n'], ["'https://cdn.example/' + 'old.js'", 'n'])}\nexport {};`,
    },
  },
  {
    name: 'the URL of a TypeScript file is compiled',
    only: 'live',
    cdn: { 'typed.ts': 'export const n: number = 4;' },
    expect: [4],
    files: { 'main.js': `${inTurn(["'https://cdn.example/typed.ts'", 'n'])}\nexport {};` },
  },
  {
    name: 'a static import counts from the origin of its file, and keeps its query',
    only: 'live',
    native: true,
    cdn: LIBRARY,
    expect: [7, '?from=a/../%26&to=cart.js', 5],
    files: {
      'main.js': `
        import { n } from 'https://cdn.example/lib@1/index.js';
        import { query } from './where.js?from=a/../%26&to=cart.js';
        import { five } from 'data:text/javascript,export const five = 4 + !0;';
        out(n); out(query); out(five);`,
      'where.js': 'export const query = new URL(import.meta.url).search;',
    },
    // Compiled AMD has its `import.meta.url` from RequireJS.
    interops: ['lenient'],
  },
  {
    name: "an AMD file imports names of the page's import map",
    ...SITE,
    only: 'live',
    stock: true,
    expect: [9, 'at 9'],
    files: { 'main.js': `define([], function () { ${NAMES} });` },
  },
  {
    name: "a name means the application's own file, then the import map's, then a package",
    only: 'live',
    html: importMap({ own: 'https://cdn.example/mapped.js', mapped: 'https://cdn.example/mapped.js' }),
    cdn: { 'mapped.js': "export const from = 'map';" },
    options: { nodeModules: 'node_modules' },
    expect: ['own', 'map'],
    files: {
      'main.js': "import { from as a } from 'own'; import { from as b } from 'mapped'; out(a); out(b);",
      'own.js': "export const from = 'own';",
      'node_modules/mapped/package.json': '{ "name": "mapped", "version": "1.0.0", "type": "module" }',
      'node_modules/mapped/index.js': "export const from = 'package';",
    },
  },
  {
    name: 'names of the import map stay out of the output',
    ...SITE,
    options: { nativeModules: ['@site/'] },
    expect: ['at 9', 9, 'at 9', 9, 'at 9'],
    files: {
      'main.js': `
        import { label } from '@site/ui/button.js';
        import old from './old.js';
        out(label);
        old().then(function () { ${NAMES} });`,
      'old.js': `define([], function () { return function () { return ${NAMES} }; });`,
    },
  },
  {
    name: 'a native module has one instance and live bindings, and runs in its turn',
    options: { nativeModules: ['core/'] },
    config: { paths: { core: '/app/core' }, urlArgs: 'v=1' },
    html: "<script>natively = () => import('/app/core/counter.js')</script>",
    deploy: ['core/counter.js'],
    expect: ['first', 'counter', 'last', 1, 1, 1, 'main', 1],
    files: {
      'main.js': `
        import './first.js';
        import { count, add } from 'core/counter.js';
        import * as all from 'core/counter';
        import name from 'core/counter';
        import old from './old.js';
        add();
        out(count); out(all.count); out(old.count()); out(name);
        natively().then(m => out(m.count));`,
      'first.js': "out('first'); export {};",
      'old.js': `define(['core/counter'], function (counter) {
        out('last');
        return { count: function () { return counter.count; } };
      });`,
      'core/counter.js':
        "out('counter'); export let count = 0; export const add = () => count++; export default 'main';",
    },
    // RequireJS runs dependencies as they arrive.
    interops: ['lenient', 'strict'],
  },
  {
    name: 'the namespace is the very one that module scripts get',
    options: { nativeModules: ['core/'] },
    html: "<script>natively = () => import('./' + requirejs.toUrl('core/state.js'))</script>",
    deploy: ['core/state.js'],
    expect: [true, true, true, true],
    files: {
      'main.js': `
        import * as all from './core/state.js';
        import old from './old.js';
        const name = 'state';
        out(old === all.default);
        Promise.all([natively(), import('./core/state.js'), import('./core/' + name + '.js')])
          .then(found => found.forEach(namespace => out(namespace === all)));`,
      'old.js': "define(['./core/state'], function (state) { return state; });",
      'core/state.js': 'export default {};',
    },
    interops: ['lenient'],
  },
  {
    name: 'AMD and ES modules get of it what they get of any ES module',
    options: { nativeModules: ['core/', 'https://cdn.example/'] },
    config: { paths: { library: 'https://cdn.example/lib@1/index' } },
    cdn: LIBRARY,
    deploy: ['core/lone.js', 'core/named.js'],
    expect: [true, true, 1, 1, 7, 7],
    files: {
      'main.js': `
        import './old.js';
        import lone from './core/lone.js';
        import { a } from './forward.js';
        import { n } from 'library';
        import { n as again } from 'https://cdn.example/dep@2/index.js';
        out(lone); out(a); out(n); out(again);`,
      'forward.js': "export * from './core/named.js';",
      'old.js': `define(['core/lone', 'lone', 'core/named', 'named'], function (lone, ownLone, named, ownNamed) {
        function shape(value) { return JSON.stringify([value, value.__esModule]); }
        out(shape(lone) === shape(ownLone));
        out(shape(named) === shape(ownNamed));
      });`,
      'lone.js': 'export default 1;',
      'core/lone.js': 'export default 1;',
      'named.js': 'export const a = 1;',
      'core/named.js': 'export const a = 1;',
    },
  },
  {
    name: 'what a native module throws reaches the error callback',
    options: { nativeModules: ['core/'] },
    deploy: ['core/broken.js'],
    failsInPage: 'out of order',
    files: { 'main.js': "import './core/broken.js'; out('ran');", 'core/broken.js': "throw Error('out of order');" },
  },
  {
    name: 'a native module that is not there reaches the error callback',
    options: { nativeModules: ['core/'] },
    failsInPage: 'core/gone.js',
    files: { 'main.js': "define(['core/gone'], function () { out('ran'); });" },
  },
];
