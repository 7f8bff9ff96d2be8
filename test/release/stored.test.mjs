// What earlier releases wrote still runs. Never regenerate test/stored/.
import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { convert } from 'requirejs-es6-loader/api';
import { build } from '../support/build.mjs';
import { assertFails, assertValues } from '../support/expect.mjs';
import { openSite, runLive } from '../support/page.mjs';
import { createSite, PATHS, ROOT } from '../support/site.mjs';

const expect = ['bump,count,default main lone 8 main.js default', 'TypeError2', 'lazy'];

function siteWithStored(files = {}, sample = 'format-1') {
  const folder = createSite(files);
  cpSync(join(ROOT, 'test/stored', sample), folder, { recursive: true });
  return folder;
}

const PAGES = {
  'a bundle with its own runtime': { scripts: ['bundle.js'] },
  "a layer, on today's plugin": { scripts: ['layer.js'] },
  "a layer, on today's stripped runtime": { scripts: ['runtime.js', 'layer.js'] },
  "an ES5 layer, on today's stripped runtime": { scripts: ['runtime.js', 'layer-es5.js'] },
  'converted files with their own runtime': { paths: {}, config: { baseUrl: 'converted' }, load: ['main'] },
  "converted files, on today's plugin": { paths: PATHS, config: { baseUrl: 'converted' } },
};

for (const [name, page] of Object.entries(PAGES)) {
  test(`format 1: ${name}`, async t => {
    const folder = siteWithStored();
    await build(folder, { load: ['es6'], profile: { out: 'runtime.js' } });
    assertValues(await (await openSite(t, folder)).run({ ...page, expect }), expect);
  });
}

test('format 1: converted files can be bundled', async t => {
  const folder = siteWithStored();
  await build(folder, { load: ['es6!main', 'es6!lazy'], profile: { baseUrl: 'converted' } });
  assertValues(await (await openSite(t, folder)).run({ scripts: ['bundle.js'], expect }), expect);
});

test('format 1: convert still knows its own files', async () => {
  const folder = siteWithStored({ 'main.js': 'export {};' });
  const { written, removed } = await convert(join(folder, 'app'), { out: join(folder, 'converted') });
  assert.ok(written.includes('main.js'), `written: ${written}`);
  assert.ok(removed.includes('lazy.js'), `removed: ${removed}`);
});

const RELOCATED_PAGES = {
  'from the base URL': { paths: {}, config: { baseUrl: 'converted' }, load: ['main'] },
  'under a path of a host': { paths: { shop: '/converted' }, load: ['shop/main'] },
  "on today's plugin": { paths: PATHS, config: { baseUrl: 'converted' } },
  bundled: { scripts: ['bundle.js'] },
};

for (const [name, page] of Object.entries(RELOCATED_PAGES)) {
  test(`format 1, with relative ids: ${name}`, async t => {
    const values = ['2 function kit main.js', 'lazy'];
    const folder = siteWithStored({}, 'format-1-relocatable');
    if (page.scripts) await build(folder, { profile: { baseUrl: 'converted' } });
    assertValues(await (await openSite(t, folder)).run({ ...page, expect: values }), values);
  });
}

const PLAIN_PAGES = {
  'a bundle with its own runtime': { scripts: ['bundle.js'] },
  "a layer, on today's plugin": { scripts: ['layer.js'] },
  "a layer, on today's stripped runtime": { scripts: ['runtime.js', 'layer.js'] },
  'converted files, with no plugin': { paths: {}, config: { baseUrl: 'converted' }, load: ['main'] },
  "converted files, through today's plugin": { config: { baseUrl: 'converted' } },
};

for (const [interop, shape] of Object.entries({ babel: 'string', typescript: 'object' })) {
  for (const [name, page] of Object.entries(PLAIN_PAGES)) {
    test(`plain AMD for ${interop}: ${name}`, async t => {
      const values = [`2 lone 8 ${shape} main.js`, 'lazy', 2];
      const folder = siteWithStored({}, `plain-amd-1/${interop}`);
      if (page.scripts?.includes('runtime.js')) await build(folder, { load: ['es6'], profile: { out: 'runtime.js' } });
      assertValues(await (await openSite(t, folder)).run({ ...page, expect: values }), values);
    });
  }
}

test('a later format is refused, not misread', async t => {
  const start = `
    define('esm:main', { format: 2 });
    requirejs(['es6!main'], loaded, failed);
  `;
  const outcome = await runLive(t, { files: {}, start });
  assertFails(outcome, ['newer loader']);
  assert.equal(outcome.error.code, 'ES6_FORMAT');
});
