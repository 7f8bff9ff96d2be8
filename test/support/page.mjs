// Runs applications in Chromium. An application reports by calling the global out().
import { after } from 'node:test';
import { chromium } from 'playwright';
import { CHROMIUM_FLAGS, ensureTestBrowser } from '../../scripts/find-browser.mjs';
import { pageFiles } from './page-files.mjs';
import { serve } from './server.mjs';
import { createSite, writeFiles } from './site.mjs';

/** The last lets a tab keep its frame from one page to the next, which saves a twelfth of the time. */
const FLAGS = [...CHROMIUM_FLAGS, '--enable-features=RenderDocument:level/crashed-frame'];

let launching;
export const browser = () => (launching ??= chromium.launch({ executablePath: ensureTestBrowser(), args: FLAGS }));
after(async () => (await launching)?.close());

let sharedPage;
const newPage = async () => (await (await browser()).newContext()).newPage();

/**
 * Opens a project until the test `t` ends. Each has an origin of its own, so they can share a tab, which is
 * much faster. `fresh` asks for a new profile all the same.
 */
export async function openSite(t, folder, { slow = [], intercept, fresh, ...serverOptions } = {}) {
  const server = await serve(folder, {
    ...serverOptions,
    async intercept(path, ...rest) {
      if (slow.some(name => path.endsWith('/' + name))) await new Promise(resolve => setTimeout(resolve, 150));
      return intercept?.(path, ...rest);
    },
  });
  const page = await (fresh ? newPage() : (sharedPage ??= newPage()));
  const site = { ...server, folder, page, messages: [] };
  const onConsole = message => site.messages.push(message.text());
  page.on('console', onConsole);
  t.after(async () => {
    page.off('console', onConsole);
    if (fresh) await page.context().close();
    server.close();
  });

  /** Loads the page and waits for `count` calls of out(), or for an error. */
  site.run = async ({ count, expect, ...app } = {}) => {
    server.requests.length = site.messages.length = 0;
    writeFiles(folder, pageFiles(app));
    await page.goto(server.origin + '/index.html');
    return page.evaluate(wanted => window.outcome(wanted), count ?? expect?.length ?? 0);
  };
  return site;
}

export const openApp = (t, files, options) => openSite(t, createSite(files), options);

export async function runLive(t, app) {
  const site = await openApp(t, app.files, app.server ?? { slow: app.slow });
  return { ...site, ...(await site.run(app)) };
}
