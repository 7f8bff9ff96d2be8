// What `treeShake: 'all'` and a prefix in `map` put into a bundle still runs. Never regenerate test/stored/.
import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { assertFails, assertValues } from '../support/expect.mjs';
import { openSite } from '../support/page.mjs';
import { createSite, ROOT } from '../support/site.mjs';

for (const [name, script] of Object.entries({
  'a bundle with its own runtime': 'bundle.js',
  "a layer, on today's plugin": 'layer.js',
})) {
  test(`format 1 with merged modules: ${name}`, async t => {
    const folder = createSite({});
    cpSync(join(ROOT, 'test/stored/format-1-merged'), folder, { recursive: true });
    const site = await openSite(t, folder);
    const page = { scripts: [script], config: { map: { '*': { shop: 'es6!shop' } } } };
    assertValues(await site.run({ ...page, expect: [4, 8] }), [4, 8]);
    assertValues(await site.run({ ...page, load: ['page'], expect: ['row'] }), ['row']);
    const refused = await site.run({ ...page, load: ['es6!twice'] });
    assertFails(refused, ['"twice"', 'include']);
    assert.equal(refused.error.code, 'ES6_NOT_BUNDLED');
  });
}
