// npm packages as a user meets them: real ones, the errors, what a page requests, and each way to install and build.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, test } from 'node:test';
import { convert } from 'requirejs-es6-loader/api';
import { build, runBuilt, runBundle, runConverted } from '../support/build.mjs';
import { assertFails, assertMentions, assertValues } from '../support/expect.mjs';
import { runInNode } from '../support/node.mjs';
import { OWN_NODE_MODULES, pkg } from '../support/packages.mjs';
import { openApp, openSite, runLive } from '../support/page.mjs';
import { createSite, PATHS, writeFiles } from '../support/site.mjs';
import { cacheWritten } from '../support/store.mjs';

const MAIN = "import x from 'a'; out(x);";
const exporting = value => ({ 'index.js': `module.exports = ${JSON.stringify(value)};` });
const withOptions = added => ({ config: { es6: { nodeModules: 'node_modules', ...added } } });
const appOf = (main, ...files) => ({ config: OWN_NODE_MODULES, files: Object.assign({ 'main.js': main }, ...files) });

async function convertApp(folder) {
  const { faults, warnings } = await convert(join(folder, 'app'), { out: join(folder, 'out'), packages: true });
  assert.deepEqual([...faults, ...warnings], []);
}

/** Loads the page again. Answers with the outcome, and the paths that were answered with 404. */
async function visit(site, app) {
  await cacheWritten(site);
  const missing = [];
  const note = response => response.status() === 404 && missing.push(new URL(response.url()).pathname);
  site.page.on('response', note);
  const outcome = await site.run(app);
  site.page.off('response', note);
  return { ...outcome, missing };
}

function link(folder, from, to) {
  mkdirSync(dirname(join(folder, from)), { recursive: true });
  symlinkSync(join(folder, to), join(folder, from), 'junction');
}

describe('real packages, with no configuration', () => {
  const PROGRAMS = {
    'react and react-dom': {
      'main.js': `
        import React, { useState } from 'react'; import { createRoot } from 'react-dom/client'; import { flushSync } from 'react-dom';
        const box = document.createElement('p');
        flushSync(() => createRoot(box).render(React.createElement(() => useState('right')[0])));
        out(box.textContent);
      `,
    },
    'lit, with a subpath': {
      'main.js': `
        import { html, render } from 'lit'; import { when } from 'lit/directives/when.js';
        const box = document.createElement('p');
        render(html\`\${when(true, () => 'right')}\`, box);
        out(box.textContent);
      `,
    },
    'one jQuery for AMD, Backbone and an ES module': {
      'main.js': "import $ from 'jquery'; import old from './old'; out(old($));",
      'old.js': `define(['jquery', 'backbone'], function ($, Backbone) {
        return function (imported) { return imported === $ && Backbone.$ === $ && $('<b>right</b>').text(); };
      });`,
    },
  };
  for (const [name, files] of Object.entries(PROGRAMS)) {
    const app = { files, expect: ['right'] };
    test(`${name}: live`, async t => assertValues(await runLive(t, app), app.expect));
    test(`${name}: built`, async t => assertValues(await runBuilt(t, app), app.expect));
    test(`${name}: converted`, async t => {
      const folder = createSite(files);
      await convertApp(folder);
      assertValues(await runConverted(t, folder, { count: 1 }), app.expect);
    });
  }
});

