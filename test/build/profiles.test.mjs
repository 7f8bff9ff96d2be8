// r.js's features, each through the real r.js and in Chromium.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { parse } from 'acorn';
import { casesTagged, theCaseTagged } from '../cases/index.mjs';
import { build, buildByCommand, NO_EVAL, runBuilt, runBundle, withholdSources } from '../support/build.mjs';
import { assertFails, assertMentions, assertValues } from '../support/expect.mjs';
import { openSite } from '../support/page.mjs';
import { BABELS, createSite, PATHS, ROOT, writeFiles } from '../support/site.mjs';

const read = (folder, name) => readFileSync(join(folder, name), 'utf8');
const countOf = (text, part) => text.split(part).length - 1;
const ALMOND = '../node_modules/almond/almond';

const shop = {
  expect: ['cart 5', 'old'],
  files: {
    'main.js': `
      import * as cart from './cart.js';
      import old from './old';
      out(new cart.Cart().label);
      out(old);
    `,
    'cart.js': 'export class Cart { #n = 5; get label() { return `cart ${this?.#n}`; } }',
    'old.js': "define(() => ({ a: 'old' })?.a);",
  },
};

describe('what the pragma leaves', () => {
  test('is ES5, at most 5 KB gzipped, and has no eval', async () => {
    const folder = createSite({});
    await build(folder, { load: ['es6'] });
    const runtime = read(folder, 'bundle.js');
    parse(runtime, { ecmaVersion: 5 });
    assert.doesNotMatch(runtime, /\beval\b|\bFunction\(|[Bb]abel/);
    assert.ok(gzipSync(runtime).length <= 5120, `${gzipSync(runtime).length} bytes`);
  });

  test('is joined by a feature only where a module needs it', async t => {
    assert.equal(countOf((await runBuilt(t, theCaseTagged('no-features'))).bundle, 'define("esm.'), 0);
    assert.deepEqual((await runBuilt(t, theCaseTagged('namespace-only'))).bundle.match(/define\("esm\.\w+/g), [
      'define("esm.namespace',
    ]);
  });

  test('loads AMD that is not in the bundle, and says what to do about an ES module', async t => {
    const folder = createSite({
      'main.js': 'export {};',
      'amd.js': "define(function () { return 'amd'; });",
      'esm.js': 'export default 1;',
    });
    await build(folder, {});
    const site = await openSite(t, folder);
    assertValues(
      await site.run({ scripts: ['bundle.js'], start: "requirejs(['es6!amd'], v => { out(v); loaded(); }, failed);" }),
      ['amd'],
    );
    await site.run({ scripts: ['bundle.js'], load: ['es6!esm'] });
    const { error } = await site.page
      .waitForFunction('outcome(0).then(state => state.error && state)')
      .then(handle => handle.jsonValue());
    assertMentions(error.message, ['esm.js', '"es6!esm"', '"include"']);
    assert.equal(error.code, 'ES6_NOT_BUNDLED');
  });

  test('under `pragmas` it fails the build, which would otherwise be empty', () =>
    assert.rejects(
      build(createSite(shop.files), { profile: { pragmas: { excludeBabel: true } } }),
      /use pragmasOnSave/,
    ));

  test('without it, the bundle can still compile what it lacks', async t => {
    const folder = createSite({
      'main.js': "export const id = {}; out('main');",
      'extra.js': "import { id } from './main'; out(typeof id);",
    });
    await build(folder, { profile: { pragmasOnSave: {}, optimize: 'uglify' } });
    const site = await openSite(t, folder);
    assertValues(await site.run({ scripts: ['bundle.js'], load: ['es6!extra'] }), ['main', 'object']);
    assert.deepEqual(
      site.requests.filter(path => path.startsWith('/app')),
      ['/app/extra.js'],
    );
  });
});

describe('syntax', () => {
  test("optimize: 'none' keeps it", async t => assertMentions((await runBuilt(t, shop)).bundle, ['#n = 5', '})?.a']));

  test('r.js prints no error for it', async () => {
    const { status, output } = await buildByCommand(createSite(shop.files), {});
    assert.equal(status, 0, output);
    assert.doesNotMatch(output, /error/i);
  });

  test('the default minifier gets ES5, with each helper once', async t => {
    const files = {
      'main.js': `
        import './a';
        import './b';
        class M {}
        out(new M() instanceof M);
      `,
      'a.js': 'export class A {}',
      'b.js': 'define(() => class {});',
    };
    const outcome = await runBuilt(t, { files, profile: { optimize: 'uglify' } });
    assertValues(outcome, [true]);
    assert.equal(countOf(outcome.bundle, 'Cannot call a class as a function'), 1);
    assert.ok(countOf(outcome.bundle, '\n') < 5);
  });

  test('lit-html survives the default minifier', async t => {
    const files = {
      'main.js': `
        import { html, render } from 'lit-html';
        const box = document.createElement('p');
        render([1, 2].map(n => html\`<b>\${n}</b>\`), box);
        out(box.textContent);
      `,
    };
    assertValues(
      await runBuilt(t, {
        files,
        config: { paths: { 'lit-html': '../node_modules/lit-html/lit-html' } },
        profile: { optimize: 'uglify' },
      }),
      ['12'],
    );
  });

  for (const app of [{ config: { config: { es6: { minified: true } } } }, { profile: { minify: true } }]) {
    test(`${JSON.stringify(app)} minifies each module`, async t => {
      const outcome = await runBuilt(t, { ...shop, ...app });
      assertValues(outcome, shop.expect);
      assert.match(outcome.bundle, /class Cart\{#\w+=5/);
    });
  }
});

describe('options of a single bundle', () => {
  const PROFILES = {
    insertRequire: [{ insertRequire: ['es6!main'] }, { start: 'loaded()' }],
    'wrap, with RequireJS inside': [
      {
        include: ['loader', 'es6!main'],
        paths: { loader: '../node_modules/requirejs/require' },
        wrap: true,
        insertRequire: ['es6!main'],
      },
      { loader: null, start: 'loaded()' },
    ],
    namespace: [
      { include: ['loader', 'es6!main'], paths: { loader: '../node_modules/requirejs/require' }, namespace: 'shop' },
      { loader: null, start: "shop.require(['es6!main'], loaded, failed)" },
    ],
    'stubModules with the plugin': [{ stubModules: ['es6'] }, { load: ['es6!main', 'es6!cart'] }],
    'the exclude that requirejs-babel7 asked for': [
      { exclude: ['babel', 'babel-plugin-transform-modules-requirejs-babel'], paths: { babel: BABELS[8] } },
      {},
    ],
    'a resource as the name': [{ name: 'es6!main', include: [] }, {}],
    'the plain id': [{}, { load: ['main'] }],
    'a page with no configuration': [{}, { paths: {} }],
  };
  for (const [name, [profile, page]] of Object.entries(PROFILES)) {
    test(name, async t => {
      const folder = createSite(shop.files);
      await build(folder, { profile });
      assertValues(await runBundle(t, folder, { ...page, expect: shop.expect }), shop.expect);
    });
  }

  test('mainConfigFile, empty:, stubs and excludeShallow', async t => {
    const files = {
      'main.js': `
        import cdn from 'cdn';
        import * as stub from './stub';
        import shallow from './shallow';
        import lib from 'lib';
        out([cdn, Object.keys(stub).length, shallow, lib].join());
      `,
      'stub.js': 'export const secret = 1;',
      'shallow.js': "export default 'bundled';",
      'far/lib.js': "export default 'lib';",
      '../rjs.js': "require.config({ paths: { lib: 'far/lib', cdn: 'http://127.0.0.1/cdn' } });",
    };
    const folder = createSite(files);
    await build(folder, {
      profile: {
        mainConfigFile: 'rjs.js',
        paths: { cdn: 'empty:' },
        stubModules: ['stub'],
        excludeShallow: ['es6!shallow'],
      },
    });
    writeFiles(folder, {
      'page.js': `
        define('cdn', [], () => 'cdn');
        define('shallow', [], () => 'page');
      `,
    });
    assertValues(await runBundle(t, folder, { scripts: ['bundle.js', 'page.js'] }), ['cdn,0,page,lib']);
  });

  test("users' pragmas apply to imports too", async t => {
    const files = {
      'main.js': `
        //>>excludeStart('debug', pragmas.release)
        import './gone'; out('debug');
        //>>excludeEnd('debug')
        //>>includeStart('x', pragmas.release)
        out('release');
        //>>includeEnd('x')
        export {};
      `,
    };
    assertValues(
      await runBuilt(t, {
        files,
        profile: { pragmasOnSave: { excludeBabel: true, release: true }, optimize: 'uglify' },
      }),
      ['release'],
    );
  });

  test('an AMD file that both sides need is there once', async t => {
    const files = {
      'lib.js': "out('file'); define({});",
      'a.js': "import './lib';",
      'b.js': "define(['lib'], function () {});",
    };
    for (const load of [
      ['es6!a', 'b'],
      ['b', 'es6!a'],
    ])
      assertValues(await runBuilt(t, { files, load }), ['file']);
  });

  test('a package whose main file has current syntax', async t => {
    const files = {
      'main.js': "define(['es6!kit'], out);",
      'kit/main.js': "export default ({ a: 'kit' })?.a;",
    };
    assertValues(await runBuilt(t, { files, load: ['main'], config: { packages: ['kit'] } }), ['kit']);
  });

  test('absolute and Windows paths leave no trace', async t => {
    const folder = createSite({
      'main.js': `
        import a from 'lib';
        import b from 'win/b';
        out(a + b);
      `,
      '../lib/index.js': "export { default } from './a.js';",
      '../lib/a.js': "export default 'a';",
      'x/y/b.js': "export default 'b';",
    });
    await build(folder, { profile: { paths: { lib: join(folder, 'lib/index'), win: 'x\\y' } } });
    assertValues(await runBundle(t, folder, {}), ['ab']);
    assert.ok(!decodeURIComponent(read(folder, 'bundle.js').replace(/%(?!2F)/g, '')).includes(folder));
  });
});

describe('almond', () => {
  const withAlmond = app => ({
    ...app,
    loader: null,
    start: `requirejs(${JSON.stringify(app.load ?? ['es6!main'])}, loaded);`,
    profile: { name: ALMOND },
  });
  for (const app of casesTagged('almond'))
    test(app.name, async t => assertValues(await runBuilt(t, withAlmond(app)), app.expect));

  test('other plugins and module.config()', async t => {
    const app = withAlmond(theCaseTagged('module-config'));
    assertValues(
      await runBuilt(t, {
        ...app,
        start: `
          requirejs.config(${app.config});
          ${app.start}
        `,
      }),
      app.expect,
    );
  });

  test('cannot wait for top-level await, as the build says', () => {
    const app = withAlmond(theCaseTagged('await-under-amd'));
    return assert.rejects(
      build(createSite(app.files), app),
      /slow\.js uses top-level await, for which almond cannot wait/,
    );
  });
});

test('a word in a comment or a string decides nothing', async () => {
  const folder = createSite({
    'main.js': "import 'tpl!view'; import './view.js'; await 'onResourceLoad';",
    'view.js': 'export {};',
    'tpl.js': 'define({ load: function (id, require, onload) { onload(); /* and not onload.fromText */ } });',
    'loader.js': `// Not almond, with its requirejs._defined.\n${read(ROOT, 'node_modules/requirejs/require.js')}`,
  });
  await build(folder, { load: ['loader', 'es6!main'] });
  assert.doesNotMatch(read(folder, 'bundle.js'), /define\("esm\.(loads|text)/);
});

describe('dir builds', () => {
  const files = {
    'config.js': 'require.config({});',
    'common.js': "define(['es6!shared'], function () {});",
    'start.js': "define(['es6!main'], function () {});",
    'shared.js': `
      out('shared');
      export class Shared { n = 1; }
    `,
    'main.js': `
      import { Shared } from './shared';
      out(new Shared().n);
      import('./page').then(page => out(page.default));
    `,
  };
  const modules = [
    { name: 'common' },
    { name: 'start', exclude: ['common'], excludeShallow: ['es6!page'] },
    { name: 'lazy', create: true, include: ['es6!page'], exclude: ['common'] },
  ];
  const runDir = async (t, folder, page) => {
    const site = await openSite(t, folder, { intercept: withholdSources, headers: NO_EVAL });
    return { ...site, ...(await site.run({ paths: {}, config: { baseUrl: 'www' }, ...page })) };
  };

  for (const optimize of ['none', 'uglify']) {
    test(`shared layers, and an import() from another layer (optimize: '${optimize}')`, async t => {
      const folder = createSite({
        ...files,
        'page.js': `
          import { Shared } from './shared';
          export default await new (class extends Shared { n = 'page'; })().n;
        `,
      });
      await build(folder, {
        paths: { es6: PATHS.es6 },
        profile: { dir: 'www', modules, optimize, bundlesConfigOutFile: 'config.js', removeCombined: true },
      });
      assert.deepEqual(
        ['common', 'start', 'lazy'].map(name => countOf(read(folder, `www/${name}.js`), 'define("esm:shared"')),
        [1, 0, 0],
      );
      assert.ok(!existsSync(join(folder, 'www/main.js')), 'removeCombined removes ES modules');
      const expect = ['shared', 1, 'page'];
      const outcome = await runDir(t, folder, { scripts: ['www/config.js'], load: ['start'], expect });
      assertValues(outcome, expect);
      assert.deepEqual(
        outcome.requests.filter(path => path.startsWith('/www')),
        ['config', 'start', 'common', 'lazy'].map(name => `/www/${name}.js`),
      );
    });
  }

  test('plain AMD in a later layer may name an ES module of an earlier one', async t => {
    const folder = createSite({
      'start.js': files['start.js'],
      'main.js': "import './leaf';",
      'leaf.js': "out('leaf'); export default ({ a: 1 })?.a;",
      'report.js': "define(['leaf'], function (leaf) { out(leaf); });",
    });
    await build(folder, {
      paths: { es6: PATHS.es6 },
      profile: { dir: 'www', modules: [{ name: 'start' }, { name: 'report', exclude: ['start'] }] },
    });
    assert.doesNotMatch(read(folder, 'www/report.js'), /out\('leaf'\)/);
    assertValues(
      await runDir(t, folder, { start: "requirejs(['start'], () => requirejs(['report'], loaded, failed), failed);" }),
      ['leaf', 1],
    );
  });

  test('a layer for each page, named with the prefix', async t => {
    const folder = createSite({
      'shared.js': files['shared.js'],
      'one.js': "import { Shared } from './shared'; export default new Shared().n;",
      'two.ts': "import './shared'; export default 2 as number;",
      'three.js': "define(['./two', './shared'], function (two) { return two + 1; });",
    });
    const pages = ['one', 'two', 'three'].map(page => ({ name: `es6!${page}`, exclude: ['es6!shared'] }));
    const profile = { dir: 'www', modules: [{ name: 'es6!shared' }, ...pages], removeCombined: true };
    const { status, output } = await buildByCommand(folder, { paths: { es6: PATHS.es6 }, profile }, 'requirejs-es6');
    assert.equal(status, 0, output);
    for (const [index, { name }] of pages.entries()) {
      const start = `requirejs(['${name}'], value => { out(value); loaded(); }, failed);`;
      assertValues(await runDir(t, folder, { scripts: ['www/shared.js'], start }), ['shared', index + 1]);
    }
  });

  test('the copies of bundled sources do not trouble the minifier', async t => {
    const folder = createSite({ ...shop.files, 'start.js': files['start.js'] });
    await build(folder, {
      paths: { es6: PATHS.es6 },
      profile: { dir: 'www', modules: [{ name: 'start' }], optimize: 'uglify' },
    });
    assertValues(await runDir(t, folder, { load: ['start'] }), shop.expect);
    assert.equal(read(folder, 'app/cart.js'), shop.files['cart.js']);
  });

  test('optimizeAllPluginResources converts what no layer holds', async t => {
    const folder = createSite({
      ...shop.files,
      'start.js': files['start.js'],
      'common.js': files['common.js'],
      'shared.js': 'export default 1;',
    });
    await build(folder, {
      paths: { es6: PATHS.es6 },
      profile: { dir: 'www', modules: [{ name: 'common' }], optimizeAllPluginResources: true },
    }).catch(error => {
      // r.js prints that it cannot look for plugin resources in the ES modules themselves.
      assert.match(error.message, /^(Parse error looking for plugin resources in \S+, skipping\.)+$/);
    });
    assertValues(await runDir(t, folder, { load: ['start'] }), shop.expect);
  });
});

test('two builds in one process share nothing, and equal input gives equal bytes', async () => {
  const bundleOf = async (files, app = {}) => {
    const folder = createSite(files);
    await build(folder, app);
    return read(folder, 'bundle.js');
  };
  const first = await bundleOf(shop.files);
  assert.doesNotMatch(
    await bundleOf({ 'main.js': 'export default () => 2;' }, { config: { config: { es6: { presets: ['es2015'] } } } }),
    /Cart|=> 2/,
  );
  assert.equal(await bundleOf(shop.files), first);

  const folder = createSite({ 'main.js': "export default 'before';" });
  await build(folder, {});
  writeFiles(folder, { 'app/main.js': "export default 'after';" });
  await build(folder, {});
  assert.match(read(folder, 'bundle.js'), /'after'/);
});

for (const tool of ['r.js', 'requirejs-es6']) {
  test(`${tool} exits with 1, and names file, line and importer`, async () => {
    const broken = await buildByCommand(
      createSite({
        'main.js': "import './a';",
        'a.js': 'export {};\nlet = ;',
      }),
      {},
      tool,
    );
    const missing = await buildByCommand(
      createSite({
        'main.js': "import './a';",
        'a.js': "\n\nimport('./gone');",
      }),
      {},
      tool,
    );
    assert.equal(broken.status, 1, broken.output);
    assert.equal(missing.status, 1, missing.output);
    assertMentions(broken.output, ['app/a.js:2:', 'imported by main']);
    assertMentions(missing.output, ['app/a.js:3:', '"gone"', 'a ← main']);
  });
}

test('AMD finds TypeScript by its plain id, where map adds the prefix', async t => {
  const files = {
    'core/main.js': "define(['./cart'], function (cart) { out(cart); });",
    'core/cart.ts': 'export default 3 as number;',
  };
  assertValues(await runBuilt(t, { files, config: { map: { '*': { core: 'es6!core' } } }, load: ['core/main'] }), [3]);
});

test('requirejs-es6 build says why r.js does not find TypeScript', async () => {
  const folder = createSite({ 'main.js': "define(['a'], {});", 'a.js': "define(['b'], {});", 'b.ts': 'export {};' });
  const { output } = await buildByCommand(folder, { load: ['main'] }, 'requirejs-es6');
  assertMentions(output, ['b.js', 'imported by a ← main', 'put es6! before']);
});

test('requirejs-es6 build keeps licence comments', async () => {
  const folder = createSite({
    'main.js': "/*! Licence one */\nimport './a';",
    'a.js': '/** @license two */\nexport {};',
  });
  await buildByCommand(folder, { profile: { optimize: 'uglify' } }, 'requirejs-es6');
  assertMentions(read(folder, 'bundle.js'), ['/*! Licence one */', '/** @license two */']);
});

test('a strict bundle refuses a missing export before anything runs', async t => {
  const app = {
    files: {
      'main.js': "import { nope } from './a';",
      'a.js': "out('ran'); export const a = 1;",
    },
    config: { config: { es6: { interop: 'strict' } } },
  };
  const folder = createSite(app.files);
  await build(folder, app);
  const outcome = await runBundle(t, folder, {});
  assertFails(outcome, ['main:1', '"nope"']);
  assert.equal(outcome.error.code, 'ES6_EXPORT');
  assert.deepEqual(outcome.values, []);
});

test('requirejs-es6 build keeps the name "default"', async t => {
  const folder = createSite({
    'main.js': "import a from './a'; import b from './b'; import c from './c'; out([a.name, b.name, c.name]);",
    'a.js': 'export default class {}',
    'b.js': 'export default function () {}',
    'c.js': 'export default () => {};',
  });
  await buildByCommand(folder, { profile: { optimize: 'uglify' } }, 'requirejs-es6');
  assertValues(await runBundle(t, folder, {}), [['default', 'default', 'default']]);
});
