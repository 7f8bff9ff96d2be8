// Assets and workers, beyond their cases: other options, the files of the output, and what goes wrong.
import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, test } from 'node:test';
import { check, convert } from 'requirejs-es6-loader/api';
import { LONG } from '../cases/assets.mjs';
import { build, buildByCommand, runBundle, runConverted } from '../support/build.mjs';
import { assertMentions, assertValues } from '../support/expect.mjs';
import { pkg } from '../support/packages.mjs';
import { openSite, runLive } from '../support/page.mjs';
import { createSite } from '../support/site.mjs';

const configWith = options => ({ config: { es6: { nodeModules: 'node_modules', ...options } } });

const ASK = `
  const answerOf = worker => new Promise(resolve => {
    const port = worker.port ?? worker;
    port.onmessage = event => resolve(event.data);
    worker.onerror = event => (event.preventDefault(), resolve(event.message ?? 'failed'));
    port.postMessage(3);
  });
  const lengthAt = url => fetch(url).then(answer => answer.text()).then(text => text.length);`;

const everything = {
  files: {
    'main.js': `
      import photo from './photo.jpg';
      import note from './note.txt?raw';
      import classes from './look.module.css';
      import { url } from 'a';
      ${ASK}
      const worker = new SharedWorker(new URL('./job.js', import.meta.url), { type: 'module' });
      document.body.className = classes.box;
      const later = import('./later.png').then(value => lengthAt(value.default ?? value));
      Promise.all([lengthAt(photo), lengthAt(url), later, note, getComputedStyle(document.body).order, answerOf(worker)]).then(out);`,
    'job.ts': `
      import { four } from 'a';
      addEventListener('connect', ({ ports: [port] }: any) => (port.onmessage = ({ data }: any) => port.postMessage(data + four)));`,
    'photo.jpg': LONG,
    'later.png': 'later',
    'note.txt': 'note',
    'look.module.css': '.box { order: 2 }',
    ...pkg(
      'a',
      { type: 'module' },
      { 'index.js': "export const four = 4, url = new URL('core.bin', import.meta.url);", 'core.bin': `${LONG}!` },
    ),
  },
  expect: [[LONG.length, LONG.length + 1, 5, 'note', '2', 7]],
};

const hashedFilesIn = folder =>
  readdirSync(folder)
    .filter(name => /-[\da-f]{8}\./.test(name))
    .map(name => name.replace(/-\w+/, '-#'));

const convertApp = (folder, config) =>
  convert(join(folder, 'app'), { out: join(folder, 'out'), config, packages: true });

for (const options of [{ interop: 'strict', treeShake: 'all' }, { interop: 'babel' }, { interop: 'typescript' }]) {
  describe(`under ${JSON.stringify(options)}`, () => {
    const app = { ...everything, config: configWith(options) };
    test('live, and from the cache', async t => {
      const site = await runLive(t, app);
      assertValues(site, app.expect);
      assertValues(await site.run(app), app.expect);
    });

    test('built', async t => {
      const folder = createSite(app.files);
      await build(folder, app, 'build');
      assertValues(await runBundle(t, folder, app), app.expect);
    });

    test('checked and converted', async t => {
      const folder = createSite(app.files);
      const checked = await check(join(folder, 'app'), { config: app.config });
      const { faults, warnings } = await convertApp(folder, app.config);
      assert.deepEqual([...checked.faults, ...faults, ...warnings], []);
      assertValues(await runConverted(t, folder, { expect: app.expect }), app.expect);
    });
  });
}

test('under register, live and built', async t => {
  const app = { ...everything, config: configWith({}), load: ['main'], paths: {} };
  const folder = createSite(app.files);
  const scripts = ['node_modules/requirejs-es6-loader/dist/register.js'];
  assertValues(await (await openSite(t, folder)).run({ ...app, scripts }), app.expect);
  await build(folder, app, 'build');
  assertValues(await runBundle(t, folder, app), app.expect);
});

describe('the output', () => {
  const app = { ...everything, config: configWith({}) };

  test('build lists the files that it adds, and they are found wherever the folder is served', async t => {
    const folder = createSite(app.files);
    const { status, stdout } = await buildByCommand(folder, { ...app, profile: { out: 'dist/bundle.js' } }, 'build');
    assert.equal(status, 0);
    assert.deepEqual(hashedFilesIn(join(folder, 'dist')), ['core-#.bin', 'job-#.js', 'photo-#.jpg']);
    assertMentions(
      stdout,
      readdirSync(join(folder, 'dist')).filter(name => !name.endsWith('.map')),
    );
    for (const name of readdirSync(join(folder, 'dist')))
      assert.ok(
        !readFileSync(join(folder, 'dist', name), 'utf8').includes(folder),
        `no path of this machine in ${name}`,
      );

    mkdirSync(join(folder, 'static'));
    renameSync(join(folder, 'dist'), join(folder, 'static/v2'));
    assertValues(await runBundle(t, folder, { ...app, scripts: ['static/v2/bundle.js'] }), app.expect);
  });

  test('a dir build is complete, with a layer in a folder of its own', async t => {
    const folder = createSite({ ...app.files, 'pages/home.js': "define(['es6!../main'], function () {});" });
    const profile = {
      dir: 'built',
      normalizeDirDefines: 'all',
      fileExclusionRegExp: '^node_modules$',
      modules: [{ name: 'pages/home' }],
    };
    const { status, output } = await buildByCommand(folder, { ...app, profile });
    assert.equal(status, 0, output);
    assert.doesNotMatch(output, /job-/);
    const page = { ...app, scripts: ['built/pages/home.js'], load: ['pages/home'] };
    assertValues(await runBundle(t, folder, page), app.expect);
  });
});

