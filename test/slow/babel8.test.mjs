import { describe, test } from 'node:test';
import { casesTagged, interop, language, withOptions } from '../cases/index.mjs';
import programs from '../cases/tsc-programs.mjs';
import { runBuilt } from '../support/build.mjs';
import { assertValues } from '../support/expect.mjs';
import { runLive } from '../support/page.mjs';
import { onBabel } from '../support/site.mjs';
import { assertPrintsAsUnderTsc } from '../support/tsc-bundles.mjs';

describe("transpile: 'always'", () => {
  // Built, because r.js loads Babel once, and a page once for each case.
  for (const app of [...language, ...interop].filter(({ only }) => !only)) {
    test(app.name, async t =>
      assertValues(await runBuilt(t, onBabel(8, withOptions(app, { transpile: 'always' }))), app.expect),
    );
  }
});

describe('Babel 8', () => {
  for (const app of casesTagged('babel')) {
    test(`${app.name}, live`, async t => assertValues(await runLive(t, onBabel(8, app)), app.expect));
    if (app.only === 'live') continue;
    test(`${app.name}, built`, async t => assertValues(await runBuilt(t, onBabel(8, app)), app.expect));
  }
  for (const app of casesTagged('es5')) {
    test(`${app.name}, as ES5`, async t =>
      assertValues(await runBuilt(t, onBabel(8, { ...app, profile: { optimize: 'uglify' } })), app.expect));
  }
});

describe('on Babel 8, a program prints what it prints under tsc', () => {
  const WAYS = [
    ['lenient', 'uglify'],
    ['typescript', 'none'],
  ];
  for (const program of programs) test(program.name, () => assertPrintsAsUnderTsc(program, 8, WAYS));
});
