import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertMentions } from '../support/expect.mjs';
import { openApp } from '../support/page.mjs';

const FILES = {
  'good.js': 'export {};',
  'syntax.js': 'export {};\nconst a = "<img src=x>" +;',
  'missing.js': "import './gone.js';",
  'throws.js': "export {}; throw new RangeError('mine');",
  'factory.js': "define(function () { throw new RangeError('in a factory'); });",
  'lazy.js': "import('./throws.js'); export {};",
};
const config = { config: { es6: { overlay: true } } };
const OVERLAY = '#requirejs-es6-overlay';
const overlayRequests = site => site.requests.filter(path => path.endsWith('es6-overlay.js'));

async function textShown(site, start) {
  await site.run({ config, start });
  return site.page.locator(OVERLAY).innerText();
}

test('shows each kind of failure that no callback takes, as text', async t => {
  const site = await openApp(t, FILES);
  const FAILURES = {
    "requirejs(['es6!missing'])": ['missing.js:1:8', 'Cannot find'],
    "requirejs(['es6!throws'])": ['RangeError: mine', 'throws.js:1'],
    "requirejs(['es6!factory'])": ['RangeError: in a factory'],
    "requirejs(['es6!lazy'])": ['RangeError: mine'],
    "requirejs(['es6!good'], () => requirejs(['absent']))": ['absent'],
    "requirejs(['es6!syntax'])": ['syntax.js:2:26', '> 2 | const a = "<img src=x>" +;'],
  };
  for (const [start, parts] of Object.entries(FAILURES)) assertMentions(await textShown(site, start), parts);
  assert.equal(await site.page.locator('img').count(), 0);
  await site.page.getByRole('button', { name: 'Close' }).click();
  assert.equal(await site.page.locator(OVERLAY).count(), 0);
});

test('is styled under a strict policy', async t => {
  const headers = { 'Content-Security-Policy': "default-src 'self'" };
  const site = await openApp(t, FILES, { headers });
  assertMentions(await textShown(site, "requirejs(['es6!good'])"), ['forbids eval']);
  assert.equal(await site.page.locator(OVERLAY).evaluate(node => getComputedStyle(node).position), 'fixed');
});

test('is not loaded without a failure, with a callback, or without the option', async t => {
  const site = await openApp(t, FILES);
  for (const app of [
    { config, load: ['es6!good'] },
    { config, load: ['es6!syntax'] },
    { start: "requirejs(['es6!syntax'])" },
  ]) {
    await site.run(app);
    assert.deepEqual(overlayRequests(site), []);
  }
});

test("leaves the page's other errors alone", async t => {
  const site = await openApp(t, FILES);
  const start = `requirejs(['es6!good'], () => setTimeout(() => {
    setTimeout(() => requirejs(['es6!throws']));
    throw new Error('unrelated');
  }));`;
  assert.doesNotMatch(await textShown(site, start), /unrelated/);
});
