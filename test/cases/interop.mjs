const jquery = "jquery: '../node_modules/jquery/dist/jquery'";

export default [
  {
    name: 'AMD callers get a lone default unwrapped',
    tags: ['almond', 'requirejs-babel7'],
    load: ['main'],
    expect: [3, 2, 1, 2],
    files: {
      'main.js': `
        define(['es6!sum', 'es6!named', 'es6!both'], function (sum, named, both) {
          out(sum(1, 2));
          out(named.two);
          out(both.default);
          out(both.two);
        });
      `,
      'sum.js': 'export default (a, b) => a + b;',
      'named.js': 'export const two = 2;',
      'both.js': 'export default 1; export const two = 2;',
    },
  },
  {
    name: 'imports of an AMD value',
    expect: ['hi', 'hi', 'hi'],
    files: {
      'main.js': `
        import old, { greet } from './old';
        import * as all from './old';
        out(old.greet());
        out(greet());
        out(all.greet());
      `,
      'old.js': "/*! banner */ define(function () { return { greet: function () { return 'hi'; } }; });",
    },
  },
  {
    name: 'loose imports that requirejs-babel7 allows',
    tags: ['requirejs-babel7'],
    expect: [1, 2],
    files: {
      'main.js': `
        import { a } from './object';
        import named from './named';
        out(a);
        out(named.b);
      `,
      'object.js': 'export default { a: 1 };',
      'named.js': 'export const b = 2;',
    },
  },
  {
    name: 'ESM under AMD under ESM',
    tags: ['almond', 'requirejs-babel7', 'nested-formats'],
    expect: [42],
    files: {
      'main.js': "import middle from './middle'; out(middle);",
      'middle.js': "define(['./leaf'], function (leaf) { return leaf * 2; });",
      'leaf.js': 'export default 21;',
    },
  },
  {
    name: 'ESM under the CommonJS wrapper',
    tags: ['almond'],
    expect: [42],
    files: {
      'main.js': `
        import middle from './middle';
        out(middle.v);
      `,
      'middle.js': "define(function (require, exports) { exports.v = require('./leaf') * 2; });",
      'leaf.js': 'export default 21;',
    },
  },
  {
    name: 'cycle through an AMD module',
    expect: ['esm'],
    files: {
      'main.js': `
        import old from './old';
        export function name() { return 'esm'; }
        export const id = 1;
        setTimeout(() => out(old.ask()));
      `,
      'old.js': `
        define(['require', 'exports', './main'], function (require, exports) {
          exports.ask = function () {
            return require('./main').name();
          };
        });
      `,
    },
  },
  {
    name: 'one instance however it is spelled',
    load: ['main'],
    expect: ['state runs', 'amd runs', true, true],
    files: {
      'main.js': `
        define(['es6!state'], function (state) {
          require(['amd', 'es6!a', 'es6!amd'], function (amd, a, again) {
            out(a.s1 === state && a.s2 === state);
            out(a.amd === amd && again === amd);
          });
        });
      `,
      'a.js': `
        import s1 from './state';
        import s2 from './state.js';
        import amd from 'amd';
        export { s1, s2, amd };
      `,
      'state.js': "out('state runs'); export default {};",
      'amd.js': "define(function () { out('amd runs'); return {}; });",
    },
  },
  {
    name: 'UMD libraries',
    expect: ['function', 'function', true],
    config: `{
      paths: {
        ${jquery},
        underscore: '../node_modules/underscore/underscore-umd',
        backbone: '../node_modules/backbone/backbone'
      }
    }`,
    files: {
      'main.js': `
        import $ from 'jquery';
        import Backbone, { Model } from 'backbone';
        out(typeof $);
        out(typeof Model);
        out(Backbone.$ === $);
      `,
    },
  },
  {
    name: 'shim',
    expect: ['base+plugin'],
    config: "{ shim: { plugin: { deps: ['base'], exports: 'Plugin' }, base: { exports: 'Base' } } }",
    files: {
      'main.js': "import plugin from 'plugin'; out(plugin);",
      'base.js': "var Base = 'base';",
      'plugin.js': "var Plugin = Base + '+plugin';",
    },
  },
  {
    name: 'other plugins and module.config()',
    tags: ['needs-configuration', 'module-config'],
    expect: ['<b>hi</b>', 'blue', 'ui/view'],
    config: "{ config: { 'ui/view': { colour: 'blue' } } }",
    files: {
      'main.js': "import './ui/view';",
      'ui/view.html': '<b>hi</b>',
      'ui/view.js': `
        import html from 'text!./view.html';
        import module from 'module';
        out(html);
        out(module.config().colour);
        out(module.id);
      `,
    },
  },
  {
    name: 'map, paths and packages',
    expect: ['mock', 'real', 'kit util'],
    files: {
      'main.js': `
        import a from './tested';
        import api from 'api';
        import kit from 'kit';
        out(a);
        out(api);
        out(kit);
      `,
      'tested.js': "import api from 'api'; export default api;",
      'vendor/api-2.js': "export default 'real';",
      'fake.js': "export default 'mock';",
      'vendor/kit/src/index.js': `
        import util from './util.js';
        export default 'kit ' + util;
      `,
      'vendor/kit/src/util.js': "export default 'util';",
    },
    config: `{
      paths: { api: 'vendor/api-2' },
      map: { tested: { api: 'fake' } },
      packages: [{ name: 'kit', location: 'vendor/kit', main: 'src/index' }]
    }`,
  },
  {
    name: 'siblings of a file that paths points at',
    expect: ['util'],
    config: "{ paths: { lib: 'vendor/lib/index' } }",
    files: {
      'main.js': "import lib from 'lib'; out(lib);",
      'vendor/lib/index.js': "export { default } from './util.js';",
      'vendor/lib/util.js': "export default 'util';",
    },
  },
  {
    name: 'dots in names',
    expect: [1, 2, 3],
    config: "{ paths: { 'widget.js': 'vendor/widget' } }",
    files: {
      'main.js': `
        import a from './a.min';
        import b from './b.mjs';
        import c from 'widget.js';
        out(a);
        out(b);
        out(c);
      `,
      'a.min.js': 'export default 1;',
      'b.mjs': 'export default 2;',
      'vendor/widget.js': 'export default 3;',
    },
  },
  {
    name: 'paths fallbacks and urlArgs',
    only: 'live',
    expect: ['second', '?v=7'],
    config: "{ urlArgs: 'v=7', paths: { lib: ['gone/lib', 'vendor/lib'] } }",
    files: {
      'main.js': `
        import lib from 'lib';
        out(lib);
        out(new URL(import.meta.url).search);
      `,
      'vendor/lib.js': "export default 'second';",
    },
  },
  {
    name: 'a module that only a bundle holds',
    only: 'live',
    expect: ['packed'],
    config: "{ bundles: { pack: ['inner'] } }",
    files: {
      'main.js': "import inner from 'inner'; out(inner);",
      'pack.js': "define('inner', function () { return 'packed'; });",
    },
  },
  {
    name: 'AMD, scripts and ES modules run in source order',
    tags: ['almond'],
    slow: ['a.js'],
    expect: ['a', 'script', 'amd', 'b', 1, 2, 3, 'function'],
    files: {
      'main.js': `
        import './a';
        import './script';
        import './amd';
        import './b';
        out(count);
        bump();
        out(window.count);
        out(LIMIT);
        out(typeof window.bump);
      `,
      'a.js': "out('a'); export {};",
      'b.js': "out('b'); export {};",
      'amd.js': "define(function () { out('amd'); });",
      'script.js': `
        out('script');
        var count = 1;
        const LIMIT = 3;
        function bump() { count++; }
      `,
    },
  },
  {
    name: 'every form of AMD',
    expect: ['named', 'inner', 1, 'wrapper', 'umd', 'tiny', true, 'amdefine'],
    files: {
      'main.js': `
        import named from './named';
        import several from './several';
        import object from './object';
        import wrapper from './wrapper';
        import umd from './umd';
        import tiny from './tiny';
        import sloppy from './sloppy';
        import node from './node';
        [named, several, object.a, wrapper, umd, tiny.name, sloppy, node].forEach(v => out(v));
      `,
      'named.js': "define('named', [], function () { return 'named'; });",
      'several.js': `
        define('pack/inner', function () { return 'inner'; });
        define('pack/outer', ['./inner'], function (v) { return v; });
        define(['pack/outer'], function (v) { return v; });
      `,
      'object.js': 'define({ a: 1 });',
      'wrapper.js': 'define(function (require, exports, module) { module.exports = module.id; });',
      'umd.js': `
        (function (root, factory) {
          if (typeof define === 'function' && define.amd) define(factory);
          else root.U = factory();
        })(this, function (require) {
          return require('./word');
        });
      `,
      'word.js': "export default 'umd';",
      'tiny.js':
        '!function(e,t){"object"==typeof exports?t(exports):"function"==typeof define&&define.amd?define(["exports"],t):t(e.T={})}(this,function(e){e.name="tiny"});',
      'sloppy.js': `
        var top1 = this;
        define(function () {
          with ({ a: 010 }) leaked = a;
          return top1 === window && window.top1 === window && leaked === 8;
        });
      `,
      'node.js': `
        if (typeof define !== 'function') { var define = require('amdefine')(module); }
        define(function () { return 'amdefine'; });
      `,
    },
  },
  {
    name: 'a file that only calls require.config',
    only: 'live',
    load: ['es6!setup'],
    expect: ['far'],
    files: {
      'setup.js': `
        require.config({ paths: { lib: 'far/lib' } });
        require(['start']);
      `,
      'start.js': "import lib from 'lib'; out(lib);",
      'far/lib.js': "export default 'far';",
    },
  },
  {
    name: 'an id that another file defines',
    expect: ['inner'],
    files: {
      'main.js': `
        import './pack';
        import inner from 'inner';
        out(inner);
      `,
      'pack.js': "define('inner', function () { return 'inner'; });",
    },
  },
  {
    name: 'a cycle entered from plain AMD',
    load: ['app'],
    expect: ['view', 'app', 'App'],
    files: {
      'app.js': `
        define(['es6!view'], function (view) {
          out('app');
          setTimeout(view.show);
          return { name: 'App' };
        });
      `,
      'view.js': `
        import app from 'app';
        out('view');
        export function show() { out(app.name); }
      `,
    },
  },
  {
    name: "a cycle through both kinds keeps the standard's order",
    expect: ['helper', 'old', 'main', 'old', 'main'],
    files: {
      'main.js': `
        import old from './old';
        out('main');
        export const name = 'main';
        out(old.name);
        out(old.ask());
      `,
      'old.js': "define(['./helper'], function (helper) { out('old'); return { name: 'old', ask: helper }; });",
      'helper.js': `
        import { name } from './main';
        out('helper');
        export default () => name;
      `,
    },
  },
  {
    name: 'top-level await under AMD',
    tags: ['await-under-amd'],
    expect: [7],
    files: {
      'main.js': "import old from './old'; out(old);",
      'old.js': "define(['./slow'], function (slow) { return slow; });",
      'slow.js': 'export default await new Promise(ok => setTimeout(ok, 20, 7));',
    },
  },
  {
    name: 'AMD sees live exports, and plain ids name loaded modules',
    load: ['es6!main'],
    expect: [0, 1, true],
    files: {
      'main.js': `
        import './count';
        setTimeout(() =>
          requirejs(['count', 'es6!count.js'], (count, again) => {
            out(count.n);
            count.bump();
            out(count.n);
            out(again === count);
          })
        );
      `,
      'count.js': `
        export let n = 0;
        export function bump() { n++; }
      `,
    },
  },
  {
    name: 'import(), export * and __esModule of AMD',
    expect: [1, 1, true, 'd', 1, 'a,own'],
    files: {
      'main.js': `
        import compiled from './compiled';
        import * as all from './barrel';
        import { a } from './barrel';
        const old = await import('./old');
        out(old.a);
        out(old.default.a);
        out(old === await import('./old.js'));
        out(compiled);
        out(a);
        out(Object.keys(all).join());
      `,
      'barrel.js': "export * from './old'; export const own = 1;",
      'old.js': 'define({ a: 1 });',
      'compiled.js': "define(['exports'], function (exports) { exports.__esModule = true; exports.default = 'd'; });",
    },
  },
  {
    name: 'AMD loads ES modules later, by require and by import()',
    expect: ['lazy', 'lazy', 'dotted'],
    profile: { findNestedDependencies: false },
    files: {
      'main.js': `
        define(['require', './ui/dotted.js'], function (require, dotted) {
          require(['./ui/lazy'], function (lazy) {
            out(lazy);
            import('./ui/lazy.js').then(function (all) {
              out(all.default);
              out(dotted);
            });
          });
        });
      `,
      'ui/lazy.js': "export default 'lazy';",
      'ui/dotted.js': "export default 'dotted';",
    },
  },
  {
    name: 'current syntax in AMD',
    expect: [5, '3', 'none'],
    files: {
      'main.js': `
        define(['./other'], other => {
          class A {
            #v = 5;
            v = this.#v;
          }
          const { a, ...rest } = { a: 1, b: 3n };
          out(new A()?.v);
          out(String(rest.b));
          out(other());
        });
      `,
      'other.js': "define(() => () => { const { b, ...rest } = { a: 'none', b: 1 }; return rest.a ?? 'lost'; });",
    },
  },
  {
    name: 'ids outside the base URL',
    load: ['ui/start'],
    expect: ['outside', 'beside'],
    files: {
      'ui/start.js': "define(['es6!../../lib/a'], function (a) { a.forEach(function (v) { out(v); }); });",
      '../lib/a.js': `
        import b from './b.js';
        export default ['outside', b];
      `,
      '../lib/b.js': "export default 'beside';",
    },
  },
  {
    name: 'one file under two ids',
    expect: ['runs', true, true],
    config: "{ paths: { lit: 'lit/index', parts: 'lit' } }",
    files: {
      'main.js': `
        import { util, self } from 'lit';
        import direct from 'parts/util';
        out(util === direct);
        out(util.back() === self);
      `,
      'lit/index.js': `
        export { default as util } from './util.js';
        export const self = {};
      `,
      'lit/util.js': `
        import { self } from './index.js';
        out('runs');
        export default { back: () => self };
      `,
    },
  },
  {
    name: 'an id may have the prefix that map also gives it',
    config: "{ map: { '*': { core: 'es6!core' } } }",
    load: ['start'],
    files: {
      'start.js': "define(['es6!core/a', 'core/a'], function (a, same) { out(a.n); out(a === same); });",
      'core/a.js': 'export const n = 1;',
    },
    expect: [1, true],
  },
  {
    name: "a wrapper that map puts in a module's place",
    expect: ['wrapped real'],
    config: "{ map: { '*': { lib: 'wrapper' }, wrapper: { lib: 'lib' } } }",
    files: {
      'main.js': "import lib from 'lib'; out(lib);",
      'wrapper.js': `
        import lib from 'lib';
        export default 'wrapped ' + lib;
      `,
      'lib.js': "export default 'real';",
    },
  },
  {
    name: 'require and module as imports',
    tags: ['needs-configuration'],
    expect: ['app/ui/a.png', 'late'],
    files: {
      'main.js': "import './ui/view';",
      'ui/late.js': "export default 'late';",
      'ui/view.js': `
        import require from 'require';
        import './late';
        out(require.toUrl('./a.png'));
        require(['./late'], late => out(late));
      `,
    },
  },
  {
    name: 'absolute URLs and urlArgs as a function',
    only: 'live',
    expect: ['root', '?id=main'],
    config: "{ urlArgs: function (id) { return '?id=' + id; } }",
    files: {
      'main.js': `
        import a from '/app/a.js';
        out(a);
        out(new URL(import.meta.url).search);
      `,
      'a.js': "export default 'root';",
    },
  },
  {
    name: 'a shim that depends on an imported script',
    expect: ['base+plugin'],
    config: "{ shim: { plugin: { deps: ['base'], exports: 'Plugin' } } }",
    files: {
      'main.js': `
        import './base';
        import plugin from 'plugin';
        out(plugin);
      `,
      'base.js': "var Base = 'base';",
      'plugin.js': "var Plugin = Base + '+plugin';",
    },
  },
  {
    name: 'AMD in a cycle holds the exports of an ES module',
    expect: [7],
    files: {
      'main.js': `
        import old from './old';
        export function f() { return 7; }
        export const id = 1;
        out(old.ask());
      `,
      'old.js': "define(['./main'], function (main) { return { ask: function () { return main.f(); } }; });",
    },
  },
  {
    name: 'require([…]) in an ES module',
    expect: ['local', 'global'],
    profile: { findNestedDependencies: false },
    files: {
      'main.js': "import './ui/view';",
      'ui/a.js': "export default 'local';",
      'b.js': "export default 'global';",
      'ui/view.js': `
        import require from 'require';
        require(['./a'], a => { out(a); requirejs(['b'], b => out(b)); });
      `,
    },
  },
  {
    name: 'an AMD cycle with exports late in the list',
    expect: [1],
    files: {
      'main.js': "define(['a', 'exports'], function (a, exports) { exports.v = 1; out(a.get()); });",
      'a.js': `
        define(['main', 'exports'], function (main, exports) {
          exports.get = function () {
            return main.v;
          };
        });
      `,
    },
  },
  {
    name: 'a UMD header left in an ES module',
    expect: ['a', 'b'],
    files: {
      'main.js': `
        import a from './a';
        import b from './b';
        out(a);
        out(b);
      `,
      'b.js': "define(function () { return 'b'; });",
      'a.js': `
        const lib = 'a';
        if (typeof define === 'function' && define.amd) define(() => lib);
        export default lib;
      `,
    },
  },
  {
    name: 'files named like something else',
    expect: [1, 2, 3, 4],
    files: {
      'main.js': `
        import a from './a.json' with { type: 'json' };
        import b from './a.json.js';
        import c from './module.js';
        import d from './old';
        [a, b, c, d].forEach(v => out(v));
      `,
      'a.json': '1',
      'a.json.js': 'export default 2;',
      'module.js': 'export default 3;',
      'old.js': "define(['i18n.ts'], function (v) { return v; });",
      'i18n.ts.js': 'define(function () { return 4; });',
    },
  },
  {
    name: 'a define that is never required may name what is not there',
    expect: [1],
    files: {
      'main.js': `
        define('optional', ['gone'], function () {});
        define(function () { out(1); });
      `,
    },
  },
  {
    name: 'an import of the configuration before what needs it',
    only: 'live',
    expect: ['far'],
    files: {
      'main.js': `
        import './setup';
        import lib from 'lib';
        out(lib);
      `,
      'setup.js': "require.config({ paths: { lib: 'far/lib' } });",
      'far/lib.js': "export default 'far';",
    },
  },
  {
    name: 'a global from markup before the loader',
    expect: ['undefined', 'Hello'],
    html: '<p id="greeting">Hello</p><script>var loaderThen = typeof requirejs;</script>',
    files: {
      'main.js': `
        export {};
        out(loaderThen);
        out(document.getElementById('greeting').textContent);
      `,
    },
  },
  {
    name: "r.js's paths may differ from the page's",
    only: 'built',
    expect: ['release'],
    config: "{ paths: { api: 'mock' } }",
    build: "{ paths: { api: 'real' } }",
    files: {
      'main.js': "import api from 'api'; out(api);",
      'mock.js': "export default 'mock';",
      'real.js': "export default 'release';",
    },
  },
  {
    name: 'nodeIdCompat',
    expect: [1],
    config: '{ nodeIdCompat: true }',
    files: {
      'main.js': "import a from './a.js'; out(a);",
      'a.js': 'export default 1;',
    },
  },
  {
    name: 'odd characters in names',
    expect: [1, 2, 3, 4, 5],
    files: {
      'main.js': `
        import a from './a#b.js';
        import b from './100%.js';
        import c from './it\\'s "x".js';
        import d from './a%20b.js';
        import e from './*/日本.js';
        [a, b, c, d, e].forEach(v => out(v));
      `,
      'a#b.js': 'export default 1;',
      '100%.js': 'export default 2;',
      'it\'s "x".js': 'define(function () { return 3; });',
      'a b.js': 'export default 4;',
      '*/日本.js': 'export default 5;',
    },
  },
  {
    name: 'an empty file, CR, U+2028 and UTF-16',
    expect: ['cr', 3, 'größe', 'größe'],
    files: {
      'main.js': `
        import './empty';
        import cr from './cr';
        import sep from './sep';
        import le from './le';
        import be from './be';
        [cr, sep, le, be].forEach(v => out(v));
      `,
      'empty.js': '',
      'cr.js': "// a\rconst a = 'cr'\rexport default a\r",
      'sep.js': "// a\u2028export default 'a\u2028b'.length",
      'le.js': Buffer.from("\uFEFFexport default 'größe';", 'utf16le'),
      'be.js': Buffer.from("\uFEFFdefine(function () { return 'größe'; });", 'utf16le').swap16(),
    },
  },
  {
    name: 'a guess at an extension after a file that both configures and defines',
    only: 'live',
    expect: [1],
    files: {
      'main.js': "import './setup.js'; import n from './typed'; out(n);",
      'setup.js': 'require.config({}); define(function () {});',
      'typed.ts': 'export default 1 as number;',
    },
  },
  {
    name: 'an application replaces the global Promise',
    only: 'live',
    expect: ['lazy'],
    files: {
      'main.js': `
        window.Promise = class extends Promise {};
        export {};
        import('./lazy.js').then(lazy => out(lazy.default));
      `,
      'lazy.js': "export { default } from './word.js';",
      'word.js': "export default 'lazy';",
    },
  },
];
