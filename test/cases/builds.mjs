// What r.js does for AMD, and must go on doing under the plugin.
export default [
  {
    name: 'a bundled package whose name ends in .js',
    only: 'built',
    load: ['es6!main', 'es6!plot.js'],
    build: "{ paths: { 'plot.js': 'vendor/plot/index' } }",
    expect: [1, 1],
    files: {
      'main.js': "import { n } from 'plot.js'; import old from './old'; out(n); out(old);",
      'old.js': "define(['plot.js'], function (plot) { return plot.n; });",
      'vendor/plot/index.js': 'export const n = 1;',
    },
  },
  {
    name: "an arrow is called at once with a callback, which r.js's minifier would move into it",
    expect: ['outer inner inner'],
    files: {
      'main.js': `
        export function label(name) {
          return (read => {
            const name = String('inner');
            return [read(), name, name].join(' ');
          })(() => name);
        }
        out(label('outer'));
      `,
    },
  },
  {
    name: "a class expression keeps its name, and a parameter's default does not see the body's variables",
    native: true,
    expect: ['Cart', 'imported', 'own'],
    files: {
      'main.js': `
        import { x } from './x.js';
        const Cart = class {};
        const y = String('own');
        function f(a = x) { var x; return a; }
        function g(a = y) { var y = 1; return y && a; }
        out(new Cart().constructor.name);
        out(f());
        out(g());
      `,
      'x.js': "export const x = 'imported';",
    },
  },
  {
    name: "r.js's has option",
    only: 'built',
    build: '{ has: { debug: false }, hasOnSave: { touch: true } }',
    expect: [false, true, 'asked at run time'],
    files: {
      'main.js': "import has from './has'; out(has('debug')); out(has(\"touch\")); out(has('other'));",
      'has.js': "define(function () { return function () { return 'asked at run time'; }; });",
    },
  },
  {
    name: "r.js's cjsTranslate option",
    only: 'built',
    build: '{ cjsTranslate: true }',
    load: ['start'],
    expect: [3, 4],
    files: {
      'start.js': "define(['es6!main', 'four'], function (main, four) { out(main); out(four); });",
      'main.js': "import sum from './sum'; export default sum?.(1);",
      'sum.js': "var two = require('./two'); module.exports = function (n) { return n + two; };",
      'two.js': 'module.exports = 2;',
      'four.js': 'module.exports = 4;',
    },
  },
  {
    name: 'another plugin asks for modules in a build, as i18n! does',
    only: 'built',
    expect: ['esm', 'ts', 'amd'],
    files: {
      'main.js': `
        import a from 'words!./nls/a';
        import b from 'words!./nls/b';
        import c from 'words!./nls/c';
        [a, b, c].forEach(words => out(words.kind));
      `,
      'words.js': 'define({ load: function (id, req, done) { req([id], function (value) { done(value); }); } });',
      'nls/a.js': "import kind from './kind'; export default { kind };",
      'nls/kind.js': "export default 'esm';",
      'nls/b.ts': "export default { kind: 'ts' as string };",
      'nls/c.js': "define({ kind: 'amd' });",
    },
  },
];
