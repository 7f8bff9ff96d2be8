// Maps are read with Mozilla's source-map, which shares no code with what writes them.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { transform } from 'requirejs-es6-loader/api';
import { SourceMapConsumer } from 'source-map';
import { minify } from 'terser';
import { build, buildByCommand, runBundle, runCommand } from '../support/build.mjs';
import { assertValues } from '../support/expect.mjs';
import { OWN_NODE_MODULES } from '../support/packages.mjs';
import { openApp, runLive } from '../support/page.mjs';
import { createSite } from '../support/site.mjs';

const read = (folder, name) => readFileSync(join(folder, name), 'utf8');
const inlineMap = code => JSON.parse(Buffer.from(/base64,([\w+/=]+)\s*$/.exec(code)[1], 'base64'));

function positionOf(text, word) {
  const lines = text.slice(0, text.indexOf(word)).split(/\r\n?|[\n\u2028]/);
  assert.ok(text.includes(word), `"${word}" is there`);
  return { line: lines.length, column: lines.at(-1).length };
}

/** `word` in `code` leads to `word` in the file `name`, whose text the map holds. */
async function assertLeads(code, map, word, name, original) {
  await SourceMapConsumer.with(map, null, consumer => {
    const { source, line, column } = consumer.originalPositionFor(positionOf(code, word));
    assert.deepEqual(
      { name: source?.slice(-name.length), line, column },
      { name, ...positionOf(original, word) },
      word,
    );
    assert.equal(consumer.sourceContentFor(source), original);
  });
}

const files = {
  'main.js': [
    'import {',
    '  scale,',
    "} from './scale.ts'; import old from './old'; export const first = scale(scale(markOne()));",
    '/* a',
    ' note */ export default { scale, also: markTwo(old) };',
  ].join('\r\n'),
  'scale.ts': [
    'enum Unit { Px }',
    '',
    'interface Box { width: number }',
    'export function scale(n: number, box?: Box): number {',
    '  const factor: number = markThree(Unit.Px);',
    '  return n * factor;',
    '}',
    '',
  ].join('\n'),
  'old.js': 'define(function () { return markFour(); });\n',
};
const MARKS = 'window.markOne = window.markTwo = window.markThree = window.markFour = window.markFive = () => 2;';
const LEADS = [
  ['markOne', 'main.js'],
  ['markTwo', 'main.js'],
  ['markThree', 'scale.ts'],
];

async function scriptsOf(site, app) {
  const session = await site.page.context().newCDPSession(site.page);
  const scripts = new Map();
  session.on('Debugger.scriptParsed', script => scripts.set(script.url.replace(site.origin + '/app/', ''), script));
  await session.send('Debugger.enable');
  await site.run({ before: MARKS, ...app });
  const get = async name => ({
    code: (await session.send('Debugger.getScriptSource', scripts.get(name))).scriptSource,
    map: scripts.get(name).sourceMapURL && inlineMap(scripts.get(name).sourceMapURL),
  });
  return { session, get };
}

test('DevTools has each module under its URL, with its text, also from the cache', async t => {
  const site = await openApp(t, files, { fresh: true });
  for (let visit = 0; visit < 2; visit++) {
    const { get } = await scriptsOf(site);
    for (const [word, name] of LEADS)
      await assertLeads((await get(name)).code, (await get(name)).map, word, `${site.origin}/app/${name}`, files[name]);
    assert.ok((await get('old.js')).code.startsWith(files['old.js']));
  }
});

test('a breakpoint on a line of TypeScript is hit', async t => {
  const site = await openApp(t, files, { fresh: true });
  const { session, get } = await scriptsOf(site);
  const url = `${site.origin}/app/scale.ts`;
  const { map } = await get('scale.ts');
  // As DevTools does it: through the map to the generated place, and from the pause back.
  const generated = await SourceMapConsumer.with(
    map,
    null,
    consumer => consumer.allGeneratedPositionsFor({ source: url, line: 6 })[0],
  );
  await session.send('Debugger.setBreakpointByUrl', {
    url,
    lineNumber: generated.line - 1,
    columnNumber: generated.column,
  });
  const pauses = [];
  session.on('Debugger.paused', async ({ callFrames: [{ location, callFrameId }] }) => {
    const { result } = await session.send('Debugger.evaluateOnCallFrame', { callFrameId, expression: 'factor' });
    const { line } = await SourceMapConsumer.with(map, null, consumer =>
      consumer.originalPositionFor({ line: location.lineNumber + 1, column: location.columnNumber }),
    );
    pauses.push([line, result.value]);
    await session.send('Debugger.resume');
  });
  await site.run({ before: MARKS });
  assert.deepEqual(pauses, [
    [6, 2],
    [6, 2],
  ]);
});

test('stack traces carry the true file and line', async t => {
  const { error, origin } = await runLive(t, {
    files,
    before: MARKS + "window.markThree = () => { throw new Error('here'); };",
  });
  assert.deepEqual(error.stack.match(/\/app\/[\w.]+:\d+/g), ['/app/scale.ts:5', '/app/main.js:3']);
  assert.ok(error.stack.includes(`${origin}/app/scale.ts`));
});

