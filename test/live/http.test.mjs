// What goes over the wire. Each log says how the server answered for each file; a file that is left out was not asked for.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { assertFails, assertValues } from '../support/expect.mjs';
import { pageFiles } from '../support/page-files.mjs';
import { openApp } from '../support/page.mjs';
import { serve } from '../support/server.mjs';
import { createSite, PATHS, writeFiles } from '../support/site.mjs';
import { cacheWritten, inStore } from '../support/store.mjs';

const FILES = {
  'main.js': "import a from './a'; import b from './b'; out(a + b);",
  'a.js': "export default 'a';",
  'b.js': "export default 'b';",
};
const all = status => ({ main: status, a: status, b: status });
const HOUR = { 'Cache-Control': 'max-age=3600' };
const IMMUTABLE = { 'Cache-Control': 'max-age=3600, immutable' };
const CORS = { 'Access-Control-Allow-Origin': '*' };
const LONG_AGO = 'Mon, 01 Jan 2024 00:00:00 GMT';

/** Server options that note each answer for a module, and validate by date where `dates` has one. */
function logging(log, { dates, intercept, ...options }) {
  return {
    ...options,
    intercept(path, response, request) {
      const name = /^\/(?:app\/)?(main|a|b|other|amd)\.js$/.exec(path)?.[1];
      if (name)
        response.on('finish', () => log.push([name, request.method === 'GET' ? response.statusCode : 'OPTIONS']));
      const date = name && dates?.[name];
      if (!date) return intercept?.(path, response, request);
      response.setHeader('Last-Modified', date);
      return request.headers['if-modified-since'] === date && response.writeHead(304, options.headers).end();
    },
  };
}

/** With `remote`, the application is on a second origin that has those server options. */
async function open(t, { files = FILES, remote, app = {}, ...options }) {
  const log = [];
  const site = await openApp(t, files, { fresh: true, ...(remote ? options : logging(log, options)) });
  let { config } = app;
  if (remote) {
    const server = await serve(site.folder, logging(log, remote));
    t.after(() => server.close());
    const es6 = new URL(PATHS.es6, `${site.origin}/app/`).href;
    config = { ...config, baseUrl: `${server.origin}/app`, paths: { es6 } };
  }
  writeFiles(site.folder, pageFiles({ ...app, config }));

  async function after(arrive, result) {
    log.length = 0;
    await arrive();
    assertValues(await site.page.evaluate('outcome(1)'), [result]);
    await cacheWritten(site);
    const answers = {};
    for (const [name, status] of log) answers[name] = name in answers ? [answers[name], status].flat() : status;
    return answers;
  }
  let visits = 0;
  async function forceReload() {
    const session = await site.page.context().newCDPSession(site.page);
    await Promise.all([site.page.waitForEvent('load'), session.send('Page.reload', { ignoreCache: true })]);
  }
  return Object.assign(site, {
    after,
    edit: changed => writeFiles(join(site.folder, 'app'), changed),
    navigate: (result = 'ab') => after(() => site.page.goto(`${site.origin}/index.html?${visits++}`), result),
    reload: (result = 'ab') => after(() => site.page.reload(), result),
    forceReload: (result = 'ab') => after(forceReload, result),
  });
}

const EDIT = { 'a.js': "export default 'A';" };

