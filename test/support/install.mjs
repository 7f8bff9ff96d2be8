import assert from 'node:assert/strict';
import { exec } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { withholdSources } from './build.mjs';
import { examplesOf } from './examples.mjs';
import { openSite } from './page.mjs';
import { emptyFolder, ROOT, writeFiles } from './site.mjs';

// Under `npm test` these would point a nested npm at this repository.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_(registry|cache|cafile))|GIT_)/i.test(name)),
);
export const run = (cwd, command, variables) =>
  promisify(exec)(command, { cwd, env: { ...env, ...variables } }).then(
    ({ stdout }) => stdout,
    error => assert.fail(`${command}\n${error.stdout}${error.stderr}`),
  );
export const INSTALL = 'npm install --prefer-offline --no-audit --no-fund requirejs';

/** A copy of the files that git would have, and of `more`. */
export async function copyOfRepository(...more) {
  const folder = emptyFolder();
  const names = (await run(ROOT, 'git ls-files --cached --others --exclude-standard')).trim().split('\n');
  for (const name of [...names, ...more].filter(path => existsSync(join(ROOT, path))))
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  return folder;
}

const PROFILE = `({
  mainConfigFile: 'config.js',
  include: ['es6!main'],
  out: 'bundle.js',
  pragmasOnSave: { excludeBabel: true },
})`;

export async function runReadmeExample(t, folder) {
  const { files } = examplesOf('README.md');
  writeFiles(folder, { ...files, 'build.config.js': PROFILE });
  await run(folder, 'npx r.js -o build.config.js');
  writeFiles(folder, { 'built.html': files['index.html'].replace('config.js', 'bundle.js') });
  for (const [name, intercept] of [['index.html'], ['built.html', withholdSources]]) {
    const { page, origin } = await openSite(t, folder, { intercept });
    const greeting = page.waitForEvent('console', message => message.text() === 'Hello, world!');
    await page.goto(`${origin}/${name}`);
    await greeting;
  }
}