test("a file's own map is followed, live and in a bundle", async t => {
  const original =
    "import { a } from './a.js';\n\nexport function run() {\n  return a + a +\n    markFive();\n}\nout(run());\n";
  const { code, map } = await minify(
    { 'src/main.js': original },
    { module: true, compress: false, sourceMap: { url: 'maps/main.map', includeSources: true } },
  );
  const site = await openApp(
    t,
    {
      'main.js': code,
      'maps/main.map': map,
      'a.js': 'export const a = 1;',
    },
    { fresh: true },
  );
  const script = await (await scriptsOf(site)).get('main.js');
  await assertLeads(script.code, script.map, 'markFive', '/app/maps/src/main.js', original);
  await buildByCommand(site.folder, {}, 'requirejs-es6');
  await assertLeads(
    read(site.folder, 'bundle.js'),
    JSON.parse(read(site.folder, 'bundle.js.map')),
    'markFive',
    'app/maps/src/main.js',
    original,
  );
});

for (const [name, options] of [
  ['main.js', {}],
  ['scale.ts', {}],
  ['main.js', { targets: 'ie 11' }],
  ['main.js', { minified: true }],
]) {
  test(`the API's map of ${name} with ${JSON.stringify(options)}`, async () => {
    const code = transform(files[name], name, { ...options, sourceMap: true });
    for (const [word] of LEADS.filter(lead => lead[1] === name))
      await assertLeads(code, inlineMap(code), word, name, files[name]);
  });
}

test('top-level await keeps its map when it is lowered to ES5', async () => {
  const text = 'const a = await 1;\n\nexport const b = await markOne(a);';
  const code = transform(text, 'a.js', { targets: 'ie 11', sourceMap: true });
  await assertLeads(code, inlineMap(code), 'markOne', 'a.js', text);
});

for (const optimize of ['uglify', 'none']) {
  test(`requirejs-es6 build maps ES modules, TypeScript and plain AMD (optimize: '${optimize}')`, async t => {
    const all = {
      ...files,
      'start.js': [
        "//>>excludeStart('x', pragmas.excludeBabel)",
        '',
        "//>>excludeEnd('x')",
        "define(['es6!main'], function () { out(markFive()); });",
      ].join('\n'),
    };
    const folder = createSite({
      ...all,
      'main.js': (all['main.js'] += '\nout(new (class { #a = 1n; a = this?.#a; })().a > 0);'),
    });
    const { status, output } = await buildByCommand(
      folder,
      { load: ['start'], profile: { optimize } },
      'requirejs-es6',
    );
    assert.equal(status, 0, output);
    const [code, map] = [read(folder, 'bundle.js'), JSON.parse(read(folder, 'bundle.js.map'))];
    for (const [word, name] of [...LEADS, ['markFour', 'old.js'], ['markFive', 'start.js']])
      await assertLeads(code, map, word, `app/${name}`, all[name]);
    assert.match(code, optimize === 'none' ? /#a = 1n/ : /#\w=1n/);
    assert.ok(!(code + JSON.stringify(map)).includes(folder));
    assertValues(await runBundle(t, folder, { load: ['start'], before: MARKS }), [true, 2]);
  });
}

for (const optimize of ['none', 'uglify']) {
  test(`under plain r.js the map names the right file and line (optimize: '${optimize}')`, async () => {
    const folder = createSite(files);
    await build(folder, { profile: { optimize, generateSourceMaps: true, preserveLicenseComments: false } });
    await SourceMapConsumer.with(JSON.parse(read(folder, 'bundle.js.map')), null, consumer => {
      for (const [word, name] of LEADS) {
        const { source, line } = consumer.originalPositionFor(positionOf(read(folder, 'bundle.js'), word));
        assert.deepEqual(source, name);
        assert.deepEqual(line, positionOf(files[name], word).line);
      }
    });
  });
}

test('convert --source-maps writes a map beside each file', async () => {
  const folder = createSite(files);
  await runCommand(folder, 'convert', 'app', '-o', 'out', '--source-maps');
  for (const [word, name] of LEADS) {
    const output = `out/${name.replace('.ts', '.js')}`;
    assert.ok(read(folder, output).endsWith(`sourceMappingURL=${output.slice(4)}.map\n`));
    await assertLeads(
      read(folder, output),
      JSON.parse(read(folder, output + '.map')),
      word,
      `../app/${name}`,
      files[name],
    );
  }
});

test("the page does not wait for a package's own maps", async t => {
  const result = await runLive(t, {
    files: {
      'main.js': "import { one } from 'mapped'; out(one);",
      'node_modules/mapped/package.json': '{ "type": "module", "main": "index.js" }',
      'node_modules/mapped/index.js': 'export const one = 1;\n//# sourceMappingURL=index.js.map',
    },
    config: JSON.stringify(OWN_NODE_MODULES),
    count: 1,
  });
  assertValues(result, [1]);
  assert.deepEqual(
    result.requests.filter(path => /\.map$|transpiler/.test(path)),
    [],
  );
});
