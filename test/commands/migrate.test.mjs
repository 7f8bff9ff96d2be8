// The command `migrate`: what it prints, that it loses nothing, its report, and the way out of RequireJS.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, readFileSync, renameSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { build as esbuild } from 'esbuild';
import { migrate } from 'requirejs-es6-loader/api';
import { runCommand } from '../support/build.mjs';
import { assertMentions, assertValues } from '../support/expect.mjs';
import { openSite } from '../support/page.mjs';
import { createSite, writeFiles } from '../support/site.mjs';

const FILES = {
  'main.js':
    "define(['./cart', './old/total'], function (cart, total) {\n  'use strict';\n  out(total(cart.prices));\n});\n",
  'cart.js': 'define({ prices: [1, 2] });\n',
  'view.js': "define(['text!./view.html'], function (html) {\n  document.title = html;\n});\n",
  'old/total.js':
    'define(function () {\n  return function (list) {\n    sum = list[0] + list[1];\n    return sum;\n  };\n});\n',
  'new.js': 'export default 1;\n',
};

const read = (folder, name) => readFileSync(join(folder, name), 'utf8');

function assertUntouched(folder) {
  for (const [name, text] of Object.entries(FILES)) assert.equal(read(folder, `app/${name}`), text);
}

function committedSite(files) {
  const folder = createSite(files);
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.com', ...args], { cwd: folder });
  git('init', '-q');
  git('add', 'app');
  git('commit', '-qm', 'AMD', '--no-gpg-sign', '--no-verify');
  return folder;
}

describe('what it prints', () => {
  test('each reason, the summary and the entries, and it writes nothing', async () => {
    const folder = createSite(FILES);
    const { status, stdout } = await runCommand(folder, 'migrate', 'app');
    assert.equal(status, 0);
    assertMentions(stdout, [
      'app/old/total.js:3:5: stays: "sum" is assigned but never declared',
      'app/view.js:2:3: moves if strict:',
      '5 files: 2 move, 1 move if strict, 1 stay, 1 already ESM.',
      'Why files stay:\n  1  relies on sloppy mode',
      '  2  AMD files\n  1  the plugin text!',
      'needs es6!:\n  main\n',
      '--write rewrites 2 files.',
    ]);
    assertUntouched(folder);
  });

  test('JSON', async () => {
    const { stdout } = await runCommand(createSite(FILES), 'migrate', 'app/cart.js', '--json');
    const { files, entries } = JSON.parse(stdout);
    assert.deepEqual(files, [
      { file: 'app/cart.js', id: 'cart', kind: 'amd', verdict: 'moves', importers: ['app/main.js'] },
    ]);
    assert.deepEqual(entries, ['main']);
  });
});

describe('it loses nothing', () => {
  test('outside git it needs --force', async () => {
    const folder = createSite(FILES);
    const { status, stderr } = await runCommand(folder, 'migrate', 'app', '--write');
    assert.equal(status, 2);
    assertMentions(stderr, ['not in a git repository', 'app/cart.js', '--force']);
    assertUntouched(folder);
    assertMentions((await runCommand(folder, 'migrate', 'app', '--write', '--force')).stdout, ['2 files rewritten.']);
  });

  test('a changed or a new file stops it, unless that file stays or was not given', async () => {
    const folder = committedSite({ ...FILES, 'cart.js': 'define({});', 'old/total.js': '' });
    writeFiles(join(folder, 'app'), { ...FILES, 'added.js': 'define({});' });
    await assert.rejects(
      migrate(join(folder, 'app'), { write: true }),
      /uncommitted changes:\n.*added.js\n.*cart.js\nCommit/,
    );
    assertUntouched(folder);
    const { written } = await migrate(
      ['main.js', 'old'].map(name => join(folder, 'app', name)),
      { write: true },
    );
    assert.equal(written.length, 1);
  });

  test('a link stays a link, and a mode stays', { skip: process.platform === 'win32' }, async () => {
    const folder = createSite(FILES);
    renameSync(join(folder, 'app/cart.js'), join(folder, 'cart.js'));
    symlinkSync('../cart.js', join(folder, 'app/cart.js'));
    chmodSync(join(folder, 'app/main.js'), 0o754);
    await migrate(join(folder, 'app'), { write: true, force: true });
    assert.ok(lstatSync(join(folder, 'app/cart.js')).isSymbolicLink());
    assert.match(read(folder, 'cart.js'), /^export default/);
    assert.equal(statSync(join(folder, 'app/main.js')).mode & 0o777, 0o754);
  });

  test('the report and the import map replace only their own kind', async () => {
    const folder = createSite(FILES);
    for (const option of ['report', 'importMap']) {
      await assert.rejects(migrate(join(folder, 'app'), { [option]: join(folder, 'app/main.js') }), {
        code: 'ES6_OPTIONS',
      });
      for (let run = 0; run < 2; run++) await migrate(join(folder, 'app'), { [option]: join(folder, 'out', option) });
    }
    assertUntouched(folder);
  });

  for (const interop of ['lenient', 'typescript']) {
    test(`stopped after any file, the application works under interop: '${interop}'`, async t => {
      const files = {
        'main.js': "define(['./a'], function (a) { out(a); });",
        'a.js': "define(['./b'], function (b) { return b + 1; });",
        'b.js': 'define(function () { return 1; });',
      };
      const config = { config: { es6: { interop } } };
      for (const wanted of [1, 2]) {
        const folder = createSite(files);
        const moved = () => Object.keys(files).filter(name => read(folder, `app/${name}`) !== files[name]).length;
        const signal = {
          throwIfAborted() {
            if (moved() === wanted) throw new Error('stopped');
          },
        };
        await assert.rejects(migrate(join(folder, 'app'), { config, write: true, force: true, signal }), /stopped/);
        assert.deepEqual(readdirSync(join(folder, 'app')).sort(), Object.keys(files).sort());
        assertValues(await (await openSite(t, folder)).run({ config, count: 1 }), [2]);
      }
    });
  }
});

