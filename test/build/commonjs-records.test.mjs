// CommonJS in the runtime: hand-written stored records, on RequireJS and on almond.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { readPart } from '../../scripts/build/stage.mjs';
import { assertCase, assertFails, assertValues } from '../support/expect.mjs';
import { openApp, runLive } from '../support/page.mjs';

const json = JSON.stringify;
const exact = id => `esm:${encodeURIComponent(id)}`;
const FEATURES = ['commonJs', 'import', 'namespace', 'await', 'stars'];

const RUNTIME = `define('es6', ['module'], function (module) { return ${readPart('runtime')}(requirejs, module); });`;
const features = FEATURES.map(name => `define('esm.${name}', { use: ${readPart(name)} });`).join('');

// Each of these gives the text of a module, once it is told the id.
const stored = (fields, body) => id =>
  `define(${json(exact(id))}, { ${json(fields).slice(1, -1)}, body: ${body} });
   define(${json(id)}, [${json(`es6!${exact(id)}`)}], function (m) { return m; });`;

/** `requires` are ids, or pairs as the record has them. */
function cjs(requires, code, fields) {
  const pairs = requires.map(item => (Array.isArray(item) ? item : [item, item.includes('!') ? item : exact(item)]));
  return stored(
    { format: 'commonjs', requires: pairs, ...fields },
    `function (require, exports, module, $load) { ${code} }`,
  );
}

/** The code sees its imports as the getters `i[0]`, `i[1]`…, and declares `e0`, `e1`… for the names of `exports`. */
function esm({ from = [], imports = [], exports = [], ...fields }, code) {
  const shape = { imports: imports.map(entry => [...entry, 1]), exports: exports.map((name, index) => [name, index]) };
  const getters = exports.map((_, index) => `() => e${index}`);
  return stored(
    { format: 1, from: from.map(exact), ...shape, ...fields },
    `${fields.async ? 'async ' : ''}function* ($) { var i; $.bind([${getters}], given => { i = given; }); yield; ${code} }`,
  );
}

const amd = (dependencies, factory) => id => `define(${json(id)}, ${json(dependencies)}, ${factory});`;

const MARKED = cjs([], "exports.__esModule = true; exports.default = 'inner'; exports.name = 'named';");
const CHAIN = 3000;

