// The one walk, on a host that answers at once and on one that answers later.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { isStatic } from '../../src/graph/edges.ts';
import { findExport } from '../../src/graph/exports.ts';
import { forgetFile } from '../../src/graph/graph.ts';
import { readGraph } from '../../src/graph/read-graph.ts';
import { findTarget } from '../../src/graph/targets.ts';
import { runTask } from '../../src/common/task.ts';
import { readerOf } from '../support/memory.mjs';

async function walked(files, options) {
  const reader = readerOf(files, options);
  const faults = [];
  const onFault = (edge, error) => faults.push(`${edge.importer.id} → ${edge.request.specifier}: ${error.code}`);
  const { file: main } = await runTask(findTarget(reader, { request: { specifier: 'main' } }));
  const reached = await runTask(readGraph(reader, [main], { follow: isStatic, onFault }));
  return { ...reader, main, faults: faults.sort(), ids: reached.map(file => file.id).sort() };
}

for (const isSlow of [false, true]) {
  describe(isSlow ? 'as in a page' : 'as in r.js', () => {
    test('reads each file once, through cycles and under any id', async () => {
      const files = {
        'main.js': "import './a.js'; import 'other/a'; import './b';",
        'a.js': "import './b'; import './main';",
        'b.js': "define(['a'], function () {});",
      };
      const { ids, opened } = await walked(files, { isSlow, config: { paths: { other: '.' } } });
      assert.deepEqual(ids, ['a', 'b', 'main']);
      assert.deepEqual(opened.sort(), ['/app/a.js', '/app/b.js', '/app/main.js']);
    });

    test('a name under `export *` is hidden by a nearer one, and ambiguous beside another', async () => {
      const files = {
        'main.js': "export * from './a.js'; export * from './c.js';",
        'a.js': "export * from './b.js'; export const hidden = 1;",
        'b.js': 'export const hidden = 2, twice = 2, deep = 2;',
        'c.js': "export const twice = 3; export { deep } from './b.js';",
      };
      const { main } = await walked(files, { isSlow });
      const kinds = ['hidden', 'twice', 'deep', 'absent'].map(name => findExport(main, name).kind);
      assert.deepEqual(kinds, ['value', 'ambiguous', 'value', 'none']);
    });

    test('follows only the edges that the reader wants', async () => {
      const { ids } = await walked(
        { 'main.js': "export {}; import('./lazy.js');", 'lazy.js': 'export {};' },
        { isSlow },
      );
      assert.deepEqual(ids, ['main']);
    });

    test('goes on after a fault, unless the reader throws', async () => {
      const { faults } = await walked(
        { 'main.js': "import './gone'; import './bad';", 'bad.js': 'export {' },
        { isSlow },
      );
      assert.deepEqual(faults, ['main → ./bad: ES6_SYNTAX', 'main → ./gone: ES6_NOT_FOUND']);
    });

    test('makes no guess at an id that a later file defines', async () => {
      const files = {
        'main.js': "import 'inner'; import './a';",
        'a.js': "import './pack';",
        'pack.js': "define('inner', {});",
      };
      const { faults, probed } = await walked(files, { isSlow });
      assert.deepEqual(faults, []);
      assert.deepEqual(
        probed.filter(url => url.includes('inner')),
        ['/app/inner.js'],
      );
    });

    test('has no limit of depth', async () => {
      const chain = Array.from({ length: 5000 }, (_, index) => [`m${index}.js`, `export * from './m${index + 1}.js';`]);
      const files = {
        ...Object.fromEntries(chain),
        'main.js': "export * from './m0.js';",
        'm5000.js': 'export let n;',
      };
      const { main } = await walked(files, { isSlow });
      assert.equal(findExport(main, 'n').kind, 'value');
    });
  });
}

describe('what an imported name is', () => {
  const others = {
    'a.js': 'export let n, a; export default 1;',
    'b.js': 'export let n;',
    'again.js': "export { n } from './a';",
    'amd.js': 'define({});',
  };
  const TABLE = [
    ["export * from './a';", 'a', 'value'],
    ["export * from './a';", 'default', 'none'],
    ["export * from './a'; export * from './b';", 'n', 'ambiguous'],
    ["export * from './a'; export * from './again';", 'n', 'value'],
    ["export * from './a'; export * from './b'; export let n;", 'n', 'value'],
    ["export * from './amd';", 'any', 'unknown'],
    ["export { n } from './main';", 'n', 'none'],
  ];
  for (const [text, name, kind] of TABLE) {
    test(`${name} of ${text} is ${kind}`, async () => {
      const { main } = await walked({ ...others, 'main.js': text });
      assert.equal(findExport(main, name).kind, kind);
    });
  }
});

test('forgetting a file leaves a name to the other file that defined it first', async () => {
  const { graph } = await walked({
    'main.js': "import './a.js'; import './b.js';",
    'a.js': "define('shared', {});",
    'b.js': "define('shared', {}); define('own', {});",
  });
  forgetFile(graph, 'b');
  assert.deepEqual(
    [...graph.definers].map(([name, file]) => [name, file.id]),
    [['shared', 'a']],
  );
});
