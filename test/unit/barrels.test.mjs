// Which files an import through a package's barrels reads, and which it runs.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { runTask } from '../../src/common/task.ts';
import { fileOf, isStatic } from '../../src/graph/edges.ts';
import { edgesInUse } from '../../src/graph/prune.ts';
import { readGraph } from '../../src/graph/read-graph.ts';
import { findTarget } from '../../src/graph/targets.ts';
import { byPackage } from '../../src/resolve/by-package.ts';
import { readerOf } from '../support/memory.mjs';
import { pkg } from '../support/packages.mjs';

const PURE = { type: 'module', sideEffects: false };
const shortName = url => url.replace(/^\/app\/(node_modules\/)?|(\/index)?\.js$/g, '');

function runOrder(file, seen = new Set()) {
  if (!file || seen.has(file)) return [];
  seen.add(file);
  return [...edgesInUse(file.edges).flatMap(edge => runOrder(fileOf(edge), seen)), shortName(file.url)];
}

/** `found` is what earlier visits have noted. */
async function visit(main, files, { found = new Map(), ...options } = {}) {
  const reader = readerOf({ 'main.js': main, ...files }, options);
  const passedOver = new Set();
  const notes = {
    recall: key => found.get(key),
    remember: (key, specifiers) => found.set(key, specifiers),
    passOver: url => passedOver.add(shortName(url)),
  };
  const { host } = reader;
  host.packageResolver = finder => byPackage(finder, { nodeModules: '/app/node_modules', readJson: host.readJson });
  host.searchNotes = () => notes;
  const { file } = await runTask(findTarget(reader, { request: { specifier: 'main' } }));
  const onFault = (_edge, error) => assert.fail(error);
  await runTask(readGraph(reader, [file], { follow: isStatic, prunes: true, onFault }));
  const [, ...read] = reader.opened.map(shortName);
  return { runs: runOrder(file).slice(0, -1), read, found, passedOver: [...passedOver] };
}

const XY = {
  'index.js': "export { x } from './x.js'; export { y } from './y.js';",
  'x.js': 'export const x = 1;',
  'y.js': 'export const y = 2;',
};
const A = pkg('a', PURE, XY);
const WHOLE = ['a/x', 'a/y', 'a'];
const X = "import { x } from 'a';";
const BABEL = { es6: { interop: 'babel' } };
const changed = files => pkg('a', PURE, { ...XY, ...files });