const CASES = {
  'a module runs at its require, and once': {
    modules: {
      main: cjs(['a', 'unused'], "out('before'); out(require('a') === require('a'));"),
      a: cjs([], "out('a');"),
      unused: cjs([], "out('unused');"),
    },
    expect: ['before', 'a', true],
  },
  'this, exports and module': {
    modules: {
      main: cjs(['a'], "out(require('a')());"),
      a: cjs(
        [],
        'out([this === exports, exports === module.exports, module.loaded]); module.exports = () => [module.id, module.loaded];',
      ),
    },
    expect: [
      [true, true, false],
      ['a', true],
    ],
  },
  'a cycle sees partial exports': {
    modules: {
      main: cjs(['a'], "exports.early = 1; require('a'); exports.late = 2;"),
      a: cjs(['main'], "out(Object.keys(require('main')));"),
    },
    expect: [['early']],
  },
  'a module that threw runs again, with new exports': {
    modules: {
      main: cjs(['a'], "try { require('a'); } catch (error) { out(error); } window.mended = true; out(require('a'));"),
      a: cjs([], "exports[window.mended ? 'second' : 'first'] = 1; if (!window.mended) throw 'broken';"),
    },
    expect: ['broken', { second: 1 }],
  },
  'a specifier that is not listed, and one that stands for nothing': {
    modules: {
      main: cjs(
        [['fs', exact('empty')]],
        `out([require('fs'), require('fs') === require('fs')]);
         for (const name of ['absent', 'constructor']) try { require(name); } catch (error) { out([error.code, error.message.includes(name)]); }`,
      ),
      empty: amd([], '{}'),
    },
    expect: [
      [{}, true],
      ['MODULE_NOT_FOUND', true],
      ['MODULE_NOT_FOUND', true],
    ],
  },
  'require of an ES module gives its live exports': {
    modules: {
      main: cjs(
        ['a', 'lone'],
        "out('main'); const a = require('a'); a.bump(); out([a.count, a.__esModule, a === require('a')]); out(require('lone').default);",
      ),
      a: esm(
        { from: ['b'], imports: [[0, 'start']], exports: ['count', 'bump'] },
        'let e0 = i[0](); const e1 = () => e0++;',
      ),
      b: cjs([], "out('b'); exports.start = 5;"),
      lone: esm({ exports: ['default'] }, "const e0 = 'lone';"),
    },
    expect: ['main', 'b', [6, true, true], 'lone'],
  },
  'require of JSON and of export = gives the value': {
    modules: {
      main: cjs(['data', 'assigned'], "out([require('data'), require('assigned')]);"),
      data: esm({ exports: ['default'], data: 1 }, 'const e0 = [1];'),
      assigned: esm({ exports: ['default'], assigned: 1 }, 'const e0 = 2;'),
    },
    expect: [[[1], 2]],
  },
  'an ES module that throws or cannot be linked fails at its require': {
    modules: {
      main: cjs(
        ['a', 'b'],
        "for (const name of ['a', 'a', 'b']) try { require(name); } catch (error) { out(error.code || error); }",
      ),
      a: esm({}, "out('a'); throw 'broken';"),
      b: esm({ from: ['c'], imports: [[0, 'absent']], strict: 1 }, ''),
      c: esm({}, ''),
    },
    expect: ['a', 'broken', 'broken', 'ES6_EXPORT'],
  },
  'top-level await cannot be required, and nothing of it runs': {
    modules: {
      main: cjs(['a'], "try { require('a'); } catch (error) { out([error.code, error.message]); }"),
      a: esm({ from: ['slow'] }, "out('a');"),
      slow: esm({ async: 1 }, "out('slow'); await 0;"),
    },
    expect: [['ES6_REQUIRE', 'main: cannot require "a", because "slow" uses top-level await. Use import().']],
  },
  'an AMD module runs at its require, with what it needs': {
    modules: {
      main: cjs(['lib/a'], "out('main'); out(require('lib/a'));"),
      'lib/a': amd(['./b', 'es6!c', 'exports'], 'function (b, c) { return b + c; }'),
      'lib/b': amd([], "function () { out('b'); return 1; }"),
      c: cjs(['d'], "module.exports = require('d');"),
      d: cjs([], 'module.exports = 2;'),
    },
    expect: ['main', 'b', 3],
  },
  'AMD modules in a cycle can be required': {
    modules: {
      main: cjs(['a'], "out(require('a').ask());"),
      a: amd(['exports', 'b'], "function (exports, b) { exports.name = 'a'; exports.ask = b.ask; }"),
      b: amd(['exports', 'a'], 'function (exports, a) { exports.ask = () => a.name; }'),
    },
    expect: ['a'],
  },
  'imports run in order, and all askers share one instance': {
    modules: {
      main: esm(
        {
          from: ['first', 'shared', 'asker'],
          imports: [
            [1, 'default'],
            [1, 0],
            [1, 1],
            [2, 'default'],
            [1, 'name'],
          ],
        },
        'out(new Set(i.slice(0, 4).map(get => get())).size); out(i[4]());',
      ),
      first: esm({}, "out('first');"),
      shared: cjs([], "out('shared'); module.exports = { name: 'named' };"),
      asker: amd(['shared'], "function (shared) { out('asker'); return shared; }"),
    },
    expect: ['first', 'shared', 'asker', 1, 'named'],
  },
  'the default import follows __esModule, but not under nodeInterop': {
    modules: {
      main: esm(
        {
          from: ['marked', 'node'],
          imports: [
            [0, 'default'],
            [1, 'again'],
          ],
        },
        'out([i[0](), i[1]().name]);',
      ),
      node: esm(
        { from: ['marked'], imports: [[0, 'default']], forwards: [[0, 'default', 1, 'again']], nodeInterop: 1 },
        'out(i[0]().default);',
      ),
      marked: MARKED,
    },
    expect: ['inner', ['inner', 'named']],
  },
  'import() of CommonJS, and in it': {
    modules: {
      main: cjs([], "$load('./m').then(m => out([m.default, m.name])).then(() => $load('node'));", {
        lazy: [['./m', exact('marked')]],
      }),
      node: esm({ nodeInterop: 1 }, "$.load('marked').then(m => out([m.default.default, m.name]));"),
      marked: MARKED,
    },
    expect: [
      ['inner', 'named'],
      ['inner', 'named'],
    ],
  },
  'export * from CommonJS': {
    modules: {
      main: esm({ from: ['barrel'], imports: [[0, 'name']], strict: 1 }, 'out(i[0]());'),
      barrel: esm({ from: ['marked'], stars: [0] }, ''),
      marked: MARKED,
    },
    expect: ['named'],
  },
  'a cycle that is entered at the ES module': {
    modules: {
      main: esm(
        { from: ['a'], imports: [[0, 'read']], exports: ['value'] },
        "out('main'); const e0 = 1; out(i[0]()());",
      ),
      a: cjs(['main'], "const main = require('main'); out('a'); exports.read = () => main.value;"),
    },
    expect: ['a', 'main', 1],
  },
  'a cycle that is entered at the CommonJS module': {
    modules: {
      main: cjs(['a'], "exports.early = 1; const a = require('a'); exports.late = 2; out(a.read());"),
      a: esm(
        {
          from: ['main'],
          imports: [
            [0, 'early'],
            [0, 'late'],
          ],
          exports: ['read'],
        },
        'out(i[0]()); const e0 = i[1];',
      ),
    },
    expect: [1, 2],
  },
  'a page that extends Object.prototype': {
    before: 'Object.prototype.added = function () {};',
    modules: {
      main: cjs(['a'], "out(Object.keys(require('a'))); $load('b').then(b => out(Object.keys(b)));"),
      a: esm({ exports: ['x'] }, 'const e0 = 1;'),
      b: cjs([], 'exports.y = 1;'),
    },
    expect: [['x'], ['y', 'default']],
  },
  [`a chain of ${CHAIN} is gathered`]: {
    bundledOnly: true,
    modules: {
      main: cjs(
        ['m0'],
        `let next = require('m0'), count = 0; while (next && count < ${CHAIN}) { next = next(); count++; } out(next === require('m0'));`,
      ),
      ...Object.fromEntries(
        Array.from({ length: CHAIN }, (_, index) => [
          `m${index}`,
          cjs([['next', exact(`m${(index + 1) % CHAIN}`)]], "module.exports = () => require('next');"),
        ]),
      ),
    },
    expect: [true],
  },
};

