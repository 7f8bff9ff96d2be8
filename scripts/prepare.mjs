// npm's `prepare` script. An install from a git URL runs it twice, so it builds only if anything has changed since.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';

/** Any other build removes it, with the rest of dist/. */
const STAMP = 'dist/.prepared';

const filesIn = folder => readdirSync(folder, { recursive: true }).map(name => `${folder}/${name}`);
const settings = readdirSync('.').filter(name => name.endsWith('.json'));
const inputs = [...filesIn('src'), ...filesIn('scripts/build'), ...settings].filter(path => statSync(path).isFile());

const hash = createHash('sha256');
for (const path of inputs.sort()) hash.update(path).update(readFileSync(path));
const digest = hash.digest('hex');

if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== digest) {
  await import('./build/build.mjs');
  writeFileSync(STAMP, digest);
}
