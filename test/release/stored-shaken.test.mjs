// The chunks of shaken packages still run, and refuse the ids that they lack. Never regenerate test/stored/.
import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { assertFails, assertValues } from '../support/expect.mjs';
import { openSite } from '../support/page.mjs';
import { createSite, ROOT } from '../support/site.mjs';

const expect = ['step', 'common', [42, 1, 'whole']];

for (const [name, script] of Object.entries({
  'a bundle with its own runtime': 'bundle.js',
  "a layer, on today's plugin": 'layer.js',
})) {
  test(`format 1 with shaken packages: ${name}`, async t => {
    const folder = createSite({});
    cpSync(join(ROOT, 'test/stored/format-1-shaken'), folder, { recursive: true });
    const site = await openSite(t, folder);
    assertValues(await site.run({ scripts: [script], expect }), expect);
    const refused = await site.run({ scripts: [script], load: ['es6!node_modules/counter/step'] });
    assertFails(refused, ['"node_modules/counter/step"', 'treeShake: false']);
    assert.equal(refused.error.code, 'ES6_NOT_BUNDLED');
  });
}
