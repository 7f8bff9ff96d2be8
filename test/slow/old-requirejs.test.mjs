import { describe, test } from 'node:test';
import contract, { retries } from '../cases/contract.mjs';
import { casesTagged } from '../cases/index.mjs';
import { build, runBundle } from '../support/build.mjs';
import { assertCase, assertValues } from '../support/expect.mjs';
import { runLive } from '../support/page.mjs';
import { createSite } from '../support/site.mjs';

for (const version of ['2.1.11', '2.2']) {
  describe(`RequireJS ${version}`, () => {
    const loader = `node_modules/requirejs${version}/require.js`;
    for (const app of [...casesTagged('almond'), ...contract, ...retries].filter(({ only }) => only !== 'built'))
      test(app.name, async t => assertCase(await runLive(t, { ...app, loader }), app));

    for (const app of casesTagged('almond')) {
      test(`built: ${app.name}`, async t => {
        const folder = createSite(app.files);
        await build(folder, app);
        assertValues(await runBundle(t, folder, { ...app, loader }), app.expect);
      });
    }
  });
}
