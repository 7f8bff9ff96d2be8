// Applications in AMD that must give the same values after `migrate`. Model-written, in the format of index.mjs, and:
//
// moves    the files that must be rewritten
// stays    those that must not
export const show = (...ids) => `define(${JSON.stringify(ids)}, function (${ids.map((_, i) => `v${i}`).join(', ')}) {
  'use strict';
${ids.map((_, i) => `  out(v${i});`).join('\n')}
});
`;
export const main = (deps, params, body) =>
  `define(${JSON.stringify(deps)}, function (${params}) {\n  'use strict';\n  ${body}\n});\n`;

export default [
  {
    name: 'a list and a factory, with more dependencies than parameters',
    expect: ['4.00', true],
    moves: ['main.js', 'price.js', 'mark.js'],
    files: {
      'main.js': `/*! Shop, MIT */
define([
  './price', // formats
  './mark'   // only for its effect
], function (price) {
  'use strict';

  // Two places, always.
  out(price(4));
  out(window.marked);
});
`,
      'price.js': "define(function () {\n  'use strict';\n  return function (n) { return n.toFixed(2); };\n});\n",
      'mark.js': "define([], function () {\n  'use strict';\n  window.marked = true;\n});\n",
    },
  },
  {
    name: 'object literals, falsy values, an arrow and a name that matches the file',
    expect: [{ size: 2 }, 0, null, { twice: 4 }, 'named'],
    moves: ['main.js', 'literal.js', 'zero.js', 'nothing.js', 'arrow.js', 'named.js'],
    files: {
      'main.js': show('./literal', './zero', './nothing', './arrow', 'named'),
      'literal.js': 'define({ size: 2 });',
      'zero.js': 'define(function () { return 0; });',
      'nothing.js': 'define([], function () { return null; });',
      'arrow.js': "define(['./literal'], literal => ({ twice: literal.size * 2 }));",
      'named.js': "define('named', [], function () { return 'named'; });",
    },
  },
  {
    name: 'sugar, with require in a list of variables, before a member and as an argument',
    expect: [3, 'kg', 'ab', 5],
    moves: ['main.js', 'sum.js', 'units.js', 'join.js'],
    files: {
      'main.js': `define(function (require) {
  'use strict';
  var sum = require('./sum'), start = 1, weight = require('./units').weight, late;
  late = require('./sum');
  out(sum(start, 2));
  out(weight);
  out(require('./join')('a', 'b'));
  out(late(2, 3));
});`,
      'sum.js': 'define(function () { return function (a, b) { return a + b; }; });',
      'units.js': "define({ weight: 'kg' });",
      'join.js': "define(function () { return function (a, b) { return [a, b].join(''); }; });",
    },
  },
  {
    name: 'a module that returns nothing is undefined to a caller that names it',
    expect: ['undefined', 'undefined'],
    moves: ['main.js', 'quiet.js', 'bare.js'],
    files: {
      'main.js': main(['./quiet', './bare'], 'quiet, bare', 'out(typeof quiet); out(typeof bare);'),
      'quiet.js': "define(function () { 'use strict'; window.ready = true; });",
      'bare.js': "define(function () { 'use strict'; window.steady = true; return; });",
    },
  },
  {
    name: 'text! with a relative id',
    expect: ['<li>tea</li>'],
    moves: ['main.js', 'views/row.js'],
    files: {
      'main.js': main(['./views/row'], 'row', "out(row('tea'));"),
      'views/row.js':
        "define(['text!./row.html'], function (html) { 'use strict'; return function (s) { return html.replace('?', s); }; });",
      'views/row.html': '<li>?</li>',
    },
  },
  {
    name: 'paths, map and shim decide what an id means',
    expect: ['new', 'old', 7],
    config:
      "{ paths: { money: 'lib/money-2', meter: 'lib/meter' }, map: { legacy: { money: 'lib/money-1' } }, shim: { meter: { exports: 'Meter' } } }",
    moves: ['main.js', 'legacy.js', 'lib/money-1.js', 'lib/money-2.js'],
    stays: ['lib/meter.js'],
    files: {
      'main.js': main(
        ['money', 'legacy', 'meter'],
        'money, legacy, meter',
        'out(money.kind); out(legacy); out(meter.level);',
      ),
      'legacy.js': "define(['money'], function (money) { 'use strict'; return money.kind; });",
      'lib/money-1.js': "define({ kind: 'old' });",
      'lib/money-2.js': "define({ kind: 'new' });",
      'lib/meter.js': 'var Meter = { level: 7 };',
    },
  },
  {
    name: 'a caller replaces a member of exports, and the module sees it',
    expect: ['real', 'stub', 2],
    moves: ['main.js', 'clock.js'],
    files: {
      'main.js': main(
        ['./clock'],
        'clock',
        "out(clock.stamp()); clock.now = function () { return 'stub'; }; out(clock.stamp()); out(clock.calls);",
      ),
      'clock.js': `define(function (require, exports) {
  'use strict';
  exports.calls = 0;
  exports.now = function () { return 'real'; };
  exports.stamp = function () { this.calls++; return exports.now(); };
});`,
    },
  },
  {
    name: 'module.exports is replaced, and a returned value wins over exports',
    expect: ['hello', 2, { kept: true }],
    moves: ['main.js', 'greet.js', 'both.js'],
    files: {
      'main.js': main(['./greet', './both'], 'greet, both', 'out(greet()); out(greet.version); out(both);'),
      'greet.js':
        "define(function (require, exports, module) {\n  'use strict';\n  exports = module.exports = function () { return 'hello'; };\n  exports.version = 2;\n});",
      'both.js':
        "define(['exports'], function (exports) {\n  'use strict';\n  exports.lost = true;\n  return { kept: true };\n});",
    },
  },
  {
    name: 'an early return, and a return in each branch',
    expect: ['built in', 'undefined', 'wide'],
    moves: ['main.js', 'fill.js', 'layout.js'],
    files: {
      'main.js': main(['./fill', './layout'], 'fill, layout', 'out(fill); out(typeof window.filled); out(layout);'),
      'fill.js':
        "define(function () {\n  'use strict';\n  if (window.JSON) {\n    return 'built in';\n  }\n  window.filled = true;\n  return 'own';\n});",
      'layout.js':
        "define(function () {\n  'use strict';\n  try { return window.JSON.parse('\"wide\"'); } catch (e) { return 'narrow'; }\n});",
    },
  },
  {
    name: 'a value with __esModule keeps its shape',
    expect: [['default', 'extra'], 1],
    moves: ['main.js'],
    stays: ['compiled.js'],
    files: {
      'main.js': main(['./compiled'], 'compiled', "out(Object.keys(compiled)); out(compiled['default']);"),
      'compiled.js': `(function (factory) { if (typeof define === 'function' && define.amd) define(['exports'], factory); else factory(window.compiled = {}); })(function (exports) {
  Object.defineProperty(exports, '__esModule', { value: true });
  exports.default = 1;
  exports.extra = 2;
});`,
    },
  },
  {
    name: 'a parameter is assigned, or declared again',
    expect: [20, 'EN'],
    moves: ['main.js', 'page.js', 'lang.js', 'settings.js'],
    files: {
      'main.js': show('./page', './lang'),
      'settings.js': "define({ list: { size: 20 }, lang: 'en' });",
      'page.js':
        "define(['./settings'], function (settings) {\n  'use strict';\n  settings = settings.list;\n  return settings.size;\n});",
      'lang.js':
        "define(['./settings'], function (lang) {\n  'use strict';\n  var lang = lang.lang.toUpperCase();\n  return lang;\n});",
    },
  },
  {
    name: 'the factory reads its dependencies from arguments',
    expect: [['a', 'b']],
    moves: ['main.js', 'a.js', 'b.js'],
    stays: ['all.js'],
    files: {
      'main.js': show('./all'),
      'a.js': "define({ id: 'a' });",
      'b.js': "define({ id: 'b' });",
      'all.js':
        "define(['./a', './b'], function () {\n  'use strict';\n  return [].map.call(arguments, function (m) { return m.id; });\n});",
    },
  },
  {
    name: 'module.config(), module.id and require.toUrl',
    expect: [5, 'parts/pager', 'app/parts/arrow.svg'],
    config: "{ config: { 'parts/pager': { step: 5 } } }",
    moves: ['main.js', 'parts/pager.js'],
    files: {
      'main.js': main(['parts/pager'], 'pager', 'out(pager.step); out(pager.id); out(pager.icon);'),
      'parts/pager.js':
        "define(['module', 'require'], function (module, require) {\n  'use strict';\n  return { step: module.config().step, id: module.id, icon: require.toUrl('./arrow.svg') };\n});",
    },
  },
  {
    name: 'a nested require stays lazy and relative',
    expect: ['before', 'dialog runs', 'open'],
    moves: ['main.js', 'ui/menu.js', 'ui/dialog.js'],
    files: {
      'main.js': main(['./ui/menu'], 'menu', "menu.open(); out('before');"),
      'ui/menu.js':
        "define(function (require) {\n  'use strict';\n  return { open: function () { require(['./dialog'], function (dialog) { out(dialog.state); }); } };\n});",
      'ui/dialog.js': "define(function () { 'use strict'; out('dialog runs'); return { state: 'open' }; });",
    },
  },
  {
    name: 'a computed list of dependencies',
    only: 'live',
    expect: ['modern'],
    moves: ['main.js', 'modern.js', 'ancient.js'],
    stays: ['store.js'],
    files: {
      'main.js': show('./store'),
      'store.js':
        "define([window.JSON ? './modern' : './ancient'], function (store) { 'use strict'; return store.kind; });",
      'modern.js': "define({ kind: 'modern' });",
      'ancient.js': "define({ kind: 'ancient' });",
    },
  },
  {
    name: 'a second entry point asks without the prefix',
    only: 'live',
    load: ['boot'],
    expect: [3, 3],
    moves: ['main.js'],
    stays: ['boot.js', 'badge.js', 'cart.js'],
    files: {
      'boot.js': "require(['badge'], function () { require(['es6!main']); });",
      'badge.js': main(['cart'], 'cart', 'out(cart.count);'),
      'main.js': main(['cart'], 'cart', 'out(cart.count);'),
      'cart.js': 'define({ count: 3 });',
    },
  },
  {
    name: 'in a cycle a parameter is undefined for good, and a later require finds the value',
    expect: ['undefined', 'undefined', 'boss'],
    moves: ['main.js'],
    stays: ['boss.js', 'clerk.js'],
    files: {
      'main.js': main(['./boss'], 'boss', 'out(boss.clerk.early); out(boss.clerk.kept()); out(boss.clerk.asked());'),
      'boss.js': "define(['./clerk'], function (clerk) { 'use strict'; return { title: 'boss', clerk: clerk }; });",
      'clerk.js': `define(['require', './boss'], function (require, boss) {
  'use strict';
  return { early: typeof boss, kept: function () { return typeof boss; }, asked: function () { return require('./boss').title; } };
});`,
    },
  },
  {
    name: 'a variable beside define is a global, and the factory has one of the same name',
    expect: ['inner', '1.2', 'outer'],
    moves: ['main.js'],
    stays: ['about.js'],
    files: {
      'main.js': main(['./about'], 'about', 'out(about); out(window.VERSION); out(window.describe());'),
      'about.js':
        "var VERSION = '1.2', label = 'outer';\nfunction describe() { return label; }\ndefine(function () {\n  'use strict';\n  var label = 'inner';\n  return label;\n});",
    },
  },
  {
    name: 'UMD, which a script tag may also load',
    expect: [6, 'undefined'],
    moves: ['main.js', 'two.js'],
    stays: ['triple.js'],
    files: {
      'main.js': main(['./triple'], 'triple', 'out(triple); out(typeof window.triple);'),
      'two.js': 'define(function () { return 2; });',
      'triple.js': `(function (root, factory) {
  if (typeof define === 'function' && define.amd) define(['./two'], factory);
  else root.triple = factory(root.two);
})(this, function (two) { 'use strict'; return two * 3; });`,
    },
  },
  {
    name: 'sloppy code with nothing that strict mode changes',
    expect: [[2, 4]],
    moves: ['main.js', 'double.js'],
    files: {
      'main.js': "define(['./double'], function (double) { out([1, 2].map(double)); });",
      'double.js': 'define(function () { return function (n) { return n * 2; }; });',
    },
  },
  {
    name: 'an implicit global, set in a function that runs later',
    expect: [6, 3],
    moves: ['main.js'],
    stays: ['total.js'],
    files: {
      'main.js': main(['./total'], 'total', 'out(total([1, 2, 3])); out(window.i);'),
      'total.js':
        'define(function () {\n  return function (list) {\n    var sum = 0;\n    for (i = 0; i < list.length; i++) sum += list[i];\n    return sum;\n  };\n});',
    },
  },
  {
    name: 'this in a plain call, and a boxed this',
    expect: [true, 'object'],
    moves: ['main.js'],
    stays: ['host.js', 'kind.js'],
    files: {
      'main.js': main(['./host', './kind'], 'host, kind', "out(host === window); out(kind.call('text'));"),
      'host.js': 'define(function () { return (function () { return this; })(); });',
      'kind.js': 'define(function () { return function () { return typeof this; }; });',
    },
  },
  {
    name: 'arguments follows its parameters, and has a callee',
    expect: ['set', 6],
    moves: ['main.js'],
    stays: ['alias.js', 'fact.js'],
    files: {
      'main.js': main(['./alias', './fact'], 'alias, fact', 'out(alias(null)); out(fact(3));'),
      'alias.js': "define(function () { return function (value) { value = value || 'set'; return arguments[0]; }; });",
      'fact.js': 'define(function () { return function (n) { return n ? n * arguments.callee(n - 1) : 1; }; });',
    },
  },
  {
    name: 'syntax that a module may not have',
    expect: [2, 493, 'box', 'later', 'second'],
    moves: ['main.js'],
    stays: ['scope.js', 'mode.js', 'words.js', 'wait.js', 'twice.js'],
    files: {
      'main.js': show('./scope', './mode', './words', './wait', './twice'),
      'scope.js': 'define(function () { with (Math) { return max(1, 2); } });',
      'mode.js': 'define(function () { return 0755; });',
      'words.js': "define(function () { var package = 'box'; return package; });",
      'wait.js': "define(function () { 'use strict'; var await = 'later'; return await; });",
      'twice.js':
        "define(function () {\n  'use strict';\n  function which() { return 'first'; }\n  function which() { return 'second'; }\n  return which();\n});",
    },
  },
];
