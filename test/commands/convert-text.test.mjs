// The text that convert and transform write under interop 'babel' and 'typescript'. The cases are model-written.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { convert, transform } from 'requirejs-es6-loader/api';
import { build, runBuilt, runBundle, runCommand } from '../support/build.mjs';
import { assertMentions, assertValues } from '../support/expect.mjs';
import { runInNode } from '../support/node.mjs';
import { openApp } from '../support/page.mjs';
import { createSite, writeFiles } from '../support/site.mjs';

const BABEL = { config: { es6: { interop: 'babel' } } };

async function converted(files, options) {
  const folder = createSite(files);
  const run = more => convert(join(folder, 'app'), { out: join(folder, 'out'), interop: 'babel', ...options, ...more });
  return { folder, run, read: name => readFileSync(join(folder, 'out', name), 'utf8'), ...(await run()) };
}

function positionOf(word, text) {
  const lines = text.slice(0, text.indexOf(word)).split('\n');
  return { line: lines.length, column: lines.at(-1).length };
}

describe('convert', () => {
  test('writes one file for each source, named as the configuration names it', async () => {
    const { written, read } = await converted(
      {
        'lib/amd/src/view.ts': "import old from 'core/old'; export default old;",
        'lib/amd/src/old.js': "define(['es6!./view'], function () { return import('./view.js'); });",
        'start.js': "require(['core/view']);",
      },
      { config: { paths: { core: 'lib/amd/src' } }, named: true },
    );
    assert.deepEqual(written.sort(), ['lib/amd/src/old.js', 'lib/amd/src/view.js', 'start.js']);
    assert.match(read('lib/amd/src/view.js'), /^define\("core\/view",\["require","exports","module","core\/old"\]/);
    assert.match(read('lib/amd/src/old.js'), /^define\("core\/old",/);
    assert.doesNotMatch(read('lib/amd/src/old.js'), /es6/);
    assert.match(read('start.js'), /^require\(\['core\/view'\]\);/);
  });

  test('two sources for one file are a fault', async () => {
    const folder = createSite({ 'x.js': 'export {};', 'x.ts': 'export {};', 'y.ts': 'export {};' });
    const { status, stderr } = await runCommand(folder, 'convert', 'app', '-o', 'out', '--interop', 'typescript');
    assert.equal(status, 1);
    assertMentions(stderr, ['app/x.ts:1:1', 'x.js would both become x.js']);
    assert.ok(existsSync(join(folder, 'out/y.js')));
  });

  test('redoes only what an edit, or another interop, changes', async () => {
    const { folder, run } = await converted({ 'a.js': "import './b';", 'b.js': 'export default 1;' });
    assert.deepEqual((await run()).written, []);
    writeFiles(folder, { 'app/b.js': 'export default 2;' });
    assert.deepEqual((await run()).written, ['b.js']);
    assert.deepEqual((await run({ interop: 'typescript' })).written, ['a.js', 'b.js']);
  });

  const SOURCES = {
    'plain.js': 'export const a = marker;',
    'helpers.js': 'export class A { m() { return marker; } }',
    'amd.js': 'define(function () { return class { m() { return marker; } }; });',
    'types.ts': "import type { T } from './t';\nexport const a: T = marker;",
    'view.jsx': 'export const a = <b {...marker} />;',
  };
  for (const comment of ['/**\n * Licence\n */\n', '// Licence\n// Two\n\n']) {
    test(`${JSON.stringify(comment)} stays first, above Babel's helpers, and lines and maps hold`, async () => {
      const files = Object.fromEntries(Object.entries(SOURCES).map(([name, text]) => [name, comment + text]));
      const config = { config: { es6: { targets: 'ie 11' } } };
      const { faults, read } = await converted(files, { config, named: true, sourceMaps: true });
      assert.deepEqual(faults, []);
      assert.match(read('helpers.js'), /classCallCheck/);
      for (const [source, text] of Object.entries(files)) {
        const name = source.replace(/\.\w+$/, '.js');
        assert.ok(read(name).startsWith(comment.trimEnd()), read(name));
        assert.equal(read(name).match(/Licence/g).length, 1);
        const generated = positionOf('marker', read(name));
        const { line, column } = originalPositionFor(new TraceMap(read(`${name}.map`)), generated);
        assert.deepEqual({ line, column }, positionOf('marker', text), name);
        assert.equal(generated.line, line, name);
      }
    });
  }
});

describe('transform', () => {
  for (const [text, expected] of [
    ["define('a', ['b', './c', 'text!d', 'module'], f)", `define('a', ["es6!b", "es6!ui/c", 'text!d', 'module'], f)`],
    ["require(['b'], f), define(['../../far'], f)", 'require(["es6!b"], f), define(["es6!../../far"], f)'],
    ["my.define(['b'], function () {})", 'my.define(["es6!b"], function () {})'],
    ['define({})', 'define({})'],
  ]) {
    test(`under 'babel', ${text}`, () => assert.equal(transform(text, 'ui/view', { interop: 'babel' }), expected));
  }

  for (const interop of ['lenient', 'strict', 'babel', 'typescript']) {
    test(`under '${interop}' the result imports sources, in a cycle too`, async () => {
      const main = `
        import { call } from './source.js';
        import data from '../data.json' with { type: 'json' };
        export const own = 1;
        out(call() + data.n);
        import('./lazy.js').then(lazy => out(lazy.n));
      `;
      const files = {
        'ui/main.js': transform(main, 'ui/main', { interop }),
        'ui/source.js': "import { own } from './main.js'; export const call = () => own;",
        'ui/lazy.js': 'export const n = 4;',
        'data.json': '{ "n": 2 }',
      };
      for (const load of [['ui/main'], ['es6!ui/main']]) {
        const { values } = await runInNode({ files, load, expect: [3, 4], config: { config: { es6: { interop } } } });
        assert.deepEqual(values, [3, 4]);
      }
    });
  }
});

test('live, the script has a map to its source', async t => {
  const text = "import { a } from './a';\nout(a + 'marker');";
  const site = await openApp(t, { 'main.js': text, 'a.js': 'export const a = 1;' }, { fresh: true });
  const session = await site.page.context().newCDPSession(site.page);
  const scripts = [];
  session.on('Debugger.scriptParsed', script => scripts.push(script));
  await session.send('Debugger.enable');
  assertValues(await site.run({ config: BABEL, count: 1 }), ['1marker']);
  const { scriptId, sourceMapURL } = scripts.find(({ url }) => url.endsWith('/app/main.js'));
  const { scriptSource } = await session.send('Debugger.getScriptSource', { scriptId });
  const map = new TraceMap(await (await fetch(sourceMapURL)).text());
  const { line, column } = originalPositionFor(map, positionOf("'marker", scriptSource));
  assert.deepEqual({ line, column }, positionOf("'marker", text));
});

for (const [title, profile, page] of [
  ['a dir build', { dir: 'built', modules: [{ name: 'start' }] }, { scripts: ['built/start.js'] }],
  ['stubModules', { stubModules: ['es6'] }],
]) {
  test(`plain AMD in ${title}`, async t => {
    const files = {
      'start.js': "define(['es6!main'], function (main) { out(main); });",
      'main.js': "import { a } from './a.js'; export default a; import('./a.js').then(m => out(m.a + 1));",
      'a.js': 'export const a = { b: 1 }?.b;',
    };
    const app = { files, config: BABEL, load: ['start'], profile, expect: [1, 2] };
    const folder = createSite(files);
    await build(folder, app);
    assertValues(await runBundle(t, folder, { ...app, ...page }), app.expect);
  });
}

test('a bundle of plain AMD holds no record, and no feature that records need', async t => {
  const outcome = await runBuilt(t, {
    config: BABEL,
    expect: [1],
    files: {
      'main.js': "import * as old from './old'; export * from './a'; old(import.meta.url);",
      'old.js': "define(function () { return function () { import('./a').then(function (m) { out(m.a); }); }; });",
      'a.js': 'export const a = 1;',
    },
  });
  assertValues(outcome, [1]);
  // That one comes with any AMD file that has dependencies, and passes their errors on.
  assert.doesNotMatch(outcome.bundle, /define\("esm[.:](?!amd")/);
});
