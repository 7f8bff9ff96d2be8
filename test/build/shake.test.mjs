// `requirejs-es6 build` shakes packages. Whatever must not be in a bundle has the word UNUSED.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { askInTurn, build, buildByCommand, runBundle } from '../support/build.mjs';
import { assertMentions, assertValues } from '../support/expect.mjs';
import { pkg } from '../support/packages.mjs';
import { openSite } from '../support/page.mjs';
import { createSite } from '../support/site.mjs';

const read = (folder, name) => readFileSync(join(folder, name), 'utf8');
const configWith = options => ({ config: { es6: { nodeModules: 'node_modules', cache: false, ...options } } });
const config = configWith({});
const MODULE = { type: 'module' };
const PURE = { type: 'module', sideEffects: false };

async function shake(app, folder = createSite(app.files)) {
  const { status, output } = await buildByCommand(folder, { config, ...app }, 'requirejs-es6');
  assert.equal(status, 0, output);
  return { folder, output };
}

describe('an application with every kind of package', () => {
  const files = {
    'main.js': `
      import { count, bump, named, Shape, unnamed, mode } from 'big';
      import './between.js';
      import * as tools from 'tools';
      import * as escaping from 'escaping';
      import * as selfish from 'selfish';
      import { mixed } from 'mixed';
      import { late } from 'awaiting';
      import { first } from 'cyclic';
      import { own } from './own.js';
      import old from './old';
      bump();
      out([count, mode, own]);
      out([named.map(f => f.name), Shape.name, unnamed.name]);
      out([tools.one(), Object.keys(escaping), selfish.greet()]);
      out([await mixed(), late, first(), old]);
      out(Object.keys(await import('lazy')));`,
    'between.js': "out('between');",
    'own.js': "export const own = 'own'; export const spare = 'spare';",
    'old.js': "define(['dual'], dual => [dual(), dual.part]);",
    'text.js': "define(() => 'left to RequireJS');",
    ...pkg('big', MODULE, {
      'index.js': `/*! big's licence */
        import { add as addA, Shape as OtherShape } from './a.js';
        import 'common';
        import { add as addB } from './b.js';
        export { default as unnamed } from './unnamed.js';
        export let count = 0;
        export function bump() { count += [markOne()].length; }
        function markOne() { return new OtherShape(); }
        export class Shape {}
        export const named = [addA, addB];
        export let mode = 'production';
        if (process.env.NODE_ENV !== 'production') mode = 'UNUSED branch';
        export function unused() { return import('./never.js') + 'UNUSED'; }`,
      'a.js':
        "/** @license of a */\nconst unused = 'UNUSED';\nout('a'); export function add() {} export class Shape {}",
      'b.js': "out('b'); export const add = () => {}; export const unused = () => 'UNUSED';",
      'unnamed.js': 'export default function () {}',
      'never.js': "out('UNUSED lazy module');",
    }),
    ...pkg('common', {}, { 'index.js': "out('common'); exports.__esModule = true; exports.default = 'default';" }),
    ...pkg('tools', MODULE, {
      'index.js':
        "export function one() { return { n: 1, get() { return this.n; } }.get(); } export const two = () => 'UNUSED';",
    }),
    ...pkg('escaping', MODULE, {
      'index.js': "export * from './a.js'; export const b = 2;",
      'a.js': 'export const a = 1;',
    }),
    ...pkg('selfish', MODULE, {
      'index.js': "export function greet() { return this.word; } export const word = 'hi';",
    }),
    ...pkg('bundler-style', {}, { 'index.js': "export { default } from 'common'; export const unused = 'UNUSED';" }),
    ...pkg('mixed', MODULE, {
      'index.js': `
        import asNode from 'common';
        import asBundler from 'bundler-style';
        import data from './data.json' with { type: 'json' };
        import './look.css';
        import text from 'text';
        import umd from 'umd';
        export * from './meta.js';
        import { file } from './meta.js';
        export const mixed = async () => [
          asNode.default, asBundler, data.n, getComputedStyle(document.body).zIndex, text, umd, file,
          (await import('./later.js')).later,
        ];
        export const unused = 'UNUSED';`,
      'data.json': '{ "n": 7 }',
      'look.css': 'body { z-index: 3 }',
      'meta.js': "export const file = import.meta.url.split('/').slice(-2).join('/');",
      'later.js': "export const later = 'later';",
    }),
    ...pkg(
      'umd',
      {},
      {
        'index.js':
          "(f => typeof define === 'function' && define.amd ? define(f) : module.exports = f())(() => 'umd');",
      },
    ),
    ...pkg('awaiting', MODULE, {
      'index.js': "export { late } from './slow.js'; import './quick.js';",
      'slow.js': "import { word } from './quick.js'; export const late = await word; out('slow');",
      'quick.js': "out('quick'); export const word = 'late'; export const unused = 'UNUSED';",
    }),
    ...pkg('cyclic', MODULE, {
      'index.js':
        "import { second } from './b.js'; export class Base {} export const first = () => second(); out('index');",
      'b.js':
        "import { Base } from './index.js'; export const second = () => Base.name; export const c = 'UNUSED'; out('cycle');",
    }),
    ...pkg(
      'dual',
      { exports: { import: './m.mjs', require: './c.js' } },
      {
        'm.mjs': "export default () => 'main'; export const part = 'part';",
        'c.js': '',
      },
    ),
    ...pkg('lazy', PURE, { 'index.js': 'export const x = 1, y = 2;' }),
  };
  const expect = [
    ...['a', 'common', 'b', 'between', 'quick', 'cycle', 'index', 'slow'],
    [1, 'production', 'own'],
    [['add', 'add'], 'Shape', 'default'],
    [1, ['a', 'b'], 'hi'],
    [
      ['default', 'default', 7, '3', 'left to RequireJS', 'umd', 'mixed/meta.js', 'later'],
      'late',
      'Base',
      ['main', 'part'],
    ],
    ['x', 'y'],
  ];
  const app = {
    files,
    paths: { es6: '../node_modules/requirejs-es6-loader/dist/es6' },
    profile: { optimize: 'uglify' },
  };
  let building;
  const built = () => (building ??= shake(app));

  test('runs as it does live, and has nothing that is unused', async t => {
    const { folder } = await built();
    const site = await openSite(t, folder);
    assertValues(await site.run({ ...app, config: configWith({ mode: 'production' }), expect }), expect);
    assertValues(await runBundle(t, folder, { ...app, expect }), expect);
    assert.doesNotMatch(read(folder, 'bundle.js'), /UNUSED/);
  });

  test("keeps the ids and the exports of the application's own modules", async t => {
    const outcome = await runBundle(t, (await built()).folder, { ...app, start: askInTurn(['own']) });
    assertValues(outcome, [{ own: 'own', spare: 'spare' }]);
  });

  test('keeps licence comments, and maps to the files of a package', async () => {
    const { folder } = await built();
    const [code, map] = [read(folder, 'bundle.js'), read(folder, 'bundle.js.map')];
    assertMentions(code, ["/*! big's licence */", '/** @license of a */']);
    assert.ok(!(code + map).includes(folder));
    const placeOf = (text, part) => {
      const lines = text.slice(0, text.indexOf(part)).split('\n');
      return { line: lines.length, column: lines.at(-1).length };
    };
    const { source, line, column } = originalPositionFor(new TraceMap(map), placeOf(code, 'markOne()]'));
    const path = 'node_modules/big/index.js';
    assert.deepEqual({ source, line, column }, { source: `app/${path}`, ...placeOf(files[path], 'markOne()]') });
    assert.ok(JSON.parse(map).sourcesContent.includes(files[path]));
    const strangers = JSON.parse(map).sources.filter(name => !existsSync(join(folder, name.replace(/\?style$/, ''))));
    assert.deepEqual(strangers, []);
  });

  test('is reported with its sizes and its heaviest packages', async () => {
    const { folder, output } = await built();
    const text = read(folder, 'bundle.js');
    const [plain, gzipped] = [Buffer.from(text), gzipSync(text)].map(bytes => (bytes.length / 1024).toFixed(1));
    const [first, ...rest] = output.trimEnd().split('\n');
    assert.equal(first, `bundle.js  ${plain} KB, ${gzipped} KB gzipped`);
    assert.match(rest[0], /^ {2}mixed +about \d\.\d KB$/);
    assert.match(rest[5], /^ {2}\d other packages +about/);
  });
});

