// The same applications under requirejs-babel7 and under this plugin, with nothing changed but the path of es6.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { transform } from 'requirejs-es6-loader/api';
import { casesTagged, theCaseTagged } from '../cases/index.mjs';
import { assertValues } from '../support/expect.mjs';
import { runInNode } from '../support/node.mjs';
import { openApp } from '../support/page.mjs';
import { PATHS } from '../support/site.mjs';

const COMPANION = 'babel-plugin-transform-modules-requirejs-babel';
const OURS = { ...PATHS, [COMPANION]: `../node_modules/${COMPANION}/index` };
const THEIRS = { ...OURS, es6: '../node_modules/requirejs-babel7/es6' };

const alreadyDefined = {
  files: {
    'main.js': "import a from 'a'; out(a);",
    'a.js': "export default 'source';",
  },
  start: `
    define('a', [], () => 'bundle');
    requirejs(['es6!main'], loaded, failed);
  `,
  expect: ['bundle'],
};
const APPS = [
  ...casesTagged('requirejs-babel7'),
  { ...alreadyDefined, name: 'a module that is already defined is not read', reads: false },
  {
    ...alreadyDefined,
    name: 'mixedAmdAndEsm reads it all the same',
    reads: true,
    config: { config: { es6: { mixedAmdAndEsm: true } } },
  },
  {
    name: 'fileExtension with resolveModuleSource',
    expect: ['new', 'old'],
    config: theCaseTagged('file-extension').config,
    files: {
      'main.mjs': `
        import a from 'newer.mjs';
        import { b } from 'older.js';
        out(a);
        out(b);
      `,
      'newer.mjs': "export default 'new';",
      'older.js': "define({ b: 'old' });",
    },
  },
  {
    name: 'configuration under the prefixed id',
    expect: [3],
    files: { 'main.js': "define(['module'], function (module) { out(module.config().n); });" },
    config: { config: { 'es6!main': { n: 3 } } },
  },
  {
    name: 'AMD may write to the exports',
    load: ['start'],
    expect: [2],
    files: {
      'start.js': "define(['es6!a'], function (a) { a.n = 2; out(a.hasOwnProperty('n') && a.n); });",
      'a.js': 'export const n = 1;',
    },
  },
];

for (const app of APPS) {
  test(app.name, async t => {
    const site = await openApp(t, app.files);
    for (const paths of [THEIRS, OURS]) {
      assertValues(await site.run({ ...app, paths }), app.expect);
      if ('reads' in app) assert.equal(site.requests.includes('/app/a.js'), app.reads);
    }
  });
}

test("the API's output loads, takes the same options, and leaves AMD alone", async () => {
  const amd = 'define(["a"], (a) => a)';
  assert.equal(transform(amd, 'old'), amd);
  assert.match(transform('import a from "a"', 'test', { pluginName: 'esm' }), /"esm!a"/);
  const resolveModuleSource = (source, file) => (file === 'ui/main.mjs' ? source.replace('~', 'es6!lib') : undefined);
  const files = {
    'ui/main.js': transform("import * as a from '~/a'; export default a.n + 1;", 'ui/main', {
      fileExtension: '.mjs',
      resolveModuleSource,
    }),
    'lib/a.js': transform('export const n: number = 1;', 'lib/a', { fileExtension: '.ts', minified: true }),
  };
  for (const load of [['ui/main'], ['es6!ui/main']]) assert.deepEqual((await runInNode({ files, load })).loaded, [2]);
});
