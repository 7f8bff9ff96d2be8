// One sample: a first visit in a new profile on disk, then a reload.
import { createHash } from 'node:crypto';
import { readFileSync, rmSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { chromium } from 'playwright';
import { emptyFolder, ROOT } from '../../test/support/site.mjs';
import { launchOptions } from '../find-browser.mjs';
import { OUR_FOLDER } from './loaders.mjs';

/** Browsers go on starting up, and writing to disk, for a while. */
const SETTLE_MS = 700;

const PREAMBLE = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">
  <script>window.result = new Promise(resolve => (window.report = resolve)); onerror = error => report({ error });</script>`;

/** The file on disk for a URL under /node_modules/, whether it exists or not. */
export const installedFile = url => join(ROOT, url.replace(OUR_FOLDER, '/'));

const isInstalled = url =>
  /^\/node_modules\/[\w@./-]+$/.test(url) &&
  !url.includes('..') &&
  statSync(installedFile(url), { throwIfNoEntry: false })?.isFile();

/** Serves from memory, so that the server takes as little of the two cores as it can. */
export async function startServer(loader, input, latency = 0) {
  const files = input.files();
  const responses = new Map();
  const add = (path, text) =>
    responses.set(path, { body: Buffer.from(text), etag: `"${createHash('sha1').update(text).digest('base64')}"` });
  for (const [name, text] of Object.entries(loader.adapt?.(files) ?? files)) add(`/app/${name}`, text);
  add('/index.html', PREAMBLE + loader.page(input));
  add('/blank.html', PREAMBLE);

  const requested = [];
  const server = createServer(async ({ url, headers }, response) => {
    requested.push(url);
    if (latency) await pause(latency);
    if (!responses.has(url) && isInstalled(url)) add(url, readFileSync(installedFile(url)));
    const { body, etag } = responses.get(url) ?? {};
    if (!body) return response.writeHead(404).end();
    const common = {
      'Content-Type': url.endsWith('.html') ? 'text/html' : 'text/javascript',
      'Cache-Control': 'no-cache',
      ETag: etag,
    };
    if (headers['if-none-match'] === etag) response.writeHead(304, common).end();
    else response.writeHead(200, { ...common, 'Content-Length': body.length }).end(body);
  });
  await new Promise(resolve => server.listen(0, '127.0.0.1', resolve));
  return { origin: `http://127.0.0.1:${server.address().port}`, requested, close: () => server.close() };
}

/** `watch(page)` may start a measurement, and return the function that ends it with more fields. */
export async function sample(server, input, { watch, reloads = true } = {}) {
  const profile = emptyFolder();
  const context = await chromium.launchPersistentContext(profile, launchOptions());
  try {
    const [page] = context.pages();
    await page.goto(server.origin + '/blank.html');
    const visit = async () => {
      await pause(SETTLE_MS);
      const stop = await watch?.(page);
      await page.goto(server.origin + '/index.html', { waitUntil: 'commit' });
      await page.waitForFunction('window.result !== undefined', null, { polling: 50 }).catch(() => {});
      const result = await Promise.race([
        page.evaluate('window.result'),
        pause(120_000, { error: 'no answer' }, { ref: false }),
      ]);
      if (!result.error && result.answer !== input.answer) result.error = `wrong answer: ${result.answer}`;
      return { ...result, ...(await stop?.()) };
    };
    const first = await visit();
    return { first, reload: first.error || !reloads ? first : await visit() };
  } finally {
    await context.close();
    rmSync(profile, { recursive: true, force: true });
  }
}
