// With treeShake: 'all', `build` merges and shakes the application too. Whatever must not be in a bundle has the word UNUSED.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { convert } from 'requirejs-es6-loader/api';
import { hasTag, withOptions } from '../cases/index.mjs';
import { askInTurn, build, runBundle, runConverted } from '../support/build.mjs';
import { workingCases } from '../support/built-cases.mjs';
import { assertMentions, assertValues } from '../support/expect.mjs';
import { pkg } from '../support/packages.mjs';
import { openSite } from '../support/page.mjs';
import { createSite } from '../support/site.mjs';

const read = (folder, name) => readFileSync(join(folder, name), 'utf8');
const configWith = options => ({
  config: { es6: { nodeModules: 'node_modules', cache: false, treeShake: 'all', ...options } },
});
const config = configWith({});

async function shake(app) {
  const folder = createSite(app.files);
  await build(folder, { config, ...app }, 'requirejs-es6');
  return folder;
}

function assertRefused(value, id) {
  assert.match(value, /^ES6_NOT_BUNDLED /);
  assertMentions(value, [`Add "es6!${id}" to the build's "include"`]);
}

describe('the cases', () => {
  const hasModules = ({ files }) => Object.values(files).some(text => /\b(import|export)\b/.test(text));
  for (const app of workingCases.filter(one => hasModules(one) && !hasTag(one, 'needs-ids'))) {
    test(app.name, async t => {
      const folder = createSite(app.files);
      const merging = /treeShake/.test(JSON.stringify(app.config)) ? app : withOptions(app, { treeShake: 'all' });
      await build(folder, merging, 'requirejs-es6');
      assertValues(await runBundle(t, folder, app), app.shaken ?? app.expect);
    });
  }
});

describe('an application with every kind of module', () => {
  const files = {
    'main.js': `/*! The shop's licence */
      import { total, Cart } from './shop/index.js';
      import './look.css';
      import { zIndex } from './measure.js';
      import data from './data.json' with { type: 'json' };
      import legacy from './legacy.js';
      import { here } from './here.js';
      import { flat } from './passing.js';
      out([total([1, 2]), Cart.name, zIndex, data.n, legacy, here, flat]);
      export const later = () => import('./report.js');`,
    'shop/index.js': "export * from './cart.js'; export * from './total.ts'; export * from './empty.js';",
    'shop/cart.js': "out('cart'); export class Cart {} export const spare = 'UNUSED';",
    'shop/total.ts': `import type { Cart } from './cart.js';
      enum Rate { Double = 2 }
      export function total(prices: number[], cart?: Cart): number { return markOne(prices) * Rate.Double; }
      function markOne(prices: number[]) { return prices.reduce((a, b) => a + b); }
      export function spare2(): string { return 'UNUSED'; }`,
    'shop/empty.js': '',
    'look.css': 'body { z-index: 3 }',
    'measure.js': 'class Cart {} export const zIndex = Cart.name + getComputedStyle(document.body).zIndex;',
    'data.json': '{ "n": 7 }',
    'legacy.js': "define(['./forAmd'], function (forAmd) { out('legacy'); return forAmd.one; });",
    'forAmd.js': "import { helper } from './helper.js'; export const one = helper(), two = 2;",
    'helper.js': "export const helper = () => 1; export const spare = 'UNUSED';",
    'here.js': "export const here = import.meta.url.split('/').slice(-2).join('/'), spare = 'UNUSED';",
    'passing.js': "export * from 'flat';",
    'report.js': "import { helper } from './helper.js'; export const rows = helper(), columns = 2;",
    ...pkg('flat', { type: 'module' }, { 'index.js': "export const flat = 'flat', other = 'UNUSED';" }),
  };
  const expect = ['cart', 'legacy', [6, 'Cart', 'Cart3', 7, 1, 'app/here.js', 'flat']];
  let building;
  const built = () => (building ??= shake({ files, profile: { optimize: 'uglify' } }));

  test('runs as it does live, and has nothing that is unused', async t => {
    const folder = await built();
    assertValues(await (await openSite(t, folder)).run({ config, expect }), expect);
    assertValues(await runBundle(t, folder, { expect }), expect);
    assert.doesNotMatch(read(folder, 'bundle.js'), /UNUSED/);
  });

  test('keeps the ids that AMD and import() name, and says what to include for the others', async t => {
    const refused = ['helper', 'shop/cart', 'shop/index'];
    const start = askInTurn(['es6!forAmd', 'report', ...refused.map(id => `es6!${id}`), 'measure']);
    const { values } = await runBundle(t, await built(), { start });
    assert.deepEqual(values.slice(0, 2), [
      { one: 1, two: 2 },
      { rows: 1, columns: 2 },
    ]);
    [...refused, 'measure'].forEach((id, index) => assertRefused(values[2 + index], id));
  });

  test('keeps its licence, and maps to its sources', async () => {
    const folder = await built();
    const [code, map] = [read(folder, 'bundle.js'), read(folder, 'bundle.js.map')];
    assertMentions(code, ["/*! The shop's licence */"]);
    const placeOf = (text, part) => {
      const lines = text.slice(0, text.indexOf(part)).split('\n');
      return { line: lines.length, column: lines.at(-1).length };
    };
    for (const [name, part] of [
      ['shop/total.ts', 'reduce(('],
      ['measure.js', 'getComputedStyle('],
    ]) {
      const { source, line, column } = originalPositionFor(new TraceMap(map), placeOf(code, part));
      assert.deepEqual({ source, line, column }, { source: `app/${name}`, ...placeOf(files[name], part) });
    }
  });

  test('is whole by r.js and by convert, which accept the option', async t => {
    const folder = createSite(files);
    await build(folder, { config });
    assertValues(await runBundle(t, folder, { start: askInTurn(['es6!helper']) }), [
      { helper: undefined, spare: 'UNUSED' },
    ]);
    const plain = createSite({ 'main.js': files['report.js'], 'helper.js': files['helper.js'] });
    const { faults } = await convert(join(plain, 'app'), { out: join(plain, 'out'), config });
    assert.deepEqual(faults, []);
    assertValues(await runConverted(t, plain, { start: askInTurn(['helper']) }), [
      { helper: undefined, spare: 'UNUSED' },
    ]);
  });
});