describe('an error names the package, its importer and the remedy', () => {
  const FAULTS = {
    'not installed': [appOf("import 'b';", pkg('requirejs-es6-loader', {}, {})), ['main.js', '"b" is not installed']],
    'a dependency that is not installed, though only a branch requires it': [
      appOf(MAIN, pkg('a', { dependencies: { b: '1' } }, { 'index.js': "if (exports) require('b');" })),
      ['"b"', 'package "a"', 'npm install'],
    ],
    'not exported': [
      appOf("import 'a/inner';", pkg('a', { exports: { './outer': './index.js' } }, exporting(1))),
      ['main.js', '"./inner" is not exported by the package "a"', '"a/outer"'],
    ],
    'needs Node': [
      appOf(MAIN, pkg('a', {}, { 'index.js': "require('fs');" })),
      ['a/index.js', 'The package "a" needs Node', 'paths'],
    ],
    'a package.json that is not JSON': [
      appOf(MAIN, { 'node_modules/a/package.json': '{ no' }),
      ['main.js', 'a/package.json is not valid JSON', 'install the package again'],
    ],
    'a sheet that imports one that is absent': [
      appOf("import './a.css';", { 'a.css': "\n@import 'absent.css';" }),
      ['a.css:2:1', 'absent.css'],
    ],
  };
  for (const [name, [app, parts]] of Object.entries(FAULTS)) {
    test(`${name}: live`, async t => assertFails(await runLive(t, app), parts));
    test(`${name}: built`, () =>
      assert.rejects(build(createSite(app.files), app), error => {
        assertMentions(error.message, parts);
        return true;
      }));
  }

  test('node_modules is not served', async t => {
    assertFails(await runLive(t, appOf(MAIN)), ['"a"', 'main.js', 'does not seem to be served', 'nodeModules']);
  });

  test('a computed require and an absent import() fail only when they run', async t => {
    const code = `
      try { require('./' + 'other'); } catch (error) { out(error.message.includes('string literal')); }
      Promise.allSettled([import('peer'), import('node:fs')]).then(all => out(all.map(({ status }) => status)));
    `;
    const app = { ...appOf("import 'a';", pkg('a', {}, { 'index.js': code })), count: 2 };
    for (const run of [runLive, runBuilt]) assertValues(await run(t, app), [true, ['rejected', 'rejected']]);
  });
});