for (const place of ['the same origin', 'another origin']) {
  const openAt = (t, { headers, ...options }) =>
    place === 'the same origin'
      ? open(t, { headers, ...options })
      : open(t, { headers, remote: { ...options, headers: { ...headers, ...CORS } } });

  describe(`on ${place}`, () => {
    test('an ETag spares every body, that of the first file too', async t => {
      const site = await openAt(t, {});
      assert.deepEqual(await site.navigate(), all(200));
      assert.deepEqual(await site.navigate(), all(304));
      site.edit(EDIT);
      assert.deepEqual(await site.navigate('Ab'), { ...all(304), a: 200 });
      assert.deepEqual(await site.reload('Ab'), all(304));
    });

    test('so does Last-Modified', async t => {
      const dates = all(LONG_AGO);
      const site = await openAt(t, { etags: false, dates });
      await site.navigate();
      assert.deepEqual(await site.navigate(), all(304));
      site.edit(EDIT);
      dates.a = 'Tue, 02 Jan 2024 00:00:00 GMT';
      assert.deepEqual(await site.navigate('Ab'), { ...all(304), a: 200 });
      assert.deepEqual(await site.reload('Ab'), all(304));
    });

    test('max-age spares every request, except on a reload', async t => {
      const site = await openAt(t, { headers: HOUR });
      await site.navigate();
      site.edit(EDIT);
      assert.deepEqual(await site.navigate(), {});
      assert.deepEqual(await site.reload('Ab'), { ...all(304), a: 200 });
      assert.deepEqual(await site.navigate('Ab'), {});
    });

    test('immutable holds on a reload too, unless that is forced', async t => {
      const site = await openAt(t, { headers: IMMUTABLE });
      await site.navigate();
      site.edit(EDIT);
      assert.deepEqual(await site.reload(), {});
      assert.equal((await site.forceReload('Ab')).a, 200);
      assert.deepEqual(await site.reload('Ab'), {});
    });
  });
}

describe('freshness', () => {
  const onModules = headers => (path, response) => {
    if (!path.startsWith('/app/')) return;
    const { writeHead } = response;
    response.writeHead = (status, given) => writeHead.call(response, status, { ...given, ...headers });
  };

  const NOT_FRESH = {
    'no-cache': { 'Cache-Control': 'max-age=3600, no-cache' },
    'an Age that has used it up': { Age: '3600' },
    's-maxage alone': { 'Cache-Control': 's-maxage=3600' },
    'Vary: Cookie': { Vary: 'Accept-Encoding, Cookie' },
  };
  for (const [name, headers] of Object.entries(NOT_FRESH)) {
    test(`there is none with ${name}`, async t => {
      const site = await open(t, { headers: HOUR, intercept: onModules(headers) });
      await site.navigate();
      assert.deepEqual(await site.navigate(), all(304));
    });
  }

  test('it runs out, and a 304 renews it', async t => {
    const site = await open(t, { headers: HOUR });
    await site.navigate();
    await site.page.addInitScript('{ const { now } = Date; Date.now = () => now() + 3601_000; }');
    assert.deepEqual(await site.navigate(), all(304));
    assert.deepEqual(await site.navigate(), {});
  });

  test('a reload learns that the server has withdrawn it', async t => {
    const headers = { ...HOUR };
    const site = await open(t, { headers });
    await site.navigate();
    headers['Cache-Control'] = 'no-cache';
    await site.reload();
    assert.deepEqual(await site.navigate(), all(304));
  });

  test('it holds where only the modules have it, though the first file is asked about', async t => {
    const site = await open(t, { intercept: onModules(HOUR) });
    await site.navigate();
    const { a, b, main = 304 } = await site.navigate();
    assert.deepEqual([main, a, b], [304, undefined, undefined]);
  });

  test('it holds for a file that another graph has read', async t => {
    const site = await open(t, { headers: HOUR, files: { ...FILES, 'other.js': "import './main';" } });
    await site.navigate();
    writeFiles(site.folder, {
      'other.html': pageFiles({})['index.html'].replace('start.js', 'start-other.js'),
      'start-other.js': "requirejs(['es6!other'], loaded, failed);",
    });
    assert.deepEqual(await site.after(() => site.page.goto(`${site.origin}/other.html`), 'ab'), { other: 200 });
  });

  test("it yields to DevTools' disabled cache", async t => {
    const site = await open(t, { headers: IMMUTABLE });
    await site.navigate();
    const session = await site.page.context().newCDPSession(site.page);
    await session.send('Network.enable');
    await session.send('Network.setCacheDisabled', { cacheDisabled: true });
    site.edit(EDIT);
    assert.equal((await site.navigate('Ab')).a, 200);
  });

  test('it yields to undef', async t => {
    const site = await open(t, { headers: IMMUTABLE });
    await site.navigate();
    await site.navigate();
    site.edit(EDIT);
    const again = "new Promise((done, fail) => { requirejs.undef('es6!a'); requirejs(['es6!a'], done, fail); })";
    assert.equal(await site.page.evaluate(again), 'A');
  });

  test('a redirect lends none from its target, and may lead elsewhere next time', async t => {
    let target = 'one';
    const site = await open(t, {
      files: { ...FILES, 'one.js': FILES['a.js'], 'two.js': EDIT['a.js'] },
      headers: { ...IMMUTABLE, 'Last-Modified': LONG_AGO },
      etags: false,
      intercept(path, response, request) {
        if (path === '/app/a.js') return response.writeHead(302, { Location: `${target}.js` }).end();
        return request.headers['if-modified-since'] === LONG_AGO && response.writeHead(304).end();
      },
    });
    await site.navigate();
    target = 'two';
    await site.navigate('Ab');
  });
});

