// What works under RequireJS alone, and must go on working below `es6!`.
// A case with `include` also runs from a bundle of those ids, in contract.test.mjs.
const dependingOn = id => `define(['${id}'], function () {});`;
const THROWS = "define([], function () { throw new Error('boom'); });";

/** Asks for each id in a call of its own, and reports the errors when all have heard. */
const askingEach = (...ids) => `define(['require'], function (require) {
  var ids = ${JSON.stringify(ids)}, heard = [];
  ids.forEach(function (id) {
    require([id], function () {}, function (error) {
      if (heard.push(error.message) === ids.length) out(heard.join());
    });
  });
});`;

/** RequireJS's recipe for a second try: the first callback is to run. */
const retrying = (id, paths, failed = 'error.requireModules[0]') => `define(function () {
  require(['${id}'], function (value) { out(value); }, function (error) {
    var failed = ${failed};
    requirejs.undef(failed);
    requirejs.config({ paths: ${JSON.stringify(paths)} });
    require([failed], function () {});
  });
});`;
const SPARE = "define(function () { return 'spare'; });";

const withPolicy = (policy, config) => `(function () {
  var meta = document.createElement('meta');
  meta.httpEquiv = 'Content-Security-Policy';
  meta.content = ${JSON.stringify(policy)};
  document.head.appendChild(meta);
  return ${config};
})()`;
const SCRIPTS_WITH_GLOBALS = {
  'main.js': "define(['./a', './b'], function () { out(typeof Settings); out(typeof util); });",
  'a.js': 'class Settings {}',
  'b.js': "'use strict'; var util = {};",
};

const wrappingNameToUrl = (from, to) => `(function () {
  var context = requirejs.s.contexts._, nameToUrl = context.nameToUrl;
  context.nameToUrl = function () { return nameToUrl.apply(context, arguments).replace(${from}, '${to}'); };
  return {};
})()`;

/** A plugin that defines each resource from text, under the resource's plain name. */
const FROM_TEXT = `define({
  load: function (id, require, onload) { onload.fromText('define(function () { return "template"; });'); },
});`;

const errors = [
  {
    name: 'every asker hears of a thrown error',
    include: ['es6!main', 'es6!a', 'es6!b'],
    config: '{ waitSeconds: 0 }',
    files: {
      'main.js': askingEach('es6!a', 'es6!b', 'es6!mid'),
      'a.js': dependingOn('mid'),
      'b.js': dependingOn('mid'),
      'mid.js': dependingOn('bad'),
      'bad.js': THROWS,
    },
    expect: ['boom,boom,boom'],
  },
  {
    name: 'every asker hears of an error below a cycle',
    files: {
      'main.js': askingEach('es6!a', 'b', 'es6!c'),
      'a.js': "define(['b', 'bad'], function () {});",
      'b.js': dependingOn('a'),
      'c.js': "import 'b';",
      'bad.js': THROWS,
    },
    expect: ['boom,boom,boom'],
  },
  {
    name: 'an asker hears of an error that an asker with no callback met first',
    load: ['boot'],
    files: {
      'boot.js': `define(function () {
        requirejs.onError = function () {
          require(['es6!b'], function () {}, function (error) { out(error.message); });
        };
        require(['es6!main']);
      });`,
      'main.js': "define(['require'], function (require) { require(['mid']); });",
      'b.js': "import 'mid';",
      'mid.js': dependingOn('bad'),
      'bad.js': THROWS,
    },
    expect: ['boom'],
  },
  ...["'text'", '0', 'Object.freeze({})'].map(thrown => ({
    name: `a factory that throws ${thrown} fails its askers with that value`,
    include: ['boot', 'es6!a', 'es6!b'],
    load: ['boot'],
    files: {
      'boot.js': `define(function () {
        window.thrown = ${thrown};
        function ask(id, ...rest) {
          require([id], function () {}, function (error) { out(error === thrown); if (rest.length) ask(...rest); });
        }
        ask('es6!a', 'es6!b', 'bad');
      });`,
      'a.js': dependingOn('bad'),
      'b.js': "import 'bad';",
      'bad.js': 'define(function () { throw thrown; });',
    },
    expect: [true, true, true],
  })),
  {
    name: 'an ES module that throws undefined fails its later askers with that too',
    include: ['boot', 'es6!a', 'es6!b'],
    load: ['boot'],
    files: {
      'boot.js': `define(function () {
        function ask(id, ...rest) {
          require([id], function () {}, function (error) { out(typeof error); if (rest.length) ask(...rest); });
        }
        ask('es6!a', 'es6!b', 'es6!bad');
      });`,
      'a.js': dependingOn('bad'),
      'b.js': "import 'a';",
      'bad.js': 'export {}; throw undefined;',
    },
    expect: ['undefined', 'undefined', 'undefined'],
  },
  {
    name: 'enforceDefine goes on to the fallbacks of a file with no define',
    config: "{ enforceDefine: true, paths: { lib: ['gone', 'empty', 'real'], modern: ['empty2', 'esm'] } }",
    files: {
      'main.js': "import lib from 'lib'; import old from './old'; out(lib); out(old);",
      'old.js': "define(['modern'], function (modern) { return modern; });",
      'empty.js': '',
      'empty2.js': '',
      'real.js': "define(function () { return 'real'; });",
      'esm.js': "export default 'esm';",
    },
    expect: ['real', 'esm'],
  },
  {
    name: 'enforceDefine lets an ES module import a script',
    config: '{ enforceDefine: true }',
    files: { 'main.js': "import './script'; out('main');", 'script.js': "out('script');" },
    expect: ['script', 'main'],
  },
  {
    name: 'enforceDefine refuses a script that AMD asks for',
    code: null,
    config: '{ enforceDefine: true }',
    files: { 'main.js': dependingOn('script'), 'script.js': 'var a;' },
    fails: ['No define call for script'],
  },
];

