// Istanbul's counts, under each file's real path.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { test } from 'node:test';
import { buildByCommand, runCommand } from '../support/build.mjs';
import { assertFails, assertValues } from '../support/expect.mjs';
import { runKarma } from '../support/karma.mjs';
import { openSite, runLive } from '../support/page.mjs';
import { createSite, writeFiles } from '../support/site.mjs';

const files = {
  'main.js': [
    "import { sign } from './sign.ts';",
    "import old from './old';",
    'export function unused() {',
    '  return 0;',
    '}',
    'export const zero = () => 0;',
    'out(sign(1) + old);',
  ].join('\n'),
  'sign.ts': [
    "import { unused } from './main.js';",
    'export function sign(n: number): string {',
    '  if (n < 0)',
    '    return typeof unused;',
    "  return '+';",
    '}',
  ].join('\n'),
  'old.js': "define(function () {\n  return 'old';\n});",
  'tsconfig.json': '{}',
};
const expect = ['+old'];
const MODULES = { 'app/main.js': '4:0 6:1 6:0 7:1', 'app/sign.ts': '3:1 4:0 5:1' };
const config = { config: { es6: { plugins: ['istanbul'] } } };

/** For each file, the line and the count of each statement. */
const countsOf = (coverage, folder) =>
  Object.fromEntries(
    Object.values(coverage).map(({ path, statementMap, s }) => [
      relative(folder, path).replaceAll('\\', '/'),
      Object.entries(s)
        .map(([index, count]) => `${statementMap[index].start.line}:${count}`)
        .join(' '),
    ]),
  );

async function assertCovered(t, folder, app) {
  const site = await openSite(t, folder);
  assertValues(await site.run({ ...app, expect }), expect);
  assert.deepEqual(countsOf(await site.page.evaluate('__coverage__'), folder), MODULES);
}

test('karma-coverage counts ES modules, TypeScript and AMD as they load live', async () => {
  const folder = createSite(files);
  const { status, output } = await runKarma(folder, expect, {
    plugins: ['karma-coverage'],
    preprocessors: { 'app/**/*.{js,ts}': ['coverage'] },
    reporters: ['dots', 'coverage'],
    coverageReporter: {
      type: 'json',
      subdir: '.',
      instrumenterOptions: { istanbul: { esModules: true, parserPlugins: ['typescript'] } },
    },
  });
  assert.equal(status, 0, output);
  const coverage = JSON.parse(readFileSync(join(folder, 'coverage/coverage-final.json'), 'utf8'));
  assert.deepEqual(countsOf(coverage, folder), { ...MODULES, 'app/old.js': '1:1 2:1' });
});

test('babel-plugin-istanbul counts in an r.js bundle', async t => {
  const folder = createSite(files);
  const { status, output } = await buildByCommand(folder, { config });
  assert.equal(status, 0, output);
  await assertCovered(t, folder, { scripts: ['bundle.js'] });
});

test('babel-plugin-istanbul counts in converted files', async t => {
  const folder = createSite(files);
  writeFiles(folder, { 'coverage.js': `require.config(${JSON.stringify({ baseUrl: 'app', ...config })});` });
  const { status, output } = await runCommand(folder, 'convert', 'app', '-o', 'out', '--config', 'coverage.js');
  assert.equal(status, 0, output);
  await assertCovered(t, folder, { load: ['main'], paths: {}, config: { baseUrl: 'out' } });
});

test('in a page, babel-plugin-istanbul is refused with the reason', async t => {
  const paths = { istanbul: '../node_modules/babel-plugin-istanbul/lib/index' };
  assertFails(await runLive(t, { files, config: { ...config, paths } }), ['"istanbul"', 'cannot run in a page']);
});