test('a date from the second of the response is no validator', async t => {
  const site = await open(t, { etags: false, dates: all(LONG_AGO), headers: { Date: LONG_AGO } });
  await site.navigate();
  site.edit(EDIT);
  assert.equal((await site.navigate('Ab')).a, 200);
});

test('a service worker is given whole responses, which then serve offline', async t => {
  let isOffline = false;
  const site = await open(t, {
    intercept: (path, response) => isOffline && path.startsWith('/app/') && response.destroy(),
    files: {
      ...FILES,
      '../sw.js': `
        async function networkFirst(request) {
          const cache = await caches.open('all');
          const response = await fetch(request).catch(() => undefined);
          if (response) await cache.put(request, response.clone());
          return response ?? cache.match(request);
        }
        onfetch = event => event.respondWith(networkFirst(event.request));
      `,
    },
  });
  await site.navigate();
  await site.page.evaluate("navigator.serviceWorker.register('sw.js').then(() => navigator.serviceWorker.ready)");
  await site.navigate();
  assert.deepEqual(await site.navigate(), all(304));
  const stored = await site.page.evaluate(
    names => Promise.all(names.map(name => caches.match(`app/${name}`).then(response => response.text()))),
    Object.keys(FILES),
  );
  assert.deepEqual(stored, Object.values(FILES));
  isOffline = true;
  await site.navigate();
});

test('a page whose address holds a user and a password loads, and the password is not kept', async t => {
  const site = await open(t, {
    files: {
      ...FILES,
      'main.js': FILES['main.js'].replace("'./b'", "'./typed.ts'"),
      'typed.ts': "export default 'b' as string;",
    },
    intercept: (_path, response, request) =>
      request.headers.authorization !== `Basic ${btoa('user:secret')}` &&
      response.writeHead(401, { 'WWW-Authenticate': 'Basic realm="test"' }).end(),
  });
  const go = () => site.page.goto(`${site.origin.replace('//', '//user:secret@')}/index.html`);
  assert.deepEqual(await site.after(go, 'ab'), { main: 200, a: 200 });
  assert.deepEqual(await site.after(go, 'ab'), { main: 304, a: 304 });
  const stored = await inStore(site, 'readonly', 'store => store.getAll()');
  assert.doesNotMatch(JSON.stringify(stored), /secret/);
});

