// What the table of cases cannot say of RequireJS's contract: other loaders, integrity, and pages that report an error.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { describe, test } from 'node:test';
import contract, { retries } from '../cases/contract.mjs';
import { build, runBuilt, runBundle, withholdSources } from '../support/build.mjs';
import { assertCase, assertFails, assertMentions, assertValues } from '../support/expect.mjs';
import { openApp, openSite, runLive } from '../support/page.mjs';
import { createSite, writeFiles } from '../support/site.mjs';
import { cacheWritten } from '../support/store.mjs';

/** Runs `script`, an async function's body, in which `ask(...ids)` answers with the values or with the error. */
async function answerOf(t, { files, slow, config }, script) {
  const site = await openApp(t, files, { slow });
  await site.run({ config, start: 'loaded()' });
  return site.page.evaluate(`(async () => {
    const ask = (...ids) =>
      new Promise(resolve =>
        requirejs(ids, (...values) => resolve(values), ({ code, message }) => resolve({ code, message })),
      );
    ${script}
  })()`);
}

for (const app of retries) test(app.name, async t => assertCase(await runLive(t, app), app));

describe('from a bundle', () => {
  for (const app of contract.filter(({ include }) => include)) {
    test(app.name, async t => {
      const folder = createSite(app.files);
      await build(folder, { ...app, load: app.include });
      // With no policy, as `fromText` needs eval.
      const site = await openSite(t, folder, { intercept: withholdSources });
      assertCase(await site.run({ ...app, scripts: ['bundle.js'] }), app);
    });
  }

  test('a call hears once of ES modules that fail alike', async t => {
    const files = { 'a.js': "import './bad';", 'b.js': "import './bad';", 'bad.js': "export {}; throw Error('boom');" };
    assertFails(await runBuilt(t, { files, load: ['es6!a', 'es6!b'] }), ['boom']);
  });
});

describe('an ES module that went to a script tag', () => {
  const files = {
    'main.js': "define(['x', 'effect'], function (x) { return x; });",
    'modern.js': "export { default } from 'x';",
    'effect.js': 'define(function () { window.runs = (window.runs || 0) + 1; });',
    'x.js': "export default 'x';",
  };
  const askAll = "return [await ask('es6!main', 'es6!modern', 'es6!x'), runs];";
  const MOMENTS = {
    'before the plugin has loaded': "await ask('x', 'effect');",
    'after the plugin has loaded': "await ask('es6'); await ask('x', 'effect');",
    'while its importers load': "await ask('es6!effect'); ask('x');",
  };
  for (const [moment, script] of Object.entries(MOMENTS)) {
    test(`${moment} is read when it is asked for`, async t => {
      assert.deepEqual(await answerOf(t, { files, slow: ['x.js'] }, script + askAll), [['x', 'x', 'x'], 1]);
    });
  }

  const OPTIONS = { skipModules: { config: { es6: { skipModules: ['x'] } } }, shim: { shim: { x: { exports: 'x' } } } };
  for (const [option, config] of Object.entries(OPTIONS)) {
    for (const id of ['main', 'modern', 'x']) {
      test(`because of ${option} fails es6!${id}`, async t => {
        const { code, message } = await answerOf(t, { files, config }, `return ask('es6!${id}');`);
        assert.equal(code, 'ES6_NOT_FOUND');
        assertMentions(message, ['x.js', 'cannot be an ES module']);
      });
    }
  }
});

