import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { convert } from 'requirejs-es6-loader/api';
import { cases, hasTag } from '../cases/index.mjs';
import { runBundle, runConverted, runNode } from '../support/build.mjs';
import { assertValues } from '../support/expect.mjs';
import { asSource, createSite, PATHS, writeFiles } from '../support/site.mjs';

const convertible = cases.filter(
  app => !app.only && !app.fails && !hasTag(app, 'needs-configuration') && !hasTag(app, 'pruned'),
);

const plainIds = ({ load = ['main'] }) => load.map(id => id.replace(/^es6!|\.[jt]sx?$/g, ''));

describe('converted, and loaded by plain id with nothing set but baseUrl', () => {
  for (const app of convertible.filter(other => !hasTag(other, 'plain-amd'))) {
    test(app.name, async t => {
      const folder = createSite(app.files);
      writeFiles(folder, {
        'rjs.js': `
          require.config(${JSON.stringify({ baseUrl: 'app', paths: PATHS })});
          require.config(${asSource(app.config)});
        `,
      });
      const { faults, warnings } = await convert(join(folder, 'app'), {
        out: join(folder, 'out'),
        config: join(folder, 'rjs.js'),
        packages: hasTag(app, 'packages'),
      });
      assert.deepEqual([...faults, ...warnings], []);
      const load = plainIds(app);
      assertValues(
        await runConverted(t, folder, { load, html: app.html, before: app.before, expect: app.expect }),
        app.expect,
      );
    });
  }
});

describe('converted to plain AMD, and loaded with the configuration of the sources', () => {
  const TEXT = { text: '../text' };

  async function convertPlain(app, options) {
    const folder = createSite(app.files);
    writeFiles(folder, { 'text.js': readFileSync(join(folder, 'app', `${PATHS.text}.js`)) });
    const given = JSON.parse(app.config);
    const { faults, warnings, written } = await convert(join(folder, 'app'), {
      out: join(folder, 'out'),
      config: { ...given, paths: { ...TEXT, ...given.paths } },
      packages: true,
      ...options,
    });
    assert.deepEqual([...faults, ...warnings], []);
    assert.equal(existsSync(join(folder, 'out/es6.js')), hasTag(app, 'needs-runtime'));
    // A page with no plugin has no use for a `map` that leads to it.
    const config = JSON.parse(app.config.replaceAll('es6!', ''));
    return {
      folder,
      written,
      page: { ...app, load: plainIds(app), paths: TEXT, config: { ...config, baseUrl: 'out' } },
    };
  }

  for (const app of convertible.filter(other => hasTag(other, 'plain-amd'))) {
    test(app.name, async t => {
      const { folder, page } = await convertPlain(app);
      assertValues(await runBundle(t, folder, { ...page, scripts: [] }), app.expect);
      if (hasTag(app, 'needs-runtime')) return;
      writeFiles(folder, { 'old.js': readFileSync(join(folder, 'node_modules/requirejs2.1/require.js')) });
      assertValues(await runBundle(t, folder, { ...page, scripts: [], loader: 'old.js' }), app.expect);
    });

    test(`${app.name}, named and concatenated`, async t => {
      const { folder, written, page } = await convertPlain(app, { named: true });
      const texts = written.filter(name => name.endsWith('.js')).map(name => readFileSync(join(folder, 'out', name)));
      writeFiles(folder, {
        'bundle.js': texts.join('\n;'),
        'almond.js': readFileSync(join(folder, 'node_modules/almond/almond.js')),
      });
      const { requests, ...outcome } = await runBundle(t, folder, page);
      assertValues(outcome, app.expect);
      if (!page.config.shim)
        assert.deepEqual(
          requests.filter(path => /^\/out\/.*\.js$/.test(path)),
          [],
        );
      if (!hasTag(app, 'almond')) return;
      const start = `requirejs(${JSON.stringify(page.load)}, loaded);`;
      assertValues(await runBundle(t, folder, { ...page, loader: 'almond.js', start }), app.expect);
    });
  }
});

describe('converted, and then bundled', () => {
  const expect = ['a old common inner', 'lazy'];
  const files = {
    'main.js': `
      import { a } from './a.js';
      import old from './old';
      import common from './common.cjs';
      import inner from 'inner';
      out([a, old, common, inner].join(' '));
      import('./lazy.js').then(({ name }) => out(name));
    `,
    'a.js': "export const a = { a: 'a' }?.a;",
    'old.js': "define(['./a'], function (m) { return m.a && 'old'; });",
    'common.cjs': "module.exports = require('./word.cjs');",
    'word.cjs': "module.exports = 'common';",
    'pack.js': "define('inner', [], function () { return 'inner'; });",
    'lazy.js': "export const name = 'lazy';",
  };

  for (const settings of ['name=main optimize=none', 'name=main', 'name=es6!main optimize=none']) {
    test(settings, async t => {
      const folder = createSite(files);
      await convert(join(folder, 'app'), { out: join(folder, 'out') });
      const args = ['node_modules/requirejs/bin/r.js', '-o', 'baseUrl=out', 'out=bundle.js', ...settings.split(' ')];
      const { status, output } = await runNode(args, { cwd: folder });
      assert.equal(status, 0, output);
      assert.doesNotMatch(output, /Error/);
      assertValues(await runBundle(t, folder, { load: ['main'], paths: {}, expect }), expect);
    });
  }
});
