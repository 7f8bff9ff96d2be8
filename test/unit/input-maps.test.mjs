// Reading a file's own source map from the disk.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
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
