import assert from 'node:assert/strict';
import { test } from 'node:test';
import { build } from '../support/build.mjs';
import { randomGraph, traceOf } from '../support/graphs.mjs';
import { openApp } from '../support/page.mjs';
import { seeds } from '../support/random.mjs';

const NATIVE = 'folder => import(`/app/${folder}/m0.js`).then(() => {})';
const PLUGIN = 'folder => new Promise((done, fail) => requirejs([`es6!${folder}/m0`], () => done(), fail))';

test("random module graphs leave the trace of Chromium's own modules, live, built and merged", async t => {
  const graphs = seeds(60).map(seed => [`g${seed}`, randomGraph(seed)]);
  const files = Object.fromEntries(
    graphs.flatMap(([folder, graph]) => Object.entries(graph).map(([name, text]) => [`${folder}/${name}`, text])),
  );
  const config = { config: { es6: { interop: 'strict', cache: false } } };
  const site = await openApp(t, files);
  const load = graphs.map(([folder]) => `es6!${folder}/m0`);
  await build(site.folder, { config, load });
  const merging = { config: { es6: { ...config.config.es6, treeShake: 'all' } } };
  await build(site.folder, { config: merging, load, profile: { out: 'merged.js' } }, 'requirejs-es6');

  async function tracesBy(load, scripts) {
    await site.run({ config, scripts, start: 'loaded()' });
    return site.page.evaluate(
      `(async () => {
      const all = [];
      for (const folder of ${JSON.stringify(graphs.map(([folder]) => folder))}) {
        all.push(await (${traceOf})(${load}, folder));
      }
      return all;
    })()`,
    );
  }
  const native = await tracesBy(NATIVE);
  const live = await tracesBy(PLUGIN);
  const built = await tracesBy(PLUGIN, ['bundle.js']);
  const merged = await tracesBy(PLUGIN, ['merged.js']);
  assert.deepEqual(
    site.requests.filter(path => path.startsWith('/app')),
    [],
  );

  graphs.forEach(([folder, graph], index) => {
    const show = trace =>
      `${folder}\n${Object.entries(graph).flat().join('\n')}\nnative: ${native[index]}\nours:   ${trace}`;
    assert.deepEqual(live[index], native[index], show(live[index]));
    assert.deepEqual(built[index], native[index], show(built[index]));
    assert.deepEqual(merged[index], native[index], show(merged[index]));
  });
  assert.ok(
    native.filter(trace => trace.at(-1) === 'loaded').length > graphs.length / 2,
    'most graphs run to their end',
  );
});
