import assert from 'node:assert/strict';
import { test } from 'node:test';
import { randomApplication } from '../support/amd-applications.mjs';
import { seeds } from '../support/random.mjs';
import { runApplications } from '../support/run-applications.mjs';

/** How many applications share a page and a bundle. */
const GROUP_SIZE = 100;
const ESM_SHARES = [0, 0.3, 0.7];
const INTEROPS = ['lenient', 'strict', 'lenient', 'babel', 'lenient'];

const RUNS = ['prefix', 'map', 'register']
  .flatMap(adoption => ['live', 'r.js', 'build', 'convert'].map(way => ({ adoption, way })))
  .concat(['prefix', 'register', 'map', 'prefix'].map(adoption => ({ adoption, way: 'build', treeShake: 'all' })));

/** Only live pages set a hook. A converted module's id and URL are those of its file in the output. */
const UNLIKE = { 'r.js': /^a hook/, build: /^a hook/, convert: /^a hook| is at / };
const comparable = (notes, { way }) => notes.filter(note => !UNLIKE[way]?.test(note));

async function compare(t, group, stock, options) {
  const applications = group.map(seed =>
    randomApplication(seed, { ...options, esmShare: ESM_SHARES[(seed + options.turn) % ESM_SHARES.length] }),
  );
  const ours = await runApplications(t, applications, options);
  const differences = group.flatMap((seed, index) => {
    const [expected, actual] = [stock[index], ours[index]].map(notes => comparable(notes, options));
    const lacks = expected.filter(note => !actual.includes(note));
    const adds = actual.filter((note, at) => !expected.includes(note) || note === actual[at - 1]);
    return lacks.length || adds.length ? [{ seed, lacks, adds }] : [];
  });
  assert.deepEqual(differences, []);
}

const all = seeds(18);
for (let start = 0; start < all.length; start += GROUP_SIZE) {
  const group = all.slice(start, start + GROUP_SIZE);
  test(`random applications ${group[0]} to ${group.at(-1)} do what they do on RequireJS alone`, async t => {
    const stock = await runApplications(
      t,
      group.map(seed => randomApplication(seed)),
    );
    for (const notes of stock) {
      assert.ok(notes.includes('the page gets: start'), notes.join('\n'));
      assert.ok(notes.filter(note => note.endsWith(' runs: true')).length > 1, notes.join('\n'));
      assert.ok(!notes.some(note => note.startsWith('fails')), notes.join('\n'));
    }

    for (const [index, run] of RUNS.entries()) {
      // From run to run and from group to group, each way meets each share and each interop.
      const turn = index + start / GROUP_SIZE;
      const interop = run.way === 'convert' ? 'lenient' : INTEROPS[turn % INTEROPS.length];
      const options = { ...run, turn, interop, minify: turn % 7 === 6 };
      const way = run.treeShake ? `${run.way} with treeShake: 'all'` : run.way;
      await t.test(`under ${run.adoption}, by ${way}, with ${interop}`, sub => compare(sub, group, stock, options));
    }
  });
}
