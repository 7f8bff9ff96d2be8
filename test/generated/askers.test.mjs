import assert from 'node:assert/strict';
import { test } from 'node:test';
import { askAll, randomMixedGraph } from '../support/amd-graphs.mjs';
import { build } from '../support/build.mjs';
import { openApp } from '../support/page.mjs';
import { seeds } from '../support/random.mjs';

const config = { waitSeconds: 0, config: { es6: { cache: false } } };

async function openGraphs(t, options) {
  const graphs = seeds(40).map(seed => ({ folder: `g${seed}`, ...randomMixedGraph(seed, options) }));
  const files = graphs.flatMap(({ folder, files }) =>
    Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]),
  );
  return { graphs, site: await openApp(t, Object.fromEntries(files)) };
}

async function outcomesOf(site, graphs, { prefix, scripts }) {
  await site.run({ config, scripts, start: 'loaded()' });
  const outcomes = [];
  for (const { folder, askers } of graphs)
    outcomes.push(await site.page.evaluate(`(${askAll})(...${JSON.stringify([prefix, folder, askers])})`));
  assert.deepEqual((await site.page.evaluate('outcome(0)')).uncaught, []);
  return outcomes;
}

const describeGraph = ({ folder, files, askers }, outcome) =>
  [folder, ...Object.entries(files).flat(), JSON.stringify(askers), JSON.stringify(outcome)].join('\n');

function assertEveryAskerHearsOnce(graph, outcome) {
  const about = describeGraph(graph, outcome);
  const ran = outcome.ran.map(({ name }) => name);
  assert.deepEqual(ran, [...new Set(ran)], `nothing runs twice in ${about}`);
  graph.askers.forEach(({ ids, errors, reaches }, index) => {
    const heard = outcome.heard[index];
    assert.equal(heard.length, 1, `asker ${index} hears once in ${about}`);
    if (!errors.length) {
      assert.deepEqual(heard[0], { names: ids }, about);
      assert.ok(
        reaches.every(name => ran.includes(name)),
        `all has run in ${about}`,
      );
    } else if (!graph.hasCycles || heard[0].error) {
      // A member of a cycle may finish before the member that throws.
      assert.ok(errors.includes(heard[0].error), `asker ${index} hears of its own error in ${about}`);
    }
  });
}

test('in random graphs of AMD and ES modules, every asker hears once', async t => {
  const { site, graphs } = await openGraphs(t, { esmShare: 0.5 });
  const outcomes = await outcomesOf(site, graphs, { prefix: 'es6!' });
  graphs.forEach((graph, index) => assertEveryAskerHearsOnce(graph, outcomes[index]));
});

for (const [tool, treeShake] of [
  ['r.js', true],
  ['requirejs-es6', 'all'],
])
  test(`in a bundle of such graphs, by ${tool}, every asker hears once`, async t => {
    const { site, graphs } = await openGraphs(t, { esmShare: 0.5 });
    const load = graphs.flatMap(({ folder, askers }) =>
      askers.flatMap(({ ids }) => ids.map(id => `es6!${folder}/${id}`)),
    );
    await build(site.folder, { load, config: { config: { es6: { treeShake } } } }, tool);
    const outcomes = await outcomesOf(site, graphs, { prefix: 'es6!', scripts: ['bundle.js'] });
    graphs.forEach((graph, index) => assertEveryAskerHearsOnce(graph, outcomes[index]));
  });

test('random graphs of AMD give what they give without the plugin', async t => {
  const { site, graphs } = await openGraphs(t, { esmShare: 0 });
  const ours = await outcomesOf(site, graphs, { prefix: 'es6!' });
  graphs.forEach((graph, index) => assertEveryAskerHearsOnce(graph, ours[index]));

  // RequireJS alone leaves late askers of a failed module waiting, and with several askers a cycle is a race.
  const comparable = graphs.filter(({ throws, hasCycles, askers }) => !throws && (!hasCycles || askers.length === 1));
  const stock = await outcomesOf(site, comparable, { prefix: '' });
  const sorted = ({ ran, heard }) => ({ heard, ran: ran.toSorted((a, b) => a.name.localeCompare(b.name)) });
  comparable.forEach((graph, index) => {
    const outcome = ours[graphs.indexOf(graph)];
    assert.deepEqual(sorted(outcome), sorted(stock[index]), describeGraph(graph, [outcome, stock[index]]));
  });
});
