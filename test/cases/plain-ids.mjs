// Ids with no prefix: under a `map` that adds it, under `register`, and as loader plugins.
const MAP = "{ map: { '*': { shop: 'es6!shop' } } }";
const REGISTER = '{ config: { es6: { register: true } } }';

const ROW = {
  'shop/row.js': "define(['text!./row.html'], function (html) { return html; });",
  'shop/row.html': '<p>',
};
const ECHO = 'load: function (name, require, done) { done(name); }';

/** The page asks for `page`, which RequireJS loads by itself. */
const mapped = ({ page, files, ...app }) => ({
  tags: ['needs-configuration'],
  config: MAP,
  load: ['page'],
  files: { 'page.js': page, ...files },
  ...app,
});

const underMap = [
  {
    name: 'a template in a folder that map gives the prefix',
    page: "define(['shop/row'], function (row) { out(row); });",
    files: ROW,
    expect: ['<p>'],
  },
  {
    name: 'toUrl and module.id in a folder that map gives the prefix',
    page: "define(['shop/view'], function () {});",
    files: {
      'shop/view.js': `define(['require', 'module'], function (require, module) {
        out([require.toUrl('./logo.png'), module.id]);
      });`,
    },
    expect: [['app/shop/logo.png', 'shop/view']],
  },
  {
    name: 'an ES module with a template, in a folder that map gives the prefix',
    page: "define(['shop/cart'], function (cart) { out(cart); });",
    files: { ...ROW, 'shop/cart.js': "import html from 'text!./row.html'; export default html;" },
    expect: ['<p>'],
  },
  {
    name: 'a loader plugin in a folder that map gives the prefix',
    page: "define(['shop/echo!a', 'shop/view'], function (a, b) { out(a + b); });",
    files: { 'shop/echo.js': `define({ ${ECHO} });`, 'shop/view.js': "export { default } from './echo!b';" },
    expect: ['ab'],
  },
  {
    name: 'a hook hears the plain ids of a folder that map gives the prefix',
    tags: ['needs-configuration', 'needs-ids'],
    page: `define(['require', 'shop/first'], function (require) {
      var heard = [];
      requirejs.onResourceLoad = function (context, map, dependencies) {
        heard.push(map.id + ':' + dependencies.map(function (other) { return other.id; }));
      };
      require(['shop/cart'], function () { out(heard.filter(function (id) { return /cart|price/.test(id); })); });
    });`,
    files: {
      'shop/first.js': 'export {};',
      'shop/cart.js': "import './price.js'; export default class Cart {}",
      'shop/price.js': 'export {};',
    },
    expect: [['shop/price:', 'shop/cart:shop/price']],
  },
].map(mapped);

/** It writes its resources into a bundle, so its own code must run in the build. */
const WRITING_PLUGIN = `
  import { upper } from './upper';
  export function load(name: string, _require: unknown, done: (value: string) => void): void { done(upper(name)); }
  export function write(plugin: string, name: string, save: (text: string) => void): void {
    save('define("' + plugin + '!' + name + '", function () { return "' + upper(name) + '"; });');
  }
`;

const plugins = [
  {
    name: 'a loader plugin is written in TypeScript',
    config: "{ config: { es6: { interop: 'typescript' } } }",
    files: {
      'main.ts': "import a = require('echo!a');\nout(a);",
      'echo.ts': 'export function load(name, require, done) { done(name); }',
    },
    expect: ['a'],
  },
  {
    name: 'a loader plugin in TypeScript imports a module, and writes its resources',
    files: {
      'main.js': "import a from './loud!a'; import old from './old.js'; out(a + old);",
      'old.js': "define(['loud!b'], function (b) { return b; });",
      'loud.ts': WRITING_PLUGIN,
      'upper.js': 'export const upper = text => text.toUpperCase();',
    },
    expect: ['AB'],
  },
  {
    name: 'a loader plugin is the default export of an ES module that is imported too',
    files: {
      'main.js': "import echo from './echo.js'; import a from 'echo!a'; out(typeof echo.load + a);",
      'echo.js': `export default { ${ECHO} };`,
    },
    expect: ['functiona'],
  },
  {
    name: 'with the option register, what comes after the plugin needs no prefix',
    config: REGISTER,
    load: ['es6!first', 'page'],
    slow: ['page.js'],
    files: {
      'first.js': 'export {};',
      'page.js': "define(['cart', 'typed'], function (cart, typed) { out(cart.count + typed); });",
      'cart.js': 'export const count = 2;',
      'typed.ts': 'export default 1 as number;',
    },
    expect: [3],
  },
].map(app => ({ tags: ['needs-configuration'], ...app }));