test('the report', async t => {
  const odd = process.platform === 'win32' ? "a&amp;'.js" : `<img src=x onerror="out(1)">&amp;'.js`;
  const folder = createSite({ ...FILES, [odd]: "define(['./old/total'], function () {\n  x = '</script><b>$&';\n});" });
  await runCommand(folder, 'migrate', 'app', '--report', 'report.html');
  const { page, origin, requests } = await openSite(t, folder, { fresh: true });
  const errors = [];
  page.on('pageerror', error => errors.push(error));
  await page.goto(`${origin}/report.html`);
  const tile = name => page.locator('#map').getByRole('button', { name: `app/${name}:` });
  const details = () => page.locator('#details').innerText();
  const colours = await Promise.all(
    ['main.js', 'view.js', 'old/total.js', 'new.js'].map(name =>
      tile(name).evaluate(node => getComputedStyle(node).backgroundColor),
    ),
  );
  assert.equal(new Set(colours).size, 4);

  await tile('old/total.js').click();
  assertMentions(await details(), ['"sum" is assigned', 'sum = list[0]', 'window.sum', 'app/main.js', `app/${odd}`]);
  await page.locator('#details').getByRole('button', { name: odd }).click();
  assertMentions(await details(), [`app/${odd}`, "x = '</script><b>$&';"]);
  assert.equal(await page.locator('img, #details b').count(), 0);

  await page.getByRole('button', { name: 'relies on sloppy mode' }).click();
  assert.equal(await page.locator('.file:not(.faded)').count(), 2);
  await page.locator('#map').getByRole('button', { name: 'old', exact: true }).click();
  assert.equal(await page.locator('.file').count(), 1);
  assertMentions(await page.locator('#ties').innerText(), ['AMD files 3 files', 'the plugin text!']);
  assert.deepEqual(
    { errors, requests: requests.filter(path => path !== '/favicon.ico') },
    { errors: [], requests: ['/report.html'] },
  );
});

describe('the way out', () => {
  test('it names what still needs RequireJS, and what an import map cannot express', async () => {
    const folder = createSite({
      'main.js':
        "define(['module', 'require', 'text!./a.html', 'old', 'lib'], function (module, require) { module.config(); require.toUrl('.'); });",
      'old.js': 'var Old;',
      'lib.js': 'define({});',
    });
    const config = {
      shim: { old: {} },
      paths: { lib: ['https://cdn.example/lib', 'lib'] },
      config: { main: {} },
      urlArgs: 'v=1',
    };
    const { ties, importMap } = await migrate(join(folder, 'app'), { config, importMap: join(folder, 'map.json') });
    assert.deepEqual(ties.map(({ kind }) => kind).sort(), ['module', 'plugin', 'require', 'script', 'shim']);
    assertMentions(importMap.unexpressed.join(), [
      'fallback paths of "lib"',
      'shim of "old"',
      'config of "main"',
      'urlArgs',
      'text!',
    ]);
  });

  test("with nothing left, the application runs on the browser's own modules, and esbuild bundles it", async t => {
    const folder = createSite({
      'main.js': `define(['require', 'money', 'legacy/report', 'kit', 'views/row', './new'], function (require, money, report, kit, row, fresh) {
        'use strict';
        out([money, report, kit, row, fresh]);
        require(['./views/late'], function (late) { out(late); });
      });`,
      'lib/money-1.js': 'define(function () { return 1; });',
      'lib/money-2.js': 'define(function () { return 2; });',
      'legacy/report.js': "define(['money'], function (money) { return 'report ' + money; });",
      'kit-1.0/index.js': "define(function (require) { return require('./part') + '!'; });",
      'kit-1.0/part.js': "define(function () { return 'part'; });",
      'views/row.js': "define(['../vendor/tea'], function (tea) { return tea; });",
      'views/late.js': "define(function () { return 'late'; });",
      'third party/tea.js': "define(function () { return 'tea'; });",
      'new.js': "export { default } from 'kit';",
    });
    const config = {
      paths: { money: 'lib/money-2', vendor: 'third party' },
      map: { legacy: { money: 'lib/money-1' } },
      packages: [{ name: 'kit', location: 'kit-1.0', main: 'index' }],
    };
    const expect = [[2, 'report 1', 'part!', 'tea', 'part!'], 'late'];
    const app = join(folder, 'app');
    const { ties, importMap } = await migrate(app, {
      config,
      write: true,
      force: true,
      importMap: join(folder, 'map.json'),
    });
    assert.deepEqual({ ties, unexpressed: importMap.unexpressed }, { ties: [], unexpressed: [] });

    const site = await openSite(t, folder);
    assertValues(await site.run({ config, expect }), expect);
    const html = `<script type="importmap">${read(folder, 'map.json')}</script>`;
    assertValues(await site.run({ asNative: true, html, expect }), expect);

    // esbuild has no scopes, so `map` is the one thing to write out first.
    writeFiles(app, { 'legacy/report.js': read(app, 'legacy/report.js').replace("'money'", "'lib/money-1'") });
    const alias = Object.fromEntries(Object.entries(importMap.map.imports).filter(([name]) => !/^\.|\/$/.test(name)));
    await esbuild({
      absWorkingDir: folder,
      entryPoints: ['app/main.js'],
      bundle: true,
      outfile: 'bundle.js',
      alias,
      nodePaths: [app],
    });
    assertValues(await site.run({ loader: '', scripts: ['bundle.js'], start: 'loaded()', expect }), expect);
  });
});
