// What errors say: one position and a frame, the name that was meant, and none of our own names.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { buildByCommand, runCommand } from '../support/build.mjs';
import { assertMentions } from '../support/expect.mjs';
import { openApp } from '../support/page.mjs';
import { createSite, PATHS } from '../support/site.mjs';

/** Requires each id in the one page, and answers with the message and the stack of each failure. */
async function failuresOf(site, ids, app) {
  await site.run({ ...app, start: 'loaded()' });
  return site.page.evaluate(async all => {
    const failures = [];
    for (const id of all) {
      const { message, stack } = await new Promise(done => window.requirejs([`es6!${id}`], () => done({}), done));
      failures.push({ message, stack });
    }
    return failures;
  }, ids);
}

describe('a syntax error has one position and a frame', () => {
  /** Each file's mistake is in its second line, at the column given. */
  const MISTAKES = {
    'parser.js': ['export {};\nconst a = ;', 11],
    'amd.js': ['define(function () {\n  return 1 +;\n});', 13],
    'engine.js': ['export {};\nconst a = /(/;', 11],
    'twice.js': ['define(function () { let a;\n  let a; });', 7],
    'babel.jsx': ['export {};\nconst a = <p></b>;', 14],
    'typed.ts': ['export {};\nconst a: = 1;', 10],
    'value.json': ['{\n  "a": [1,]\n}', 11],
    'name.json': ["{\n  'a': 1\n}", 3],
  };
  const names = Object.keys(MISTAKES);
  const importerOf = name => `import-${name.replace('.', '-')}`;
  const files = Object.fromEntries(
    names.flatMap(name => [
      [name, MISTAKES[name][0]],
      [`${importerOf(name)}.js`, `import './${name}'${name.endsWith('.json') ? " with { type: 'json' }" : ''};`],
    ]),
  );

  function assertReports(message, name) {
    const [text, column] = MISTAKES[name];
    assertMentions(message, [
      `${name}:2:${column}: `,
      `> 2 | ${text.split('\n')[1]}\n    | ${' '.repeat(column - 1)}^`,
    ]);
    const words = message.replace(/http:\/\/[^/]*|^\s+at .*/gm, '');
    assert.deepEqual(words.match(/\d+:\d+|position \d|^> /gm), [`2:${column}`, '> '], message);
  }

  test('in a page', async t => {
    const failures = await failuresOf(await openApp(t, files), names.map(importerOf));
    names.forEach((name, index) => assertReports(failures[index].message, name));
  });

  test('in a page that has no Babel to ask', async t => {
    const refused = ['engine.js', 'twice.js'];
    const failures = await failuresOf(await openApp(t, files), refused.map(importerOf), { paths: { es6: PATHS.es6 } });
    refused.forEach((name, index) => assertReports(failures[index].message, name));
  });

  test("in a page's tsconfig.json", async t => {
    const site = await openApp(t, { 'main.ts': 'export {};', 'tsconfig.json': '{ // settings\n  "a" 1 }' });
    const { error } = await site.run({ load: ['es6!main.ts'] });
    assertMentions(error.message, ['tsconfig.json:2:7: ', '> 2 |   "a" 1 }']);
  });

  for (const command of [['check'], ['convert', '--out', 'out']]) {
    test(`in ${command[0]}`, async () => {
      const { output } = await runCommand(createSite(files), command[0], 'app', ...command.slice(1));
      const reports = output.split(/^(?=app\/)/m);
      for (const name of names) assertReports(reports.find(report => report.startsWith(`app/${name}`)) ?? output, name);
    });
  }

  for (const [tool, name] of [
    ['r.js', 'parser.js'],
    ['build', 'typed.ts'],
  ]) {
    test(`in ${tool}`, async () => {
      const { output } = await buildByCommand(createSite(files), { load: [`es6!${importerOf(name)}`] }, tool);
      // r.js prints any error twice.
      assertReports(output.split('In module tree')[0], name);
    });
  }
});

describe('a misspelt export is answered with the one that is there', () => {
  const files = {
    'main.js': "import { totl } from './shop';",
    'shop.js': "export * from './cart';",
    'cart.js': 'export const total = 1;',
  };
  const SUGGESTION = 'has no export named "totl". Did you mean "total"?';

  test('in a page, as a warning and as an error', async t => {
    const site = await openApp(t, files);
    await site.run();
    assertMentions(site.messages.join(), [SUGGESTION]);
    assertMentions((await site.run({ config: { config: { es6: { interop: 'strict' } } } })).error.message, [
      SUGGESTION,
    ]);
  });

  test('by check, r.js and build', async () => {
    const folder = createSite(files);
    assertMentions((await runCommand(folder, 'check', 'app')).output, [SUGGESTION]);
    for (const tool of ['r.js', 'build']) assertMentions((await buildByCommand(folder, {}, tool)).output, [SUGGESTION]);
  });
});

describe('no generated name shows in an error', () => {
  const PROGRAMS = {
    call: "import { value } from './lib'; value();",
    'call-default': "import lib from './lib'; lib();",
    construct: "import { value } from './lib'; new value();",
    'own-export': 'export let own = 1; const text = "exports"; own();',
    meta: "import.meta.absent('*');",
    promise: "import('./lib').value(); export {};",
    'promise-in-commonjs': "exports.a = import('./lib').value();",
    'promise-in-amd': "define(function () { import('./lib').value(); });",
    arguments: 'export const first = (() => arguments.first())();',
    'dead-zone': "import self from './dead-zone'; self.a.b; export default {};",
    'default-function': "import self from './default-function'; export default function () { null.a; } self();",
    'default-list': "import self from './default-list'; export default [function () { null.a; }]; self[0]();",
  };
  const files = {
    ...Object.fromEntries(Object.entries(PROGRAMS).map(([id, text]) => [`${id}.js`, text])),
    'lib.js': 'export const value = 1; export default 2;',
  };

  for (const interop of ['lenient', 'babel', 'typescript']) {
    test(interop, async t => {
      const site = await openApp(t, files);
      const ids = Object.keys(PROGRAMS);
      const failures = await failuresOf(site, ids, { config: { config: { es6: { interop } } } });
      failures.forEach(({ stack }, index) => {
        assert.match(String(stack), /^(Type|Reference)Error: /, ids[index]);
        assert.doesNotMatch(stack, /\$\d*_/);
      });
    });
  }
});
