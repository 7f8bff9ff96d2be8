// Stored CommonJS, a dual package and style sheets still run. Never regenerate test/stored/.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { build } from '../support/build.mjs';
import { assertValues } from '../support/expect.mjs';
import { openSite } from '../support/page.mjs';
import { createSite, PATHS, ROOT } from '../support/site.mjs';

const expect = [['main part', ['main', 1, {}, 'production'], '1', '2', true], 'later'];

const PAGES = {
  'a bundle with its own runtime': { scripts: ['bundle.js'] },
  "a layer, on today's plugin": { scripts: ['layer.js'] },
  "a layer, on today's stripped runtime": { scripts: ['runtime.js', 'layer.js'] },
  'converted files with their own runtime': { paths: {}, config: { baseUrl: 'converted' }, load: ['main'] },
  "converted files, on today's plugin": { paths: PATHS, config: { baseUrl: 'converted' } },
};

for (const [name, page] of Object.entries(PAGES)) {
  test(`format 1 with packages: ${name}`, async t => {
    const folder = createSite({});
    cpSync(join(ROOT, 'test/stored/format-1-packages'), folder, { recursive: true });
    await build(folder, { load: ['es6'], profile: { out: 'runtime.js' } });
    assertValues(await (await openSite(t, folder)).run({ ...page, expect }), expect);
  });
}
