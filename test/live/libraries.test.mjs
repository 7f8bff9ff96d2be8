import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runBuilt } from '../support/build.mjs';
import { assertValues } from '../support/expect.mjs';
import { runLive } from '../support/page.mjs';

const LIBRARIES = {
  'lodash-es/lodash.js': [
    `
      out(lib.chunk([1, 2, 3], 2));
      out(lib.default([1, 2]).map(n => n * 2).value());
    `,
    [
      [[1, 2], [3]],
      [2, 4],
    ],
  ],
  'three/src/Three.js': [
    `
      out(new lib.Vector3(3, 4, 12).length());
      out(new lib.Mesh() instanceof lib.Object3D);
    `,
    [13, true],
  ],
  'date-fns/index.js': ["out(lib.format(lib.addDays(new Date(2024, 1, 28), 2), 'd MMMM yyyy'));", ['1 March 2024']],
  'lit-html/lit-html.js': [
    `
      const box = document.createElement("p");
      lib.render(lib.html\`<b>\${6 * 7}</b>\`, box);
      out(box.textContent);
    `,
    ['42'],
  ],
};

for (const [entry, [use, expect]] of Object.entries(LIBRARIES)) {
  const name = entry.split('/')[0];
  const app = {
    expect,
    config: { paths: { [name]: `../node_modules/${name}` } },
    files: { 'main.js': `import * as lib from '${entry}'; ${use}` },
  };

  test(`${entry} loads unbundled, without Babel`, async t => {
    const outcome = await runLive(t, app);
    assertValues(outcome, expect);
    assert.deepEqual([...outcome.messages, ...outcome.requests.filter(path => path.includes('babel'))], []);
  });

  test(`${entry} runs from a bundle`, async t => assertValues(await runBuilt(t, app), expect));
}

test('two functions of lodash-es and one of date-fns, by name, fetch only their own files', async t => {
  const main = `
    import { chunk, sum } from 'lodash-es';
    import { addDays } from 'date-fns';
    out(chunk([1, 2, 3], 2).map(sum));
    out(addDays(new Date(2024, 1, 28), 2).getDate());
  `;
  const outcome = await runLive(t, { files: { 'main.js': main }, count: 2 });
  assertValues(outcome, [[3, 3], 1]);
  const fetched = name => outcome.requests.filter(path => path.startsWith(`/node_modules/${name}/`)).length;
  assert.ok(fetched('lodash-es') < 30, `${fetched('lodash-es')} files of lodash-es`);
  assert.ok(fetched('date-fns') < 10, `${fetched('date-fns')} files of date-fns`);
});
