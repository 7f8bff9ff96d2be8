import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { parse } from 'acorn';
import { skim } from '../../src/syntax/skim/skim.ts';
import { read } from '../support/formats.mjs';
import { randomFrom, seeds } from '../support/random.mjs';

const BLANK = /\{\/\*\n *\*\/\}/g;
/** What is left for the parser, with `{…}` for each body that it is spared. */
const skimmed = text => skim(text)?.text.replace(BLANK, '{…}');

for (const [text, expected = text] of [
  ['function f() { return 1 + 1; }', 'function f() {…}'],
  ['const f = x => { return x + 1; };', 'const f = x => {…};'],
  ['class A extends B { f() { return 1; } }', 'class A extends B {…}'],
  ['o = { f(a = ")") /* ( */ { return "}"; } };', 'o = { f(a = ")") /* ( */ {…} };'],
  ['function f() { return `}${ { a: `}` } }`; }', 'function f() {…}'],
  ['function f() { return /[/}]\\/}/.test(a); }', 'function f() {…}'],
  ['function f() { if (a) /}/.test(b); (a) / 2; }', 'function f() {…}'],
  ['function f() { return a.return / 2; } g(1 / 2);', 'function f() {…} g(1 / 2);'],
  ['function f() { /* require */ return "import"; }', 'function f() {…}'],
  ['#!/bin/env "node\nfunction f() { return 1 + 1; }', '#!/bin/env "node\nfunction f() {…}'],
  [
    'import { a as $b } from "a"; function f() { $b(() => { return c$b; }); }',
    'import { a as $b } from "a"; function f() { $b(() => {…}); }',
  ],
  // No function's body.
  ['if (a) { var hoisted = 1; }'],
  ['for await (a of b) { var hoisted = 1; }'],
  ['f()\n{ var hoisted = 1; }'],
  ['export const { first, second } = { first: 1, second: 2 };'],
  // Something to find.
  ['function f() { return import("a"); }'],
  ['function f() { return `${require("a")}`; }'],
  ['function f() { return requir\\u0065("a"); }'],
  ['function f() { var await = 1; }'],
  ['const f = () => { return arguments; };'],
  ['const f = () => { return new . target; };'],
])
  test(`skimming ${JSON.stringify(text)}`, () => {
    assert.equal(skimmed(text), expected);
    assert.equal(skim(text).text.length, text.length);
  });

for (const text of ['{} /a/', 'a++ /b/ c', 'let a\n/b/', 'await (a) /b/ c', 'a <!-- }', 'f(() => {', '"a', '/* a', '}'])
  test(`skimming leaves ${JSON.stringify(text)} to the parser`, () => assert.equal(skim(text), undefined));

function compiled(text, options) {
  const { analysis, emit } = read(text, options);
  return { analysis, code: emit() };
}

test('an import that skimming does not foresee is still rewritten', () => {
  const text = 'import /* the */ größe from "a"; export function f() { return größe + 1; }';
  assert.match(compiled(text, { skims: true }).code.code, /return größe\(\) \+ 1/);
});

test('skimming changes nothing in what is made of real files', () => {
  const folder = path => readdirSync(`node_modules/${path}`).map(name => `${path}/${name}`);
  const paths = [
    ...folder('three/src/math').filter(path => path.endsWith('.js')),
    'react/cjs/react.development.js',
    'backbone/backbone.js',
    'jquery/dist/jquery.min.js',
    'lit-html/lit-html.js',
  ];
  for (const path of paths) {
    const text = readFileSync(`node_modules/${path}`, 'utf8');
    for (const inPackage of [false, true])
      assert.deepEqual(compiled(text, { inPackage, skims: true }), compiled(text, { inPackage }), path);
  }
});

test('in random text, only the bodies of functions and classes are skipped', () => {
  const PIECES = [
    ...'a 1. ; , ( ) (a) { } {aaaaaaaa} / /a/ /}/ ++ . ... => = : [ ] x: /*}*/ //}\n \n `}` `${ }`'.split(' '),
    ...'extends else do return typeof let async static break'.split(' '),
    ...["/'/", "'}'", 'function f()', 'class A', 'if (a)', 'while (a)', 'for (a of'],
  ];
  let skipped = 0;
  for (const seed of seeds(20_000)) {
    const { below, pick } = randomFrom(seed);
    const noise = () => Array.from({ length: below(4) }, () => pick(PIECES)).join(' ');
    const text = `${noise()} ${pick(['function f()', 'f()', 'a =>', 'class A', ''])} { a; a; ${noise()} } ${noise()}`;
    const bodies = bodiesIn(text);
    for (const { index, 0: blank } of (bodies && skim(text)?.text.matchAll(BLANK)) ?? []) {
      assert.ok(bodies.has(`${index}-${index + blank.length}`), `seed ${seed}: ${JSON.stringify(text)}`);
      skipped++;
    }
  }
  assert.ok(skipped > 100, `${skipped} bodies were skipped`);
});

/** As acorn finds them. Answers with nothing for invalid text. */
function bodiesIn(text) {
  const bodies = new Set();
  function noteBody(_key, node) {
    if (/Function|^Class[DE]/.test(node?.type)) bodies.add(`${node.body.start}-${node.body.end}`);
    return node;
  }
  try {
    JSON.stringify(parse(text, { ecmaVersion: 'latest' }), noteBody);
    return bodies;
  } catch {
    return undefined;
  }
}
