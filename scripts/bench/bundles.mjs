// Production bundles of an input: ours, and esbuild's.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { createSite, PATHS, ROOT, writeFiles } from '../../test/support/site.mjs';
import { INPUTS } from './inputs.mjs';

/** Two libraries' files, as an application's own modules. All that the entry exports is kept. */
export const OWN_CODE = {
  'own-lodash': { ...INPUTS.lodash, title: "lodash-es as the application's own code" },
  'own-three': { ...INPUTS.three, title: "three's sources as the application's own code" },
};

export const profileFor = ({ entry }, treeShake) => ({
  baseUrl: 'app',
  paths: PATHS,
  include: [`es6!${entry}`],
  out: 'bundle.js',
  pragmasOnSave: { excludeBabel: true },
  config: { es6: { treeShake } },
});

/** Both are minified. Ours is a script for after require.js, and esbuild's an ES module. */
export function bundlesOf(input) {
  const folder = createSite(input.files());
  writeFiles(folder, { 'build.js': JSON.stringify({ ...profileFor(input, 'all'), generateSourceMaps: false }) });
  execFileSync(process.execPath, [join(ROOT, 'dist/cli.js'), 'build', 'build.js'], { cwd: folder, stdio: 'pipe' });
  const entryPoints = [join(folder, `app/${input.entry}.js`)];
  const [theirs] = buildSync({ entryPoints, bundle: true, minify: true, format: 'esm', write: false }).outputFiles;
  return { ours: readFileSync(join(folder, 'bundle.js'), 'utf8'), esbuild: theirs.text };
}
