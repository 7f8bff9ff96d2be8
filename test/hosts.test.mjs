import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { JSDOM, VirtualConsole } from 'jsdom';
import { CHROMIUM_FLAGS, ensureTestBrowser } from '../scripts/find-browser.mjs';
import { runNode } from './support/build.mjs';
import { assertValues } from './support/expect.mjs';
import { nodeContext, runInNode } from './support/node.mjs';
import { pageFiles } from './support/page-files.mjs';
import { runLive } from './support/page.mjs';
import { serve } from './support/server.mjs';
import { createSite, PATHS, ROOT, writeFiles } from './support/site.mjs';

const files = {
  'main.js': `
    import old from './old';
    import { typed } from './typed.ts';
    out(old + typed);
    out((await import('./lazy.js')).default);
  `,
  'old.js': "define(['./größe'], function (size) { return size; });",
  'größe.js': "export default 'groß';",
  'typed.ts': "export const typed: string = '!';",
  'lazy.js': "export default import.meta.url.split('/').slice(-2).join('/');",
};
const expect = ['groß!', 'app/lazy.js'];

test('a web worker', async t => {
  const worker = `
    importScripts('node_modules/requirejs/require.js');
    self.out = value => postMessage(value);
    requirejs.config(${JSON.stringify({ baseUrl: 'app', paths: PATHS })})(
      ['es6!main'],
      () => {},
      error => out(error.message)
    );
  `;
  const start = `
    new Worker('worker.js').onmessage = ({ data }) => out(data);
    loaded();
  `;
  assertValues(await runLive(t, { files: { ...files, '../worker.js': worker }, start, expect }), expect);
});

test('RequireJS under Node', async () => assert.deepEqual((await runInNode({ files })).values, expect));

test("under Node, require('es6!x') answers at once, and Node's own modules can be imported", () => {
  const folder = createSite({
    'main.js': `
      import { basename } from 'path';
      import { EOL } from 'node:os';
      export default basename('/a/b') + typeof EOL;
    `,
  });
  assert.equal(nodeContext(folder)('es6!main'), 'bstring');
});

test("a page that has Node's globals, as in Electron", async t => {
  const before = `
    window.process = { versions: { node: '20.0.0' }, env: {} };
    window.global = window;
    window.require = () => { throw new Error("Node's require"); };
    window.module = { exports: {} };
    window.exports = module.exports;
  `;
  assertValues(await runLive(t, { files, before, expect }), expect);
});

test('jsdom', async t => {
  const folder = createSite(files);
  writeFiles(folder, pageFiles({}));
  const server = await serve(folder);
  const { window } = await JSDOM.fromURL(server.origin + '/index.html', {
    runScripts: 'dangerously',
    resources: 'usable',
    virtualConsole: new VirtualConsole(),
  });
  t.after(() => [window, server].forEach(open => open.close()));
  await new Promise(resolve => window.addEventListener('load', resolve));
  assertValues(JSON.parse(JSON.stringify(await window.outcome(2))), expect);
});

test('Karma with karma-requirejs', async () => {
  // Karma warns of each file that it is asked for in vain, and TypeScript has the plugin ask for this one.
  const folder = createSite({ ...files, 'tsconfig.json': '{}' });
  const flags = [...CHROMIUM_FLAGS, '--remote-debugging-port=0', ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])];
  writeFiles(folder, {
    'test-main.js': `
      const values = [];
      window.out = value => values.push(value);
      const finish = log => {
        __karma__.info({ total: 1 });
        __karma__.result({ suite: [], description: 'loads', success: !log.length, log });
        __karma__.complete({});
      };
      require.config(${JSON.stringify({ baseUrl: '/base/app', paths: PATHS })});
      require(['es6!main'], () =>
        finish(values.join() === ${JSON.stringify(expect.join())} ? [] : [values.join()]), error =>
        finish([error.message]));
    `,
    'karma.conf.js': `
      const served = ['app/**', 'node_modules/requirejs-es6-loader/dist/*.js', 'node_modules/@babel/standalone/babel.min.js'];
      module.exports = config => config.set({
        frameworks: ['requirejs'],
        plugins: [require('karma-requirejs'), require('karma-chrome-launcher')],
        singleRun: true,
        reporters: ['dots'],
        colors: false,
        listenAddress: '127.0.0.1',
        hostname: '127.0.0.1',
        browsers: ['Headless'],
        customLaunchers: { Headless: { base: 'ChromeHeadless', flags: ${JSON.stringify(flags)} } },
        files: ['test-main.js', ...served.map(pattern => ({ pattern, included: false, type: 'js' }))],
      });
    `,
  });
  const { status, output } = await runNode([join(ROOT, 'node_modules/karma/bin/karma'), 'start'], {
    cwd: folder,
    env: { ...process.env, CHROME_BIN: ensureTestBrowser() },
  });
  assert.equal(status, 0, output);
  assert.match(output, /Executed 1 of 1 SUCCESS/);
  assert.doesNotMatch(output, /ERROR|WARN/);
});
