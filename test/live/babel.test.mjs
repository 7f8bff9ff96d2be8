import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { transform } from 'requirejs-es6-loader/api';
import { theCaseTagged, withOptions } from '../cases/index.mjs';
import { build, runBuilt, runNode } from '../support/build.mjs';
import { assertFails, assertValues } from '../support/expect.mjs';
import { runInNode } from '../support/node.mjs';
import { runLive } from '../support/page.mjs';
import { createSite, emptyFolder, onBabel, ROOT, writeFiles } from '../support/site.mjs';

function engineReads(sample) {
  try {
    new Script(sample);
    return true;
  } catch {
    return false;
  }
}

// Node 24 has this syntax, and some tests need an engine that lacks it. V8 is told before the plugin first probes it.
if (engineReads('{ using held = null; }')) setFlagsFromString('--no-js-explicit-resource-management');
if (engineReads('/(?i:sample)/')) setFlagsFromString('--no-js-regexp-modifiers');

describe("transpile: 'always'", () => {
  test('sends each ES module to Babel in a page, and no AMD file', async t => {
    const app = withOptions(theCaseTagged('nested-formats'), { transpile: 'always', verbose: true });
    const outcome = await runLive(t, app);
    assertValues(outcome, app.expect);
    assert.deepEqual(
      outcome.messages.map(line => line.replace(/, [\d.]+ ms$/, '')),
      ["es6!main: Babel (transpile: 'always')", 'es6!middle: AMD', "es6!leaf: Babel (transpile: 'always')"],
    );
  });
});

