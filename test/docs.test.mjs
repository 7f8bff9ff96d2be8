// The README's example is run by package.test.mjs, on the installed package.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { runCommand, runNode, withholdSources } from './support/build.mjs';
import { examplesOf } from './support/examples.mjs';
import { assertValues } from './support/expect.mjs';
import { openSite, runLive } from './support/page.mjs';
import { createSite, ROOT, writeFiles } from './support/site.mjs';

const read = name => readFileSync(join(ROOT, name), 'utf8');
const LOG_TO_OUT = 'console.log = value => out(String(value));';

for (const name of ['options', 'mixing', 'errors', 'migrating', 'typescript', 'interop', 'packages']) {
  test(`the example of docs/${name}.md`, async t => {
    const { files, prints } = examplesOf(`docs/${name}.md`);
    const app = {
      files,
      before: LOG_TO_OUT,
      scripts: files['config.js'] ? ['app/config.js'] : [],
      load: [name === 'migrating' ? 'esm!main' : 'es6!main'],
      expect: prints,
    };
    assert.ok(prints.length);
    assertValues(await runLive(t, app), prints);
  });
}

test('the example of docs/building.md', async t => {
  const { files, prints } = examplesOf('docs/building.md');
  const folder = createSite({});
  writeFiles(folder, files);
  const { status, output } = await runNode(['node_modules/requirejs/bin/r.js', '-o', 'build.config.js'], {
    cwd: folder,
  });
  assert.equal(status, 0, output);
  const site = await openSite(t, folder, { intercept: withholdSources });
  assertValues(await site.run({ paths: {}, before: LOG_TO_OUT, scripts: ['www/config.js', 'www/start.js'] }), prints);
  assert.ok(site.requests.includes('/www/later.js'));
});

test('the examples of docs/command-line.md', async () => {
  const { files, runs, prints } = examplesOf('docs/command-line.md');
  const folder = createSite({});
  writeFiles(folder, files);
  const printed = [];
  for (const { language, text } of runs) {
    const { status, output } = await (language === 'sh'
      ? runCommand(folder, ...text.trim().split(' ').slice(2))
      : runNode(['-e', text], { cwd: folder }));
    assert.equal(status, 0, output);
    if (language === 'js') printed.push(...output.trim().split('\n'));
  }
  assert.deepEqual(printed, prints);
});

test('every error code and every option is documented', () => {
  assert.deepEqual(
    [...new Set(read('docs/errors.md').match(/ES6_\w+/g))].sort(),
    [...new Set(read('src/runtime/errors.ts').match(/ES6_\w+/g))].sort(),
  );
  const options = read('src/options/options.ts').match(/(?<=^ {2})\w+(?=\?:)/gm);
  assert.ok(options.includes('fileExtension'), 'the options were found');
  assert.deepEqual(
    options.filter(name => !read('docs/options.md').includes('`' + name + '`')),
    [],
  );
});

test('every link leads somewhere', () => {
  for (const page of [
    'README.md',
    ...readdirSync(join(ROOT, 'docs'))
      .filter(name => name.endsWith('.md'))
      .map(name => `docs/${name}`),
  ]) {
    for (const [link, file, anchor] of read(page).matchAll(/\]\(([\w./-]+)(?:#([\w-]+))?\)/g)) {
      const target = join(dirname(page), file);
      assert.ok(existsSync(join(ROOT, target)), `${page}: ${link}`);
      if (anchor)
        assert.match(read(target), new RegExp(`^#+ ${anchor.replaceAll('-', ' ')}$`, 'im'), `${page}: ${link}`);
    }
  }
});
