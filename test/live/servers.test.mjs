// The cache behind the servers that applications use: Express and http-server.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync, utimesSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import express from 'express';
import httpServer from 'http-server';
import { assertValues } from '../support/expect.mjs';
import { pageFiles } from '../support/page-files.mjs';
import { browser, openApp } from '../support/page.mjs';
import { createSite, ROOT, writeFiles } from '../support/site.mjs';
import { cacheWritten, inStore } from '../support/store.mjs';

const SERVERS = {
  Express: root => createServer(express().use(express.static(root, { dotfiles: 'allow' }))),
  'Express without ETags': root =>
    createServer(express().use(express.static(root, { dotfiles: 'allow', etag: false }))),
  'http-server': root => httpServer.createServer({ root, cache: 0 }).server,
};
const storesNothing = root => httpServer.createServer({ root, cache: -1 }).server;

const LONG_AGO = new Date('2024-01-01');

/** Each visit answers with the status of each request for a file of the application or a package. */
async function open(t, serverFor, files, app = {}) {
  const folder = createSite({});
  /** `date` is the file's time of change. */
  function edit(changed, date = LONG_AGO) {
    writeFiles(join(folder, 'app'), changed);
    for (const name of Object.keys(changed)) utimesSync(join(folder, 'app', name), date, date);
  }
  edit(files);
  writeFiles(folder, pageFiles(app));

  let statuses;
  const server = serverFor(folder).listen(0, '127.0.0.1');
  server.prependListener('request', ({ url }, response) => {
    if (/^\/(app\/|tsconfig|node_modules\/(?!requirejs|@babel))/.test(url))
      response.on('finish', () => (statuses[url.replace('/app/', '')] = response.statusCode));
  });
  await once(server, 'listening');
  const page = await (await (await browser()).newContext()).newPage();
  t.after(async () => {
    await page.context().close();
    server.close();
  });

  const visit = arrive => async result => {
    statuses = {};
    await arrive();
    assertValues(await page.evaluate('outcome(1)'), [result]);
    await cacheWritten({ page });
    return statuses;
  };
  async function forceReload() {
    const session = await page.context().newCDPSession(page);
    await Promise.all([page.waitForEvent('load'), session.send('Page.reload', { ignoreCache: true })]);
  }
  return {
    page,
    edit,
    navigate: visit(() => page.goto(`http://127.0.0.1:${server.address().port}/index.html`)),
    reload: visit(() => page.reload()),
    forceReload: visit(forceReload),
  };
}

const FILES = { 'main.js': "import a from './a'; out(a);", 'a.js': "export default 'one';" };

for (const [name, serverFor] of Object.entries(SERVERS)) {
  test(`${name} answers a reload with 304, and an older file shows all the same`, async t => {
    const site = await open(t, serverFor, FILES);
    await site.navigate('one');
    assert.deepEqual(await site.reload('one'), { 'main.js': 304, 'a.js': 304 });
    site.edit({ 'a.js': "export default 'old';" }, new Date('2020-01-01'));
    assert.deepEqual(await site.forceReload('old'), { 'main.js': 200, 'a.js': 200 });
    // No validator can tell this one from the last.
    site.edit({ 'a.js': "export default 'new';" }, new Date('2020-01-01'));
    await site.forceReload('new');
    assert.deepEqual(await site.reload('new'), { 'main.js': 304, 'a.js': 304 });
  });
}

test('a 304 with an earlier date is not believed', async t => {
  const site = await open(t, SERVERS['Express without ETags'], FILES);
  await site.navigate('one');
  site.edit({ 'a.js': "export default 'old';" }, new Date('2020-01-01'));
  await site.reload('old');
});

test('a forced reload overrules a cacheKey', async t => {
  const site = await open(t, SERVERS.Express, FILES, { config: { config: { es6: { cacheKey: 1 } } } });
  await site.navigate('one');
  site.edit({ 'a.js': "export default 'second';" });
  assert.deepEqual(await site.reload('one'), {});
  await site.forceReload('second');
});

test('a no-store response is not stored, and removes what was', async t => {
  const headers = {};
  const site = await openApp(t, { ...FILES, 'a.js': "export default 'secret';" }, { headers, fresh: true });
  async function storedAfterVisit() {
    assertValues(await site.run(), ['secret']);
    await cacheWritten(site);
    return JSON.stringify(await inStore(site, 'readonly', 'store => store.getAll()'));
  }
  assert.match(await storedAfterVisit(), /secret/);
  headers['Cache-Control'] = 'private, no-store';
  assert.doesNotMatch(await storedAfterVisit(), /secret/);
  assert.doesNotMatch(await storedAfterVisit(), /secret/);
});

describe('files that are not there', () => {
  const files = {
    'main.js': "define(['./cart', './money'], function (cart, money) { out(money.format(cart.total)); });",
    'cart.js': "import { sum } from 'lodash-es'; export const total = sum([1, 2]);",
    'money.ts': 'export const format = (amount: number): string => `€${amount}`;',
    '../tsconfig.json': '{}',
  };
  const misses = statuses => Object.keys(statuses).filter(url => statuses[url] === 404);

  for (const [name, serverFor] of Object.entries({ Express: SERVERS.Express, 'http-server -c-1': storesNothing })) {
    test(`${name} is not asked for them on a reload`, async t => {
      const site = await open(t, serverFor, files);
      assert.notDeepEqual(misses(await site.navigate('€3')), []);
      assert.deepEqual(misses(await site.reload('€3')), []);
    });
  }

  test('nor for the first file', async t => {
    const site = await open(
      t,
      SERVERS.Express,
      { 'main/index.js': "out('index'); export {};", 'start.js': "import './main';" },
      { load: ['es6!lodash-es/sum', 'es6!start'] },
    );
    await site.navigate('index');
    assert.deepEqual(misses(await site.reload('index')), []);
  });

  test('one that has appeared is noticed after an edit to any file, and on a forced reload', async t => {
    const site = await open(t, SERVERS.Express, {
      'main.js': "import a from './a'; import b from './b'; out(a + b);",
      'a/index.js': "export default 'a';",
      'b/index.js': "export { default } from './last.js';",
      'b/last.js': "export default 'b';",
    });
    await site.navigate('ab');
    site.edit({ 'a.js': "export default 'A';" });
    await site.reload('ab');
    site.edit({ 'b/last.js': "export default 'bb';" });
    await site.reload('Abb');
    site.edit({ 'b.js': "export default 'B';" });
    await site.forceReload('AB');
  });
});

test("Babel's worker does not run another release's transpiler", async t => {
  const script = readFileSync(join(ROOT, 'dist/es6-transpiler.js'), 'utf8');
  const other =
    "define(['exports'], exports => Object.assign(exports, { buildId: 'other', serve: () => ({ fault: { code: 'ES6_BABEL', message: 'stale' } }) }));";
  const urls = [];
  const site = await openApp(
    t,
    { 'main.ts': "out('typed' as string); export {};" },
    {
      fresh: true,
      intercept(path, response, request) {
        if (!path.endsWith('es6-transpiler.js')) return false;
        urls.push(request.url.replace(/.*\//, ''));
        // The page asks first, and then the worker.
        response.writeHead(200, { 'Content-Type': 'text/javascript', 'Cache-Control': 'no-store' });
        return response.end(urls.length === 1 ? script : other);
      },
    },
  );
  assertValues(await site.run({ load: ['es6!main.ts'], config: { urlArgs: 'v=2' } }), ['typed']);
  assert.deepEqual(urls, ['es6-transpiler.js?v=2', 'es6-transpiler.js?v=2']);
});
