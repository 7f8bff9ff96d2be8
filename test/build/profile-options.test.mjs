// `requirejs-es6 build` means what `r.js -o` means.
import assert from 'node:assert/strict';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { profiles } from '../cases/profiles.mjs';
import { runBundle, runCommand, runNode } from '../support/build.mjs';
import { assertMentions, assertValues } from '../support/expect.mjs';
import { openSite } from '../support/page.mjs';
import { createSite, PATHS, ROOT } from '../support/site.mjs';

const R_JS = join(ROOT, 'node_modules/requirejs/bin/r.js');
const BUNDLE = "include: ['old', MAIN], out: 'built/start.js'";
const read = (folder, name) => readFileSync(join(folder, 'built', name), 'utf8');

const STOCK = {
  main: 'main',
  paths: { text: PATHS.text },
  module: code => `define(function () {\n${code}\n});`,
  run: folder => runNode([R_JS, '-o', 'build.js'], { cwd: folder }),
};
const OURS = {
  main: 'es6!main',
  paths: { text: PATHS.text, es6: PATHS.es6 },
  module: code => `${code}\nexport {};`,
  run: folder => runCommand(folder, 'build', 'build.js'),
};

async function buildWith(tool, { profile, code = '', files }) {
  const folder = createSite({ 'old.js': STOCK.module(code), 'main.js': tool.module(code), ...files });
  const given = `{ baseUrl: 'app', pragmasOnSave: { excludeBabel: true }, ${profile} }`;
  const text = `(p => ({ ...p, paths: { ...${JSON.stringify(tool.paths)}, ...p.paths } }))(${given})`;
  writeFileSync(join(folder, 'build.js'), text.replace('BUNDLE', BUNDLE).replaceAll('MAIN', `'${tool.main}'`));
  return { folder, ...(await tool.run(folder)) };
}

function assertParts(text, parts, label) {
  const found = Object.fromEntries(Object.keys(parts).map(part => [part, text.includes(part)]));
  assert.deepEqual({ [label]: found }, { [label]: parts });
}

for (const [title, tool] of Object.entries({ 'stock r.js': STOCK, 'requirejs-es6 build': OURS })) {
  describe(title, () => {
    for (const row of profiles) {
      test(row.name, async t => {
        const { folder, status, output } = await buildWith(tool, row);
        assert.equal(status !== 0, !!row.fails, output);
        assertParts(output, row.prints ?? {}, 'output');
        for (const [name, parts] of Object.entries(row.texts ?? {})) {
          if (parts) assertParts(read(folder, name), parts, name);
          else assert.ok(!existsSync(join(folder, 'built', name)), `there is no ${name}`);
        }
        if (!row.expect) return;
        const site = await openSite(t, folder);
        const start = row.start ?? "requirejs(['old'], () => requirejs([MAIN], loaded, failed), failed);";
        const page = { scripts: ['built/start.js'], paths: {}, start: start.replace('MAIN', `'${tool.main}'`) };
        assertValues(await site.run({ ...page, expect: row.expect }), row.expect);
      });
    }
  });
}

describe('what terser cannot follow is refused by name, before dir is emptied', () => {
  for (const [setting, name] of [
    ['uglify: { compress: { angular: true } }', 'uglify.compress.angular'],
    ["modules: [{ name: 'old', override: { uglify: { output: { beutify: true } } } }]", '"beutify"'],
  ]) {
    test(name, async () => {
      const files = { '../built/kept.txt': 'kept' };
      const { folder, status, output } = await buildWith(OURS, { profile: `dir: 'built', ${setting}`, files });
      assert.notEqual(status, 0);
      assertMentions(output, [name, 'r.js -o']);
      assert.equal(read(folder, 'kept.txt'), 'kept');
    });
  }
});

test('the map holds after a hook has added to the layer, and an option that r.js ignores gets a warning', async () => {
  const { folder, output } = await buildWith(OURS, {
    profile: `BUNDLE, uglify: { no_mangle: true }, onModuleBundleComplete: function (data) {
      var fs = nodeRequire('fs');
      fs.writeFileSync(data.path, 'out(1);\\n\\n' + fs.readFileSync(data.path, 'utf8'));
    }`,
    files: { 'main.js': "export let late;\nlate = () => {}; out('here');" },
  });
  assertMentions(output, ['warning: uglify.no_mangle has no effect']);
  const lines = read(folder, 'start.js').split('"here"')[0].split('\n');
  const map = new TraceMap(read(folder, 'start.js.map'));
  const { source, line, column } = originalPositionFor(map, { line: lines.length, column: lines.at(-1).length });
  assert.deepEqual({ source, line, column }, { source: '../app/main.js', line: 2, column: 21 });
});

test('a dir build may hold its own copy of the plugin', async t => {
  const folder = createSite({ 'main.js': "out('runs'); export {};" });
  cpSync(join(ROOT, 'dist'), join(folder, 'app/vendor'), { recursive: true });
  const modules = [{ name: 'start', create: true, include: ['es6!main'] }];
  const profile = { baseUrl: 'app', dir: 'built', paths: { es6: 'vendor/es6' }, modules, optimize: 'none' };
  writeFileSync(join(folder, 'build.js'), JSON.stringify({ ...profile, pragmasOnSave: { excludeBabel: true } }));
  for (const { run } of [STOCK, OURS]) {
    const { status, output } = await run(folder);
    assert.equal(status, 0, output);
    assertValues(await runBundle(t, folder, { scripts: ['built/start.js'], expect: ['runs'] }), ['runs']);
  }
});
