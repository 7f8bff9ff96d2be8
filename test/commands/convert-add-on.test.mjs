// Converted output under a path of a host's RequireJS. The cases are model-written.
import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { convert } from 'requirejs-es6-loader/api';
import { build, runBundle } from '../support/build.mjs';
import { assertValues } from '../support/expect.mjs';
import { openSite } from '../support/page.mjs';
import { createSite, PATHS, writeFiles } from '../support/site.mjs';

const FILES = {
  'main.js': `
    import host from 'host/api';
    import { count, bump } from './lib/deep/count.js';
    import typed from './lib/typed.js';
    import old from './lib/old.js';
    import late from './lib/late.js';
    import data from './data.json' with { type: 'json' };
    import common from './lib/common.cjs';
    import kit from 'kit';
    import './look.css';
    bump();
    export const own = 'cycle';
    export const report = async () => {
      const [lazy, computed] = await Promise.all([import('./lib/lazy.js'), import('./lib/' + 'other.js')]);
      const { zIndex } = getComputedStyle(document.body);
      return [host, count, typed, old, late, data.n, common, kit, zIndex, lazy.read(), computed.name].join();
    };
    export const url = new URL(import.meta.url).pathname;
  `,
  'lib/deep/count.js': 'export let count = 0; export const bump = () => count++;',
  'lib/typed.ts': "const typed: string = 'typed'; export default typed;",
  'lib/old.js': "define(['es6!./deep/count', 'legacy'], function (m, legacy) { return typeof m.bump + legacy; });",
  'lib/late.js': "export default await 'late';",
  'lib/common.cjs': "module.exports = require('./word.cjs');",
  'lib/word.cjs': "module.exports = 'common';",
  'lib/lazy.js': "import { own } from '../main.js'; export const read = () => own;",
  'lib/other.js': "export const name = 'other';",
  'data.json': '{ "n": 2 }',
  'look.css': 'body { z-index: 7 }',
  'node_modules/kit/package.json': '{ "version": "1.0.0", "type": "module" }',
  'node_modules/kit/index.js': "import legacy from 'legacy'; export default 'kit' + legacy;",
  'node_modules/legacy/package.json': '{ "version": "2.0.0", "browser": { "fs": false } }',
  'node_modules/legacy/index.js': "require('fs'); module.exports = '!';",
};
const REPORT = 'host,1,typed,function!,late,2,common,kit!,7,cycle,other';
const REGISTER_JS = 'node_modules/requirejs-es6-loader/dist/register.js';

async function converted(files, options) {
  const folder = createSite(files);
  const { faults } = await convert(join(folder, 'app'), { out: join(folder, 'out'), packages: true, ...options });
  assert.deepEqual(faults, []);
  return folder;
}

/** The host has modules, and an `es6`, of the same names as the add-on's. */
const HOST = `
  define('host/api', [], function () { return 'host'; });
  for (const id of ['main', 'es6', 'lib/old', 'lib/deep/count']) define(id, [], function () { out('the host ran ' + id); });
`;

for (const interop of ['lenient', 'strict', 'babel', 'typescript']) {
  test(`under '${interop}', one output is served under two paths at once, each with its own instances`, async t => {
    const folder = await converted(FILES, { interop });
    cpSync(join(folder, 'out'), join(folder, 'copy'), { recursive: true });
    const start = `${HOST}
      requirejs.config({ paths: { shop: '/copy', 'vendor/add-ons/shop': '/out' } });
      requirejs(['shop/main', 'vendor/add-ons/shop/main'], function (first, second) {
        Promise.all([first.report(), second.report(), second.url]).then(all => all.forEach(value => out(value))).then(loaded, failed);
      }, failed);
    `;
    const expect = [REPORT, REPORT, '/out/main.js'];
    const { requests, ...outcome } = await runBundle(t, folder, { scripts: [], paths: {}, start, expect });
    assertValues(outcome, expect);
    assert.deepEqual(
      requests.filter(path => path.startsWith('/app/')),
      [],
    );
  });
}

for (const interop of ['lenient', 'babel']) {
  test(`under '${interop}', register.js loads the output from the base URL, and as an add-on`, async t => {
    const site = await openSite(
      t,
      await converted(FILES, { config: { config: { es6: { interop, register: true } } } }),
    );
    for (const [baseUrl, id] of [
      ['out', 'main'],
      ['.', 'out/main'],
    ]) {
      const start = `
        define('host/api', [], function () { return 'host'; });
        requirejs(['${id}'], function (main) { main.report().then(out).then(loaded, failed); }, failed);
      `;
      const config = { baseUrl, config: { es6: { interop } } };
      const page = { scripts: [REGISTER_JS], paths: {}, config, start, expect: [REPORT] };
      assertValues(await site.run(page), page.expect);
    }
  });
}

