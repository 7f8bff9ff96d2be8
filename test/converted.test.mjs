import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { convert } from 'requirejs-es6-loader/api';
import { cases, hasTag } from './cases/index.mjs';
import { runConverted } from './support/build.mjs';
import { assertValues } from './support/expect.mjs';
import { asSource, createSite, PATHS, writeFiles } from './support/site.mjs';

const convertible = cases.filter(app => !app.only && !app.fails && !hasTag(app, 'needs-configuration'));

describe('converted, and loaded by plain id with nothing set but baseUrl', () => {
  for (const app of convertible) {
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
      });
      assert.deepEqual([...faults, ...warnings], []);
      const load = (app.load ?? ['main']).map(id => id.replace(/^es6!|\.[jt]sx?$/g, ''));
      assertValues(
        await runConverted(t, folder, { load, html: app.html, before: app.before, expect: app.expect }),
        app.expect,
      );
    });
  }
});
