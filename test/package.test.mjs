// The package as users get it, in an empty folder.
import assert from 'node:assert/strict';
import { exec } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { withholdSources } from './support/build.mjs';
import { examplesOf } from './support/examples.mjs';
import { openSite } from './support/page.mjs';
import { emptyFolder, ROOT, writeFiles } from './support/site.mjs';

// Under `npm test` these would point a nested npm at this repository.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_(registry|cache|cafile))|GIT_)/i.test(name)));
const run = (cwd, command) => promisify(exec)(command, { cwd, env }).then(({ stdout }) => stdout, error => assert.fail(`${command}\n${error.stdout}${error.stderr}`));
const INSTALL = 'npm install --prefer-offline --no-audit --no-fund requirejs';

/** A copy of the files that git would have, and of `more`. */
async function copyOfRepository(...more) {
  const folder = emptyFolder();
  const names = (await run(ROOT, 'git ls-files --cached --others --exclude-standard')).trim().split('\n');
  for (const name of [...names, ...more].filter(path => existsSync(join(ROOT, path)))) cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  return folder;
}

let tarball;
before(async () => {
  // A copy, because packing may run the build, which would pull dist/ from under the other tests.
  const folder = await copyOfRepository('dist');
  await run(folder, 'npm pkg delete scripts.prepare && npm pack');
  tarball = join(folder, readdirSync(folder).find(name => name.endsWith('.tgz')));
});

async function runReadmeExample(t, folder) {
  const { files } = examplesOf('README.md');
  writeFiles(folder, files);
  await run(folder, 'npx r.js -o build.config.js');
  writeFiles(folder, { 'built.html': files['index.html'].replace('config.js', 'bundle.js') });
  for (const [name, intercept] of [['index.html'], ['built.html', withholdSources]]) {
    const { page, origin } = await openSite(t, folder, { intercept });
    await page.goto(`${origin}/${name}`);
    await page.getByText('Hello, world!').waitFor();
  }
}

test("from npm pack, it runs the README's example, the command and the API", async t => {
  const folder = emptyFolder();
  await run(folder, `npm init -y && ${INSTALL} @babel/standalone "${tarball}"`);
  await runReadmeExample(t, folder);
  assert.match(await run(folder, 'npx requirejs-es6 check app'), /^0 faults/);
  assert.match(await run(folder, 'npx requirejs-es6 build build.config.js'), /^bundle\.js/);
  writeFiles(folder, {
    'use.mjs': "import { transform } from 'requirejs-es6-loader/api'; console.log(transform('export default 1 as number', 'a.ts'));",
    'typed.ts': `import { convert, type Es6Options } from 'requirejs-es6-loader/api';
      export const good: Es6Options = { interop: 'strict', presets: ['env'] };
      // @ts-expect-error
      export const bad: Es6Options = { interop: 'loose' };
      void convert('src', { out: 'out', signal: new AbortController().signal }).then(({ faults }) => faults[0]?.line);`,
  });
  assert.match(await run(folder, 'node use.mjs'), /^define\(/);
  await run(folder, `node "${join(ROOT, 'node_modules/typescript/bin/tsc')}" --noEmit --strict --module node16 typed.ts`);
  assert.match(readFileSync(join(folder, 'node_modules/requirejs-es6-loader/dist/es6-compiler.js'), 'utf8'), /\/\*! meriyah [^]*ISC/);
});

test('publint and attw find nothing', async () => {
  await run(ROOT, `npx publint run --strict "${tarball}"`);
  await run(ROOT, `npx attw "${tarball}"`);
});

test("from a git URL, it runs the README's example", async t => {
  const [repository, folder] = [await copyOfRepository(), emptyFolder()];
  await run(repository, 'git init -q && git add -A && git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm package');
  await run(folder, `npm init -y && ${INSTALL} @babel/standalone "git+${pathToFileURL(repository)}"`);
  await runReadmeExample(t, folder);
});