/** Not in the table, because a load that fails leaves nothing in the cache. */
export const retries = [
  ...['es6!chart', 'es6!main'].map(id => ({
    name: `the first callback of ${id} runs after a second try by the missing file's plain id`,
    load: ['boot'],
    files: {
      'boot.js': retrying(id, { chart: 'spare' }, "'chart'"),
      'main.js': "export { default } from 'chart';",
      'spare.js': "export default 'spare';",
    },
    expect: ['spare'],
  })),
  {
    name: 'the first callback runs after undef and a second try',
    load: ['boot'],
    files: { 'boot.js': retrying('es6!chart', { chart: 'spare' }), 'spare.js': SPARE },
    expect: ['spare'],
  },
  {
    name: 'the first callback runs after a second try at a missing import',
    load: ['boot'],
    files: {
      'boot.js': retrying('es6!main', { chart: 'spare' }),
      'main.js': "export { default } from 'chart';",
      'spare.js': SPARE,
    },
    expect: ['spare'],
  },
  ...[
    ['a factory that threw', '{}', { 'chart.js': THROWS }],
    ['a shimmed script', '{ shim: { chart: {} } }', {}],
  ].map(([what, config, files]) => ({
    name: `the first callback runs after a second try at ${what}`,
    load: ['boot'],
    config,
    files: {
      'boot.js': retrying('es6!main', { chart: 'spare' }),
      'main.js': "import './first'; export { default } from './old';",
      'first.js': "out('first'); export {};",
      'old.js': "define(['./view'], function (view) { return view; });",
      'view.js': "export { default } from './panel';",
      'panel.js': "define(['chart'], function (chart) { return chart; });",
      'spare.js': SPARE,
      ...files,
    },
    expect: ['first', 'spare'],
  })),
];

const identities = [
  {
    name: 'after es6!x, plain x names a TypeScript file too',
    include: ['boot'],
    load: ['boot'],
    files: {
      'boot.js':
        "define(['es6!typed'], function (typed) { require(['typed'], function (same) { out(same === typed); }); });",
      'typed.ts': 'export const n: number = 1;',
    },
    expect: [true],
  },
  {
    name: 'a name that another plugin has defined from text is still the file of that name',
    include: ['boot'],
    load: ['boot'],
    files: {
      'boot.js': `define(['tpl!view', 'tpl!old', 'tpl!lone'], function () {
        require(['es6!main'], function () { out(require('tpl!view')); });
      });`,
      'tpl.js': FROM_TEXT,
      'main.js':
        "import view from './view'; import old from './old'; import lone from './lone'; out([view, old, lone]);",
      'view.js': "export default 'view';",
      'old.js': "define(function () { return 'old'; });",
    },
    expect: [['view', 'old', 'template'], 'template'],
  },
  {
    name: "another plugin's text may have the name of a module that has loaded, or is loading",
    include: ['es6!main'],
    files: {
      'tpl.js': FROM_TEXT,
      'main.js': `
        import view from './view';
        import old from './old';
        import('tpl!./late').then(late => out([view, old, late.default, requirejs('late'), requirejs('view')]));
        import './late';
      `,
      'view.js': "import text from 'tpl!./view'; export default 'view of ' + text;",
      'old.js': "define(['tpl!./old'], function (text) { return 'old of ' + text; });",
      'late.js': "export default 'late';",
    },
    expect: [['view of template', 'old of template', 'template', 'late', 'view of template']],
  },
];

