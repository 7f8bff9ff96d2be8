// The browser's own modules, in every way. test/cases/native.mjs has the applications.
import assert from 'node:assert/strict';
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, test } from 'node:test';
import { parse } from 'acorn';
import { check, convert, migrate } from 'requirejs-es6-loader/api';
import cases from '../cases/native.mjs';
import { build, NO_EVAL, withholdSources } from '../support/build.mjs';
import { assertMentions, assertValues } from '../support/expect.mjs';
import { openApp, openSite } from '../support/page.mjs';
import { serve } from '../support/server.mjs';
import { createSite, emptyFolder, PATHS, writeFiles } from '../support/site.mjs';

const REGISTER = 'node_modules/requirejs-es6-loader/dist/register.js';

/** The case with a server for its CDN, and its files written. */
async function prepare(t, given, interop) {
  const cdnFolder = emptyFolder();
  const cdn = await serve(cdnFolder, { headers: { 'Access-Control-Allow-Origin': '*' } });
  t.after(cdn.close);
  const withPolicy = { policy: "script-src 'self' https://cdn.example", ...given };
  const app = JSON.parse(JSON.stringify(withPolicy).replaceAll('https://cdn.example', cdn.origin));
  writeFiles(cdnFolder, app.cdn ?? {});
  app.config = { ...app.config, config: { es6: { interop, tsconfig: false, ...app.options } } };
  return { app, folder: createSite(app.files) };
}

function assertOutcome(outcome, { expect, failsInPage }) {
  if (!failsInPage) return assertValues(outcome, expect);
  assertMentions(outcome.error?.message ?? '', [failsInPage]);
  assert.deepEqual([outcome.values, outcome.uncaught], [[], []]);
}

/** With no eval, and no sources but those of `deploy`. */
async function runOutput(t, folder, app, page) {
  const nonce = app.html?.includes('importmap') ? " 'nonce-map'" : '';
  const site = await openSite(t, folder, {
    headers: { 'Content-Security-Policy': app.policy + nonce },
    intercept: (path, response) => !app.deploy?.includes(path.slice('/app/'.length)) && withholdSources(path, response),
  });
  const html = app.html?.replace('type="importmap"', '$& nonce="map"');
  assertOutcome(await site.run({ ...app, html, ...page }), app);
}

