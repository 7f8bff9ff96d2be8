// npm run test:firefox: the application cases in stock Firefox, over WebDriver BiDi.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import puppeteer from 'puppeteer-core';
import { findOnPath, installSystemPackage } from '../../scripts/find-browser.mjs';
import { cases } from '../cases/index.mjs';
import { assertCase } from '../support/expect.mjs';
import { pageFiles } from '../support/page-files.mjs';
import { serve } from '../support/server.mjs';
import { createSite, writeFiles } from '../support/site.mjs';

const findFirefox = () => process.env.FIREFOX_BIN || findOnPath(['firefox', 'firefox-esr']);

let browser;
let page;
before(async () => {
  if (!findFirefox()) installSystemPackage('firefox-esr');
  assert.ok(
    findFirefox(),
    'Install Firefox (on Debian, as root: apt-get install firefox-esr), or set FIREFOX_BIN to its executable.',
  );
  browser = await puppeteer.launch({ browser: 'firefox', executablePath: findFirefox() });
  page = await browser.newPage();
});
after(() => browser?.close());

for (const app of cases.filter(({ only }) => only !== 'built')) {
  test(app.name, async t => {
    const folder = createSite(app.files);
    writeFiles(folder, pageFiles(app));
    const server = await serve(folder);
    t.after(server.close);
    // The second visit comes from the cache.
    for (let visit = 0; visit < 2; visit++) {
      await page.goto(server.origin + '/index.html');
      assertCase(JSON.parse(await page.evaluate(`outcome(${app.expect?.length ?? 0}).then(JSON.stringify)`)), app);
    }
  });
}
