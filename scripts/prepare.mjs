// npm's `prepare` script. An install from a git URL runs it twice, so it builds only if anything has changed since.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { BUILD_ID } from './build/build-id.mjs';

/** Any other build removes it, with the rest of dist/. */
const STAMP = 'dist/.prepared';

if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== BUILD_ID) {
  execSync('npm run --silent build', { stdio: 'inherit' });
  writeFileSync(STAMP, BUILD_ID);
}
