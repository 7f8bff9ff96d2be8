import assert from 'node:assert/strict';
import { test } from 'node:test';
import { buildByCommand } from '../support/build.mjs';
import { randomApplication } from '../support/package-graphs.mjs';
import { openApp } from '../support/page.mjs';
import { seeds } from '../support/random.mjs';

/** Runs in the page. */
async function tracesOf(askedByEach) {
  const traces = [];
  for (const asked of askedByEach) {
    const trace = [];
    window.note = value => trace.push(JSON.stringify(value));
    for (const id of asked)
      await new Promise((done, fail) => window.requirejs([id], done, fail)).catch(error =>
        trace.push(`failed: ${error.message}`),
      );
    traces.push(trace);
  }
  return traces;
}

test('random applications leave the same trace with their packages shaken as they do live', async t => {
  const numbers = seeds(20);
  const apps = numbers.map(randomApplication);
  const config = { config: { es6: { nodeModules: 'node_modules', cache: false } } };
  const site = await openApp(t, Object.assign({}, ...apps.map(({ files }) => files)));
  const { status, output } = await buildByCommand(
    site.folder,
    { config, load: apps.map(({ main }) => main) },
    'requirejs-es6',
  );
  assert.equal(status, 0, output);

  async function tracesWith(scripts) {
    await site.run({ config, scripts, start: 'loaded()' });
    return site.page.evaluate(
      tracesOf,
      apps.map(({ asked }) => asked),
    );
  }
  const live = await tracesWith([]);
  // Two traces of nothing, or of the same failure, would be equal too.
  const hasRun = trace =>
    trace.some(line => line.startsWith('["m0"')) && !trace.some(line => line.startsWith('failed'));
  const ranCount = live.filter(hasRun).length;
  assert.ok(ranCount >= 0.9 * apps.length, `${ranCount} of ${apps.length} applications ran`);
  const built = await tracesWith(['bundle.js']);
  assert.deepEqual(
    site.requests.filter(path => path.startsWith('/app')),
    [],
  );
  const differing = numbers.filter((_seed, index) => String(built[index]) !== String(live[index]));
  const first = numbers.indexOf(differing[0]);
  assert.deepEqual(built[first], live[first], `seeds ${differing}\n${built[first]}\n${live[first]}`);
});
