// dist/register.js, and `requirejs-es6 build` with plain ids.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { registered } from '../cases/plain-ids.mjs';
import { buildByCommand, runBundle } from '../support/build.mjs';
import { assertValues } from '../support/expect.mjs';
import { openApp } from '../support/page.mjs';
import { createSite, PATHS, writeFiles } from '../support/site.mjs';
import { cacheWritten } from '../support/store.mjs';

const REQUIRE_JS = 'node_modules/requirejs/require.js';
const REGISTER_JS = 'node_modules/requirejs-es6-loader/dist/register.js';
const PLAIN = { load: ['main'], paths: { text: PATHS.text } };

const tag = (src, dataMain) => `<script src="${src}"${dataMain ? ` data-main="${dataMain}"` : ''}></script>`;
const PAGE = { ...PLAIN, loader: null, html: tag(REQUIRE_JS) + tag(REGISTER_JS) };

for (const app of registered) {
  test(`live: ${app.name}`, async t => {
    const site = await openApp(t, app.files);
    assertValues(await site.run({ ...app, ...PAGE }), app.expect);
    await cacheWritten(site);
    assertValues(await site.run({ ...app, ...PAGE }), app.expect);
    if (app.hasMissingFiles) return;
    assert.ok(!site.requests.some(path => /es6(-compiler)?\.js$/.test(path)), site.requests.join());
  });

  if (app.only === 'live') continue;
  test(`built: ${app.name}`, async t => {
    const folder = createSite(app.files);
    const { status, output } = await buildByCommand(folder, { ...app, ...PLAIN }, 'build');
    assert.equal(status, 0, output);
    assertValues(await runBundle(t, folder, { ...app, ...PLAIN }), app.expect);
  });
}

test('the layers of a dir build have plain names, and one of AMD alone gets nothing of the plugin', async t => {
  const folder = createSite({
    'main.ts': "import old from './old'; out(old as number);",
    'old.js': 'define(function () { return 1; });',
    'other.js': "define(['./old'], function () {});",
  });
  const profile = { dir: 'www', modules: [{ name: 'main' }, { name: 'other' }], config: { es6: { register: true } } };
  const { status, output } = await buildByCommand(folder, { ...PLAIN, profile }, 'build');
  assert.equal(status, 0, output);
  assert.doesNotMatch(readFileSync(join(folder, 'www/other.js'), 'utf8'), /es6/);
  assertValues(await runBundle(t, folder, { ...PLAIN, scripts: [], config: { baseUrl: 'www' } }), [1]);
});

test('what a script throws after its define goes to the console, as from a script tag', async t => {
  const site = await openApp(t, { 'main.js': "define(function () { out('ran'); });\nthrow Error('late');" });
  await site.run(PAGE);
  await site.page.waitForFunction(async () => (await window.outcome(1)).uncaught.length > 0);
  const { values, errors, uncaught } = await site.page.evaluate(() => window.outcome(1));
  assert.deepEqual({ values, errors, uncaught }, { values: ['ran'], errors: [], uncaught: ['Uncaught Error: late'] });
});

test('a file that was missing on the last visit is read', async t => {
  const site = await openApp(t, {
    'main.js': "define(['require'], function (require) { require(['late'], out, () => out(0)); });",
  });
  assertValues(await site.run({ ...PAGE, count: 1 }), [0]);
  await cacheWritten(site);
  writeFiles(site.folder, { 'app/late.js': 'export default 1;' });
  assertValues(await site.run({ ...PAGE, count: 1 }), [1]);
});

test('in a worker', async t => {
  const site = await openApp(t, { 'job.ts': 'export default 7 as number;' });
  writeFiles(site.folder, {
    'worker.js': `importScripts('${REQUIRE_JS}', '${REGISTER_JS}');
      requirejs({ baseUrl: 'app' }, ['job'], postMessage, error => postMessage(error.message));`,
  });
  const start = "new Worker('worker.js').onmessage = ({ data }) => { out(data); loaded(); };";
  assertValues(await site.run({ start, count: 1 }), [7]);
});

describe('data-main', () => {
  const cart = { 'cart.js': "out('cart'); export const count = 2;", 'old.js': "out('old'); define({});" };
  const MAINS = {
    'an ES module': { 'main.js': "import './old.js'; import { count } from './cart.js'; out(count); loaded();" },
    TypeScript: { 'main.ts': "import './old'; import { count } from './cart'; out(count as number); loaded();" },
    AMD: {
      'main.js':
        "require(['old'], function () {}); require(['old', 'cart'], function (o, c) { out(c.count); loaded(); });",
    },
  };
  const pause = milliseconds => new Promise(resolve => setTimeout(resolve, milliseconds));

  /** Answers with the values once the application has run. A start that came too soon has thrown before that. */
  async function valuesOf(t, main, html, delays) {
    const intercept = path => pause(delays[path.split('/').at(-1)] ?? 0);
    const site = await openApp(t, { ...cart, ...main }, { intercept });
    writeFiles(site.folder, {
      'page.html': `<script>values = []; out = value => values.push(value); loaded = () => (done = true);</script>${html}`,
    });
    await site.page.goto(`${site.origin}/page.html`);
    await site.page.waitForFunction('window.done');
    return { values: (await site.page.evaluate('values')).map(String).sort(), messages: site.messages };
  }
  const EXPECTED = ['2', 'cart', 'old'];
  const onRequireJs = tag(REQUIRE_JS, 'app/main') + tag(REGISTER_JS);

  for (const [kind, main] of Object.entries(MAINS)) {
    test(`on the tag of register.js starts ${kind}`, async t => {
      const html = tag(REQUIRE_JS) + tag(REGISTER_JS, 'app/main.js');
      const { values, messages } = await valuesOf(t, main, html, { 'register.js': 200 });
      assert.deepEqual(values, EXPECTED);
      assert.ok(!messages.some(message => message.includes('data-main')));
    });

    test(`on the tag of require.js starts ${kind}, whichever file is late`, async t => {
      for (const delays of [{}, { 'register.js': 100, 'main.js': 400 }, { 'register.js': 100, 'cart.js': 400 }])
        assert.deepEqual((await valuesOf(t, main, onRequireJs, delays)).values, EXPECTED, JSON.stringify(delays));
      const { values, messages } = await valuesOf(t, main, onRequireJs, { 'register.js': 700 });
      assert.deepEqual(values, EXPECTED);
      assert.ok(messages.some(message => message.includes('Move that attribute')));
    });
  }
});
