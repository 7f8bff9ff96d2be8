import { describe, test } from 'node:test';
import { runMinified } from '../support/build.mjs';
import { assertBuildFails, assertStandsAlone, failingCases, workingCases } from '../support/built-cases.mjs';

describe('built and minified by requirejs-es6 build', () => {
  for (const given of workingCases) {
    const app = { ...given, expect: given.shaken ?? given.expect };
    test(app.name, async t => assertStandsAlone(await runMinified(t, app, 'requirejs-es6'), app));
  }
});

describe('requirejs-es6 build fails', () => {
  for (const app of failingCases) test(app.name, () => assertBuildFails(app, 'requirejs-es6'));
});
