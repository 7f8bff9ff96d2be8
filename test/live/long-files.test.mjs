// The page skims a long file, and leaves the functions that it skips to the engine.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertValues } from '../support/expect.mjs';
import { runLive } from '../support/page.mjs';

const FILLER_LINES = 2000;
const FILLER = Array.from({ length: FILLER_LINES }, (_, n) => `function filler${n}(a) { return a / ${n}; }\n`).join('');
const lineAfterFiller = line => FILLER_LINES + line;

test('long modules keep their live bindings and their lazy imports', async t => {
  const files = {
    'main.js': `${FILLER}import { count, raise } from './counter.js';
      class Report { read() { return count; } }
      raise().then(step => out([new Report().read(), step]));`,
    'counter.js': `${FILLER}export let count = 0;
      function add(step) { count += step; return step; }
      export function raise() { return import('./step.js').then(step => add(step.default)); }`,
    'step.js': 'export default 3;',
  };
  assertValues(await runLive(t, { files, count: 1 }), [[3, 3]]);
});

for (const [kind, text, column] of [
  ['a module', 'export function f() {\n  return 1 +;\n}', 13],
  ['a module, which is strict', 'export function f() {\n  return 010;\n}', 10],
  ['AMD', 'define(function () {\n  return 1 +;\n});', 13],
])
  test(`a syntax error inside a function has its place: ${kind}`, async t => {
    const { error } = await runLive(t, { files: { 'main.js': FILLER + text } });
    assert.equal(error.code, 'ES6_SYNTAX');
    assert.match(error.message, new RegExp(`main\\.js:${lineAfterFiller(2)}:${column}\\b`));
  });

test('a decorator in a long file still goes to Babel', async t => {
  const text = `const twice = method => () => 2 * method();
    export class A { @twice static f() { return 2; } }
    out(A.f());`;
  assertValues(await runLive(t, { files: { 'main.js': FILLER + text }, count: 1 }), [4]);
});

test('a stack trace has the true line and column of a long file that has no map', async t => {
  const text = "export function fail() {\n  throw new Error('here');\n}\nfail();";
  const { error } = await runLive(t, { files: { 'main.js': FILLER + text } });
  assert.deepEqual(error.stack.match(/main\.js:\d+:\d+/g), [
    `main.js:${lineAfterFiller(2)}:9`,
    `main.js:${lineAfterFiller(4)}:1`,
  ]);
});
