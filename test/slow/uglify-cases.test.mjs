import { describe, test } from 'node:test';
import { parse } from 'acorn';
import { runMinified } from '../support/build.mjs';
import { assertStandsAlone, workingCases } from '../support/built-cases.mjs';

describe("built by r.js with optimize: 'uglify'", () => {
  for (const app of workingCases) {
    test(app.name, async t => {
      const outcome = await runMinified(t, app);
      assertStandsAlone(outcome, app);
      parse(outcome.bundle, { ecmaVersion: 5 });
    });
  }
});
