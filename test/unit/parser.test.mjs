// The parser as the build patches it, against acorn.
import '../support/register.mjs';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parse as parseWithAcorn } from 'acorn';
import { parseAs } from '../../src/syntax/parse.ts';

const inMethod = statement => `class A { #x; #f() {} m() { ${statement} } }`;

const TEXTS = [
  inMethod('"" === this.#x && this.#f();'),
  inMethod('"a".concat(this.#x);'),
  inMethod('"a", this.#x = 1;'),
  inMethod('"use strict"; "a"[this.#x] = #x in this ? this.#f() : 0;'),
  inMethod('return () => { "a" + this.#x; };'),
  inMethod('"a" + class { #y; n() { "b" + this.#y + this.#x; } };'),
  inMethod('"" === this.#y;'),
  'function f() { "" === this.#x; }',
  'let ሀ, a·; /* a\n */ ሀ /*\u2028*/ ++a·',
  'let a; a /* */ ++a',
  'let 😀',
  'x = `a\n${1}\\u{61}`; y = "\\1"',
];

function outcomeOf(parse) {
  try {
    return parse().body.map(({ type, start, end }) => [type, start, end]);
  } catch (error) {
    if (error.code !== 'ES6_SYNTAX' && !(error instanceof SyntaxError)) throw error;
    return 'refused';
  }
}

for (const text of TEXTS) {
  test(JSON.stringify(text), () => {
    assert.deepEqual(
      outcomeOf(() => parseAs('module', { name: 'a.js', url: '/a.js', text }).program),
      outcomeOf(() => parseWithAcorn(text, { ecmaVersion: 'latest', sourceType: 'module' })),
    );
  });
}