describe('the integrity that onNodeCreated gives a file', () => {
  const files = { 'main.js': "import lib from 'lib'; out(lib);", 'lib.js': "define(function () { return 'lib'; });" };
  const integrity = `sha256-${createHash('sha256').update(files['lib.js']).digest('base64')}`;
  const config = `{
    onNodeCreated: function (node, config, id) { if (id === 'lib') node.integrity = '${integrity}'; },
    config: { es6: { cacheKey: window.release } },
  }`;

  test('lets the right text run, and a reload under cacheKey requests no module', async t => {
    const site = await openApp(t, files);
    const app = { config, before: 'window.release = 1;' };
    assertValues(await site.run(app), ['lib']);
    await cacheWritten(site);
    assertValues(await site.run(app), ['lib']);
    assert.deepEqual(
      site.requests.filter(path => path.startsWith('/app/')),
      [],
    );
  });

  test('keeps a changed text from running, as AMD or as an ES module', async t => {
    const site = await openApp(t, files);
    assertValues(await site.run({ config }), ['lib']);
    for (const text of ["out('changed'); define({});", "out('changed'); export {};"]) {
      writeFiles(site.folder, { 'app/lib.js': text });
      const outcome = await site.run({ config });
      assertFails(outcome, ['lib.js', 'integrity', 'onNodeCreated']);
      assert.deepEqual(outcome.values, []);
    }
  });
});

test('an AMD file or a script is requested once, with or without a nonce', async t => {
  const files = { 'main.js': "define(['./a'], function () { out(typeof A); });", 'a.js': 'class A {}' };
  for (const config of ['{}', "{ onNodeCreated: function (node) { node.nonce = 'abc'; } }"]) {
    const outcome = await runLive(t, { files, config });
    assertValues(outcome, ['function']);
    assert.deepEqual(
      outcome.requests.filter(path => path.startsWith('/app/')),
      ['/app/main.js', '/app/a.js'],
    );
  }
});

test('a page that has taken setTimeout away', async t => {
  const script = `
    const taken = setTimeout;
    window.setTimeout = null;
    return ask('es6!main').finally(() => { window.setTimeout = taken; });
  `;
  assert.deepEqual(await answerOf(t, { files: { 'main.js': 'export default 1;' } }, script), [1]);
});

describe('a layer that bundles names by the es6! id of its module', () => {
  const files = {
    'page.js': "import { n } from './part'; export default n;",
    'part.js': 'export const n = 1;',
    'first.js': 'export {};',
    'main.js': "import page from './page'; out(page);",
  };
  const bundles = { lazy: ['es6!page'] };
  async function buildLayers(first = 'es6!first') {
    const folder = createSite(files);
    await build(folder, { load: [first] });
    await build(folder, { load: ['es6!page'], profile: { out: 'lazy.js', exclude: ['es6'] } });
    writeFiles(folder, { 'app/page.js': 'throw 1;' });
    return folder;
  }
  const config = { paths: { lazy: '../lazy' } };
  const lateStart = id => `requirejs(['es6'], () => {
    requirejs.config(${JSON.stringify({ bundles })});
    requirejs(['${id}'], loaded, failed);
  });`;

  test('is loaded live, whenever it is configured', async t => {
    const site = await openSite(t, await buildLayers());
    assertValues(await site.run({ config: { ...config, bundles } }), [1]);
    assertValues(await site.run({ config, start: lateStart('es6!main') }), [1]);
  });

  for (const first of ['es6!first', 'es6']) {
    test(`is loaded by the stripped plugin, from a build of ${first} that knew nothing of it`, async t => {
      const folder = await buildLayers(first);
      const start = "requirejs(['es6!page'], page => { out(page); loaded(); }, failed);";
      assertValues(await runBundle(t, folder, { config: { ...config, bundles }, start }), [1]);
      const late = `requirejs(['es6'], () => { requirejs.config(${JSON.stringify({ bundles })}); ${start} });`;
      assertValues(await runBundle(t, folder, { config, start: late }), [1]);
    });
  }
});

describe('a loader that the plugin cannot work with is refused at once', () => {
  const files = { 'main.js': 'export {};' };

  test('an early RequireJS', async t => {
    const outcome = await runLive(t, { files, config: "(requirejs.version = '2.1.9', {})" });
    assertFails(outcome, ['needs RequireJS 2.1.', 'this is 2.1.9']);
    assert.equal(outcome.error.code, 'ES6_INSTALL');
  });

  test('alameda', async t => {
    const { errors } = await runLive(t, { files, loader: 'node_modules/alameda/alameda.js' });
    assertMentions(errors[0].message, ['use RequireJS, not alameda']);
  });
});
