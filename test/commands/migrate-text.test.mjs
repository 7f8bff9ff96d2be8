// What `migrate` writes, and why it leaves a file. The cases are model-written.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { migrate } from 'requirejs-es6-loader/api';
import { assertMentions } from '../support/expect.mjs';
import { createSite } from '../support/site.mjs';

const NEIGHBOURS = {
  'a.js': 'define({ a: 1 });',
  'b.js': 'define({ b: 1 });',
  'row-view.js': 'define({ Row: 1 });',
  'row.html': '',
  'lone.js': 'export default 1;',
  'named.js': 'export const a = 1;',
};

/** Migrates app/x.js alone. */
async function migrateOne(content, { files, config, ...options } = {}) {
  const app = join(createSite({ ...NEIGHBOURS, ...files, 'x.js': content }), 'app');
  const path = join(app, 'x.js');
  const result = await migrate(path, { baseUrl: app, config, write: true, force: true, ...options });
  return { ...result, ...result.files[0], bytes: readFileSync(path), text: readFileSync(path, 'utf8') };
}

const SHOP = `/*! Shop, MIT */
define([
  './a', // formats

  // Only for its effect.
  './b'
], function (price) {
  'use strict';

  /**
   * The total, in €.
   */
  function total(n) {
    return price(n);
  }

  return total;
});
`;
const SHOP_AFTER = `/*! Shop, MIT */
import price from './a.js'; // formats

// Only for its effect.
import './b.js';

/**
 * The total, in €.
 */
function total(n) {
  return price(n);
}

export default total;
`;

describe('the text', () => {
  const rewrites = (title, before, after, options) =>
    test(title, async () => {
      const { text, reason } = await migrateOne(before, { assumeStrict: true, ...options });
      assert.equal(text, after, reason?.message);
    });

  rewrites('a list and a factory', SHOP, SHOP_AFTER);
  rewrites(
    'tabs, double quotes, and a body with no indent',
    'define( [\n\t"./a",\n\t"b"\n], function( a, b ) {\n\n"use strict";\n\nreturn function() {\n\treturn a + b;\n};\n\n} );\n',
    'import a from "./a.js";\nimport b from "b";\n\nexport default function() {\n\treturn a + b;\n}\n',
  );
  rewrites(
    'comments all over the header',
    `'use strict';
define( // one
  'x', [/* two */ './a', // three
  // './gone',
  'require' /* four */], /** five */ function (
    a // six
  ) { // seven
    a();
} /* eight */); // nine
`,
    `// one
/* two */
// six
import a from './a.js'; // three

// './gone',
/* four */
/** five */

// seven
a();

/* eight */
// nine
`,
  );
  rewrites(
    'require in place',
    `define(function (require) {
    // Models
    const a = require('./a'); // first

    // Views
    const Row = require('./row-view').Row,
        b = require('./b');

    setUp();

    // Late.
    require('./lone');

    return [a, b, Row, require('text!./row.html')];
});
`,
    `// Models
import a from './a.js'; // first
import rowView from './row-view.js';
import b from './b.js';
// Late.
import './lone.js';
import rowHtml from 'text!./row.html';

// Views
const Row = rowView.Row;

setUp();

export default [a, b, Row, rowHtml];
`,
  );
  rewrites(
    'exports',
    'define(function (require, exports) {\n  exports.a = 1;\n});\n',
    'var exports = {};\n\nexports.a = 1;\n\nexport default exports;\n',
  );
  rewrites(
    'module.exports, and the rest of module',
    'define(function (require, exports, module) {\n  module.exports = {\n    size: module.config().size\n  };\n});\n',
    "import module from 'module';\n\nexport default {\n  size: module.config().size\n};\n",
  );
  rewrites(
    'an early return',
    "define(['./a'], function (a) {\n  'use strict';\n\n  if (a) return 1;\n  return 2;\n});\n",
    "import a from './a.js';\n\nexport default (function () {\n  if (a) return 1;\n  return 2;\n})();\n",
  );
  rewrites('an object', 'define({\n  a: 1\n})\n', 'export default {\n  a: 1\n}\n');
  rewrites('no import and no value', 'define(function () {\n  go();\n});\n', 'go();\n\nexport {};\n');
  rewrites(
    'no value, for a caller that takes one',
    'define(function () {\n  go();\n});\n',
    'go();\n\nexport default undefined;\n',
    {
      files: { 'main.js': "define(['./x'], function (x) {});" },
    },
  );
  rewrites(
    'nested requires',
    `define(['require'], function (require) {
  require(['./a'], function (a) {
    require(['./b', './lone'], b => b);
  });
  require(['./b'], go, function (error) {});
});`,
    `import require from 'require';

import('./a.js').then(function ({ default: a }) {
  Promise.all([import('./b.js'), import('./lone.js')]).then(([{ default: b }]) => b);
});
require(['./b'], go, function (error) {});`,
  );
  rewrites(
    'a nested require, where the page hears of errors through RequireJS',
    "define(['require'], function (require) { require(['./a']); });",
    "import require from 'require';\n\nrequire(['./a']);",
    { files: { 'errors.js': 'define(function () { requirejs.onError = report; });' } },
  );
  rewrites(
    'ES modules, the prefix, and a library on another server',
    "define(['es6!./lone', './named', 'jquery', 'd3'], function (lone, named, $, d3) { $(lone, named.a, d3.max); });",
    "import lone from './lone.js';\nimport * as named from './named.js';\nimport $ from 'jquery';\nimport * as d3 from 'd3';\n\n$(lone, named.a, d3.max);",
    { config: { paths: { jquery: 'empty:', d3: 'https://cdn.example/d3' } } },
  );
  rewrites(
    'a relative id in a file that paths names',
    "define(['./a'], function (a) {});",
    "import a from './lib/a.js';",
    {
      config: { paths: { 'lib/entry': 'x' } },
      files: { 'lib/a.js': 'define({});', 'main.js': "define(['lib/entry'], {});" },
    },
  );

  rewrites(
    'a script whose global it needs, and that only its importer lists',
    "define(['./a'], function (a) {\n  return Types.a;\n});\n",
    "import a from './a.js';\nimport './types.js';\n\nexport default Types.a;\n",
    { files: { 'main.js': "define(['x', 'types'], {});", 'types.js': 'var Types = {};' } },
  );

  const utf16 = text => Buffer.from(text, 'utf16le');
  const spellings = {
    CRLF: text => Buffer.from(text.replaceAll('\n', '\r\n')),
    CR: text => Buffer.from(text.replaceAll('\n', '\r')),
    'a byte-order mark': text => Buffer.from('\ufeff' + text),
    'UTF-16LE': text => utf16('\ufeff' + text),
    'UTF-16BE with no mark': text => utf16(text).swap16(),
    'a hashbang, and no last line end': text => Buffer.from('#!/usr/bin/env node\n' + text.trimEnd()),
  };
  for (const [name, spell] of Object.entries(spellings))
    test(name, async () => assert.deepEqual((await migrateOne(spell(SHOP))).bytes, spell(SHOP_AFTER)));
});

