import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runBuilt } from '../support/build.mjs';
import { assertValues } from '../support/expect.mjs';
import { runInNode } from '../support/node.mjs';

const COUNT = 3000;
const numbered = (count, textOf) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, index) => [
      `m${index}.js`,
      textOf(index, `'./m${(index + 1) % count}.js'`, index === count - 1),
    ]),
  );
const main = { 'main.js': "import { depth } from './m0.js'; out(depth);" };

const SHAPES = {
  chain: (_, next, last) =>
    last ? 'export const depth = 1;' : `import { depth as below } from ${next}; export const depth = below + 1;`,
  cycle: (_, next, last) => `import { depth as below } from ${next}; export const depth = ${last ? 1 : 'below + 1'};`,
  'chain of re-exports': (index, next, last) =>
    last ? `export const depth = ${COUNT};` : `export ${index % 2 ? '*' : '{ depth }'} from ${next};`,
  'chain above top-level await': (_, next, last) =>
    last ? 'export const depth = await 1;' : `import { depth as below } from ${next}; export const depth = below + 1;`,
};

for (const [name, textOf] of Object.entries(SHAPES)) {
  test(`a ${name} of ${COUNT} loads under Node`, async () =>
    assert.deepEqual((await runInNode({ files: { ...main, ...numbered(COUNT, textOf) } })).values, [COUNT]));
}

test(`a cycle of ${COUNT} runs from a bundle`, async t =>
  assertValues(await runBuilt(t, { files: { ...main, ...numbered(COUNT, SHAPES.cycle) } }), [COUNT]));

const alternating = (index, next, last) =>
  index % 2 && !last
    ? `define([${next.replace('.js', '')}], function (m) { return { depth: m.depth + 1 }; });`
    : SHAPES.chain(index, next, last);

test('ES modules and AMD nest 1,000 deep in a bundle', async t =>
  assertValues(await runBuilt(t, { files: { ...main, ...numbered(1000, alternating) } }), [1000]));

test('ES modules and AMD nest 200 deep, and a module may import 2,000 AMD modules', async () => {
  const mixed = numbered(200, alternating);
  assert.deepEqual((await runInNode({ files: { ...main, ...mixed } })).values, [200]);
  const wide = numbered(2000, index => `define(function () { out(${index}); });`);
  const { values } = await runInNode({
    files: {
      ...wide,
      'main.js': Object.keys(wide)
        .map(file => `import './${file}';`)
        .join(''),
    },
  });
  assert.deepEqual(
    values,
    Object.keys(wide).map((_, index) => index),
  );
});
