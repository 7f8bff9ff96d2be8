// What works on RequireJS alone must work with the plugin. Model-written, from faults met in real applications.

/** As in Magento: it rewrites every list of dependencies, and asks a copy of the configuration where a module is. */
const withMixins = config => `(function (config) {
  if (typeof document !== 'object') return config;
  var copy = requirejs.s.newContext('copy');
  copy.configure(config);
  var hasMixin = function (id) { return /^\\.\\/shop\\/price$/.test(copy.require.toUrl(id)); };
  define('mixins', [], {
    load: function (id, require, done) { require([id], function (value) { done(value + (hasMixin(id) ? '+' : '')); }); }
  });
  requirejs.s.contexts._.defQueue.shift = function () {
    var item = [].shift.call(this);
    item[1] = item[1].map(function (id) { return hasMixin(id) ? 'mixins!' + id : id; });
    return item;
  };
  return config;
})(${config})`;

export default [
  {
    name: 'a mixin applies to an ES module in a folder that map gives the prefix',
    tags: ['needs-configuration'],
    config: withMixins("{ map: { '*': { shop: 'es6!shop' } }, paths: { 'es6!shop': 'shop' } }"),
    load: ['page'],
    files: {
      'page.js': "define(['shop/price'], function (price) { out(price); });",
      'shop/price.js': "export default 'price';",
    },
    expect: ['price+'],
  },
  {
    name: 'map gives the prefix to a RequireJS package',
    config: "{ map: { '*': { kit: 'es6!kit' } }, packages: [{ name: 'kit', location: 'lib/kit' }] }",
    load: ['page'],
    files: { 'page.js': "define(['kit'], function (kit) { out(kit); });", 'lib/kit/main.js': 'export default 1;' },
    expect: [1],
  },
  {
    name: 'the main of a RequireJS package, where the page keeps `packages`',
    config: "{ packages: ['kit', { name: 'modern', location: 'lib/modern', main: 'index' }] }",
    files: {
      'main.js':
        "define(['kit', 'modern', 'kit/main'], function (kit, modern, main) { out([kit.n, modern.n, kit === main]); });",
      'kit/main.js': 'define(function () { return { n: 1 }; }); // The end',
      'lib/modern/index.js': 'export const n = 2;',
    },
    expect: [[1, 2, true]],
  },
  {
    name: 'a module that is found at a fallback knows its place',
    only: 'live',
    config: "{ paths: { lib: ['gone', 'vendor/lib'] } }",
    files: {
      'main.js': "define(['lib'], out);",
      'vendor/lib.js':
        "define(['require', 'module'], function (require, module) { return [module.uri, require.toUrl('lib.css')]; });",
    },
    expect: [['app/vendor/lib.js', 'app/vendor/lib.css']],
  },
  {
    name: 'a hook hears of an ES module in a cycle once, when it has run',
    tags: ['needs-configuration'],
    files: {
      'main.js': `define(['require'], function (require) {
        requirejs.onResourceLoad = function (context, map) { if (map.id === 'cart') out(context.defined.cart.count); };
        require(['cart'], function () { out('loaded'); });
      });`,
      'cart.js': "import './order.js'; export const count = 2;",
      'order.js': "define(['./cart'], function () {});",
    },
    expect: [2, 'loaded'],
  },
  {
    name: 'a library has a private define and require',
    files: {
      'main.js': "define(['widget', 'chart'], function (widget, chart) { out(window.widget); out(chart); });",
      'widget.js': `(function () {
        var table = {};
        function define(name, needs, make) { table[name] = make; }
        function require(names, use) { use(table[names[0]]()); }
        define('start', [], function () { return 'started'; });
        require(['start'], function (value) { window.widget = value; });
      })();`,
      'chart.js': `define([], function () {
        var require = function (names) { return names[0]; };
        return require(['axis']);
      });`,
    },
    expect: ['started', 'axis'],
  },
  {
    name: 'a script with a property named await stays a script',
    files: {
      'main.js': "define(['./chart'], function () { out(typeof title); });",
      'chart.js': "var title = 'Sales';\nvar jobs = { await: function () {} };\njobs.await();",
    },
    expect: ['string'],
  },
  ...['lenient', 'babel'].map(interop => ({
    name: `files named module, require and exports, imported by a relative name under ${interop}`,
    tags: interop === 'babel' ? ['plain-amd'] : [],
    config: JSON.stringify({ config: { es6: { interop } } }),
    files: {
      'main.js': `
        import module from 'module';
        import { one } from './module';
        import { two } from './require';
        import { three, again } from './deep/inner.js';
        out([module.id, one, two, three, again]);
      `,
      'module.js': 'export const one = 1;',
      'require.ts': 'export const two: number = 2;',
      'exports.js': 'define({ three: 3 });',
      'deep/inner.js': "export { three } from '../exports'; export { one as again } from '../module.js';",
    },
    expect: [['main', 1, 2, 3, 1]],
  })),
  {
    name: 'the local require has the ES modules that were just imported',
    config: "{ map: { '*': { number: 'deep/four' } } }",
    files: {
      'main.js': `
        import require from 'require';
        import './three';
        import 'number';
        import 'es6!./six';
        out([require('./three'), require('number').four, require.defined('./three'), require.defined('./five')]);
        out(require('es6!./six').six);
        require(['number', './five'], (number, five) => out([number.four, five]));
      `,
      'three.js': 'export default 3;',
      'deep/four.js': 'export const four = 4;',
      'six.js': 'define({ six: 6 });',
      'five.js': 'export default 5;',
    },
    expect: [[3, 4, true, false], 6, [4, 5]],
  },
  {
    name: 'AMD looks up a dependency by the name that map gives it',
    config: "{ map: { '*': { number: 'deep/four' } } }",
    files: {
      'main.js': "define(['require', 'number'], function (require) { out(require('number')); });",
      'deep/four.js': 'export default 4;',
    },
    expect: [4],
  },
];