describe('what was shaken out', () => {
  const files = {
    'main.js': "import { bump } from 'store'; out(bump());",
    'other.js': "import { bump, spare } from 'store'; out([bump(), spare]);",
    'inner.js': "import { state } from 'store/state.js'; out(state);",
    'amd.js': "define(['es6!store'], store => out(store.spare));",
    'computed.js': "const name = 'store'; out((await import(name)).spare);",
    ...pkg('store', MODULE, {
      'index.js':
        "import { state } from './state.js'; export const bump = () => ++state.n; export const spare = 'spare';",
      'state.js': 'export const state = { n: 0 };',
    }),
  };

  function assertRefusals({ values, uncaught }, count) {
    assert.deepEqual({ first: values[0], count: values.length - 2, uncaught }, { first: 1, count, uncaught: [] });
    for (const value of values.slice(2)) assert.match(value, /^ES6_NOT_BUNDLED [^]*treeShake: false/);
  }

  test('is an error for AMD, import() and live modules', async t => {
    const { folder } = await shake({ files, profile: { pragmasOnSave: {} } });
    const ids = ['es6!other', 'es6!inner', 'amd', 'es6!computed', 'es6!store', 'node_modules/store/state'];
    const site = await openSite(t, folder);
    assertRefusals(
      await site.run({ config, scripts: ['bundle.js'], start: askInTurn(['es6!main', ...ids]) }),
      ids.length,
    );
  });

  test('is an error for the page, and for another bundle, shaken or not, whichever comes first', async t => {
    const { folder } = await shake({ files });
    await shake({ load: ['es6!inner'], profile: { out: 'inner.js' } }, folder);
    await build(folder, { config, load: ['es6!other'], profile: { out: 'whole.js' } });
    const run = (scripts, ids) => runBundle(t, folder, { scripts, start: askInTurn(ids) });
    assertRefusals(await run(['bundle.js'], ['es6!main', 'es6!store', 'es6!store/state']), 2);
    assertRefusals(await run(['bundle.js', 'whole.js', 'inner.js'], ['es6!main', 'es6!other', 'es6!inner']), 2);
    const { values } = await run(['whole.js', 'bundle.js'], ['es6!main']);
    assert.match(values.join(), /^ES6_NOT_BUNDLED .* another copy.*treeShake: false/);
  });

  test('is there for a bundle that excludes what another includes, to the last file', async t => {
    const { folder } = await shake({ files, load: ['es6!store'], profile: { out: 'vendor.js' } });
    await shake({ load: ['es6!main', 'es6!inner'], profile: { exclude: ['es6!store'] } }, folder);
    const outcome = await runBundle(t, folder, {
      scripts: ['vendor.js', 'bundle.js'],
      start: askInTurn(['es6!main', 'es6!inner']),
    });
    assertValues(outcome, [1, {}, { n: 1 }, {}]);
  });

  test('is there by its name with treeShake: false, as the error advises, with no compiler', async t => {
    const { folder } = await shake({
      files,
      config: configWith({ treeShake: false }),
      load: ['es6!main', 'es6!computed'],
    });
    const start = `requirejs(['es6!main', 'es6!computed', 'es6!store', 'store'], (_main, _computed, store, plain) => {
      out([store.bump(), plain.bump()]);
      loaded();
    }, failed);`;
    assertValues(await runBundle(t, folder, { config, start }), [1, 'spare', [2, 3]]);
  });

  for (const [way, app] of Object.entries({
    'treeShake: false': { config: configWith({ treeShake: false }) },
    AMD: { load: ['es6!main', 'amd'] },
  })) {
    test(`is there with ${way}, in the same instance`, async t => {
      const { folder } = await shake({ files, ...app, profile: { pragmasOnSave: {} } });
      const site = await openSite(t, folder);
      const outcome = await site.run({ config, scripts: ['bundle.js'], start: askInTurn(['es6!main', 'es6!other']) });
      assertValues(outcome, [1, {}, [2, 'spare'], {}]);
    });
  }
});

