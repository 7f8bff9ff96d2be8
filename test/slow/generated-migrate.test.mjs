// Random AMD applications keep their values when a random part of their files moves, and then the rest.
import assert from 'node:assert/strict';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { migrate } from 'requirejs-es6-loader/api';
import { randomApplication } from '../support/amd-applications.mjs';
import { randomFrom, seeds } from '../support/random.mjs';
import { runApplications, writeApplications } from '../support/run-applications.mjs';

const BATCH = 25;

/** A bundle calls RequireJS's hook only if the build can see it. */
const valuesIn = notes => notes.filter(note => !note.startsWith('a hook hears'));

for (const [adoption, interop] of [['prefix'], ['prefix', 'babel'], ['prefix', 'typescript'], ['map'], ['register']]) {
  test(`by ${adoption}, under interop: '${interop ?? 'lenient'}'`, async t => {
    const all = seeds(12);
    for (let start = 0; start < all.length; start += BATCH) {
      const batch = all.slice(start, start + BATCH);
      const expected = await runApplications(
        t,
        batch.map(seed => randomApplication(seed)),
      );
      const applications = batch.map(seed => randomApplication(seed, { adoption }));
      const folder = writeApplications(applications, { adoption, interop });
      // This page asks without the prefix, so the command must see what it asks for.
      const entries = JSON.stringify(applications.map(({ entry }) => entry));
      if (adoption === 'map') appendFileSync(join(folder, 'rjs.js'), `require(${entries});`);
      const options = { config: join(folder, 'rjs.js'), write: true, force: true, assumeStrict: true };
      const assertValuesKept = async way => {
        const notes = await runApplications(t, applications, { adoption, interop, folder, way });
        batch.forEach((seed, index) =>
          assert.deepEqual(valuesIn(notes[index]), valuesIn(expected[index]), `seed ${seed}, ${way}`),
        );
      };

      const random = randomFrom(batch[0]);
      const names = applications.flatMap(({ files }) => Object.keys(files));
      const part = names.filter(() => random.chance(0.5)).map(name => join(folder, 'app', name));
      await migrate(part, options);
      await assertValuesKept('live');

      const { counts, written } = await migrate(join(folder, 'app'), options);
      if (interop !== 'typescript') assert.ok(written.length > 3 && counts.done > 3);
      assert.deepEqual((await migrate(join(folder, 'app'), options)).written, []);
      await assertValuesKept('live');
      await assertValuesKept(adoption === 'register' ? 'build' : 'r.js');
    }
  });
}
