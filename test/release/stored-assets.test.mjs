// Stored code still finds its assets, and has its class names. Never regenerate test/stored/.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { assertValues } from '../support/expect.mjs';
import { openSite } from '../support/page.mjs';
import { createSite, ROOT } from '../support/site.mjs';

const expect = [['<svg></svg>', 'core', 'note', '2']];

const PAGES = {
  "a layer, on today's plugin": { scripts: ['layer.js'] },
  "converted files, on today's plugin": { config: { baseUrl: 'converted' }, load: ['main'] },
};

for (const [name, page] of Object.entries(PAGES)) {
  test(`format 1 with assets: ${name}`, async t => {
    const folder = createSite({});
    cpSync(join(ROOT, 'test/stored/format-1-assets'), folder, { recursive: true });
    assertValues(await (await openSite(t, folder)).run({ ...page, expect }), expect);
  });
}