describe('what a page requests', () => {
  test('with no package: none of their code, and nothing but its own files', async t => {
    const files = { 'main.js': "import 'lib/a'; import './b.js';", 'lib/a.js': 'export {};', 'b.js': 'exports.b = 1;' };
    const outcome = await runLive(t, { files });
    assertValues(outcome, []);
    const names = outcome.requests
      .filter(path => /^\/(app|node_modules)\//.test(path))
      .map(path => path.split('/').pop());
    assert.deepEqual(names.sort(), [
      'a.js',
      'b.js',
      'es6-compiler.js',
      'es6-formats.js',
      'es6.js',
      'main.js',
      'require.js',
    ]);
  });

  const app = {
    ...appOf(
      "import x from 'a'; import './old'; import './own.css'; out(x); import('later').then(later => out(later.default));",
      { 'old.js': "define(['b'], function (b) { out(b); });", 'own.css': '' },
      pkg(
        'a',
        {},
        {
          'index.js': "try { require('fs'); } catch (e) {} module.exports = require('./lib');",
          'lib/index.js': "module.exports = 'a';",
        },
      ),
      pkg('b', {}, exporting('b')),
      pkg('later', {}, { 'index.js': "module.exports = require('b') + '2';" }),
    ),
    expect: ['b', 'a', 'b2'],
  };

  test('a first visit misses no file twice, and a reload misses none', async t => {
    const site = await openApp(t, app.files, { fresh: true });
    const first = await visit(site, app);
    assertValues(first, app.expect);
    assert.deepEqual(first.missing, [...new Set(first.missing)]);
    for (let reloads = 0; reloads < 2; reloads++) {
      const again = await visit(site, app);
      assertValues(again, app.expect);
      assert.deepEqual(again.missing, []);
    }
  });

  test('a reload notices an upgraded package, with a file where there was none', async t => {
    const site = await openApp(t, app.files);
    assertValues(await site.run(app), app.expect);
    writeFiles(join(site.folder, 'app'), pkg('a', { version: '2.0.0' }, { 'lib.js': "module.exports = 'new';" }));
    assertValues(await visit(site, app), ['b', 'new', 'b2']);
  });

  test('under a cacheKey a reload requests no file of a package, until the key changes', async t => {
    const keyed = cacheKey => ({ ...app, config: withOptions({ cacheKey }) });
    const site = await openApp(t, app.files);
    assertValues(await site.run(keyed(1)), app.expect);
    writeFiles(join(site.folder, 'app'), pkg('b', { main: 'new.js' }, { 'new.js': "module.exports = 'new';" }));
    assertValues(await visit(site, keyed(1)), app.expect);
    assert.deepEqual(
      site.requests.filter(path => path.startsWith('/app/')),
      [],
    );
    assertValues(await visit(site, keyed(2)), ['new', 'a', 'new2']);
  });

  test('a package that is installed after a failure is found by the next require', async t => {
    const site = await openApp(t, appOf(MAIN).files);
    assertFails(await site.run({ config: OWN_NODE_MODULES }), ['"a"']);
    writeFiles(join(site.folder, 'app'), pkg('a', {}, exporting(1)));
    await site.page.evaluate(
      "requirejs.undef('es6!main'); new Promise((done, fail) => requirejs(['es6!main'], done, fail))",
    );
    assert.deepEqual((await site.page.evaluate('outcome(1)')).values, [1]);
  });

  test('undef reads again what CommonJS required and what failed, and runs nothing else twice', async t => {
    const site = await openApp(t, {
      'main.js': "require('./good'); out(require('./middle'));",
      'good.js': "exports.a = 1; out('good');",
      'middle.js': "module.exports = require('./bad').default;",
      'bad.js': "export {}; throw Error('broken');",
    });
    assertFails(await site.run(), ['broken']);
    writeFiles(join(site.folder, 'app'), { 'bad.js': "export default 'mended';" });
    await site.page.evaluate(
      "requirejs.undef('es6!main'); new Promise((done, fail) => requirejs(['es6!main'], done, fail))",
    );
    assert.deepEqual((await site.page.evaluate('outcome(2)')).values, ['good', 'mended']);
  });
});

describe('pages of other kinds', () => {
  const app = {
    ...appOf(
      "import x from 'a'; import 'a/a.css'; out(x);",
      pkg(
        'a',
        { dependencies: { b: '1' } },
        {
          'index.js': "module.exports = require('./lib');",
          'lib/index.js': "module.exports = require('b');",
          'a.css': '',
        },
      ),
      pkg('b', {}, exporting('b')),
    ),
    expect: ['b'],
  };

  test('a server that answers any unknown path with its index page', async t => {
    const folder = createSite(app.files);
    const intercept = (path, response) =>
      !existsSync(join(folder, path)) &&
      response.writeHead(200, { 'Content-Type': 'text/html' }).end('<!doctype html>');
    assertValues(await (await openSite(t, folder, { intercept })).run(app), app.expect);
  });

  test('urlArgs', async t => {
    assertValues(await runLive(t, { ...app, config: { ...OWN_NODE_MODULES, urlArgs: 'v=1' } }), app.expect);
  });

  test('the page itself asks for a package, and then by its plain name', async t => {
    const start =
      "requirejs(['es6!b'], function (b) { out(b); requirejs(['b'], function (b) { out(b); loaded(); }, failed); }, failed);";
    assertValues(await runLive(t, { ...app, start, count: 2 }), ['b', 'b']);
    assertValues(await runBuilt(t, { ...app, load: ['es6!b'], start, count: 2 }), ['b', 'b']);
  });

  test('live code shares the package that a bundle on the page holds', async t => {
    const folder = createSite(appOf(MAIN, pkg('a', {}, { 'index.js': "out('runs'); module.exports = 1;" })).files);
    await build(folder, { load: ['es6!a'], profile: { exclude: ['es6'], out: 'vendor.js' } });
    const site = await openSite(t, folder);
    const outcome = await site.run({ config: OWN_NODE_MODULES, scripts: ['vendor.js'], load: ['es6!a', 'es6!main'] });
    assertValues(outcome, ['runs', 1]);
  });

  test("JSX finds React's runtime, and TypeScript a package's values", async t => {
    const files = {
      'tsconfig.json': '{ "compilerOptions": { "jsx": "react-jsx" } }',
      'main.tsx':
        "import { isValidElement, ReactNode } from 'react'; const view: ReactNode = <b />; out(isValidElement(view));",
    };
    for (const run of [runLive, runBuilt]) assertValues(await run(t, { files, load: ['es6!main.tsx'] }), [true]);
  });
});

describe('the options', () => {
  const { files } = appOf(
    MAIN,
    pkg(
      'a',
      { exports: { development: './dev.js', default: './other.js' } },
      {
        'dev.js': "module.exports = ['dev', process.env.NODE_ENV];",
        'other.js': "module.exports = ['other', process.env.NODE_ENV];",
      },
    ),
  );
  const DEVELOPMENT = [['dev', 'development']];
  const PRODUCTION = [['other', 'production']];

  test('mode is development live and production in a build, unless it is set', async t => {
    const site = await openApp(t, files);
    assertValues(await site.run({ config: OWN_NODE_MODULES }), DEVELOPMENT);
    assertValues(await visit(site, { config: withOptions({ mode: 'production' }) }), PRODUCTION);
    assertValues(await runBuilt(t, { files, config: OWN_NODE_MODULES }), PRODUCTION);
    assertValues(await runBuilt(t, { files, config: withOptions({ mode: 'development' }) }), DEVELOPMENT);
  });

  test('nodeModules: false looks for no package', async t => {
    const app = { files, config: withOptions({ nodeModules: false }) };
    const outcome = await runLive(t, app);
    assertFails(outcome, ['Cannot find the module "a"']);
    assert.deepEqual(
      outcome.requests.filter(path => /package/.test(path)),
      [],
    );
    await assert.rejects(build(createSite(files), app), /Cannot find the module "a"/);
  });

  test('nodeModules may have any name', async t => {
    const moved = Object.entries(files).map(([name, text]) => [name.replace('node_modules', '../vendor'), text]);
    const app = { files: Object.fromEntries(moved), config: withOptions({ nodeModules: '../vendor' }) };
    assertValues(await runLive(t, app), DEVELOPMENT);
    assertValues(await runBuilt(t, app), PRODUCTION);
  });
});

describe('ways to install', () => {
  test('pnpm works in a build and in convert, and a page says that it cannot follow', async t => {
    const store = name => `.pnpm/${name}@1/node_modules`;
    const folder = createSite({
      'main.js': MAIN,
      'node_modules/.modules.yaml': '',
      ...pkg(`${store('a')}/a`, { dependencies: { b: '1' } }, { 'index.js': "module.exports = require('b');" }),
      ...pkg(`${store('b')}/b`, {}, exporting('b')),
    });
    const packages = join(folder, 'app/node_modules');
    link(packages, 'a', `${store('a')}/a`);
    link(packages, `${store('a')}/b`, `${store('b')}/b`);

    await build(folder, {});
    assertValues(await runBundle(t, folder, {}), ['b']);
    await convertApp(folder);
    assertValues(await runConverted(t, folder, {}), ['b']);
    assertFails(await (await openSite(t, folder)).run({ config: OWN_NODE_MODULES }), ['pnpm', 'node-linker=hoisted']);
  });

  test('a workspace in TypeScript shares a dependency with the application', async t => {
    const folder = createSite({
      'main.js': "import a from 'a'; import b from 'b'; out(a === b);",
      ...pkg('b', {}, exporting({})),
      'packages/a/package.json': JSON.stringify({ name: 'a', main: 'index.ts', dependencies: { b: '1' } }),
      'packages/a/index.ts': "import b from 'b'; export default b as object;",
    });
    link(join(folder, 'app'), 'node_modules/a', 'packages/a');
    assertValues(await (await openSite(t, folder)).run({ config: OWN_NODE_MODULES }), [true]);
    await build(folder, {});
    assertValues(await runBundle(t, folder, {}), [true]);
  });
});

describe('other hosts and builds', () => {
  const shared = {
    ...pkg(
      'a',
      { main: 'c.js', module: 'm.js' },
      { 'm.js': "import './a.css'; out('a runs'); export default () => 1; export const v = 2;", 'a.css': '' },
    ),
    ...pkg('b', {}, { 'index.js': "module.exports = require('a')() + require('a').v;" }),
  };
  const app = {
    files: {
      ...shared,
      'main.js': "import './old';",
      'old.js': "define(['b', 'a'], function (b, a) { out([b, a()]); });",
    },
    expect: ['a runs', [3, 1]],
  };

  test('RequireJS on Node', async () => assert.deepEqual((await runInNode(app)).values, app.expect));

  test('almond', async t => {
    const page = {
      loader: null,
      profile: { name: '../node_modules/almond/almond' },
      start: "requirejs(['es6!main'], loaded);",
    };
    assertValues(await runBuilt(t, { ...app, ...page }), app.expect);
  });

  test('a package that makes async functions from text, under the default minifier', async t => {
    const code = `
      const constructors = [Object.getPrototypeOf(async function () {}).constructor, (async () => {}).constructor];
      module.exports = constructors.map(make => make('return await 1')() instanceof Promise);
    `;
    const folder = createSite(appOf(MAIN, pkg('a', {}, { 'index.js': code })).files);
    await build(folder, { profile: { optimize: 'uglify' } });
    assertValues(await (await openSite(t, folder)).run({ scripts: ['bundle.js'] }), [[true, true]]);
  });

  test('a namespace, which r.js writes into every UMD header that it sees', async t => {
    const umd = "if (typeof define === 'function' && define.amd) define([], function () {}); else module.exports = 1;";
    const folder = createSite(appOf(MAIN, pkg('a', {}, { 'index.js': umd })).files);
    const paths = { ...PATHS, requireLib: '../node_modules/requirejs/require' };
    await build(folder, { load: ['requireLib', 'es6!main'], paths, profile: { namespace: 'ns' } });
    assertValues(await runBundle(t, folder, { loader: null, start: "ns.require(['es6!main'], loaded, failed);" }), [1]);
  });

  for (const profile of [
    { baseUrl: 'site/js', optimize: 'none' },
    { appDir: 'site/js', baseUrl: '.', optimize: 'uglify' },
  ]) {
    test(`the layers of a dir build share a package: ${JSON.stringify(profile)}`, async t => {
      const above = Object.entries(shared).map(([name, text]) => [`../site/${name}`, text]);
      const folder = createSite({
        ...Object.fromEntries(above),
        '../site/js/common.js': "define(['es6!a'], function () {});",
        '../site/js/page.js': "define(['es6!./view'], function () {});",
        '../site/js/view.js':
          "import a from 'a'; import b from 'b'; import one from '#one'; import same from './one'; out([b, one === same && a()]);",
        '../site/js/one.js': 'export default {};',
        '../site/package.json': JSON.stringify({ imports: { '#one': './js/one.js' } }),
      });
      const modules = [{ name: 'common' }, { name: 'page', exclude: ['common'] }];
      const paths = { es6: `../${PATHS.es6}`, babel: `../${PATHS.babel}` };
      await build(folder, { paths, profile: { ...profile, dir: 'out', modules } });
      assert.ok(!readFileSync(join(folder, 'out/page.js'), 'utf8').includes('a runs'));
      rmSync(join(folder, 'site'), { recursive: true });
      const start = "requirejs(['common'], function () { requirejs(['page'], loaded, failed); }, failed);";
      assertValues(await runConverted(t, folder, { start }), app.expect);
    });
  }
});

describe("a style sheet's images", () => {
  const image = name => `<svg xmlns="http://www.w3.org/2000/svg" id="${name}"/>`;
  const files = {
    'main.js': `
      import 'a/css/a.css'; import './own.css';
      const { backgroundImage, borderImageSource, listStyleImage } = getComputedStyle(document.body);
      const read = value => fetch(value.slice(5, -2)).then(response => response.text());
      Promise.all([backgroundImage, borderImageSource, listStyleImage].map(read)).then(out);
    `,
    'own.css': "@import 'b/b.css'; body { list-style-image: url(../images/own.svg) }",
    '../images/own.svg': image('own'),
    ...pkg('a', {}, { 'css/a.css': "body { background-image: url('../a.svg?v=1#a') }", 'a.svg': image('a') }),
    ...pkg('b', {}, { 'b.css': 'body { border-image-source: url(b.svg) }', 'b.svg': image('b') }),
  };
  const app = { files, config: OWN_NODE_MODULES, expect: [['a', 'b', 'own'].map(image)] };

  test('are found live', async t => assertValues(await runLive(t, app), app.expect));
  test('are found from a bundle, with no node_modules', async t => assertValues(await runBuilt(t, app), app.expect));
  test('are found in the output of convert alone', async t => {
    const folder = createSite(files);
    await convertApp(folder);
    rmSync(join(folder, 'images'), { recursive: true });
    assertValues(await runConverted(t, folder, { count: 1 }), app.expect);
  });
});

test('a style sheet applies under a policy that forbids inline styles', async t => {
  const files = {
    'main.js': "import './a.css'; out(getComputedStyle(document.body).zIndex);",
    'a.css': 'body { z-index: 1 }',
  };
  const server = { headers: { 'Content-Security-Policy': "style-src 'self'" } };
  assertValues(await runLive(t, { files, server }), ['1']);
});
