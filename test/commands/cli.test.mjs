import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { check, convert } from 'requirejs-es6-loader/api';
import { runCommand, runConverted } from '../support/build.mjs';
import { assertMentions, assertValues } from '../support/expect.mjs';
import { nodeContext } from '../support/node.mjs';
import { createSite, emptyFolder, ROOT, writeFiles } from '../support/site.mjs';

const read = (folder, name) => readFileSync(join(folder, name), 'utf8');
const filesIn = folder =>
  readdirSync(folder, { recursive: true })
    .filter(name => statSync(join(folder, name)).isFile())
    .sort();
const convertApp = (folder, options) => convert(join(folder, 'app'), { out: join(folder, 'out'), ...options });

test('each command has help with examples, and a wrong call exits with 2', async () => {
  const folder = createSite({ 'a.js': 'export {};' });
  for (const command of [[], ['build'], ['check'], ['convert']])
    assertMentions((await runCommand(folder, ...command, '--help')).stdout, ['Usage:', 'Examples:']);
  const WRONG = [
    [],
    ['frobnicate'],
    ['check'],
    ['check', 'nowhere'],
    ['check', 'app', '--jsno'],
    ['check', 'app', '--config', 'gone.js'],
    ['convert', 'app'],
    ['build'],
    ['build', 'gone.js'],
  ];
  for (const args of WRONG) assert.equal((await runCommand(folder, ...args)).status, 2, args.join(' '));
});

describe('check', () => {
  const files = {
    'main.js': [
      "import { a, nope } from './a.js';",
      "import { html, hmtl } from 'lit';",
      "import lib from 'lib';",
      "import 'no-such-package';",
      "import('./later.js');",
    ].join('\n'),
    'a.js': "export * from './b.ts';",
    'b.ts': 'export const a: number = 1;',
    'broken.js': 'export const ok = 1;\nconst = 2;',
    'old.js': "define(['./gone', 'text!./a.html', 'inner', 'require'], function () {});",
    'pack.js': "define('inner', {});",
    'plain.js': 'window.x = 1;',
    '../vendor/lib.js': 'export default 1;',
    '../rjs.js': `
      requirejs.config({ baseUrl: 'app', paths: { lib: '../vendor/lib' } });
      document.body.id = 'needs a page';
    `,
  };
  const PLACES = [
    'app/broken.js:2:7',
    'app/main.js:1:13',
    'app/main.js:2:16',
    'app/main.js:4:8',
    'app/main.js:5:8',
    'app/old.js:1:9',
  ];

  test('lists every fault with its place and a frame, counts the files, and writes nothing', async () => {
    const folder = createSite(files);
    const { status, stdout } = await runCommand(folder, 'check', 'app', '--config', 'rjs.js');
    assert.equal(status, 1);
    assert.deepEqual(stdout.match(/^app\S+(?=: )/gm), PLACES);
    assertMentions(stdout, [
      '> 2 | const = 2;\n    |       ^',
      '"lit" has no export named "hmtl"',
      '6 faults. Files: 3 ESM, 2 AMD, 1 script, 1 not parsed.',
    ]);
    assert.deepEqual(readdirSync(folder).sort(), ['app', 'node_modules', 'rjs.js', 'vendor']);
  });

  test('--json, with a glob', async () => {
    const { status, stdout } = await runCommand(createSite(files), 'check', 'app/{a,b,broken}.*', '--json');
    const { faults, counts } = JSON.parse(stdout);
    assert.equal(status, 1);
    assert.deepEqual(
      faults.map(({ file, line, code }) => [file, line, code]),
      [['app/broken.js', 2, 'ES6_SYNTAX']],
    );
    assert.deepEqual(counts, { esm: 2, amd: 0, script: 0, broken: 1 });
  });

  test('finds no fault in lodash-es', async () =>
    assert.deepEqual((await check(join(ROOT, 'node_modules/lodash-es'))).faults, []));

  for (const config of [
    "({ mainConfigFile: 'app/config.js' })",
    "var require = { paths: { lib: 'far/lib' } };",
    "({ paths: { lib: 'far/lib' } })",
    '{ "paths": { "lib": "far/lib" } }',
    "require({ paths: { lib: 'far/lib' } }, ['main']);",
  ]) {
    test(`reads the configuration ${config}`, async () => {
      const folder = createSite({
        'main.js': "import 'lib';",
        'far/lib.js': 'export {};',
        'config.js': "require.config({ paths: { lib: 'far/lib' } });",
        '../rjs.js': config,
      });
      assert.deepEqual((await check(join(folder, 'app'), { config: join(folder, 'rjs.js') })).faults, []);
    });
  }
});

