// Stored code still finds the browser's own modules. Never regenerate test/stored/.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { build } from '../support/build.mjs';
import { assertValues } from '../support/expect.mjs';
import { openSite } from '../support/page.mjs';
import { createSite, PATHS, ROOT } from '../support/site.mjs';

const expect = [[1, 'lone', 'lone'], 1, 2];
const paths = { core: '/core' };

const PAGES = {
  'a bundle with its own runtime': { scripts: ['bundle.js'] },
  "a layer, on today's plugin": { scripts: ['layer.js'] },
  "a layer, on today's stripped runtime": { scripts: ['runtime.js', 'layer.js'] },
  'converted files with their own runtime': { paths: {}, config: { baseUrl: 'converted', paths }, load: ['main'] },
  "converted files, on today's plugin": { paths: PATHS, config: { baseUrl: 'converted', paths } },
};

for (const [name, page] of Object.entries(PAGES)) {
  test(`format 1 with native modules: ${name}`, async t => {
    const folder = createSite({});
    cpSync(join(ROOT, 'test/stored/format-1-native'), folder, { recursive: true });
    if (page.scripts?.includes('runtime.js')) await build(folder, { load: ['es6'], profile: { out: 'runtime.js' } });
    assertValues(await (await openSite(t, folder)).run({ config: { paths }, ...page, expect }), expect);
  });
}