describe('layers', () => {
  const files = {
    'config.js': 'require.config({});',
    'main.js': `import { bump } from 'shared'; out(bump());
      await import('./report.js'); await import('./help.js');`,
    'report.js':
      "import { bump, peek } from 'shared'; import './chart.js'; import { both } from 'both'; out([bump(), peek(), both()]);",
    'chart.js': "import { draw } from 'heavy'; out(draw());",
    'help.js': "import { both } from 'both'; out(both());",
    ...pkg('shared', PURE, {
      'index.js': "export * from './state.js'; export * from './peek.js';",
      'state.js': "export let n = 0; export const bump = () => ++n + ' SHARED'; export const unused = 'UNUSED';",
      'peek.js': "import { n } from './state.js'; export const peek = () => 'PEEK' + n;",
    }),
    ...pkg('heavy', MODULE, {
      'index.js': "import ink from 'ink'; export const draw = () => 'HEAVY' + ink; export const unused = 'UNUSED';",
    }),
    ...pkg('ink', {}, { 'index.js': "module.exports = 'INK';" }),
    ...pkg('both', MODULE, {
      'index.js': "let n = 0; export const both = () => 'BOTH' + ++n; export const unused = 'UNUSED';",
    }),
  };
  const lazyLayer = name => ({ name: `${name}-layer`, create: true, include: [`es6!${name}`], exclude: ['start'] });
  const profile = {
    dir: 'www',
    paths: { babel: 'empty:' },
    modules: [
      { name: 'start', create: true, include: ['es6!main'], excludeShallow: ['es6!report', 'es6!help'] },
      lazyLayer('report'),
      lazyLayer('help'),
    ],
    bundlesConfigOutFile: 'config.js',
    removeCombined: true,
  };

  test("share one copy of each module, and a lazy layer's own packages stay out of the first", async t => {
    const { folder } = await shake({ files, profile });
    const wordsIn = name =>
      read(folder, `www/${name}.js`)
        .match(/SHARED|PEEK|HEAVY|INK|BOTH|UNUSED/g)
        ?.sort();
    assert.deepEqual(['start', 'report-layer', 'help-layer'].map(wordsIn), [
      ['BOTH', 'SHARED'],
      ['HEAVY', 'INK', 'PEEK'],
      undefined,
    ]);
    const expect = ['1 SHARED', 'HEAVYINK', ['2 SHARED', 'PEEK2', 'BOTH1'], 'BOTH2'];
    const page = { config: { baseUrl: 'www' }, scripts: ['www/config.js', 'www/start.js'], expect };
    assertValues(await runBundle(t, folder, page), expect);
  });
});