describe('convert', () => {
  const files = {
    'main.js': `
      import a from './lib/a.js';
      export default a + 1;
    `,
    'lib/a.js': 'export default 1;',
    'old.js': 'define(() => 1) // as written',
    'logo.png': Buffer.from([137, 0, 255]),
  };

  test('copies other files, redoes only what changed, and removes only its own', async () => {
    const folder = createSite(files);
    const out = join(folder, 'out');
    await convertApp(folder);
    assert.deepEqual(filesIn(out), ['.requirejs-es6.json', 'es6.js', 'lib/a.js', 'logo.png', 'main.js', 'old.js']);
    assert.deepEqual(readFileSync(join(out, 'logo.png')), files['logo.png']);
    assert.deepEqual(read(out, 'old.js'), files['old.js']);
    assert.equal(nodeContext(folder, { paths: {}, config: { baseUrl: out } })('main'), 2);
    assert.deepEqual((await convertApp(folder)).written, []);

    writeFiles(folder, {
      'app/main.js': 'export default 5;',
      'out/mine.txt': 'mine',
      'out/old.js': 'edited since',
    });
    for (const name of ['lib', 'old.js']) rmSync(join(folder, 'app', name), { recursive: true });
    const { written, removed } = await convertApp(folder);
    assert.deepEqual({ written, removed }, { written: ['main.js'], removed: ['lib/a.js'] });
    assert.equal(read(out, 'mine.txt'), 'mine');
    assert.equal(read(out, 'old.js'), 'edited since');
    assert.equal(existsSync(join(out, 'lib')), false);
  });

  test("refuses to overwrite a source, or anyone else's file", async () => {
    const folder = createSite({
      ...files,
      'app/main.js': 'export {};',
      '../other/main.js': 'mine',
    });
    symlinkSync(join(folder, 'app'), join(folder, 'link'), 'junction');
    const before = filesIn(join(folder, 'app')).map(name => [name, read(folder, `app/${name}`)]);
    for (const out of ['app', 'app/lib', 'link', '.', 'other']) {
      const { status, stderr } = await runCommand(folder, 'convert', 'app', '-o', out);
      assert.equal(status, 2, `-o ${out}: ${stderr}`);
      assert.match(stderr, /overwrite/, `-o ${out}: ${stderr}`);
    }
    assert.deepEqual(
      filesIn(join(folder, 'app')).map(name => [name, read(folder, `app/${name}`)]),
      before,
    );
    assert.deepEqual(filesIn(join(folder, 'other')), ['main.js']);
  });

  test('follows a file that becomes a folder, and back', async () => {
    const folder = createSite({});
    for (const name of ['data', 'data/a.txt', 'data']) {
      rmSync(join(folder, 'app/data'), { recursive: true, force: true });
      writeFiles(join(folder, 'app'), { [name]: name });
      await convertApp(folder);
      assert.equal(read(folder, `out/${name}`), name);
    }
  });

  test('may write to a new folder among the sources', async () => {
    const folder = createSite(files);
    for (const written of [5, 0])
      assert.equal((await convertApp(folder, { out: join(folder, 'app/out') })).written.length, written);
  });

  test('a broken file exits with 1 and keeps its last good output', async () => {
    const folder = createSite(files);
    await convertApp(folder);
    const good = read(folder, 'out/lib/a.js');
    writeFiles(folder, { 'app/lib/a.js': 'export default (;' });
    const { status, stderr } = await runCommand(folder, 'convert', 'app', '-o', 'out');
    assert.equal(status, 1, stderr);
    assert.match(stderr, /^app\/lib\/a.js:1:\d+: /);
    assert.equal(read(folder, 'out/lib/a.js'), good);
  });

  test('says that top-level await needs es6!', async t => {
    const folder = createSite({ 'main.js': "out(await 'late');" });
    assertMentions((await runCommand(folder, 'convert', 'app', '-o', 'out')).stdout, [
      'main uses top-level await',
      'es6!',
    ]);
    assertValues(await runConverted(t, folder, { load: ['es6!main'] }), ['late']);
  });

  test('takes text! and a source named es6.js along', async t => {
    const folder = createSite({
      'main.js': `
        import html from 'text!./a.html';
        import far from 'text!far/b.html';
        import own from './es6.js';
        out(html + far + own);
      `,
      'a.html': '<b>',
      '../far/b.html': '<i>',
      'es6.js': 'export default 6;',
    });
    await convertApp(folder, { config: { paths: { far: '../far', text: '../node_modules/requirejs-text/text' } } });
    assertValues(await runConverted(t, folder), ['<b><i>6']);
  });

  test('a signal stops it between two files, and the next run finishes the work', async () => {
    const lodash = join(ROOT, 'node_modules/lodash-es');
    const [whole, out] = [emptyFolder(), emptyFolder()];
    await convert(lodash, { out: whole });
    const stopping = new AbortController();
    const onProgress = () => existsSync(join(out, 'es6.js')) && stopping.abort();
    await assert.rejects(convert(lodash, { out, signal: stopping.signal, onProgress }), { name: 'AbortError' });
    const partial = filesIn(out).filter(name => name !== '.requirejs-es6.json');
    assert.ok(partial.length < 640);
    for (const name of partial) assert.equal(read(out, name), read(whole, name));
    await convert(lodash, { out });
    assert.deepEqual(filesIn(out), filesIn(whole));
    await assert.rejects(check(lodash, { signal: AbortSignal.abort() }), { name: 'AbortError' });
  });

  test('--watch follows edits, new folders and faults', async t => {
    const folder = createSite(files);
    const child = spawn(process.execPath, [join(ROOT, 'dist/cli.js'), 'convert', 'app', '-o', 'out', '--watch'], {
      cwd: folder,
    });
    t.after(() => child.kill('SIGKILL'));
    let errors = '';
    child.stderr.on('data', text => (errors += text));
    const until = async holds => {
      for (let tries = 0; !holds(); tries++) assert.ok(await pause(25, tries < 800), `${holds} ${errors}`);
    };
    const has = (name, text) => () => existsSync(join(folder, name)) && read(folder, name).includes(text);
    await until(has('out/main.js', '+ 1'));
    writeFiles(folder, { 'app/lib/a.js': 'export default (' });
    await until(() => errors.includes('a.js:1:'));
    writeFiles(folder, {
      'app/lib/a.js': 'export default 77;',
      'app/new/b.js': 'export default 88;',
    });
    await until(has('out/lib/a.js', '77'));
    await until(has('out/new/b.js', '88'));
    child.kill('SIGINT');
    assert.ok([0, 130].includes((await once(child, 'exit'))[0]));
  });
});

