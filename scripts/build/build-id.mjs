import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { globSync } from 'tinyglobby';

/** All that decides what dist/ holds. meriyah's version is in package.json, and its patches are in scripts/build/. */
const INPUTS = ['src/**/*.ts', 'scripts/build/*', 'rollup.config.mjs', 'package.json', 'tsconfig.json'];

function hashOfInputs() {
  const hash = createHash('sha256');
  for (const path of globSync(INPUTS).sort()) hash.update(path).update(readFileSync(path));
  return hash.digest('hex').slice(0, 12);
}

export const BUILD_ID = hashOfInputs();

/** Every edit changes the id. It goes in last, so that an edit leaves the other files' minified code in the cache. */
export const BUILD_ID_PLACEHOLDER = '<the build id>';

export const stampBuildId = () => ({
  name: 'stamp-build-id',
  renderChunk: code => code.replaceAll(BUILD_ID_PLACEHOLDER, BUILD_ID),
});
