import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, test } from 'node:test';
import { parse } from 'acorn';
import { runNode } from '../support/build.mjs';
import { openSite } from '../support/page.mjs';
import { ROOT } from '../support/site.mjs';

before(async () =>
  assert.deepEqual(await runNode(['scripts/build-demos.mjs'], { cwd: ROOT }), {
    status: 0,
    stdout: '',
    stderr: '',
    output: '',
  }),
);

for (const name of ['normal', 'optimized']) {
  test(`demo/${name}.html adds an expense and draws its chart`, async t => {
    const { page, origin, requests } = await openSite(t, ROOT);
    await page.goto(`${origin}/demo/${name}.html`);
    await page.fill('[name=what]', 'Museum');
    await page.fill('[name=amount]', '14.50');
    await page.click('form button');
    assert.equal(await page.textContent('#total'), '€370.00');
    assert.ok(!requests.some(path => path.endsWith('chart.js')));
    await page.click('#show-chart');
    assert.equal(await page.textContent('.bar:last-child'), 'Food€53.80');
    assert.equal(
      requests.some(path => path.includes('babel')),
      name === 'normal',
    );
  });

  test(`demo-polyfill/${name}.html serves its orders`, async t => {
    const { page, origin } = await openSite(t, ROOT);
    await page.goto(`${origin}/demo-polyfill/${name}.html`);
    assert.equal(await page.textContent('#done'), 'All done3 orders');
  });
}

test('the polyfilled bundle is ES5, and runs without Promise, Symbol, Map and Proxy', async t => {
  const read = name => readFileSync(join(ROOT, 'demo-polyfill', name), 'utf8');
  parse(read('built/bundle.js'), { ecmaVersion: 5 });
  const html = read('optimized.html').replace(
    '<script',
    '<script>delete window.Promise; delete window.Symbol; delete window.Map; delete window.Proxy;</script>$&',
  );
  const intercept = (path, response) =>
    path.endsWith('.html') && response.writeHead(200, { 'Content-Type': 'text/html' }).end(html);
  const { page, origin } = await openSite(t, ROOT, { intercept });
  await page.goto(`${origin}/demo-polyfill/optimized.html`);
  assert.equal(await page.textContent('#done'), 'All done3 orders');
});