test("a compiler's plain AMD gets what it imports, on almond and under a namespace too", async t => {
  const files = {
    'main.js': `import { one } from 'flat'; import * as barrel from 'barrel'; import lone, { part } from 'both';
      out([one, barrel.a, lone, part]);`,
    ...pkg('flat', MODULE, { 'index.js': "export const one = 1, two = 'UNUSED';" }),
    ...pkg('barrel', PURE, { 'index.js': "export * from './a.js';", 'a.js': "export const a = 'a', b = 'UNUSED';" }),
    ...pkg('both', MODULE, { 'index.js': "export default 'default'; export const part = 'part';" }),
  };
  const expect = [[1, 'a', 'default', 'part']];
  const app = { files, config: configWith({ interop: 'babel' }) };
  const { folder } = await shake({ ...app, profile: { name: '../node_modules/almond/almond', namespace: 'ns' } });
  assert.doesNotMatch(read(folder, 'bundle.js'), /UNUSED/);
  assertValues(
    await runBundle(t, folder, { loader: null, start: "ns.requirejs(['es6!main'], loaded);", expect }),
    expect,
  );
});

for (const [call, expected, isKept, user] of [
  ['select().size', 1, false, 'es6!main'],
  ['select().fade()', 'faded', true, 'es6!main'],
  ['select().fade()', 'faded', true, 'plain'],
])
  test(`a package with effects behind a barrel is ${isKept ? 'kept' : 'dropped'} for ${call} in ${user}`, async t => {
    const files = {
      'main.js': "import { select } from 'all'; import { use } from './use.js'; use(select);",
      'use.js': `export const use = select => out(${call});`,
      'plain.js': `define(['es6!passing'], function (passing) { out(passing.${call}); });`,
      'passing.js': "export { select } from 'all';",
      ...pkg('all', PURE, { 'index.js': "export * from 'core'; export * from 'fading';" }),
      ...pkg('core', PURE, { 'index.js': 'export class Items { size = 1; } export const select = () => new Items();' }),
      ...pkg('fading', MODULE, {
        'index.js': `import { Items } from 'core';
          export const fade = () => 'faded';
          Items.prototype.fade = fade;`,
      }),
    };
    const { folder } = await shake({ files, load: [user] });
    assert.equal(read(folder, 'bundle.js').includes('faded'), isKept);
    assertValues(await runBundle(t, folder, { config, load: [user], count: 1 }), [expected]);
  });