const textsOf = modules => Object.entries(modules).map(([id, write]) => [`${id}.js`, write(id)]);
const bundleOf = modules =>
  textsOf(modules)
    .map(([, text]) => text)
    .join('\n');

function runBundled(t, { modules, ...app }, support = features + RUNTIME) {
  return runLive(t, { ...app, files: { 'all.js': support + bundleOf(modules) }, scripts: ['app/all.js'] });
}

function runAsFiles(t, { modules, ...app }) {
  const files = { ...Object.fromEntries(textsOf(modules)), 'runtime.js': features + RUNTIME };
  return runLive(t, { ...app, files, scripts: ['app/runtime.js'] });
}

const ALMOND = { loader: 'node_modules/almond/almond.js', start: "requirejs(['es6!main'], loaded);" };
const WAYS = {
  'in a bundle': runBundled,
  'on almond': (t, app) => runBundled(t, { ...app, ...ALMOND }),
  'as files of their own': runAsFiles,
};

for (const [way, run] of Object.entries(WAYS)) {
  describe(way, () => {
    for (const [name, app] of Object.entries(CASES)) {
      if (!app.bundledOnly || run !== runAsFiles) test(name, async t => assertCase(await run(t, app), app));
    }
  });
}

test("another plugin's resource is there at its require, also under an AMD module", async t => {
  const modules = {
    main: cjs(['slow!one', 'a'], "out([require('slow!one'), require('a')]);"),
    a: amd(['slow!two'], 'function (two) { return two; }'),
    slow: amd([], 'function () { return { load: (name, _, done) => setTimeout(() => done(name), 20) }; }'),
  };
  assertValues(await runAsFiles(t, { modules }), [['one', 'two']]);
});

test('live, an AMD module that is read as text can be required', async t => {
  const site = await openApp(t, {
    'records.js': cjs(['a'], "out('main'); out(require('a'));")('main'),
    'a.js': "define(['./b', 'es6!c', 'text!./d.txt'], function (b, c, d) { out('a'); return b + c + d; });",
    'b.js': "define(function () { return 'b'; });",
    'c.js': "export default 'c';",
    'd.txt': 'd',
  });
  assertValues(await site.run({ scripts: ['app/records.js'] }), ['main', 'a', 'bcd']);
});

test('what a CommonJS module throws reaches the error callback', async t => {
  const modules = { main: esm({ from: ['a'] }, ''), a: cjs([], "throw Error('broken');") };
  assertFails(await runBundled(t, { modules }), ['broken']);
});

test('a required file that is missing fails the graph before any of it runs', async t => {
  const outcome = await runAsFiles(t, { modules: { main: cjs(['absent'], "out('main');") } });
  assertFails(outcome, ['absent.js']);
  assert.deepEqual(
    [outcome.error.code, outcome.error.details.importers, outcome.values],
    ['ES6_NOT_BUNDLED', ['main'], []],
  );
});

test('an AMD module that waits for the requiring module is refused', async t => {
  const modules = { main: cjs(['a'], "require('a');"), a: amd(['es6!main'], 'function () {}') };
  const outcome = await runBundled(t, { modules });
  assertFails(outcome, ['cannot require "a"', 'still waiting']);
  assert.equal(outcome.error.code, 'ES6_REQUIRE');
});

test('without its feature, the record is refused by its format', async t => {
  const { error } = await runBundled(t, { modules: { main: cjs([], '') } }, RUNTIME);
  assert.equal(error.code, 'ES6_FORMAT');
});
