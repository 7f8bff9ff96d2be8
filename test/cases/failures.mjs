export default [
  {
    name: 'a missing file after one that both configures and defines',
    fails: ['"gone"'],
    code: 'ES6_NOT_FOUND',
    files: {
      'main.js': "import './setup.js'; import './gone.js';",
      'setup.js': 'require.config({}); define(function () {});',
    },
  },
  {
    name: 'missing file',
    code: 'ES6_NOT_FOUND',
    fails: ['gone', 'ui/a'],
    files: {
      'main.js': "import './ui/a';",
      'ui/a.js': "import './gone';",
    },
  },
  {
    name: 'syntax error',
    code: 'ES6_SYNTAX',
    fails: ['broken.js:2:'],
    files: {
      'main.js': "import './broken';",
      'broken.js': 'export const a = 1;\nexport const = 2;',
    },
  },
  {
    name: 'a module throws',
    code: null,
    only: 'live',
    fails: ['no database'],
    files: {
      'main.js': "import './db'; out('unreached');",
      'db.js': "export {}; throw new Error('no database');",
    },
  },
  {
    name: 'the server answers with its index page',
    code: 'ES6_HTML',
    only: 'live',
    fails: ['HTML', 'route'],
    files: {
      'main.js': "import './route';",
      'route.js': '<!doctype html><title>App</title>',
    },
  },
  {
    name: 'a missing export under strict interop',
    code: 'ES6_EXPORT',
    only: 'live',
    fails: ['main.js:2', '"nope"'],
    config: "{ config: { es6: { interop: 'strict' } } }",
    files: {
      'main.js': "import './a';\nimport { nope } from './a';",
      'a.js': "out('unreached'); export const a = 1;",
    },
  },
  {
    name: 'a missing file under AMD',
    code: 'ES6_NOT_FOUND',
    fails: ['gone', 'old', 'main'],
    files: {
      'main.js': "import './old';",
      'old.js': "define(['./gone'], function () {});",
    },
  },
  {
    name: "another plugin's missing resource",
    code: null,
    fails: ['gone.html'],
    files: { 'main.js': "import html from 'text!./gone.html';" },
  },
  {
    name: 'a file that is half converted',
    code: 'ES6_SYNTAX',
    fails: ['main.js:2:1', 'half AMD'],
    files: { 'main.js': "import 'a';\ndefine(function () {});" },
  },
  {
    name: 'a missing plugin',
    code: null,
    fails: ['txt'],
    files: { 'main.js': "import html from 'txt!./a.html';" },
  },
  {
    name: 'a missing file under UMD',
    code: 'ES6_NOT_FOUND',
    fails: ['gone', 'main'],
    files: { 'main.js': "if (typeof define === 'function') define(['./gone'], function () {});" },
  },
  {
    name: 'a syntax error in AMD',
    code: 'ES6_SYNTAX',
    fails: ['old.js:2:'],
    files: {
      'main.js': "import './old';",
      'old.js': 'define(function () {\n  return (;\n});',
    },
  },
  {
    name: 'a syntax error in TypeScript',
    code: 'ES6_SYNTAX',
    load: ['es6!main.ts'],
    fails: ['main.ts:2:'],
    files: { 'main.ts': 'export const a: number = 1;\nlet b: = 2;' },
  },
  {
    name: 'an invalid regular expression',
    code: 'ES6_SYNTAX',
    fails: ['main.js:2:'],
    files: { 'main.js': 'export {};\n/(/.test("");' },
  },
  {
    name: 'invalid JSON',
    code: 'ES6_SYNTAX',
    fails: ['data.json', 'JSON'],
    files: {
      'main.js': "import d from './data.json' with { type: 'json' };",
      'data.json': '{ a: 1 }',
    },
  },
  {
    name: 'JSON without its attribute',
    // With no attribute, the specifier means data.json.js.
    code: 'ES6_NOT_FOUND',
    fails: ['with { type: "json" }'],
    files: {
      'main.js': "import d from './data.json';",
      'data.json': '{}',
    },
  },
  {
    name: 'an unknown import type',
    code: 'ES6_ATTRIBUTES',
    fails: ['"yaml" is not supported', 'main.js:1:'],
    files: { 'main.js': "import d from './d.yaml' with { type: 'yaml' };" },
  },
  {
    name: 'a legacy encoding',
    code: 'ES6_ENCODING',
    fails: ['a.js:2', 'UTF-8'],
    files: {
      'main.js': "import './a';",
      'a.js': Buffer.from("\nexport default 'größe';", 'latin1'),
    },
  },
  {
    name: 'a file over maxFileSize',
    code: 'ES6_TOO_LARGE',
    fails: ['maxFileSize', 'main.js'],
    config: '{ config: { es6: { maxFileSize: 10 } } }',
    files: { 'main.js': 'export default 12345;' },
  },
  {
    name: 'nesting too deep',
    code: 'ES6_TOO_DEEP',
    fails: ['nesting is too deep'],
    files: { 'main.js': `export default ${'['.repeat(100_000)}${']'.repeat(100_000)};` },
  },
  {
    name: 'a misspelt option',
    code: 'ES6_OPTIONS',
    fails: ['"skipModuls"', '"skipModules"'],
    config: '{ config: { es6: { skipModuls: [] } } }',
    files: { 'main.js': 'export {};' },
  },
  {
    name: 'a misspelt Babel option',
    code: 'ES6_OPTIONS',
    fails: ['"preset"', '"presets"'],
    config: "{ config: { es6: { preset: ['env'] } } }",
    files: { 'main.js': 'export {};' },
  },
  {
    name: 'an option of the wrong kind',
    code: 'ES6_OPTIONS',
    fails: ['"interop"', '"lenient" or "strict"'],
    config: "{ config: { es6: { interop: 'loose' } } }",
    files: { 'main.js': 'export {};' },
  },
  {
    name: 'an unknown plugin',
    // It is looked for as a module, so this is a plugin that failed to load.
    code: 'ES6_BABEL',
    fails: ['transform-arow-functions', 'transform-arrow-functions'],
    config: "{ config: { es6: { plugins: ['transform-arow-functions'] } } }",
    files: { 'main.js': 'export {};' },
  },
  {
    name: 'Babel is not where paths says',
    code: 'ES6_BABEL',
    load: ['es6!main.ts'],
    fails: ['npm install @babel/standalone', 'paths.babel'],
    config: "{ paths: { babel: 'gone' } }",
    files: { 'main.ts': 'export {};' },
  },
  {
    name: 'Babel of another major version',
    code: 'ES6_BABEL',
    load: ['es6!main.ts'],
    fails: ['Babel 6.26.0', '7 or 8'],
    config: "{ paths: { babel: 'six' } }",
    files: {
      'main.ts': 'export {};',
      'six.js': `
        (function (b) {
          if (typeof define === 'function') define(b);
          else if (typeof module === 'object') module.exports = b;
        })({ version: '6.26.0' });
      `,
    },
  },
];
