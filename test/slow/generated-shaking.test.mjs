import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { randomModules } from '../support/application-graphs.mjs';
import { build } from '../support/build.mjs';
import { randomApplication } from '../support/package-graphs.mjs';
import { openApp } from '../support/page.mjs';
import { seeds } from '../support/random.mjs';

/** Runs in the page. */
async function tracesOf(askedByEach) {
  const traces = [];
  for (const asked of askedByEach) {
    const trace = [];
    window.noteCount = 0;
    window.note = value => (window.noteCount = trace.push(JSON.stringify(value)));
    for (const id of asked)
      await new Promise((done, fail) => window.requirejs([id], done, fail)).catch(error =>
        trace.push(`fails: ${error.message}`),
      );
    traces.push(trace);
  }
  return traces;
}

/** Each of `builds` has the plugin's `treeShake`, and the ids to include of an application. Answers with the last bundle. */
async function assertAsLive(t, numbers, generate, builds) {
  const apps = numbers.map(generate);
  const configWith = treeShake => ({ config: { es6: { nodeModules: 'node_modules', cache: false, treeShake } } });
  const site = await openApp(t, Object.assign({}, ...apps.map(({ files }) => files)));
  async function tracesWith(scripts) {
    await site.run({ config: configWith(true), scripts, start: 'loaded()' });
    return site.page.evaluate(
      tracesOf,
      apps.map(({ asked }) => asked),
    );
  }
  const live = await tracesWith([]);
  const complete = live.filter(trace => trace.length && !trace.some(line => line.startsWith('fails')));
  assert.ok(complete.length > 0.8 * live.length, 'most applications run to their end');

  for (const [treeShake, idsOf] of builds) {
    await build(site.folder, { config: configWith(treeShake), load: apps.flatMap(idsOf) }, 'requirejs-es6');
    const built = await tracesWith(['bundle.js']);
    assert.deepEqual(
      site.requests.filter(path => path.startsWith('/app')),
      [],
    );
    const differing = numbers.filter((_seed, index) => String(built[index]) !== String(live[index]));
    const first = numbers.indexOf(differing[0]);
    assert.deepEqual(built[first], live[first], `${treeShake}, seeds ${differing}\n${built[first]}\n${live[first]}`);
  }
  return readFileSync(join(site.folder, 'bundle.js'), 'utf8');
}

test('random applications leave the same trace with their packages shaken as they do live', t =>
  assertAsLive(t, seeds(20), randomApplication, [
    [true, ({ main }) => main],
    ['all', ({ asked }) => asked],
  ]));

test('random applications leave the same trace with their own modules merged, wherever the page enters', async t => {
  const numbers = seeds(60);
  const bundle = await assertAsLive(t, numbers, randomModules, [['all', ({ entries }) => entries]]);
  const reachedCount = bundle.match(/isBusy[\w$]* = true/g).length;
  assert.ok(bundle.match(/UNUSED/g).length < reachedCount / 2, 'most modules are shaken');
});
