// With over 1 MB of code for Babel, check and convert share the work with a worker thread. They do without it in silence
// if it fails, so a Babel plugin notes where it ran.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { check, convert } from 'requirejs-es6-loader/api';
import { nodeContext } from '../support/node.mjs';
import { createSite } from '../support/site.mjs';

const COUNT = 40;
const IDS = Array.from({ length: COUNT }, (_, index) => `m${index}`);

/** Replaces THREAD with the id of its thread, which is 0 for the main one, and notes each file of a worker. */
const PLUGIN = `
  const { appendFileSync, readFileSync } = require('node:fs');
  const { threadId } = require('node:worker_threads');

  // However slow the worker is to start, the main thread leaves it some files.
  const giveUp = Date.now() + 60000;
  function waitForWorker(notes) {
    while (readFileSync(notes, 'utf8').length < 2 && Date.now() < giveUp) {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    }
  }

  module.exports = ({ types }, { notes }) => ({
    visitor: {
      Identifier(path) {
        if (path.node.name !== 'THREAD') return;
        if (threadId === 0) waitForWorker(notes);
        else appendFileSync(notes, '.');
        path.replaceWith(types.numericLiteral(threadId));
      },
    },
  });
`;

const moduleText = id => `
  export const id: string = '${id}';
  export const thread: number = THREAD;
  export const ballast: string = '${'x'.repeat(30_000)}';
`;

function largeProject(moreFiles) {
  const modules = Object.fromEntries(IDS.map(id => [`${id}.ts`, moduleText(id)]));
  const folder = createSite({ ...modules, ...moreFiles, '../tools/thread.js': PLUGIN, '../notes.txt': '' });
  const notes = join(folder, 'notes.txt');
  const config = { paths: { tools: '../tools' }, config: { es6: { extraPlugins: [['tools/thread', { notes }]] } } };
  return { folder, app: join(folder, 'app'), config, filesInWorker: () => readFileSync(notes, 'utf8').length };
}

describe('1.2 MB of TypeScript', { skip: availableParallelism() < 2 && 'one core gets no worker' }, () => {
  test('convert writes what both threads compiled, each to its own file', async () => {
    const { folder, app, config } = largeProject();
    const out = join(folder, 'out');
    assert.deepEqual((await convert(app, { out, config })).faults, []);

    const require = nodeContext(folder, { paths: {}, config: { baseUrl: out } });
    const modules = IDS.map(id => require(id));
    const threads = modules.map(({ thread }) => thread);
    assert.deepEqual(
      modules.map(({ id }) => id),
      IDS,
    );
    assert.ok(threads.includes(0), `the main thread is among ${threads}`);
    assert.ok(
      threads.some(thread => thread > 0),
      `a worker is among ${threads}`,
    );
  });

  test('check compiles in a worker too, and loses no fault to it', async () => {
    // The worker takes files from the end of the list.
    const { app, config, filesInWorker } = largeProject({ 'z.ts': 'export {};\nlet broken: = 1;' });
    const { faults } = await check(app, { config });
    assert.deepEqual(
      faults.map(({ code, line }) => ({ code, line })),
      [{ code: 'ES6_SYNTAX', line: 2 }],
    );
    assert.match(faults[0].file, /z\.ts$/);
    assert.ok(filesInWorker() > 0, 'the plugin ran in a worker');
  });
});