test('compiled AMD names its neighbours as tsc does', async () => {
  const folder = await converted(
    { 'ui/a.js': "import './b.js'; import '../c.js'; import 'ui/b';", 'ui/b.js': 'export {};', 'c.js': 'export {};' },
    { interop: 'typescript' },
  );
  assert.match(readFileSync(join(folder, 'out/ui/a.js'), 'utf8'), /"module","\.\/b","\.\.\/c","ui\/b"\]/);
});

test("plugins, shims, named defines and odd names come along, in a folder under the host's base URL", async t => {
  const folder = await converted(
    {
      'ui/main.js': `
        import view from 'text!./view.html';
        import far from 'text!ui/view.html';
        import plugin from 'plugin';
        import inner from 'inner';
        import odd from './a#b.js';
        out([view, far, plugin, inner, odd].join());
      `,
      'ui/view.html': 'view',
      'ui/a#b.js': "export default 'odd';",
      'lib/base.js': "var Base = 'base';",
      'lib/plugin.js': "var Plugin = Base + '+';",
      'pack.js': "define('inner', [], function () { return 'inner'; });",
    },
    {
      config: {
        paths: { text: PATHS.text, base: 'lib/base', plugin: 'lib/plugin' },
        shim: { plugin: { deps: ['base'], exports: 'Plugin' } },
      },
    },
  );
  const expect = ['view,view,base+,inner,odd'];
  for (const [config, id] of [
    [{ baseUrl: '.' }, 'out/ui/main'],
    [{ packages: [{ name: 'shop', location: '/out', main: 'ui/main' }] }, 'shop'],
  ])
    assertValues(await runBundle(t, folder, { scripts: [], paths: {}, config, load: [id], expect }), expect);
});

test('a host that uses the plugin shares one instance with the add-on', async t => {
  const folder = await converted({
    'main.js': "import state from './state.js'; export const read = () => state.n;",
    'state.js': "out('ran'); export default { n: 1 };",
  });
  writeFiles(folder, {
    'host/main.js': "import state from 'shop/state'; import { read } from 'shop/main'; state.n++; out(read());",
  });
  const config = { baseUrl: 'host', paths: { shop: '/out' } };
  const expect = ['ran', 2];
  assertValues(await (await openSite(t, folder)).run({ config, expect }), expect);
});

describe('bundled afterwards', () => {
  const files = {
    'main.js': "import { a } from './lib/a.js'; import data from './data.json' with { type: 'json' }; out(a + data.n);",
    'lib/a.js': "export { default as a } from '../b.cjs';",
    'b.cjs': "module.exports = require('./data.json').n;",
    'data.json': '{ "n": 2 }',
    'page.js': "import { a } from './lib/a.js'; out(a);",
  };

  test('a file that is not in the bundle loads from beside it', async t => {
    const folder = await converted(files);
    await build(folder, { load: ['es6!main'], paths: {}, profile: { baseUrl: 'out' } });
    const page = { paths: {}, config: { baseUrl: 'out' }, load: ['main', 'page'], expect: [4, 2] };
    assertValues(await runBundle(t, folder, page), page.expect);
  });

  test('minified files run on almond', async t => {
    const folder = await converted(files, { config: { config: { es6: { minified: true } } } });
    await build(folder, { load: ['es6!main'], paths: {}, profile: { baseUrl: 'out' } });
    writeFiles(folder, { 'almond.js': readFileSync(join(folder, 'node_modules/almond/almond.js')) });
    const page = { loader: 'almond.js', start: "requirejs(['main'], loaded);", expect: [4] };
    assertValues(await runBundle(t, folder, page), page.expect);
  });
});

test('a page that keeps the paths of its sources still finds the converted files by them', async t => {
  const folder = createSite({
    'main.js': "define(['money', 'kit/part'], function (money, part) { out(money + part); });",
    'lib/money/index.js': "export { default } from './sign.js';",
    'lib/money/sign.js': "export default '$';",
    'vendor/kit-2/part.js': 'export default 4;',
  });
  const paths = { money: 'lib/money/index', kit: 'vendor/kit-2' };
  await convert(join(folder, 'app'), { out: join(folder, 'out'), config: { paths } });
  const start = "requirejs(['money', 'kit/part'], (money, part) => { out(money + part); loaded(); }, failed);";
  const page = { scripts: [], paths, config: { baseUrl: 'out' }, start, count: 1 };
  assertValues(await runBundle(t, folder, page), ['$4']);
});
