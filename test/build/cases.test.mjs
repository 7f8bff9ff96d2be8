import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { parse } from 'acorn';
import { cases } from '../cases/index.mjs';
import { build, runBuilt } from '../support/build.mjs';
import { assertMentions, assertValues } from '../support/expect.mjs';
import { createSite } from '../support/site.mjs';

const buildable = cases.filter(app => app.only !== 'live');

for (const optimize of ['none', 'uglify']) {
  describe(`built by r.js with optimize: '${optimize}'`, () => {
    for (const app of buildable.filter(({ fails }) => !fails)) {
      test(app.name, async t => {
        const outcome = await runBuilt(t, { ...app, profile: { ...app.profile, optimize } });
        assertValues(outcome, app.expect);
        assert.ok(!outcome.bundle.includes(outcome.folder), 'no path of this machine');
        assert.deepEqual(
          outcome.requests.filter(path => /^\/app|babel|es6/.test(path)),
          [],
        );
        if (optimize === 'uglify') parse(outcome.bundle, { ecmaVersion: 5 });
      });
    }
  });
}

describe('builds that fail', () => {
  for (const app of buildable.filter(({ fails }) => fails)) {
    test(app.name, () =>
      assert.rejects(build(createSite(app.files), app), error => {
        assertMentions(error.message, app.fails);
        return true;
      }),
    );
  }
});