describe('a request that connect-src blocks', () => {
  const policy = value => ({ headers: { 'Content-Security-Policy': `connect-src ${value}` } });

  test('is named as such', async t => {
    const site = await openApp(t, FILES, policy("'none'"));
    const outcome = await site.run();
    assertFails(outcome, ['app/main.js', 'content security policy', 'connect-src']);
    assert.equal(outcome.error.code, 'ES6_NETWORK');
  });

  test('on another origin is named too, and AMD there loads all the same', async t => {
    const remote = await serve(createSite({ ...FILES, 'amd.js': "define(() => 'amd');" }), { headers: CORS });
    t.after(() => remote.close());
    const files = { 'main.js': "import amd from 'far/amd'; out(amd);", 'bad.js': "import 'far/a';" };
    const site = await openApp(t, files, policy("'self'"));
    const config = { paths: { far: `${remote.origin}/app` } };
    assertValues(await site.run({ config }), ['amd']);
    assert.match((await site.run({ config, load: ['es6!bad'] })).error.message, /app\/a\.js.*connect-src/);
  });

  test('is not blamed where the policy only reports', async t => {
    const site = await openApp(t, FILES, {
      headers: { 'Content-Security-Policy-Report-Only': "connect-src 'none'" },
      intercept: (path, response) => path === '/app/a.js' && response.destroy(),
    });
    assertFails(await site.run(), ['app/a.js', 'the connection failed']);
  });
});

describe('AMD on another origin gets its cookies', () => {
  const define = value => `define(function () { return '${value}'; });`;

  /** Cookies do not tell ports apart. `withoutCookie` is the status for a request that has none. */
  async function openWith(t, { withoutCookie, headers, es6 }) {
    const requests = [];
    const remote = await serve(createSite({}), {
      intercept(_path, response, request) {
        const isKnown = request.headers.cookie === 'user=1';
        requests.push(isKnown);
        response.writeHead(isKnown ? 200 : withoutCookie, { ...CORS, 'Content-Type': 'text/javascript', ...headers });
        return response.end(define(isKnown ? 'member' : 'guest'));
      },
    });
    t.after(() => remote.close());
    const site = await open(t, {
      files: { 'main.js': "import who from 'far/who'; out(who);" },
      app: { before: "document.cookie = 'user=1';", config: { paths: { far: remote.origin }, config: { es6 } } },
    });
    return Object.assign(site, { remoteRequests: requests });
  }

  const SERVERS = {
    'answers 401 without them': { withoutCookie: 401 },
    'answers 403 without them': { withoutCookie: 403 },
    'answers 403 without them, under a cacheKey': { withoutCookie: 403, es6: { cacheKey: 1 } },
    'gives another text without them': { withoutCookie: 200 },
  };
  for (const [name, options] of Object.entries(SERVERS)) {
    test(`where the server ${name}`, async t => {
      const site = await openWith(t, options);
      await site.navigate('member');
      await site.navigate('member');
    });
  }

  test('and such files run in order, once, among ES modules', async t => {
    const site = await open(t, {
      files: {
        'main.js': "import './script'; import amd from './amd'; import named from 'named'; out(amd + named);",
        'script.js': "const start = 's';",
        'amd.js': "define(['./a', 'named'], function (a, named) { return start + a + named; });",
        'a.js': FILES['a.js'],
        'named.js': "window.runs = (window.runs || 0) + 1; define('named', function () { return runs; });",
      },
      remote: { headers: CORS },
    });
    await site.navigate('sa11');
    await site.navigate('sa11');
  });

  test('but where 403 only means that there is no such file, the search goes on', async t => {
    const site = await open(t, {
      files: { 'main.js': "import a from './folder'; out(a);", 'folder/index.js': define('index') },
      remote: {
        headers: CORS,
        intercept: (path, response) => !/(main|index)\.js$/.test(path) && response.writeHead(403, CORS).end(),
      },
    });
    await site.navigate('index');
  });

  test('but a file that is the same for all is requested once', async t => {
    const site = await openWith(t, { withoutCookie: 200, headers: HOUR });
    await site.navigate('guest');
    assert.deepEqual(site.remoteRequests, [false]);
  });
});
