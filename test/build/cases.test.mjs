import { describe, test } from 'node:test';
import { parse } from 'acorn';
import { runBuilt, runMinified } from '../support/build.mjs';
import { assertBuildFails, assertStandsAlone, failingCases, workingCases } from '../support/built-cases.mjs';

describe("built by r.js with optimize: 'none'", () => {
  for (const app of workingCases)
    test(app.name, async t =>
      assertStandsAlone(await runBuilt(t, { ...app, profile: { ...app.profile, optimize: 'none' } }), app),
    );
});

describe("built by r.js with optimize: 'uglify'", () => {
  for (const app of workingCases) {
    test(app.name, async t => {
      const outcome = await runMinified(t, app);
      assertStandsAlone(outcome, app);
      parse(outcome.bundle, { ecmaVersion: 5 });
    });
  }
});

describe('builds that fail', () => {
  for (const app of failingCases) test(app.name, () => assertBuildFails(app, 'r.js'));
});
