import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { build } from './build.mjs';
import { BABELS, createSite, PATHS, ROOT } from './site.mjs';
import { printedByTsc } from './tsc.mjs';

const REQUIRE_JS = readFileSync(join(ROOT, 'node_modules/requirejs/require.js'), 'utf8');

/** Each program has a realm of its own, since many leave globals. With no timers, RequireJS does everything at once. */
async function printedByBundle(files, app) {
  const folder = createSite(files);
  await build(folder, app);
  const values = [];
  const out = value => void values.push(JSON.parse(JSON.stringify(value ?? null)));
  const bundle = readFileSync(join(folder, 'bundle.js'), 'utf8');
  runInNewContext(`${REQUIRE_JS};${bundle}\n;requirejs(['es6!main']);`, { out, console: { warn: assert.fail } });
  return values;
}

/** `ways` are pairs of `interop` and `optimize`. */
export async function assertPrintsAsUnderTsc(program, babel, ways) {
  const expected = printedByTsc(program);
  assert.notDeepEqual(expected, []);
  for (const [interop, optimize] of ways) {
    const app = {
      config: { config: { es6: { interop } } },
      paths: { es6: PATHS.es6, babel: BABELS[babel] },
      // Several programs print the name of a class.
      profile: { optimize, uglify: { mangle: false, compress: false } },
    };
    assert.deepEqual(await printedByBundle(program.files, app), expected, `Babel ${babel}, ${interop}, ${optimize}`);
  }
}