/** The page has dist/register.js and no `paths.es6`, and asks for `main`. */
export const registered = [
  {
    name: 'AMD and ES modules, with no prefix anywhere',
    files: {
      'main.js': "define(['shop/row', 'shop/cart'], function (row, cart) { out(row); out(cart.count); });",
      'shop/cart.js': 'export const count = 2;',
      ...ROW,
    },
    expect: ['<p>', 2],
  },
  {
    name: 'TypeScript, JSON, CommonJS, current syntax and a package, with no path for Babel',
    files: {
      'main.ts':
        "import old from './old'; import data from './a.json' with { type: 'json' }; out([old, data as number]);",
      'old.js':
        "define(['./typed', './common', './new', 'preact'], function (a, b, c, d) { return [a, b, c, typeof d.h]; });",
      'typed.ts': 'export default 1 as number;',
      'common.js': 'module.exports = 2;',
      'new.js': 'define(() => ({ n: 3 })?.n);',
      'a.json': '4',
    },
    expect: [[[1, 2, 3, 'function'], 4]],
  },
  {
    name: 'a hook hears the plain id of an ES module',
    files: {
      'main.js': `define(['require'], function (require) {
        var heard = [];
        requirejs.onResourceLoad = function (context, map) { if (/cart/.test(map.id)) heard.push(map.id); };
        require(['shop/cart'], function () { out(heard); });
      });`,
      'shop/cart.js': 'export default class Cart {}',
    },
    expect: [['shop/cart']],
  },
  {
    name: 'a shimmed script and a loader plugin depend on ES modules',
    only: 'live',
    config: "{ shim: { old: { deps: ['setup'], exports: 'Old' } } }",
    files: {
      'main.js': "define(['old', 'upper!a'], function (old, a) { out(old); out(a); });",
      'old.js': 'var Old = window.base * 2;',
      'setup.js': 'window.base = 2; export {};',
      'upper.js': `define(['./caps'], function (caps) {
        return { load: function (name, require, done) { done(caps(name)); } };
      });`,
      'caps.js': 'export default text => text.toUpperCase();',
    },
    expect: [4, 'A'],
  },
  {
    name: 'a loader plugin depends on an ES module',
    files: {
      'main.js': "define(['upper!a'], function (a) { out(a); });",
      'upper.js': `define(['./caps'], function (caps) {
        return { load: function (name, require, done) { done(caps(name)); } };
      });`,
      'caps.js': 'export default text => text.toUpperCase();',
    },
    expect: ['A'],
  },
  {
    name: 'a cycle passes through both kinds',
    files: {
      'main.js': "define(['a'], function (a) { out(a.both()); });",
      'a.js': "import b from './b.js'; export const name = 'a'; export const both = () => b();",
      'b.js': "define(['a'], function (a) { return function () { return a.name + 'b'; }; });",
    },
    expect: ['ab'],
  },
  {
    name: 'the prefix still works, and gives the same instance',
    files: {
      'main.js': "define(['cart', 'es6!cart'], function (a, b) { out(a === b); });",
      'cart.js': 'export default {};',
    },
    expect: [true],
  },
  {
    name: 'every context has its own instance',
    only: 'live',
    files: {
      'main.js': `define(['cart'], function (own) {
        requirejs.config({ context: 'a', baseUrl: 'app' })(['cart'], function (a) {
          requirejs.config({ context: 'b', baseUrl: 'app' })(['es6!cart'], function (b) { out([own.n, a.n, b.n]); });
        });
      });`,
      'cart.js': 'window.runs = (window.runs || 0) + 1; export const n = runs;',
    },
    expect: [[1, 2, 3]],
  },
  {
    name: "a missing file gives RequireJS's own error, and fallbacks are tried in turn",
    only: 'live',
    hasMissingFiles: true,
    config: "{ paths: { lib: ['gone', 'spare'] } }",
    files: {
      'main.js': `define(['require', 'lib'], function (require, lib) {
        require(['absent'], null, function (error) { out([lib, error.requireType, error.requireModules]); });
      });`,
      'spare.js': "export default 'spare';",
    },
    expect: [['spare', 'scripterror', ['absent']]],
  },
  {
    name: 'an id that ends in .js is a URL from the page',
    only: 'live',
    files: {
      'main.js': "define(['app/old.js', 'app/new.js'], function (a, b) { out(a + b); });",
      'old.js': "define(function () { return 'a'; });",
      'new.js': "export { default } from './part.js';",
      'part.js': "export default 'b';",
    },
    expect: ['ab'],
  },
  {
    name: 'a wrapped requirejs.load hears of each plain id, and decides the URL',
    only: 'live',
    config: `(function () {
      var load = requirejs.load;
      requirejs.load = function (context, id, url) { load(context, id, id === 'cart' ? 'app/other.js' : url); };
      return {};
    })()`,
    files: { 'main.js': "define(['cart'], out);", 'other.js': "export default 'other';" },
    expect: ['other'],
  },
];

export default [...underMap, ...plugins];
