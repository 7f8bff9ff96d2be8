// What is asked of each case that is bundled, by either tool.
import assert from 'node:assert/strict';
import { cases } from '../cases/index.mjs';
import { build } from './build.mjs';
import { assertMentions, assertValues } from './expect.mjs';
import { createSite } from './site.mjs';

const buildable = cases.filter(app => app.only !== 'live');
export const workingCases = buildable.filter(({ fails }) => !fails);
export const failingCases = buildable.filter(({ fails }) => fails);

export function assertStandsAlone(outcome, app) {
  assertValues(outcome, app.expect);
  assert.ok(!outcome.bundle.includes(outcome.folder), 'no path of this machine');
  assert.deepEqual(
    outcome.requests.filter(path => /^\/app|babel|es6/.test(path)),
    [],
  );
}

export const assertBuildFails = (app, tool) =>
  assert.rejects(build(createSite(app.files), app, tool), error => {
    assertMentions(error.message, app.fails);
    return true;
  });
