import assert from 'node:assert/strict';
import { test } from 'node:test';
import { JSDOM, VirtualConsole } from 'jsdom';
import { assertValues } from '../support/expect.mjs';
import { runKarma } from '../support/karma.mjs';
import { nodeContext, runInNode } from '../support/node.mjs';
import { pageFiles } from '../support/page-files.mjs';
import { runLive } from '../support/page.mjs';
import { serve } from '../support/server.mjs';
import { createSite, PATHS, writeFiles } from '../support/site.mjs';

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
  const { status, output } = await runKarma(folder, expect);
  assert.equal(status, 0, output);
  assert.match(output, /Executed 1 of 1 SUCCESS/);
  assert.doesNotMatch(output, /ERROR|WARN/);
});
