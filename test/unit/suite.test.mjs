// Tests of the tests: that no case and no error code drops out of them unseen.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { parse } from 'acorn';
import { cases, casesTagged } from '../cases/index.mjs';
import { TAGS } from '../cases/tags.mjs';

const read = path => readFileSync(new URL(path, import.meta.url), 'utf8');

const testFiles = readdirSync(new URL('..', import.meta.url), { recursive: true })
  .filter(name => name.endsWith('.test.mjs') && !name.endsWith('suite.test.mjs'))
  .map(name => read(`../${name}`));
const namedInTests = pattern => testFiles.flatMap(text => [...text.matchAll(pattern)].map(match => match[1]));
const without = (list, others) => list.filter(item => !others.includes(item));

test('every tag of a case is known', () => {
  for (const { name, tags = [] } of cases) assert.deepEqual(without(tags, Object.keys(TAGS)), [], name);
});

test('a test cannot ask for an unknown tag', () => {
  assert.throws(() => casesTagged('no-such-tag'), /"no-such-tag" is not in/);
});

test('every tag is on some case', () => {
  assert.deepEqual(
    Object.keys(TAGS).filter(tag => casesTagged(tag).length === 0),
    [],
  );
});

test('every tag is asked for by some test', () => {
  assert.deepEqual(without(Object.keys(TAGS), namedInTests(/(?:Tagged\(|hasTag\(\w+, )'([^']+)'/g)), []);
});

test("a case's `only` is 'live' or 'built'", () => {
  for (const { name, only } of cases) assert.ok([undefined, 'live', 'built'].includes(only), `${name}: ${only}`);
});

const failingLive = cases.filter(({ fails, only }) => fails && only !== 'built');

test('every case that fails in a page names its code', () => {
  assert.deepEqual(
    failingLive.filter(app => app.code === undefined).map(app => app.name),
    [],
  );
});

/** The codes that stand in the arguments of an assertion. */
function codesAssertedIn(node, isInAssertion = false) {
  if (typeof node !== 'object' || !node) return [];
  if (node.type === 'Literal') return isInAssertion && /^ES6_\w+$/.test(node.value) ? [node.value] : [];
  const callee = node.type === 'CallExpression' && (node.callee.object ?? node.callee).name;
  return Object.values(node).flatMap(child => codesAssertedIn(child, isInAssertion || /^assert/.test(callee)));
}

test('every error code is asserted by name', () => {
  const codes = [...new Set(read('../../src/runtime/errors.ts').match(/ES6_\w+/g))];
  assert.ok(codes.includes('ES6_SYNTAX'), 'the codes were found');
  const trees = testFiles.map(text => parse(text, { ecmaVersion: 'latest', sourceType: 'module' }));
  const asserted = [...failingLive.map(app => app.code), ...codesAssertedIn(trees)];
  assert.deepEqual(without(codes, asserted), []);
});
