import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { cases, theCaseTagged, withOptions } from '../cases/index.mjs';
import { assertCase } from '../support/expect.mjs';
import { openApp } from '../support/page.mjs';
import { cacheWritten } from '../support/store.mjs';

/** The server has the browser ask about every file that it uses, so nothing is compiled without such a request. */
const compilerRequests = site =>
  site.requests.filter(path => /\/es6-(compiler|formats|transpiler)\.js$|\/babel\.min\.js$/.test(path));

async function visitAgain(site, app) {
  await cacheWritten(site);
  assertCase(await site.run(app), app);
}

describe('live, on a first visit and from the cache', () => {
  for (const app of cases.filter(({ only }) => only !== 'built')) {
    test(app.name, async t => {
      const site = await openApp(t, app.files, { slow: app.slow });
      if (app.native) assertCase(await site.run({ expect: app.expect, html: app.html, asNative: true }), app);
      assertCase(await site.run(app), app);
      if (app.fails) return;

      await visitAgain(site, app);
      assert.deepEqual(compilerRequests(site), []);
    });
  }

  test('with the cache off, a second visit is seen to compile', async t => {
    const app = withOptions(theCaseTagged('nested-formats'), { cache: false });
    const site = await openApp(t, app.files);
    assertCase(await site.run(app), app);
    await visitAgain(site, app);
    assert.notDeepEqual(compilerRequests(site), []);
  });
});