describe('a file that stays', () => {
  /** `expected` is the reason's code, its line, and words of its message or remedy. */
  const stays = (title, content, [code, line, ...words], options) =>
    test(title, async () => {
      const { verdict, reason, bytes } = await migrateOne(content, { assumeStrict: true, ...options });
      assert.deepEqual({ verdict, code: reason?.code, line: reason?.line }, { verdict: 'stays', code, line });
      assertMentions(`${reason.message} ${reason.remedy}`, words);
      assert.deepEqual(bytes, Buffer.from(content));
    });
  const VALUE = '// x\ndefine({});';
  const beside = (title, files, [code, ...words], options) =>
    stays(title, VALUE, [code, 2, ...words], { files, ...options });
  const factory = body => `define(['./a'], function (a) {\n${body}\n});`;

  beside('a script asks without the prefix', { 'boot.js': "require(['m']);", 'm.js': "define(['x'], {});" }, [
    'fetched',
    'boot.js:1',
    'es6!',
  ]);
  beside('a script computes its id', { 'boot.js': "var ids = [mobile ? 'x' : 'a'];\nrequire(ids, go);" }, [
    'fetched',
    'boot.js:2',
  ]);
  beside(
    'a worker asks, though the page has register',
    { 'work.js': "importScripts('require.js');\nrequire(['x']);" },
    ['fetched', 'work.js:2'],
    {
      config: { config: { es6: { register: true } } },
    },
  );
  beside('a loader plugin needs it', { 'm.js': "define(['p!a'], {});", 'p.js': "define(['x'], {});" }, [
    'plugin',
    '"p"',
  ]);
  beside('the configuration asks', {}, ['fetched', '"x"'], { config: { deps: ['x'] } });
  beside('a shim needs it', {}, ['fetched', 'shim of "old"'], { config: { shim: { old: ['x'] } } });
  beside('skipModules', {}, ['script-tag', 'skipModules'], { config: { config: { es6: { skipModules: ['x'] } } } });
  beside('data-main', { 'index.html': '<script data-main=x src=require.js></script>' }, ['fetched', 'data-main']);
  beside('an inline script', { 'index.html': "<script>require(['x'])</script>" }, ['fetched', 'index.html']);
  beside('a script tag', { 'index.html': '<script src="/app/x.js?v=1"></script>' }, ['script-tag', 'index.html']);
  beside('a configuration that was not given', { 'c.js': "require.config({ shim: { old: ['x'] } });" }, [
    'configuration',
    '--config',
  ]);
  beside('a loader plugin', { 'm.js': "define(['x!a'], {});" }, ['plugin', 'x!a']);
  beside("a plugin's resource", { 'm.js': "define(['i18n!x'], {});" }, ['plugin', 'i18n!x']);
  beside('require.undef', { 'm.js': "define(['./x'], function () { require.undef('x'); });" }, ['lookup', 'm.js:1']);
  beside('a named import', { 'm.js': "import { a } from './x.js';" }, ['importer', 'm.js:1', 'default import']);
  beside('export *', { 'm.js': "export * from './x.js';" }, ['importer']);
  beside('import()', { 'm.js': "import('./x.js').then(x => x.a);" }, ['importer']);
  beside(
    "an AMD caller under tsc's rules",
    { 'm.js': "define(['./x'], function (x) {});" },
    ['importer', 'typescript'],
    { interop: 'typescript' },
  );
  beside('two ids', { 'm.js': "define(['x', 'other'], {});" }, ['ids', 'other'], { config: { paths: { other: 'x' } } });

  stays('a missing dependency', "define([\n'nowhere'], {});", ['not-found', 2, '"nowhere"', '--config']);
  stays('a stub on an ES module', "define(['./named'], function (named) {\nnamed.a = 2;\n});", ['dependency', 2]);
  stays('a default export that changes', "define([\n'./live'], function (live) {});", ['dependency', 2], {
    files: { 'live.js': 'let n = 1;\nsetTimeout(() => n++);\nexport { n as default };' },
  });
  stays('a cycle with itself', "define([\n'./x'], {});", ['cycle', 2]);
  stays(
    'a global that a later dependency sets',
    "define([\n'./reader', './script'], {});",
    ['order', 2, 'reader.js', '"Types"'],
    {
      files: { 'reader.js': "define(['./a'], function () { return Types.a; });", 'script.js': 'var Types = {};' },
    },
  );
  stays('another name', "define('y', {});", ['name', 1, '"y"']);
  stays('two defines', "define('x', {});\ndefine('y', {});", ['beside', 2]);
  stays('amdefine', "if (typeof define !== 'function') { var define = require('amdefine')(module); }\ndefine({});", [
    'beside',
    1,
  ]);
  stays('a factory by name', 'define(\nfactory);', ['computed', 2]);
  stays('a pragma', "define([\n//>>excludeStart('x', true);\n'./a'\n//>>excludeEnd('x');\n], {});", ['pragma', 2]);
  stays('define in the factory', factory("if (window.define) define('y', {});"), ['loader', 2]);
  stays("the global require under Babel's rules", factory("require.toUrl('a');"), ['loader', 2], { interop: 'babel' });
  stays('an async factory', 'define(\nasync function () {});', ['factory', 2]);
  stays('an implicit global', factory('i = 1;'), ['sloppy', 2, '"i"', 'window.i']);
  stays("a primitive's method", factory('String.prototype.b = function () { return this; };'), ['sloppy', 2]);
  stays('an octal number', factory('a(0755);'), ['syntax', 2]);
  stays('a syntax error', factory('a(;'), ['syntax', 2]);
  stays('Latin-1', Buffer.from(factory('// café'), 'latin1'), ['encoding', 2, 'UTF-8']);

  test('a translation', async () => {
    const app = join(
      createSite({ 'm.js': "define(['i18n!nls/a'], {});", 'nls/a.js': VALUE, 'nls/fr-ca/a.js': VALUE }),
      'app',
    );
    assert.deepEqual(
      (await migrate(app)).files.map(({ reason }) => reason?.code),
      [undefined, 'plugin', 'plugin'],
    );
  });
});

describe('a file that moves', () => {
  const moves = (title, files, options) =>
    test(title, async () => assert.equal((await migrateOne('define({});', { files, ...options })).verdict, 'moves'));
  moves('a script asks with the prefix', { 'boot.js': "require(['es6!m']);", 'm.js': "define(['x'], {});" });
  moves('map adds the prefix', { 'boot.js': "require(['y']);" }, { config: { map: { '*': { y: 'es6!x' } } } });
  moves('the page has register.js', {
    'index.html': '<script data-main=x src=require.js></script><script src=p/dist/register.js></script>',
  });
  moves('imports take the default', {
    'm.js':
      "import x from './x.js';\nconst { default: y } = await import('./x.js');\n(await import('./x.js')).default;",
  });
  moves("a named import under Babel's rules", { 'm.js': "import { a } from './x.js';" }, { interop: 'babel' });

  test('only if strict', async () => {
    const sloppy = 'define(function () {\n  return { f: function () { return this.a; } };\n});';
    const { verdict, reason, text } = await migrateOne(sloppy);
    assert.deepEqual([verdict, reason.line, text], ['moves-if-strict', 2, sloppy]);
    assert.equal((await migrateOne(sloppy, { assumeStrict: true })).written.length, 1);
  });
});
