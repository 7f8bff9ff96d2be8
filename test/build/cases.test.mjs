import { describe, test } from 'node:test';
import { runBuilt } from '../support/build.mjs';
import { assertBuildFails, assertStandsAlone, failingCases, workingCases } from '../support/built-cases.mjs';

describe("built by r.js with optimize: 'none'", () => {
  for (const app of workingCases)
    test(app.name, async t =>
      assertStandsAlone(await runBuilt(t, { ...app, profile: { ...app.profile, optimize: 'none' } }), app),
    );
});

describe('builds that fail', () => {
  for (const app of failingCases) test(app.name, () => assertBuildFails(app, 'r.js'));
});