test('a cycle that is entered at two files, and a file that reads its own URL, are shaken too', async t => {
  const files = {
    'main.js':
      "import { a } from 'ring/a.js'; import './other.js'; import { url } from 'ring/url.mjs'; out([a(), url()]);",
    'other.js': "import { b } from 'ring/b.js'; out(b());",
    ...pkg('ring', MODULE, {
      'a.js': "import { inB } from './b.js'; export const inA = new Set([1]), a = () => inB.size, spare = 'UNUSED';",
      'b.js': "import { inA } from './a.js'; export const inB = new Map(), b = () => inA.size, spare = 'UNUSED';",
      'url.mjs': "export const url = () => import.meta.url.replace(/.*node_modules/, ''), spare = 'UNUSED';",
    }),
  };
  const { folder } = await shake({ files });
  assert.doesNotMatch(read(folder, 'bundle.js'), /UNUSED/);
  assertValues(await runBundle(t, folder, { config, count: 2 }), [1, [0, '/ring/url.mjs']]);
});

test('a nested require that r.js leaves out is warned of, if the page cannot load it', async () => {
  const files = {
    'pages/start.js': `define(['require', 'es6!main'], function (require) {
      require(['es6!./report', 'es6!main', 'es6!later', 'es6!old', 'old', 'es6!flat', 'es6!broken', 'text!a.html']);
    });`,
    'main.js': "import { one } from 'flat'; out(one);",
    'pages/report.ts': 'export const title: string = "Sales";',
    'later.js': 'export {};',
    'old.js': 'define({});',
    'broken.js': 'export {',
    ...pkg('flat', MODULE, { 'index.js': 'export const one = 1, two = 2;' }),
  };
  const modules = [{ name: 'pages/start' }, { name: 'second', create: true, include: ['es6!later'] }];
  const profile = { dir: 'www', modules, paths: { babel: 'empty:' }, findNestedDependencies: false };
  const { output } = await shake({ files, profile });
  assert.deepEqual(output.match(/(?<=warning: )".*?"/g), ['"es6!pages/report"', '"es6!flat"', '"es6!broken"']);
  assertMentions(output, ['pages/start.js:2:16: warning:', 'findNestedDependencies']);
});
