// The manual says what the product does. package.test.mjs also runs the README's example on the installed package.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { runCommand } from '../support/build.mjs';
import { examplesIn } from '../support/examples.mjs';
import { followExample } from '../support/follow-example.mjs';
import { ROOT } from '../support/site.mjs';

const read = name => readFileSync(join(ROOT, name), 'utf8');
const distinct = (text, pattern) => [...new Set(text.match(pattern))].sort();

const DOCS = readdirSync(join(ROOT, 'docs'))
  .filter(name => name.endsWith('.md'))
  .map(name => `docs/${name}`);
const PAGES = ['README.md', 'CONTRIBUTING.md', ...DOCS];
const WITHOUT_EXAMPLES = ['CONTRIBUTING.md', 'docs/architecture.md', 'docs/performance.md', 'docs/upgrading.md'];

for (const page of PAGES) {
  for (const example of examplesIn(page)) test(`${page}: ${example.title}`, t => followExample(t, example));
}

test('the examples of each page are found', () => {
  assert.deepEqual(
    PAGES.filter(page => examplesIn(page).length === 0),
    WITHOUT_EXAMPLES,
  );
});

test('every error code is documented', () => {
  assert.deepEqual(
    distinct(read('docs/troubleshooting.md'), /ES6_\w+/g),
    distinct(read('src/runtime/errors.ts'), /ES6_\w+/g),
  );
});

test('the types and the manual have the same options', () => {
  const typed = distinct(read('src/options/options.ts'), /(?<=^ {2})\w+(?=\?:)/gm);
  const firstCells = read('docs/options.md').match(/^\| `\w[^|]*/gm);
  assert.ok(typed.includes('fileExtension'), 'the options were found');
  assert.deepEqual(distinct(firstCells.join(), /\w+/g), typed);
});

test('--help and the manual have the same flags', async () => {
  const FLAG = /--[a-z][a-z-]+/g;
  for (const command of ['check', 'convert', 'migrate']) {
    const { stdout } = await runCommand(ROOT, command, '--help');
    const section = read('docs/command-line.md')
      .split(/^## /m)
      .find(text => text.startsWith(`${command}\n`));
    assert.deepEqual(distinct(section, FLAG), distinct(stdout, FLAG));
  }
});

/** As GitHub names them. */
const anchorsOf = page =>
  read(page)
    .match(/(?<=^#+ ).*/gm)
    .map(heading => heading.toLowerCase().replace(/[^\w -]/g, ''))
    .map(words => words.replaceAll(' ', '-'));

test('every link leads somewhere', () => {
  for (const page of PAGES) {
    for (const [link, file, anchor] of read(page).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)) {
      const target = file ? join(dirname(page), file) : page;
      assert.ok(existsSync(join(ROOT, target)), `${page}: ${link}`);
      if (anchor) assert.ok(anchorsOf(target).includes(anchor), `${page}: ${link}`);
    }
  }
});

test('the README leads to every page', () => {
  assert.deepEqual(
    DOCS.filter(page => !read('README.md').includes(`](${page})`)),
    [],
  );
});

test('every file that the pages for contributors name is there', () => {
  for (const page of ['CONTRIBUTING.md', 'docs/architecture.md']) {
    const paths = distinct(read(page), /(?<=`)[\w-]+\/[\w/.-]+\.(ts|mjs|md)(?=`)/g);
    assert.ok(paths.length, page);
    assert.deepEqual(
      paths.filter(path => !existsSync(join(ROOT, path)) && !existsSync(join(ROOT, 'src', path))),
      [],
    );
  }
});
