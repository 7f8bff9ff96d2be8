// Going past a package's barrels, over several visits and across bundles.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { build } from '../support/build.mjs';
import { assertValues } from '../support/expect.mjs';
import { OWN_NODE_MODULES, pkg } from '../support/packages.mjs';
import { openApp, openSite } from '../support/page.mjs';
import { createSite, writeFiles } from '../support/site.mjs';
import { cacheWritten } from '../support/store.mjs';

const PURE = { type: 'module', sideEffects: false };

/** Ten files under `export *`, of which one exports `x`. */
function fan(holder) {
  const names = Array.from({ length: 10 }, (_, index) => `part${index}`);
  const files = names.map(name => [`${name}.js`, `export const ${name === holder ? 'x' : name} = '${name}';`]);
  const barrel = names.map(name => `export * from './${name}.js';`).join('');
  return pkg('a', PURE, { 'index.js': barrel, ...Object.fromEntries(files) });
}

test('a reload asks only for the file that had the name, and finds it again when it moves', async t => {
  const site = await openApp(t, { 'main.js': "import { x } from 'a'; out(x);", ...fan('part8') });
  async function partsRequested(value) {
    assertValues(await site.run({ config: OWN_NODE_MODULES }), [value]);
    await cacheWritten(site);
    return site.requests.flatMap(path => /part\d/.exec(path) ?? []);
  }
  await partsRequested('part8');
  assert.deepEqual(await partsRequested('part8'), ['part8']);
  writeFiles(join(site.folder, 'app'), fan('part2'));
  await partsRequested('part2');
  assert.deepEqual(await partsRequested('part2'), ['part2']);
});

const SHARING = {
  'first.js': "import * as a from 'a'; export const mine = a.one, also = 0;",
  'more.js': "import { one, two } from 'a'; import { mine } from './first'; out([one === mine, two]);",
  'whole.js': "import * as a from 'a'; import { mine } from './first'; out([a.one === mine, Object.keys(a).sort()]);",
  ...pkg('a', PURE, {
    'index.js': "export * from './one.js'; export { two } from './two.js'; export * from './three.js';",
    'one.js': "out('one runs'); export const one = {};",
    'two.js': 'export const two = 2;',
    'three.js': 'export const three = 3;',
  }),
};
const IN_TURN = `requirejs(['es6!first'], function () {
  out('first');
  requirejs(['es6!more'], function () { requirejs(['es6!whole'], loaded, failed); }, failed);
}, failed);`;

for (const interop of ['lenient', 'babel']) {
  const config = { config: { es6: { nodeModules: 'node_modules', interop } } };

  test(`live code gets more of a package than a bundle holds, with the same instances: ${interop}`, async t => {
    const folder = createSite(SHARING);
    await build(folder, { config, load: ['es6!first'], profile: { exclude: ['es6'] } });
    const outcome = await (await openSite(t, folder)).run({ config, scripts: ['bundle.js'], start: IN_TURN });
    assertValues(outcome, ['one runs', 'first', [true, 2], [true, ['one', 'three', 'two']]]);
  });

  test(`a later layer gets more of a package, with the same instances: ${interop}`, async t => {
    const folder = createSite(SHARING);
    const modules = [
      { name: 'base', create: true, include: ['es6!first'] },
      { name: 'rest', create: true, include: ['es6!more', 'es6!whole'], exclude: ['base'] },
    ];
    await build(folder, { config, profile: { dir: 'www', modules } });
    const site = await openSite(t, folder);
    const outcome = await site.run({ scripts: ['www/base.js', 'www/rest.js'], start: IN_TURN });
    assertValues(outcome, ['one runs', 'first', [true, 2], [true, ['one', 'three', 'two']]]);
    assert.ok(!site.requests.some(path => path.startsWith('/app/')));
  });
}
