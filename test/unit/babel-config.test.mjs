import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { BABEL_PACKAGES, transpile } from '../support/transpile.mjs';

const MAIN = { 'main.js': "export default [() => 'text', typeof class {}];" };

for (const version of Object.keys(BABEL_PACKAGES)) {
  describe(`Babel ${version}`, () => {
    async function run(options, files) {
      const { code } = transpile(version, 'main.js', { ...MAIN, ...files }, { options, kind: 'esm' });
      const [arrow] = (await import('data:text/javascript,' + encodeURIComponent(code))).default;
      return { isLowered: 'prototype' in arrow, text: arrow() };
    }
    const replacesText = value =>
      `() => ({ visitor: { StringLiteral({ node }) { node.value = ${value}; delete node.extra; } } })`;

    const LOCATIONS = [
      ['/app/lib/real.js', '/app/lib/real.js'],
      ['lib/real.js', '/app/lib/real.js'],
      ['http://host/app/real.js?v=1', '/app/real.js'],
    ];
    for (const [url, expected] of LOCATIONS) {
      test(`a plugin sees the path of ${url}`, () => {
        const seen = [];
        const plugins = [() => ({ visitor: { Program: (_, state) => void seen.push(state.filename) } })];
        transpile(version, 'id.js', {}, { options: { plugins }, source: { id: 'id', name: 'id.js', url, text: '' } });
        assert.deepEqual(seen, [expected]);
      });
    }

    test("extends brings a base's options, and its plugins from beside it", async () => {
      const files = {
        '.babelrc': "{ extends: './shared/one.json' }",
        'shared/one.json': "{ extends: './two.json', plugins: ['./plugin'] }",
        'shared/two.json': "{ plugins: ['transform-arrow-functions'] }",
        'shared/plugin.js': `module.exports = ${replacesText("'replaced'")};`,
      };
      assert.deepEqual(await run({ configFile: true }, files), { isLowered: true, text: 'replaced' });
    });

    for (const [base, message] of [
      ['./gone.json', /was not found/],
      ['./.babelrc', /leads back/],
    ]) {
      test(`extends: ${base}`, () =>
        assert.rejects(run({ configFile: true }, { '.babelrc': JSON.stringify({ extends: base }) }), {
          code: 'ES6_OPTIONS',
          message,
        }));
    }

    for (const [inFile, inline] of [
      ['ie 11', 'chrome 100'],
      ['chrome 100', 'ie 11'],
    ]) {
      test(`inline targets of ${inline} win over a preset's in the file`, async () => {
        const files = { '.babelrc': JSON.stringify({ presets: [['env', { targets: inFile }]] }) };
        assert.equal((await run({ configFile: true, targets: inline }, files)).isLowered, inline === 'ie 11');
      });
    }

    const PLUGINS = {
      CommonJS: `const word = require('./word'); module.exports = ${replacesText('word')};`,
      AMD: `define(['./word'], word => ${replacesText('word')});`,
      'AMD with require': `define(require => { const word = require('./word'); return ${replacesText('word')}; });`,
      ESM: `import word from './word'; export default ${replacesText('word')};`,
    };
    for (const [format, text] of Object.entries(PLUGINS)) {
      test(`a plugin may be ${format}`, async () => {
        const files = { 'plugin.js': text, 'word.js': "module.exports = 'word';" };
        assert.equal((await run({ plugins: ['plugin'] }, files)).text, 'word');
      });
    }
  });
}