test('a module keeps its id if AMD that r.js reads, or a plugin, names it', async t => {
  const names = ['nested', 'plain', 'lazily', 'other'];
  const files = {
    'main.js': names.map(name => `import './${name}.js';`).join(''),
    ...Object.fromEntries(names.map(name => [`${name}.js`, `export default '${name}';`])),
    'start.js': `define(['require', 'es6!main', 'plain', 'later!lazily'], function (require) {
      return function () { require(['es6!nested']); };
    });`,
    'later.js': 'define({ load: function (id, require, onload) { onload(id); } });',
  };
  const folder = await shake({ files, load: ['start'], profile: { findNestedDependencies: false } });
  const { values } = await runBundle(t, folder, { start: askInTurn(names.map(name => `es6!${name}`)) });
  assert.deepEqual(values.slice(0, 3), names.slice(0, 3));
  assertRefused(values[3], 'other');
});

test('layers share one copy of each module, which keeps its id', async t => {
  const files = {
    'config.js': 'require.config({});',
    'main.js': "import { bump } from './counter.js'; out(bump()); import('./report.js');",
    'counter.js': "import { step } from './step.js'; let n = 0; export const bump = () => (n += step) + ' COUNTER';",
    'step.js': "export const step = [1].length, spare = 'UNUSED';",
    'report.js': "import { bump } from './counter.js'; import { chart } from './chart.js'; out([bump(), chart()]);",
    'chart.js': "export const chart = () => 'CHART', spare = 'UNUSED';",
  };
  const modules = [
    { name: 'start', create: true, include: ['es6!main'], excludeShallow: ['es6!report', 'es6!chart'] },
    { name: 'later', create: true, include: ['es6!report'], exclude: ['start'] },
  ];
  const profile = {
    dir: 'www',
    paths: { babel: 'empty:' },
    modules,
    bundlesConfigOutFile: 'config.js',
    removeCombined: true,
  };
  const folder = await shake({ files, profile });
  const wordsIn = name => read(folder, `www/${name}.js`).match(/COUNTER|CHART|UNUSED/g);
  assert.deepEqual(['start', 'later'].map(wordsIn), [['COUNTER'], ['CHART']]);
  const page = { config: { baseUrl: 'www' }, scripts: ['www/config.js', 'www/start.js'] };
  const expect = ['1 COUNTER', ['2 COUNTER', 'CHART']];
  assertValues(await runBundle(t, folder, { ...page, expect }), expect);
  const start = "requirejs(['es6!counter'], counter => { out(counter.bump()); loaded(); }, failed);";
  assertValues(await runBundle(t, folder, { ...page, start }), ['1 COUNTER']);
});

for (const interop of ['strict', 'babel', 'typescript']) {
  test(`modules are merged under interop: '${interop}'`, async t => {
    const files = {
      'main.js': `import { count, bump } from './counter.js'; import * as old from './old.js'; import name from './name.js';
        import { a } from 'barrel'; bump(); out([count, old.n, name, a]); export const done = true;`,
      'counter.js': "export let count = 0; export function bump() { count++; } export const spare = 'UNUSED';",
      'name.js': "import { b } from 'barrel'; out('name'); export default 'name' + b;",
      'old.js': "define(function () { out('old'); return { n: 2 }; });",
      ...pkg(
        'barrel',
        { sideEffects: false },
        { 'index.js': "export * from './a.js';", 'a.js': "export const a = 'a', b = 'b', c = 'UNUSED';" },
      ),
    };
    const folder = await shake({ files, config: configWith({ interop }) });
    assert.doesNotMatch(read(folder, 'bundle.js'), /UNUSED/);
    const { values } = await runBundle(t, folder, { start: askInTurn(['es6!main', 'counter']) });
    assert.deepEqual(values.slice(0, 4), ['old', 'name', [1, 2, 'nameb', 'a'], { done: true }]);
    assertRefused(values[4], 'counter');
  });
}

test('a namespace is one object, and is `this` in a call', async t => {
  const files = {
    'main.js': `import * as shared from './shared.js'; import { kit } from './kits.js'; import * as own from './own.js';
      out([kit.greet(), own.greet()]);
      import('./shared.js').then(again => out(again === shared));`,
    'shared.js': 'export const n = 1;',
    'kits.js': "export * as kit from './kit.js';",
    'kit.js': "export function greet() { const self = this; return self.word; } export const word = 'kit';",
    'own.js': "export function greet() { return this.word; } export const word = 'own';",
  };
  const expect = [['kit', 'own'], true];
  assertValues(await runBundle(t, await shake({ files }), { expect }), expect);
});

test('a chain of imports may be longer than Rollup can follow', async t => {
  const length = 3000;
  const link = index => [`m${index}.js`, `import { n as next } from './m${index + 1}.js'; export const n = next + 1;`];
  const files = {
    ...Object.fromEntries(Array.from({ length }, (_, index) => link(index))),
    [`m${length}.js`]: 'export const n = 0;',
    'main.js': "import { n } from './m0.js'; out(n);",
  };
  assertValues(await runBundle(t, await shake({ files, profile: { generateSourceMaps: false } }), { count: 1 }), [
    length,
  ]);
});