async function runBuilt(t, { app, folder }, tool, optimize) {
  // A build cannot see the server's root.
  const paths = Object.entries(app.config.paths ?? {}).map(([id, path]) => [id, path.replace(/^\/app\//, '')]);
  await build(folder, { config: { ...app.config, paths: Object.fromEntries(paths) }, profile: { optimize } }, tool);
  const bundle = readFileSync(join(folder, 'bundle.js'), 'utf8');
  if (tool === 'r.js' && optimize !== 'none') parse(bundle, { ecmaVersion: 5 });
  await runOutput(t, folder, app, { scripts: ['bundle.js'] });
}

const WAYS = {
  async live(t, { app, folder }) {
    const site = await openSite(t, folder);
    if (app.native) assertOutcome(await site.run({ ...app, asNative: true }), app);
    if (app.stock) assertOutcome(await site.run({ ...app, load: ['main'] }), app);
    assertOutcome(await site.run(app), app);
    assertOutcome(await site.run({ ...app, paths: { babel: PATHS.babel }, scripts: [REGISTER], load: ['main'] }), app);
  },
  'r.js': (t, prepared) => runBuilt(t, prepared, 'r.js', 'none'),
  'r.js, minified': (t, prepared) => runBuilt(t, prepared, 'r.js', 'uglify'),
  build: (t, prepared) => runBuilt(t, prepared, 'requirejs-es6', 'none'),
  async convert(t, { app, folder }) {
    const paths = Object.entries(app.config.paths ?? {}).map(([id, path]) => [id, path.replace(/^\/app\//, '')]);
    const config = { ...app.config, paths: Object.fromEntries(paths) };
    const { faults, written } = await convert(join(folder, 'app'), { out: join(folder, 'out'), config });
    assert.deepEqual([faults, written.filter(name => name.startsWith('core/'))], [[], []]);
    for (const name of app.deploy ?? []) cpSync(join(folder, 'app', name), join(folder, 'out', name));
    await runOutput(t, folder, app, { load: ['main'], paths: {}, config: { ...app.config, baseUrl: 'out' } });
  },
};

/** Building differs little between the two compilers' rules, and minifying takes long. */
const WAYS_BY_INTEROP = {
  lenient: Object.keys(WAYS),
  strict: ['live'],
  babel: ['live', 'r.js', 'convert'],
  typescript: ['live', 'build', 'convert'],
};

for (const [interop, ways] of Object.entries(WAYS_BY_INTEROP)) {
  describe(`interop: ${interop}`, () => {
    for (const app of cases.filter(({ interops = ['lenient', 'babel', 'typescript'] }) => interops.includes(interop)))
      for (const way of ways.filter(name => !app.only || name === app.only))
        test(`${app.name}: ${way}`, async t => WAYS[way](t, await prepare(t, app, interop)));
  });
}

const CORE = { config: { es6: { nativeModules: ['core/'] } } };

test('native modules alone need no compiler and no eval', async t => {
  const files = { 'core/a.js': "import { b } from './b.js'; out(b);", 'core/b.js': 'export const b = 2;' };
  const site = await openApp(t, files, { headers: NO_EVAL });
  for (const page of [{ load: ['es6!core/a'] }, { load: ['core/a'], paths: {}, scripts: [REGISTER] }]) {
    assertValues(await site.run({ config: CORE, expect: [2], ...page }), [2]);
    const requested = site.requests.filter(path => /\/dist\/es6-|\/app\//.test(path)).map(path => basename(path));
    assert.deepEqual(requested, ['es6-native.js', 'a.js', 'b.js']);
  }
});

describe('a build', () => {
  test('names the option for a name that it cannot find', async () => {
    const folder = createSite({ 'main.js': "import '@site/clock';" });
    await assert.rejects(build(folder, {}), /import map.*"nativeModules"/);
  });

  test('that imports only its own files has nothing for the browser', async () => {
    const folder = createSite({ 'main.js': "import('./a.js'); import('./' + self.name); export {};", 'a.js': '' });
    await build(folder, { profile: { optimize: 'uglify' } });
    assert.doesNotMatch(readFileSync(join(folder, 'bundle.js'), 'utf8'), /importmap/);
    assert.ok(!existsSync(join(folder, 'native-import.js')));
  });

  test('into a folder puts the file with import() beside the layer, and its absence is named', async t => {
    const folder = createSite({ 'pages/main.js': "import { a } from 'core/a'; out(a);" });
    const modules = [{ name: 'pages/all', create: true, include: ['es6!pages/main'] }];
    await build(folder, { config: CORE, profile: { dir: 'www', modules, optimize: 'uglify', skipDirOptimize: true } });
    writeFiles(folder, { 'app/core/a.js': 'export const a = 1;' });
    const site = await openSite(t, folder, { headers: NO_EVAL });
    const page = { scripts: ['www/pages/all.js'], load: ['es6!pages/main'], expect: [1] };
    assertValues(await site.run(page), [1]);
    rmSync(join(folder, 'www/pages/native-import.js'));
    assertMentions((await site.run(page)).error.message, ['www/pages/native-import.js', 'Deploy it beside']);
  });
});

test('check leaves names to the browser, and reads the native files that it has', async () => {
  const folder = createSite({
    'main.js':
      "import '@site/clock';\nimport { b } from './core/a.js';\nimport './core/gone.js';\nimport './core/old.js';",
    'core/a.js': "import 'only-in-the-import-map'; export const a = 1;",
    'core/old.js': 'define({});',
  });
  const config = { config: { es6: { nativeModules: ['core/', '@site/'], interop: 'strict' } } };
  const { faults, warnings } = await check(join(folder, 'app'), { config });
  assert.deepEqual(warnings, []);
  assert.deepEqual(
    faults.map(({ file, line, code }) => [basename(file), line, code]),
    [
      ['old.js', 1, 'ES6_OPTIONS'],
      ['main.js', 2, 'ES6_EXPORT'],
      ['main.js', 3, 'ES6_NOT_FOUND'],
    ],
  );
});

test('migrate keeps what AMD got of a native module', async t => {
  const folder = createSite({
    'main.js': "define(['core/both', 'core/lone'], function (both, lone) { 'use strict'; out(both.a); out(lone); });",
    'core/both.js': 'export const a = 1; export default 2;',
    'core/lone.js': 'export default 3;',
  });
  await migrate(join(folder, 'app'), { config: CORE, write: true, force: true });
  assert.match(readFileSync(join(folder, 'app/main.js'), 'utf8'), /^import /);
  const site = await openSite(t, folder);
  assertValues(await site.run({ config: CORE, expect: [1, 3] }), [1, 3]);
});