const RUNS = [
  ['a closed namespace', "import * as a from 'a'; a.y();", A, ['a/y']],
  ['a namespace and a name', "import * as a from 'a'; import { x } from 'a'; a.y;", A, ['a/x', 'a/y']],
  ['a namespace that escapes', "import * as a from 'a'; f(a);", A, WHOLE],
  ['a member that is no export', "import * as a from 'a'; a.x; a.z;", A, WHOLE],
  [
    'a member that reads `this`',
    "import * as a from 'a'; a.x();",
    changed({ 'x.js': 'export function x() { return this.y; }' }),
    WHOLE,
  ],
  ...[
    ['passes `this` to a function', 'export function x() { return f(this); }', WHOLE],
    ['is another name for such a function', 'function f() { return this; } export const x = f;', WHOLE],
    ['hands `this` to its argument', 'export function x(f) { return f.apply(this); }', WHOLE],
    ['has `this` in an inner function', 'export function x() { return function () { return this.y; }; }', ['a/x']],
    ['hands `this` to one that has none', 'function f() {} export function x() { return f.apply(this); }', ['a/x']],
  ].map(([what, text, runs]) => [
    `a member that ${what}`,
    "import * as a from 'a'; a.x();",
    changed({ 'x.js': text }),
    runs,
  ]),
  [
    'a constructor, which has a `this` of its own',
    "import * as a from 'a'; new a.x();",
    changed({ 'x.js': 'export function x() { this.y = 1; }' }),
    ['a/x'],
  ],
  ['plain AMD', X, A, ['a/x'], BABEL],
  ['plain AMD that also calls require', `${X} require('a');`, A, WHOLE, BABEL],
  [
    'the default, in plain AMD',
    "import x from 'a';",
    changed({ 'index.js': `${XY['index.js']} export { x as default } from './x.js';` }),
    WHOLE,
    BABEL,
  ],
  [
    'a barrel that imports and then exports',
    X,
    changed({ 'index.js': "import { x } from './x.js'; import { y } from './y.js'; export { x, y };" }),
    ['a/x'],
  ],
  [
    'barrels of barrels, which rename',
    "import { z } from 'a';",
    changed({
      'index.js': "export * from './one.js';",
      'one.js': "export { w as z } from './two.js';",
      'two.js': "export { y as w, y } from './y.js'; export * from './x.js';",
    }),
    ['a/y'],
  ],
  [
    'a name that hides one further down',
    X,
    changed({
      'index.js': "export * from './z.js';",
      'z.js': "export * from './x.js'; export { y as x } from './y.js';",
    }),
    ['a/y'],
  ],
  [
    'a namespace that the barrel exports',
    "import { y } from 'a';",
    changed({ 'index.js': "export * as x from './x.js'; export * as y from './y.js';" }),
    ['a/y'],
  ],
  [
    'other packages, of which one has effects',
    "import { x } from 'all';",
    {
      ...A,
      ...pkg('all', PURE, { 'index.js': "export * from 'a'; export * from 'pure'; export { patch } from 'patch';" }),
      ...pkg('pure', PURE, { 'index.js': 'export const pure = 1;' }),
      ...pkg('patch', { type: 'module' }, { 'index.js': 'export const patch = 1;' }),
    },
    ['a/x', 'patch'],
  ],
  ['a glob that names the barrel', X, pkg('a', { sideEffects: ['./index.js'] }, XY), WHOLE],
  ['a glob that names another file', X, pkg('a', { sideEffects: ['y.js'] }, XY), ['a/x', 'a/y']],
  ['a glob that names none', X, pkg('a', { sideEffects: ['**/*.css'] }, XY), ['a/x']],
  [
    'a cycle that may be entered anywhere',
    "import { y } from 'a';",
    changed({
      'x.js': "import { y } from './y.js'; export const x = () => y;",
      'y.js': "import { x } from './x.js'; export const y = () => x;",
    }),
    ['a/x', 'a/y'],
  ],
  [
    'a cycle that works only in the order of the barrel',
    "import { y } from 'a';",
    changed({
      'x.js': "import { y } from './y.js'; export class x extends y {}",
      'y.js': "import { x } from './x.js'; export class y { static make() { return new x(); } }",
    }),
    ['a/y', 'a/x', 'a'],
  ],
];

/** Forty files under `export *`. `holder` exports the name. */
function fan(holder, name) {
  const titles = [...Array.from({ length: 38 }, (_, index) => `part${index}`), 'addDays', 'time-format'];
  const files = titles.map(title => [
    `${title}.js`,
    `export const ${title === holder ? name : `_${title.at(-1)}`} = 1;`,
  ]);
  const barrel = titles.map(title => `export * from './${title}.js';`).join('');
  return pkg('a', PURE, { 'index.js': barrel, ...Object.fromEntries(files) });
}

for (const isSlow of [false, true]) {
  describe(isSlow ? 'as in a page' : 'as in r.js', () => {
    for (const [name, main, files, runs, options] of RUNS)
      test(name, async () => assert.deepEqual((await visit(main, files, { isSlow, ...options })).runs, runs));

    for (const [name, holder] of [
      ['addDays', 'addDays'],
      ['timeFormatLocale', 'time-format'],
    ]) {
      test(`${name} is first looked for in ${holder}.js`, async () => {
        const { read } = await visit(`import { ${name} } from 'a';`, fan(holder, name), { isSlow });
        assert.deepEqual(read, ['a', `a/${holder}`]);
      });
    }

    test('a search stops at the name, is not repeated, and starts again if the name has moved', async () => {
      const first = await visit(X, fan('part8', 'x'), { isSlow });
      assert.ok(first.read.length < 20);
      assert.deepEqual(new Set(first.read), new Set(['a', 'a/part8', ...first.passedOver]));
      assert.ok(!first.passedOver.includes('a/part8'));
      const { found } = first;
      assert.deepEqual((await visit(X, fan('part8', 'x'), { isSlow, found })).read, ['a', 'a/part8']);
      assert.deepEqual((await visit(X, fan('part30', 'x'), { isSlow, found })).runs, ['a/part30']);
      assert.deepEqual((await visit(X, fan('part30', 'x'), { isSlow, found })).read, ['a', 'a/part30']);
    });
  });
}