describe('convert --packages', () => {
  test('lit, date-fns, preact and the CommonJS of React', async t => {
    const folder = createSite({
      'main.js': `
        import { LitElement, html } from 'lit';
        import { classMap } from 'lit/directives/class-map.js';
        import { format } from 'date-fns/format';
        import { de } from 'date-fns/locale/de';
        import { h, render } from 'preact';
        import { useState } from 'preact/hooks';
        import { createElement, isValidElement } from 'react';
        customElements.define(
          'x-a',
          class extends LitElement {
            render() {
              return html\`<b class=\${classMap({ on: true })}>lit</b>\`;
            }
          }
        );
        const element = document.body.appendChild(document.createElement('x-a')),
          box = document.createElement('p');
        element.updateComplete.then(() => {
          out(element.shadowRoot.querySelector('.on').textContent);
          out(format(new Date(2024, 2, 1), 'MMMM', { locale: de }));
          render(
            h(() => useState('preact')[0]),
            box
          );
          out(box.textContent);
          out(isValidElement(createElement('a')));
        });
      `,
    });
    const { status, output } = await runCommand(folder, 'convert', 'app', '-o', 'out', '--packages');
    assert.equal(status, 0, output);
    const expect = ['lit', 'März', 'preact', true];
    assertValues(await runConverted(t, folder, { expect }), expect);
  });

  const project = (main, packages) => {
    const folder = emptyFolder();
    writeFiles(folder, { 'app/main.js': main });
    for (const [name, [manifest, own]] of Object.entries(packages)) {
      writeFiles(join(folder, 'node_modules', name), {
        'package.json': JSON.stringify({ name: name.split('node_modules/').pop(), version: '1.0.0', ...manifest }),
        ...own,
      });
    }
    return folder;
  };

  test('exports, imports, module, browser, main, and nested versions', async () => {
    const folder = project(
      `
        import a from '@s/a';
        import icon from '@s/a/icons/up';
        import b from 'b';
        import c from 'c';
        import dep from 'dep';
        export default [a, icon, b, c, dep];
      `,
      {
        '@s/a': [
          {
            type: 'module',
            exports: { '.': { node: './no.js', browser: './web.js' }, './icons/*': './i/*.js' },
            imports: { '#own': './own.js' },
          },
          {
            'web.js': `
              import dep from 'dep';
              import own from '#own';
              export default own + dep;
            `,
            'own.js': "export default 'web';",
            'i/up.js': "export default 'up';",
          },
        ],
        '@s/a/node_modules/dep': [{ version: '2.0.0' }, { 'index.js': 'module.exports = 2;' }],
        dep: [
          { main: 'lib' },
          {
            'lib/index.js': `
              module.exports = require('../data.json').n;
              return;
            `,
            'data.json': '{ "n": 1 }',
          },
        ],
        b: [{ main: 'no.js', module: 'esm.js' }, { 'esm.js': "export default 'module';" }],
        c: [
          { browser: { './node.js': './web.js', fs: false } },
          {
            'index.js': `
              exports.__esModule = true;
              exports.default = require('./node') + Object.keys(require('fs')).length;
            `,
            'node.js': '',
            'web.js': "module.exports = 'browser';",
          },
        ],
      },
    );
    assert.deepEqual((await convertApp(folder, { packages: true })).faults, []);
    assert.deepEqual(nodeContext(folder, { paths: {}, config: { baseUrl: join(folder, 'out') } })('main'), [
      'web2',
      'up',
      'module',
      'browser0',
      1,
    ]);
  });

  test('CommonJS runs at its require, in cycles and in a try, and ES modules get NODE_ENV', async t => {
    const folder = project(
      `
        import order from 'order';
        import mode from 'mode';
        export default [order.seen, mode];
      `,
      {
        order: [
          {},
          {
            'index.js': `
              module.exports = A;
              function A() {}
              A.seen = ['index'];
              require('./b');
              try { require('absent'); } catch (e) { A.seen.push('caught'); }
              if (!A) require('./never');
            `,
            'b.js': `
              const A = require('./');
              A.seen.push(typeof A);
            `,
            'never.js': "throw new Error('ran');",
          },
        ],
        mode: [{ type: 'module' }, { 'index.js': 'export default process.env.NODE_ENV;' }],
      },
    );
    writeFiles(folder, { 'app/start.js': "import result from './main'; out(result);" });
    symlinkSync(join(ROOT, 'node_modules/requirejs'), join(folder, 'node_modules/requirejs'), 'junction');
    assert.deepEqual((await convertApp(folder, { packages: true, sourceMaps: true })).faults, []);
    assertValues(await runConverted(t, folder, { load: ['start'] }), [[['index', 'function', 'caught'], 'production']]);
  });

  test('names what it cannot convert, with the reason', async () => {
    const folder = project("import 'computed'; import 'needs-node';", {
      computed: [{}, { 'index.js': "\nmodule.exports = require('./' + name);" }],
      'needs-node': [{}, { 'index.js': "require('fs');" }],
    });
    const { status, stderr } = await runCommand(folder, 'convert', 'app', '-o', 'out', '--packages');
    assert.equal(status, 1);
    assertMentions(stderr, [
      'node_modules/computed/index.js:2:',
      'computed, not static',
      'node_modules/needs-node/index.js:1:',
      `"fs" is a module of Node's`,
    ]);
    assertMentions((await runCommand(folder, 'convert', 'app', '-o', 'out')).stderr, ['warning', '--packages']);
    const { faults } = await convertApp(folder, { packages: true });
    assert.equal(faults.find(({ file }) => file.endsWith('computed/index.js')).code, 'ES6_BUILD');
  });
});
