// What the scans of AMD, CommonJS and ES modules find, and how AMD is made fit to be stored.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { runInNewContext } from 'node:vm';
import { read } from '../support/formats.mjs';

/** `a` is needed at once, `a?` may not be, and `a (nested)` is lazy. */
const summary = ({ specifier, lazy, optional }) =>
  lazy ? `${specifier} (${lazy})` : specifier + (optional ? '?' : '');

function table(title, options, rows) {
  describe(title, () => {
    for (const [text, expected, more] of rows)
      test(text, () => assert.deepEqual(read(text, { ...options, ...more }).analysis.requests.map(summary), expected));
  });
}

table('AMD', {}, [
  ["define(['a', name, `b`], f);", ['a', 'b']],
  ["define('main', ['a'], f); define('other', ['b'], f);", ['a', 'b?']],
  ["if (window.define) window.define(['a'], f);", ['a?']],
  ["define(function (require) { require('a'); require(['b']); require(c); });", ['a', 'b (nested)']],
  ["define([], function (require) { require('a'); });", []],
  ["(function (f) { define(f); })(function (require) { require('a'); });", ['a?']],
  ["define(function () { define(['a'], f); });", []],
  ["(function () { var define; define(['a'], f); })();", []],
  ["requirejs(['a']);", ['a (require)']],
  ["define(function () { import('a'); import(b); });", ['a (import)']],
  ["define('esm:main', { from: ['a'] });", ['a']],
]);

table('CommonJS', { inPackage: true }, [
  ["require('a'); try { require('b'); } catch {}", ['a', 'b?']],
  ["(function (require) { require('a'); })();", []],
  ["if (process.env.NODE_ENV === 'production') require('a'); else require('b');", ['a']],
  ["'production' != process.env.NODE_ENV ? require('a') : require('b');", ['a'], { mode: 'development' }],
]);

table('ES modules', {}, [
  ["import('c'); import 'a'; export * from 'b'; import { x } from 'a';", ['a', 'b', 'c (import)']],
  ["export {}; require(['a']);", ['a (nested)']],
  ["export function require() {} require(['a']);", []],
]);

test('AMD tells its names, and whether it configures', () => {
  const { defines, anonymous, configures } = read("require.config({}); define('a', {}); define({});").analysis;
  assert.deepEqual({ defines, anonymous, configures }, { defines: ['a'], anonymous: true, configures: true });
});

test('require([…]) is the local one only in plain AMD', () => {
  const parentOf = interop => read("export {}; require(['./a']);", { interop }).analysis.requests[0].parentId;
  assert.equal(parentOf('lenient'), '');
  assert.equal(parentOf('typescript'), undefined);
});

for (const interop of ['lenient', 'babel']) {
  test(`the members read from a namespace, under ${interop}`, () => {
    const text = "import d from 'a'; import * as ns from 'b';\nns.x(ns['y'], ns[z], d.w, ns => ns.v); ns.u = 1;";
    assert.deepEqual(read(text, { interop }).analysis.namespaceReads, [
      { from: 1, name: 'x', line: 2, column: 4 },
      { from: 1, name: 'y', line: 2, column: 9 },
    ]);
  });
}

describe('a namespace is closed if all its uses read a member by name', () => {
  for (const [code, isClosed] of [
    ["ns.a(ns['b'], new ns.C(), ns?.d);", true],
    ['(ns => f(ns))();', true],
    ['f(ns);', false],
    ['ns[name];', false],
    ['ns.a = 1;', false],
    ['({ ns });', false],
    ['export { ns };', false],
    ['export default ns;', false],
    ["export * as all from 'a';", false],
    ["import * as again from 'a'; f(again);", false],
    ['eval(code);', false],
  ]) {
    test(code, () => {
      const { closedNamespaces } = read(`import * as ns from 'a'; ${code}`).analysis;
      assert.deepEqual(closedNamespaces, isClosed ? [0] : undefined);
    });
  }
});

describe('the name and the list that a stored define has', () => {
  const NAMED = { kind: 'file', named: true };
  for (const [text, storage, expected] of [
    ["define(['a'], function () {});", { kind: 'file' }, [[['a']]]],
    ["define(['a'], function () {});", NAMED, [['main', ['a']]]],
    ["define(function (require) { require('a'); });", { kind: 'bundle' }, [['main', ['require', 'a']]]],
    [
      "define('other', [], function () {});",
      NAMED,
      [
        ['other', []],
        ['main', []],
      ],
    ],
    ['var a;', { kind: 'file' }, [[[]]]],
    ['var a;', { ...NAMED, shim: { dependencies: '["b"]', value: 'a' } }, [['main', ['b']]]],
  ]) {
    test(`${text} ${JSON.stringify(storage)}`, () => {
      const calls = [];
      runInNewContext(read(text).emit({ storage }).code, { define: (...given) => calls.push(given.slice(0, -1)) });
      assert.deepEqual(structuredClone(calls), expected);
    });
  }
});

test('CommonJS gets global and no define, and stays strict', () => {
  const text = "'use strict'; exports.all = [global, typeof define, (function () { return this; })()];";
  const exports = {};
  const page = { define() {} };
  runInNewContext(`(${read(text).emit().code})`, page)(undefined, exports);
  assert.deepEqual([exports.all[0].define, exports.all[1], exports.all[2]], [page.define, 'undefined', undefined]);
});