describe('a worker that needs nothing of the plugin, and counts from its own URL', () => {
  const files = {
    'main.js': `${ASK} answerOf(new Worker(new URL('jobs/job.js', import.meta.url), { type: 'module' })).then(out);`,
    'jobs/job.js': `
      import { twice } from './twice.js';
      onmessage = ({ data }) => fetch('./word.txt').then(answer => answer.text()).then(word => postMessage(word + twice(data)));`,
    'jobs/twice.js': 'export const twice = n => 2 * n;',
    'jobs/word.txt': 'word',
  };
  const expect = ['word6'];

  test('is left to the browser, live and beside a bundle', async t => {
    const site = await runLive(t, { files, expect });
    assertValues(site, expect);
    assert.ok(!site.requests.some(path => basename(path) === 'es6-worker.js'));
    await build(site.folder, {});
    assert.deepEqual(hashedFilesIn(site.folder), []);
    assertValues(await site.run({ scripts: ['bundle.js'], expect }), expect);
  });

  test('keeps its folder when it is converted', async t => {
    const folder = createSite(files);
    await convertApp(folder);
    assertValues(await runConverted(t, folder, { expect }), expect);
  });
});

test("a package's worker awaits its first message, and starts itself", async t => {
  const app = {
    config: configWith({}),
    files: {
      'main.js': `import start from 'a'; ${ASK} answerOf(start()).then(out);`,
      ...pkg(
        'a',
        { type: 'module', exports: './index.js' },
        {
          'index.js': "export default () => new Worker(new URL('job.js', import.meta.url), { type: 'module' });",
          'job.js': `
            import start from './index.js';
            import one from './one.cjs';
            const { data } = await new Promise(resolve => (onmessage = resolve));
            if (data === 2) postMessage(one);
            else Object.assign(start(), { onmessage: event => postMessage(event.data + 1) }).postMessage(data - 1);`,
          'one.cjs': 'module.exports = 1;',
        },
      ),
    },
    expect: [2],
  };
  const site = await runLive(t, app);
  assertValues(site, app.expect);
  await build(site.folder, app);
  assertValues(await runBundle(t, site.folder, app), app.expect);
});

describe('faults', () => {
  const starts = `${ASK} answerOf(new Worker(new URL('./job.js', import.meta.url), { type: 'module' })).then(out);`;

  test("a worker's missing import reaches its onerror, and fails each output", async t => {
    const site = await runLive(t, { files: { 'main.js': starts, 'job.js': "import 'absent';" }, count: 1 });
    assertMentions(site.values[0], ['Cannot find', 'absent']);
    await assert.rejects(build(site.folder, {}), /job\.js cannot be built[^]*absent/);
    assert.match((await convertApp(site.folder)).faults[0].message, /job\.js cannot be built[^]*absent/);
  });

  test("the workers' script runs nothing of a page's address", async t => {
    const site = await runLive(t, {
      files: { 'main.js': 'export {};' },
      before: "location.hash = 'out(1)';",
      scripts: ['node_modules/requirejs-es6-loader/dist/es6-worker.js'],
    });
    assert.deepEqual(site.values, []);
    assertMentions(site.uncaught[0], ['the script of a worker']);
  });

  test('a worker that is not there is a fault, and another file a warning', async () => {
    const files = {
      'main.js': `${starts}\nnew URL('a/gone.wasm', import.meta.url);`,
      'sass.js': "import './a.scss';",
      'a.scss': '',
    };
    const folder = createSite(files);
    for (const { faults, warnings } of [await check(join(folder, 'app')), await convertApp(folder)]) {
      assert.deepEqual(
        faults.map(({ code }) => code),
        ['ES6_NOT_FOUND', 'ES6_FILE_TYPE'],
      );
      assertMentions(faults[0].message, ['./job.js']);
      assertMentions(warnings[0].message, ['a/gone.wasm']);
    }
    await assert.rejects(build(folder, {}), /main\.js:\d+:\d+: Cannot find the module "job"/);
  });
});
