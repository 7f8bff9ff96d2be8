// Forms whose meaning a rewrite could change. Model-written. RequireJS alone says what each gives.
// Each is a folder whose main.js uses `out`. Ids are relative, and there is no configuration, so that they share a page.
// `stays` maps each file that must stay to its reason, under the default `interop`. All others must move.
import { main, show } from './migrate.mjs';

const strict = (head, body) => `define(${head} {\n  'use strict';\n  ${body}\n});\n`;
const sugar = body => strict('function (require, exports, module)', body);
const valued = body => strict('function ()', body);
const one = (text, stays) => ({ files: { 'main.js': show('./x'), 'x.js': text }, stays: stays && { 'x.js': stays } });
const MARKED = sugar(
  "Object.defineProperty(exports, '__esModule', { value: true }); exports.default = 1; exports.b = 2;",
);

export default {
  'a value with a member named default': one(valued("return { default: 'inner', other: 1 };")),
  'a value with then, asked for at once and later': {
    files: {
      'main.js': main(
        ['require', './x'],
        'require, x',
        "out(x.kind); require(['./y'], function (y) { out(y.kind); });",
      ),
      'x.js': valued("return { kind: 'x', then: function (done) { done('unwrapped'); } };"),
      'y.js': valued("return { kind: 'y', then: function (done) { done('unwrapped'); } };"),
    },
  },
  'several lazy modules, one of them without a value': {
    files: {
      'main.js': main(
        ['require'],
        'require',
        "require(['./a', './b', './c'], (a, b) => { out([a, typeof b, window.lazyC]); });",
      ),
      'a.js': 'define({ a: 1 });',
      'b.js': valued('void 0;'),
      'c.js': valued("window.lazyC = 'ran';"),
    },
  },
  'a lazy module that stays AMD, and one with __esModule': {
    files: {
      'main.js': main(
        ['require'],
        'require',
        "require(['./a'], function (a) { out(a); require(['./m'], function (m) { out(Object.keys(m)); }); });",
      ),
      'a.js': 'define(function () { return [arguments.length]; });',
      'm.js': MARKED,
    },
    stays: { 'a.js': 'factory', 'm.js': 'compiled' },
  },
  'a marked value that another module hands on': {
    files: {
      'main.js': main(['./alias'], 'alias', 'out([alias.default, alias.b]);'),
      'alias.js': strict("['./m'], function (m)", 'var same = m; return same;'),
      'm.js': MARKED,
    },
    stays: { 'alias.js': 'compiled', 'm.js': 'compiled' },
  },
  'a marked value that is changed': {
    files: { 'main.js': main(['./m'], 'm', 'm.b = 3; out(m.b); out(m);'), 'm.js': MARKED },
    stays: { 'm.js': 'compiled' },
  },
  'undefined is returned, so the exports count': one(sugar('exports.a = 1; return window.noSuchThing;')),
  'undefined is returned, and the exports are empty': one(sugar('return window.noSuchThing;')),
  'null is returned beside exports': one(sugar('exports.a = 1; return window.noSuchThing || null;')),
  'exports is listed and never used': one(strict("['exports'], function ()", 'void 0;')),
  'only module is listed': one(strict("['module'], function (module)", 'void module.id;')),
  'exports is assigned, which replaces nothing': one(sugar('exports.a = 1; exports = { b: 2 }; exports.c = 3;')),
  'module.exports is set twice, and once too late': one(
    sugar('module.exports = 1; module.exports = [2]; Promise.resolve().then(function () { module.exports = 3; });'),
  ),
  'module.exports is set in a branch': one(sugar('if (window.JSON) module.exports = { a: 1 };')),
  'module is handed on': one(sugar('(function (m) { m.exports = [typeof m.id]; })(module);')),
  'an early return beside exports': one(sugar('exports.a = 1; if (window.JSON) return; exports.b = 2;')),
  'an early value beside exports': one(sugar("exports.a = 1; if (!window.JSON) return 'early'; exports.b = 2;")),
  'a variable after the return is never set': one(
    valued('return { late: typeof late, f: f() }; var late = 1; function f() { return 2; }'),
  ),
  'the variable changes after it is returned': {
    files: {
      'main.js': main(['./x'], 'x', 'x.swap(); out(x.kind);'),
      'x.js': valued("var self = { kind: 'first', swap: function () { self = { kind: 'second' }; } }; return self;"),
    },
  },
  'a returned function is called, or has the name of a variable or a global': {
    files: {
      'main.js': main(['./a', './b', './c', './d'], 'a, b, c, d', 'out([a, b(), c(), d]);'),
      'a.js': valued('return function () { return 1; }();'),
      'b.js': valued("var f = 'outer'; function g() { return f; } return function f() { return g(); };"),
      'c.js': valued('var text = String(2); return function String() { return text; };'),
      'd.js': valued('return 1, 2;'),
    },
  },
  'parameters are taken apart, missing, or assigned before an early return': {
    files: {
      'main.js': show('./a', './b', './c'),
      'data.js': 'define({ size: 2, list: [1] });',
      'a.js': "define(['./data'], ({ size, list: [first] }) => size + first);",
      'b.js': strict(
        "['./data'], function (data, name, undefined)",
        'name = name || 5; return [name, data.no === undefined];',
      ),
      'c.js': strict("['./data'], function (data)", 'var data = data.size; if (data) return data; return 0;'),
    },
  },
  'an inline require under a name that an inner scope hides': {
    files: {
      'main.js': sugar(
        "var data = require('./data'); out((function (data, dataModule) { return [data, dataModule, require('./data').size]; })(1, 2)); out(data.size);",
      ),
      'data.js': 'define({ size: 3 });',
    },
  },
  'a require in a branch is loaded all the same': {
    files: {
      'main.js': sugar("if (!window.JSON) require('./x'); out(window.loadedAhead);"),
      'x.js': valued('window.loadedAhead = true;'),
    },
  },
  'a require in a string is loaded too': {
    files: {
      'main.js': sugar(`out(" require('./x') ".length);`),
      'x.js': valued('return 1;'),
    },
    stays: { 'main.js': 'computed' },
  },
  "a library's own require": {
    files: {
      'main.js': main(['./x'], 'x', "(function (require) { out(require('./x')); })(function (id) { return id + x; });"),
      'x.js': valued('return 1;'),
    },
  },
  'no semicolons': {
    files: {
      'main.js':
        "define(function (require) {\n  'use strict'\n  var list = out\n  var x = require('./x')\n  ;[x].forEach(function (n) { list(n) })\n})\n",
      'x.js': "define(function (require, exports) {\n  'use strict'\n  ;(exports).a = 1\n})\n",
    },
  },
  'templates and continued strings keep their indent': one(
    "define(function () {\n  'use strict';\n  return [`a\n    b ${[\n    `c\n  d`]}`, 'e\\\n    f'];\n});\n",
  ),
  'this in the factory': one(sugar('this.a = 1;'), 'factory'),
  'eval sees a parameter': {
    files: { 'main.js': main(['./x'], 'x', "out(eval('x'));"), 'x.js': valued('return 1;') },
    stays: { 'main.js': 'eval' },
  },
  'a function in a block, used outside it': one(
    'define(function () { if (true) { function f() { return 1; } } return f(); });',
    'sloppy',
  ),
  'arguments is shifted': one(
    'define(function () { return (function (a) { [].shift.call(arguments); return a; })(1, 2); });',
    'sloppy',
  ),
  'arguments is read before a parameter is assigned': one(
    'define(function () { return (function (a) { var all = [].slice.call(arguments); a = 2; return [all, a]; })(1); });',
  ),
  'a write to a frozen object': one(
    'define(function () { var a = Object.freeze({ b: 1 }); a.b = 2; return a; });',
    'sloppy',
  ),
  'this in a callback': one(
    'define(function () { var seen; [1].forEach(function () { seen = !!this.JSON; }); return seen; });',
    'sloppy',
  ),
  'a cycle through exports': {
    files: {
      'main.js': main(['./a'], 'a', 'out(a.both());'),
      'a.js': sugar(
        "var b = require('./b'); exports.name = 'a'; exports.both = function () { return b.other() + b.name; };",
      ),
      'b.js': sugar("var a = require('./a'); exports.name = 'b'; exports.other = function () { return a.name; };"),
    },
    stays: { 'a.js': 'cycle', 'b.js': 'cycle' },
  },
  'a test for Node beside define': one(
    `if (typeof process !== 'undefined') {\n  require('amd-loader');\n}\n${sugar('module.exports = [1];')}if (typeof module !== 'undefined' && module === require.main) out('Node');\n`,
  ),
};
