// A page pays for what it uses: which of the plugin's files it asks for, when, and how large each may be.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { assertValues } from '../support/expect.mjs';
import { OWN_NODE_MODULES, pkg } from '../support/packages.mjs';
import { openApp, runLive } from '../support/page.mjs';
import { ROOT } from '../support/site.mjs';
import { cacheWritten } from '../support/store.mjs';

/** In bytes, gzipped. */
const LIMITS = {
  'es6.js': 36_500,
  'register.js': 35_500,
  'es6-assets.js': 9_000,
  'es6-compiler.js': 36_000,
  'es6-formats.js': 22_500,
  'es6-native.js': 4_000,
  'es6-overlay.js': 2_000,
  'es6-packages.js': 15_000,
  'es6-search.js': 12_800,
  'es6-transpiler.js': 38_000,
  'es6-worker.js': 1_500,
};

const sizeOf = name => gzipSync(readFileSync(join(ROOT, 'dist', name))).length;

describe('the size of each file that a page may download', () => {
  const names = readdirSync(join(ROOT, 'dist')).filter(name => /^(es6|register).*(?<!-node)\.js$/.test(name));
  for (const name of names) {
    test(name, () => {
      const size = sizeOf(name);
      assert.ok(size <= LIMITS[name], `${size} bytes, and its limit is ${LIMITS[name] ?? 'missing'}`);
    });
  }
});

test('the two files that plain ES modules need are 70 KB at most', () => {
  assert.ok(sizeOf('es6.js') + sizeOf('es6-compiler.js') <= 70 * 1024);
});

const ownFilesIn = requests => requests.filter(path => path.includes('/dist/es6')).map(path => basename(path));

test('plain ES modules need only the plugin and the first file of the compiler', async t => {
  const files = {
    'main.js': "import { a } from './a.js'; import b from 'b'; out(a + b());",
    'a.js': '/** One. */\nexport const a = 1;',
    'b.js': 'export default function () { return 2; }',
  };
  const outcome = await runLive(t, { files });
  assertValues(outcome, [3]);
  assert.deepEqual(ownFilesIn(outcome.requests), ['es6.js', 'es6-compiler.js']);
});

test('a reload with TypeScript and a package asks for nothing of the plugin but es6.js', async t => {
  const files = {
    'main.ts': "import a from 'a'; import b from './b'; out((a as number) + b);",
    'b.ts': 'export default 2;',
    ...pkg('a', {}, { 'index.js': 'export default 1;' }),
  };
  const app = { config: OWN_NODE_MODULES, expect: [3] };
  const site = await openApp(t, files);
  assertValues(await site.run(app), [3]);
  await cacheWritten(site);
  assertValues(await site.run(app), [3]);
  assert.deepEqual(ownFilesIn(site.requests), ['es6.js']);
});

describe('a first visit asks side by side', () => {
  const VISITS = {
    AMD: { files: { 'main.js': 'define(function () { out(1); });' }, together: ['es6-compiler.js', 'es6-formats.js'] },
    TypeScript: {
      files: { 'main.ts': 'out(1 as number);' },
      load: ['es6!main.ts'],
      together: ['es6-compiler.js', 'es6-formats.js', 'es6-transpiler.js'],
    },
    'compiled AMD': {
      files: { 'main.js': 'export {}; out(1);' },
      config: { config: { es6: { interop: 'babel' } } },
      together: ['main.js', 'es6-compiler.js', 'es6-formats.js'],
    },
    'a package': {
      files: { 'main.js': "import a from 'a'; out(a);", ...pkg('a', {}, { 'index.js': 'module.exports = 1;' }) },
      config: OWN_NODE_MODULES,
      together: ['es6-packages.js', 'es6-formats.js'],
    },
  };

  for (const [name, { files, together, ...app }] of Object.entries(VISITS)) {
    test(`for ${name}: ${together.join(', ')}`, async t => {
      // None is answered until all have been asked for, so a chain would never end.
      const missing = new Set(together);
      let answerAll;
      const allAsked = new Promise(resolve => (answerAll = resolve));
      async function intercept(path) {
        if (!missing.delete(basename(path))) return;
        if (!missing.size) answerAll();
        await allAsked;
      }
      const site = await openApp(t, files, { intercept });
      assertValues(await site.run({ ...app, expect: [1] }), [1]);
    });
  }
});
