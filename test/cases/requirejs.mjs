// What works on RequireJS alone must work with the plugin. Model-written, from faults met in real applications.
export default [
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