describe('babel-plugin-transform-typescript-enums', () => {
  const NAME = 'babel-plugin-transform-typescript-enums';
  const app = reverseMap => ({
    load: ['es6!main.ts'],
    files: {
      'main.ts': `
        enum Text { A = 'a' }
        export enum Count { B = 1 }
        out(Text);
        out(Count);
      `,
    },
    config: { config: { es6: { extraPlugins: [[NAME, { reverseMap }]] } } },
  });
  const RESULTS = [
    [undefined, [{ A: 'a' }, { B: 1, 1: 'B' }]],
    [
      true,
      [
        { A: 'a', a: 'A' },
        { B: 1, 1: 'B' },
      ],
    ],
    [false, [{ A: 'a' }, { B: 1 }]],
  ];
  for (const [reverseMap, expect] of RESULTS) {
    test(`reverseMap: ${reverseMap}, built`, async t =>
      assertValues(await runBuilt(t, { ...app(reverseMap), expect }), expect));
    test(`reverseMap: ${reverseMap}, through the API`, async () => {
      const code = transform(app().files['main.ts'], 'main.ts', app(reverseMap).config.config.es6);
      assert.deepEqual((await runInNode({ files: { 'main.ts.js': code }, load: ['main.ts'] })).values, expect);
    });
  }

  test("needs Node, as the page's error says", async t => {
    const config = { ...app().config, paths: { [NAME]: `../node_modules/${NAME}/lib/index` } };
    assertFails(await runLive(t, { ...app(), config }), [NAME, '"assert"', 'needs Node', 'builds']);
  });

  test("on Babel 8 fails with the plugin's own reason", () =>
    assert.rejects(build(createSite(app().files), onBabel(8, app())), /Requires Babel "\^7/));
});

describe('an engine that lacks some syntax', () => {
  const files = {
    'main.js': `
      import old from './old';
      import { modern } from './plain';
      Symbol.dispose ??= Symbol.for('Symbol.dispose');
      {
        using held = { [Symbol.dispose]: () => out('disposed') };
        out(String(() => held?.a));
      }
      out(old);
      out(modern());
    `,
    'old.js': "define(() => /^(?i:a)b$/.test('Ab'));",
    'plain.js': 'export const modern = () => null ?? 1;',
  };

  test('is at hand', () => {
    assert.equal(
      engineReads('{ using other = null; }'),
      false,
      'V8 can no longer turn `using` off: choose newer syntax',
    );
    assert.equal(engineReads('/(?i:other)/'), false, 'V8 can no longer turn modifiers off: choose newer syntax');
  });

  for (const version of [7, 8]) {
    for (const targets of [undefined, 'auto']) {
      test(`gets only that transpiled, by Babel ${version} with targets: ${targets}`, async () => {
        const { values, messages } = await runInNode(
          onBabel(version, { files, config: { config: { es6: { targets, verbose: true } } } }),
        );
        assert.deepEqual(values, ['() => held?.a', 'disposed', true, 1]);
        assert.deepEqual(
          messages.map(line => /: (\w+)/.exec(line)[1]),
          ['Babel', 'Babel', 'lowered'],
        );
      });
    }
  }
});

test('configFile may be a script in Node', async t => {
  const files = {
    'main.js': `
      export {};
      out(String(() => 1).includes('=>'));
    `,
    '../babel.config.cjs': `
      module.exports = api => {
        api.cache(true);
        return { plugins: api.env('legacy') ? ['@babel/plugin-transform-arrow-functions'] : [] };
      };
    `,
  };
  const app = {
    files,
    expect: [false],
    config: { config: { es6: { configFile: '../babel.config.cjs', envName: 'legacy' } } },
  };
  assertValues(await runBuilt(t, app), [false]);
  assertFails(await runLive(t, app), ['babel.config.cjs', 'needs Node']);
  const asModule = { ...app, config: { config: { es6: { configFile: '../babel.config.mjs' } } } };
  await assert.rejects(build(createSite(files), asModule), /babel\.config\.mjs" is an ES module.*\.cjs/);
});

test('a plugin that is registered on the page works by its name', async t => {
  const start = `
    requirejs(['babel'], babel => {
      babel.registerPlugin('shout', () => ({
        visitor: {
          StringLiteral({ node }) {
            node.value = node.value.toUpperCase();
            delete node.extra;
          }
        }
      }));
      requirejs(['es6!main'], loaded, failed);
    });
  `;
  assertValues(
    await runLive(t, {
      start,
      files: { 'main.js': "export {}; out('hi');" },
      expect: ['HI'],
      config: { config: { es6: { plugins: ['shout'] } } },
    }),
    ['HI'],
  );
});

test('Babel runs in a worker where the options hold no function', async t => {
  const outcome = await runLive(t, {
    load: ['es6!main.ts'],
    files: {
      'main.ts': `
        export {};
        out(requirejs.specified('babel') as boolean);
      `,
    },
    expect: [false],
  });
  assertValues(outcome, [false]);
  assert.equal(outcome.requests.filter(path => path.includes('babel.min')).length, 1);
});

test('an application of plain JavaScript makes no request in vain', async t => {
  const { requests } = await runLive(t, theCaseTagged('plain-javascript'));
  assert.deepEqual(
    requests
      .filter(path => /^\/app|es6|babel/.test(path))
      .map(path => path.replace(/.*dist|\/app/, ''))
      .sort(),
    ['/es6-compiler.js', '/es6.js', '/lib/two.js', '/main.js', '/ui/one.js', '/ui/panel/view.js'],
  );
});

test('the API uses the Babel 8 that a project has installed', async () => {
  const project = emptyFolder();
  writeFiles(project, {
    'node_modules/@babel/standalone/index.js': `module.exports = require(${JSON.stringify(join(ROOT, 'node_modules/babel8'))});`,
  });
  const script = `
    const { transform } = require(${JSON.stringify(ROOT)});
    const version = api => ({
      visitor: {
        StringLiteral(path) {
          path.node.value = api.version;
          delete path.node.extra;
        }
      }
    });
    console.log(transform("export default ('v' as string)", 'a.ts', { plugins: [version] }));
  `;
  assert.match((await runNode(['-e', script], { cwd: project })).output, /^define.*defaultExport=\s*"8\.\d+\.\d+/);
});