const hooks = [
  {
    name: 'a wrapped nameToUrl decides the URL',
    config: wrappingNameToUrl(/\/(lib|modern|typed)\./, '/$1.min.'),
    files: {
      'main.js': "import lib from 'lib'; import a from './modern.js'; import b from './typed.ts'; out(lib.n + a + b);",
      'lib.min.js': 'define({ n: 1 });',
      'modern.min.js': 'export default 2;',
      'typed.min.ts': 'export default 4 as number;',
    },
    expect: [7],
  },
  {
    name: 'onResourceLoad hears of an imported module before its importer runs',
    include: ['boot'],
    load: ['boot'],
    files: {
      'boot.js': `
        requirejs.onResourceLoad = function (context, map, dependencies) {
          var value = context.defined[map.id];
          if (typeof value === 'function') value.seen = (value.seen || []).concat(map.id + ':' + dependencies.map(d => d.id));
        };
        require(['es6!main']);
      `,
      'main.js': "import Dialog from 'dialog'; import Slow from 'slow'; out(Dialog.seen); out(Slow.seen);",
      'dialog.js': 'export default class {}',
      'slow.js': "import 'dialog'; await 0; export default class {}",
    },
    expect: [['dialog:'], ['slow:dialog']],
  },
  {
    name: "onResourceLoad hears once of each module, and not of the plugin's own files",
    load: ['boot'],
    files: {
      'boot.js': `define(function () {
        var ids = [];
        requirejs.onResourceLoad = function (context, map) { ids.push(map.id); };
        require(['es6!main'], function () { require(['typed.ts'], function () { out(ids); }); });
      });`,
      'main.js': "import './typed';",
      'typed.ts': 'export const n: number = 1;',
    },
    expect: [['boot', 'typed.ts', 'main', 'es6!main']],
  },
  {
    name: 'a replaced requirejs.load supplies what skipModules names',
    config: `(function () {
      var load = requirejs.load;
      requirejs.load = function (context, id, url) {
        if (id !== 'stored/n') return load(context, id, url);
        define({ n: 1 });
        context.completeLoad(id);
      };
      return { config: { es6: { skipModules: ['stored/'] } } };
    })()`,
    files: { 'main.js': "import { n } from 'stored/n'; out(n);" },
    expect: [1],
  },
  {
    name: 'a computed id in the global require',
    files: {
      'main.js': "define([], function () { var id = 'la' + 'te'; require([id], function (value) { out(value); }); });",
      'late.js': 'export default 7;',
    },
    expect: [7],
  },
  {
    name: "a computed list in an ES module's global require, which then needs Babel",
    files: {
      'main.js': "const ids = ['late.ts', 'old']; requirejs(ids, (late, old) => out(late + old)); export {};",
      'late.ts': 'export default 7 as number;',
      'old.js': 'define(function () { return 1; });',
    },
    expect: [8],
  },
  {
    name: 'window.require in an ES module',
    files: { 'main.js': "window.require(['late'], out); export {};", 'late.js': 'export default 7;' },
    expect: [7],
  },
  {
    name: 'a computed id in the global require may still be a URL from the page',
    files: {
      'main.js': "define([], function () { var url = 'app/late.js'; require([url], out); });",
      'late.js': 'define(function () { return 7; });',
    },
    expect: [7],
  },
  {
    name: 'a module that has become plain AMD answers to its es6! id',
    include: ['es6!main'],
    config: "{ config: { es6: { interop: 'babel' } } }",
    files: {
      'main.js': "import 'b'; setTimeout(() => out([requirejs.defined('es6!b'), requirejs('es6!b').b]));",
      'b.js': 'export const b = 1;',
    },
    expect: [[true, 1]],
  },
  {
    name: 'another plugin requires an ES module, as i18n! does',
    files: {
      'words.js': 'define({ load: function (id, require, onload) { require([id], function (v) { onload(v); }); } });',
      'main.js': "import s from 'words!./nls/s'; out(s.yes);",
      'nls/s.js': "export default { yes: 'yes' };",
    },
    expect: ['yes'],
  },
  {
    name: "map leads to another plugin's resource",
    include: ['boot'],
    config: "{ map: { '*': { page: 'text!start.html', views: 'text!html' } } }",
    load: ['boot'],
    files: {
      'boot.js': "define(['es6!main', 'es6!page'], function (main, page) { out(page); });",
      'main.js': "import page from 'page'; import view from 'views/a.html'; import './old'; out(page + view);",
      'old.js': "define(['page'], function (page) { out(page); });",
      'start.html': 'page',
      'html/a.html': 'a',
    },
    expect: ['page', 'pagea', 'page'],
  },
  {
    name: 'urlArgs as a string',
    config: "{ urlArgs: 'v=2', paths: { lib: ['gone', 'real'] } }",
    files: {
      'main.js': "import lib from 'lib'; out(lib); out(new URL(import.meta.url).search);",
      'real.js': 'export default new URL(import.meta.url).search;',
    },
    expect: ['?v=2', '?v=2'],
  },
];

