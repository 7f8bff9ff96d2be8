// Which format a text has, and what is said of one that has none.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { reasonOf } from '../../src/syntax/faults.ts';
import { read } from '../support/formats.mjs';

const UMD = `(function (factory) {
  if (typeof exports === 'object') module.exports = factory(require('a'));
  else define(['a'], factory);
})(function () {});`;
const PACKAGE = { inPackage: true };

describe('the format', () => {
  for (const [text, format, options] of [
    ["import 'a';", 'esm'],
    ['/* licence */ export {};', 'esm'],
    ['await 1;', 'esm'],
    ['await (1);', 'esm'],
    ['import.meta.url;', 'esm'],
    ['if (a) { await (b); }', 'esm'],
    ['var jobs = { await() {}, b: { await: 1 } }; jobs.await();', 'script'],
    ['function f() { await (1); }', 'script'],
    ['var await = f; await (1);', 'script'],
    ["import('a');", 'esm'],
    ["with (a) import('a');", 'script'],
    ['var a = `\nexport const b = 1`;', 'script'],
    ['', 'script'],
    ['var a;', 'esm', { interop: 'strict' }],
    ['var a;', 'esm', { name: 'a.mjs' }],
    ['define({});', 'amd'],
    ['define({});', 'amd', { interop: 'strict' }],
    ["require(['a']);", 'amd'],
    ['function define() {} define({});', 'script'],
    [UMD, 'amd'],
    ['export const a: number = 1;', 'esm', { name: 'a.ts' }],
    ['define((): number => 1);', 'amd', { name: 'a.ts' }],
    ['{}', 'json', { type: 'json' }],
    ['a {}', 'css', { type: 'css' }],
    ['try {} catch (e) { var e; } export {};', 'esm'],

    ['module.exports = 1;', 'commonjs'],
    ['exports.a = 1;', 'commonjs', { interop: 'strict' }],
    ['(function () { module.exports = 1; })();', 'commonjs'],
    ['if (a) return; exports.a = 1;', 'commonjs'],
    ["var a = require('./a');", 'commonjs'],
    ["const a = require('a');", 'commonjs'],
    ['var a;', 'commonjs', { name: 'a.cjs' }],
    ["var a = require('a');", 'script'],
    ["function later() { return require('./a'); }", 'script'],
    ["var a; if (typeof module === 'object') module.exports = a;", 'script'],
    ["if (typeof window === 'undefined') exports.a = 1; else window.a = 1;", 'script'],
    ["'undefined' != typeof window ? (window.a = 1) : (module.exports = 1);", 'script'],
    ["if (typeof window === 'object') exports.a = 1; else exports.a = 2;", 'commonjs'],
    ["if (typeof window === 'undefined') exports.a = 1;", 'commonjs'],
    ['var a; if (window.module) module.exports = a;', 'script'],
    ['var a; try { module.exports = a; } catch (e) {}', 'script'],
    ['(function (exports) { exports.a = 1; })(window);', 'script'],
    ['var exports = {}; exports.a = 1;', 'script'],
    ["module.controller('exports');", 'script'],

    [UMD, 'commonjs', PACKAGE],
    ['define({});', 'amd', PACKAGE],
    ['exports.a = 1;', 'commonjs', PACKAGE],
    ['if (a) return;', 'commonjs', PACKAGE],
    ['var a;', 'commonjs', PACKAGE],
    ['var a;', 'esm', { ...PACKAGE, interop: 'strict' }],
    ["export const a = require('a');", 'esm', PACKAGE],

    ['export {};', 'esm-as-amd', { interop: 'babel' }],
    ['export {};', 'esm-as-amd', { interop: 'typescript' }],
    ['var a;', 'esm-as-amd', { interop: 'babel' }],
    ['var a;', 'script', { interop: 'typescript' }],
    [UMD, 'amd', { interop: 'babel' }],
    ['export default await 1;', 'esm', { interop: 'babel' }],
    ['export {};', 'esm', { ...PACKAGE, interop: 'babel' }],
    ['var a;', 'commonjs', { ...PACKAGE, interop: 'babel' }],
    ['{}', 'esm-as-amd', { type: 'json', interop: 'typescript' }],
    ['a {}', 'css', { type: 'css', interop: 'typescript' }],
  ]) {
    test(`${JSON.stringify(text.slice(0, 40))} ${JSON.stringify(options ?? {})} is ${format}`, () => {
      assert.equal(read(text, options).analysis.format, format);
    });
  }
});

describe('a fault', () => {
  for (const [title, text, code, place, reason, options] of [
    ['in a module', 'export const a = 1;\nexport const b = ;', 'ES6_SYNTAX', '2:18', /Unexpected/],
    ['before the first export', 'let a;\nlet a;\nexport { a };', 'ES6_SYNTAX', '2:5', /'a'/],
    ['in a sloppy script', 'with (a) {}\nvar = 1;', 'ES6_SYNTAX', '2:5', /./],
    ['in a package', 'export {};\nreturn;', 'ES6_SYNTAX', '2:1', /return/, PACKAGE],
    ['a return in a script', 'return;', 'ES6_SYNTAX', '1:1', /return/],
    ['a var for a pattern of catch', 'export {};\ntry {} catch ([e]) { var e; }', 'ES6_SYNTAX', '2:26', /'e'/],
    ['an HTML comment in a module', 'export {};\n--> old', 'ES6_SYNTAX', '2:1', /./],
    ['JSX', 'export const view = () => <b />;', 'ES6_SYNTAX', '1:27', /\.jsx.*presets: \['react'\]/],
    ['half AMD', 'export {};\ndefine([], function () {});', 'ES6_SYNTAX', '2:1', /^This file is half AMD/],
    ['an import type', "import a from 'a' with { type: 'x' };", 'ES6_ATTRIBUTES', '1:32', /"x"/],
    ['a regular expression', 'export default /(/;', 'ES6_SYNTAX', '1:16', /regular/, { checkRegExps: true }],
  ]) {
    test(title, () => {
      assert.throws(
        () => read(text, options),
        error => {
          assert.equal(error.code, code);
          const [summary, ...frame] = error.message.split('\n');
          assert.equal(summary, `/app/main.js:${place}: ${reasonOf(error)}`);
          assert.match(frame.join('\n'), /^> \d \| .*\n +\| +\^$/m);
          assert.match(reasonOf(error), reason);
          return true;
        },
      );
    });
  }

  test('an HTML page', () => assert.throws(() => read('<!DOCTYPE html>'), { code: 'ES6_HTML' }));
});

describe('a regular expression that this engine refuses', () => {
  const options = { checkRegExps: true, services: { isValidRegExp: pattern => pattern === '(?future)' } };

  test('passes if it is only newer', () => {
    assert.equal(read('export default /(?future)/;', options).analysis.format, 'esm');
  });

  test('hides no invalid one after it', () => {
    assert.throws(() => read('export default [/(?future)/,\n/(/];', options), { message: /main\.js:2:1: / });
  });
});
