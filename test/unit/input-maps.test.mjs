// Reading a file's own source map from the disk.
import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { nodeServices } from '../../src/hosts/node/services.ts';

const REFERENCES = [
  ['a b.js.map', 'a%20b.js.map'],
  ['café.js.map', 'caf%C3%A9.js.map'],
  ['café.js.map', 'café.js.map'],
  ['[id].js.map', '%5Bid%5D.js.map'],
  ['100%.js.map', '100%.js.map'],
];

for (const [name, reference] of REFERENCES) {
  test(`sourceMappingURL=${reference} names ${name}`, t => {
    const folder = mkdtempSync(join(tmpdir(), 'es6-map-'));
    t.after(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, name), JSON.stringify({ version: 3, sources: ['a.ts'], mappings: 'AAAA' }));
    const { readMap } = nodeServices({ babelOptions: {} }, { config: { baseUrl: folder, paths: {} } });
    assert.deepEqual(readMap(reference, { url: join(folder, 'a.js') })?.sources, [join(folder, 'a.ts')]);
  });
}

test("a package's map gets the text of the sources that it only names, if they are the package's own", t => {
  const project = mkdtempSync(join(tmpdir(), 'es6-map-'));
  t.after(() => rmSync(project, { recursive: true }));
  const folder = join(project, 'node_modules/@scope/a/dist');
  mkdirSync(folder, { recursive: true });
  const sources = ['../held.ts', '../named.ts', '../absent.ts', '../../../../private.txt'];
  for (const name of [sources[0], sources[1], sources[3]]) writeFileSync(join(folder, name), 'on disk');
  writeFileSync(
    join(folder, 'a.js.map'),
    JSON.stringify({ version: 3, sources, sourcesContent: ['held'], mappings: '' }),
  );
  const { readMap } = nodeServices({ babelOptions: {} }, { config: { baseUrl: project, paths: {} } });
  assert.deepEqual(readMap('a.js.map', { url: join(folder, 'a.js') }).sourcesContent, ['held', 'on disk', null, null]);
});