const scriptElements = [
  {
    name: 'document.currentScript in an AMD file',
    files: {
      'main.js': "define(['./lib', './strict'], function (path) { out(path); out(document.currentScript); });",
      'lib.js': `(function () {
        var script = document.currentScript;
        define(function () { return new URL(script.src).pathname; });
      })();`,
      'strict.js': "const script = document.currentScript; out(script.getAttribute('data-requiremodule'));",
    },
    expect: ['strict', '/app/lib.js', null],
  },
  {
    name: "a library finds its own URL among the page's scripts",
    files: {
      'main.js': "import './editor/editor';",
      'editor/editor.js': `out([].filter.call(document.scripts, function (script) {
        return /editor\\.js$/.test(script.src);
      }).length);`,
    },
    expect: [1],
  },
  {
    name: 'scripts keep their globals under a policy with a nonce',
    config: withPolicy(
      "script-src 'self' 'nonce-abc' 'unsafe-eval'",
      "{ onNodeCreated: function (node) { node.nonce = 'abc'; } }",
    ),
    files: SCRIPTS_WITH_GLOBALS,
    expect: ['function', 'object'],
  },
  {
    name: 'scripts keep their globals under a policy that allows no inline script',
    config: withPolicy("script-src 'self' 'unsafe-eval'", '{}'),
    files: SCRIPTS_WITH_GLOBALS,
    expect: ['function', 'object'],
  },
  {
    name: 'onNodeCreated hears of each file, and its listener of the load',
    config: `{
      onNodeCreated: function (node, config, id) {
        if (id === 'lib' || id === 'main') node.addEventListener('load', function () { (window.ids ||= []).push(id); });
      },
    }`,
    files: { 'main.js': "import './lib'; setTimeout(() => out(ids.sort()));", 'lib.js': 'define({});' },
    expect: [['lib', 'main']],
  },
  {
    name: 'a broken source map does not stop its module',
    native: true,
    files: {
      'main.js': "import { a } from './a.js'; out(a);",
      'a.js': 'export const a = 1;\n//# sourceMappingURL=a.js.map',
      'a.js.map': '{"version":3,"sources":["o.ts"],"names":[],"mappings":"AAAA,CEAA"}',
    },
    expect: [1],
  },
];

const liveAndBuilt = [
  {
    name: 'a var repeats the catch parameter',
    native: true,
    files: {
      'main.js': `
        export var err = 'outer';
        try { throw 0; } catch (err) { var err = 'inner'; out(err); }
        out(err);
      `,
    },
    expect: ['inner', 'outer'],
  },
  {
    name: 'a fault before the first export is the one named',
    code: 'ES6_SYNTAX',
    files: { 'main.js': 'let total = 1;\nlet total = 2;\n\nexport { total };' },
    fails: ['total', 'main.js:2'],
  },
  {
    name: 'JSX in a .js file is told what to set',
    code: 'ES6_SYNTAX',
    files: { 'main.js': 'export const view = () => <b />;' },
    fails: ['main.js:1', 'react'],
  },
  {
    name: 'an enumerable method on Object.prototype',
    html: '<script>Object.prototype.describe = function () {};</script>',
    files: {
      'main.js': `
        import { n } from './n.js';
        import * as all from './star.js';
        import old from './old.js';
        import('./old.js').then(loaded => out([n, old.n, Object.keys(all), Object.keys(loaded)]));
      `,
      'n.js': 'export const n = 3;',
      'star.js': "export * from './n.js';",
      'old.js': "define(['./n'], function (all) { return { n: all.n }; });",
    },
    expect: [[3, 3, ['n'], ['n', 'default']]],
  },
  {
    name: 'two paths entries for one file of named defines',
    tags: ['needs-configuration'],
    config: "{ paths: { left: 'pair', right: 'pair' } }",
    files: {
      'main.js': "import l from 'left'; import r from 'right'; out(l.name); out(r.name);",
      'pair.js': "define('left', { name: 'left' });\ndefine('right', { name: 'right' });",
    },
    expect: ['left', 'right'],
  },
  {
    name: 'an imported module answers to its es6! id',
    files: {
      'main.js': `
        import 'b';
        setTimeout(() => {
          out([requirejs.defined('es6!b'), requirejs.specified('es6!b'), requirejs('es6!b').b, requirejs('b').b]);
        });
      `,
      'b.js': 'export const b = 1;',
    },
    expect: [[true, true, 1, 1]],
  },
];

const onlyLive = app => ({ ...app, only: 'live' });

export default [...[...errors, ...identities, ...hooks, ...scriptElements].map(onlyLive), ...liveAndBuilt];
