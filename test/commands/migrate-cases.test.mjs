// An application gives the same values after `migrate` as before.
import assert from 'node:assert/strict';
import { join, relative } from 'node:path';
import { describe, test } from 'node:test';
import { migrate } from 'requirejs-es6-loader/api';
import meanings from '../cases/migrate-meanings.mjs';
import cases from '../cases/migrate.mjs';
import { build, buildByCommand, runBundle, withholdSources } from '../support/build.mjs';
import { assertValues } from '../support/expect.mjs';
import { openSite } from '../support/page.mjs';
import { createSite, PATHS, writeFiles } from '../support/site.mjs';

/** Migrates app/, sees that a second run finds nothing to do, and answers with the reason of each file, if it has one. */
async function migrateSite(folder, { config = '{}', interop }) {
  const base = JSON.stringify({ baseUrl: 'app', paths: PATHS });
  writeFiles(folder, { 'rjs.js': `require.config(${base}); require.config(${config});` });
  const app = join(folder, 'app');
  const options = { config: join(folder, 'rjs.js'), interop, write: true, force: true, assumeStrict: true };
  const { files, written } = await migrate(app, options);
  assert.deepEqual((await migrate(app, options)).written, []);
  const nameOf = file => relative(app, file).replaceAll('\\', '/');
  return Object.fromEntries(
    files.map(({ file, reason }) => [nameOf(file), written.includes(file) ? 'moved' : reason.code]),
  );
}

describe('live and built', () => {
  for (const app of cases) {
    test(app.name, async t => {
      const folder = createSite(app.files);
      const outcomes = await migrateSite(folder, app);
      for (const name of app.moves) assert.equal(outcomes[name], 'moved', name);
      for (const name of app.stays ?? []) assert.notEqual(outcomes[name], 'moved', name);
      assertValues(await (await openSite(t, folder)).run(app), app.expect);
      if (app.only === 'live') return;
      await build(folder, app);
      assertValues(await runBundle(t, folder, app), app.expect);
    });
  }
});

describe('forms whose meaning could change', () => {
  const folders = Object.entries(meanings).map(([name, form], index) => ({ name, id: `f${index}`, ...form }));
  const inFolders = pick =>
    Object.fromEntries(
      folders.flatMap(form => Object.entries(pick(form) ?? {}).map(([name, value]) => [`${form.id}/${name}`, value])),
    );
  const files = inFolders(form => form.files);

  /** Runs in the page. Loads each folder in turn, and waits for as many values as it is to give. */
  async function loadEach([ids, counts]) {
    const all = [];
    for (const [index, id] of ids.entries()) {
      const values = [];
      window.out = value => values.push(JSON.stringify(value) ?? typeof value);
      await new Promise(done =>
        window.requirejs(
          [id],
          () => done(),
          error => done(values.push(error.message)),
        ),
      );
      const giveUp = Date.now() + 10_000;
      while (values.length < counts[index] && Date.now() < giveUp) await new Promise(done => setTimeout(done, 5));
      all.push(values);
    }
    return all;
  }
  async function valuesIn(t, folder, { prefix, config, scripts }) {
    const site = await openSite(t, folder, { intercept: scripts && withholdSources });
    await site.run({ config, scripts, start: 'loaded()' });
    const ids = folders.map(({ id }) => `${prefix}${id}/main`);
    const counts = folders.map(form => form.files['main.js'].match(/\b(out|list)\(/g).length);
    const all = await site.page.evaluate(loadEach, [ids, counts]);
    return Object.fromEntries(folders.map(({ name }, index) => [name, all[index]]));
  }

  let stock;
  for (const interop of ['lenient', 'strict', 'babel', 'typescript']) {
    test(`under interop: '${interop}'`, async t => {
      stock ??= await valuesIn(t, createSite(files), { prefix: '' });
      const folder = createSite(files);
      const config = JSON.stringify({ config: { es6: { interop, cache: false } } });
      const outcomes = await migrateSite(folder, { config });
      const staying = Object.fromEntries(Object.entries(outcomes).filter(([, outcome]) => outcome !== 'moved'));
      if (interop === 'lenient' || interop === 'strict')
        assert.deepEqual(
          staying,
          inFolders(form => form.stays),
        );
      else assert.ok(Object.keys(staying).length < Object.keys(files).length / 2, JSON.stringify(staying));

      const run = { prefix: 'es6!', config };
      assert.deepEqual(await valuesIn(t, folder, run), stock);
      if (interop === 'strict') return;
      const load = folders.map(({ id }) => `es6!${id}/main`);
      const { status, output } = await buildByCommand(folder, { config, load }, 'requirejs-es6');
      assert.equal(status, 0, output);
      assert.deepEqual(await valuesIn(t, folder, { ...run, scripts: ['bundle.js'] }), stock);
    });
  }
});
