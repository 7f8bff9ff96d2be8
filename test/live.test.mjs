import { describe, test } from 'node:test';
import { cases } from './cases/index.mjs';
import { assertCase } from './support/expect.mjs';
import { openApp } from './support/page.mjs';

describe('live, on a first visit and from the cache', () => {
  for (const app of cases) {
    test(app.name, async t => {
      const site = await openApp(t, app.files, { slow: app.slow });
      if (app.native) assertCase(await site.run({ expect: app.expect, asNative: true }), app);
      assertCase(await site.run(app), app);
      if (!app.fails) assertCase(await site.run(app), app);
    });
  }
});
