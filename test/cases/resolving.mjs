// Applications that must find the files, and give the values, that another tool does. Model-written.
//
// These have no `expect`: test/live/resolving.test.mjs asks the tool.
// judge    'esbuild'; 'tsc', which finds the files for esbuild to join; 'tsc-amd', which compiles to AMD; or 'babel-amd'
// links    symbolic links, each to a folder of `files`
// main     the file to load (default: main.ts, or else main.js)
// interop  the values to run under (default: 'lenient')
import { pkg } from '../support/packages.mjs';

const json = JSON.stringify;
const tsconfig = (compilerOptions, more) => json({ compilerOptions, ...more });
const giving = value => `export default ${json(value)};`;
/** Prints the default export of each. */
const printing = (...specifiers) =>
  specifiers.map((specifier, at) => `import v${at} from '${specifier}';`).join('') +
  `out([${specifiers.map((_, at) => `v${at}`)}]);`;

const EVERY_INTEROP = ['lenient', 'strict', 'babel', 'typescript'];

/** Its value tells whether `useDefineForClassFields` applied. */
const FIELDS = 'class A { a?: number } export default Object.keys(new A());';
const ASSIGNS_FIELDS = { useDefineForClassFields: false };
const JSX_RUNTIME = pkg(
  'small',
  { exports: { './jsx-runtime': './r.js' } },
  { 'r.js': "export const jsx = () => 'small';" },
);
const SMALL_JSX = { jsx: 'react-jsx', jsxImportSource: 'small' };

export default [
  {
    name: "a package's index.mjs wraps its index.js",
    judge: 'esbuild',
    interop: EVERY_INTEROP,
    files: {
      'main.js': "import Default, { Bell } from 'bell'; out([typeof Bell, Default === Bell]);",
      ...pkg(
        'bell',
        { exports: { import: './index.mjs', require: './index.js' } },
        {
          'index.js': 'module.exports = function Bell() {};',
          'index.mjs': "import Bell from './index.js'; export { Bell }; export default Bell;",
        },
      ),
    },
  },
  {
    name: 'the nearest package.json gives the type',
    judge: 'esbuild',
    files: {
      'main.js': printing('nested', 'nested/plain', 'undone'),
      ...pkg(
        'compiled',
        {},
        {
          'index.js': "module.exports = require('./lib');",
          'lib.js': "exports.__esModule = true; exports.default = '';",
        },
      ),
      ...pkg(
        'nested',
        { exports: { '.': './dist/esm/deep/i.js', './plain': './dist/i.js' } },
        {
          'dist/esm/package.json': json({ type: 'module' }),
          'dist/esm/deep/i.js': "import c from 'compiled'; export default typeof c;",
          'dist/i.js': "import c from 'compiled'; export default typeof c;",
        },
      ),
      ...pkg(
        'undone',
        { type: 'module', exports: './lib/i.js' },
        { 'lib/package.json': '{}', 'lib/i.js': "import c from 'compiled'; export default typeof c;" },
      ),
    },
  },
  {
    name: 'a file has the names that generated code might call',
    judge: 'esbuild',
    interop: ['lenient', 'babel'],
    files: {
      'main.js': `import fromPackage from 'a'; export class Object {}
        process.env.NODE_ENV
        out([typeof process.env.NODE_ENV, fromPackage]);`,
      ...pkg(
        'a',
        {},
        { 'index.js': 'var Object; module.exports = typeof process.env.NODE_ENV + typeof process.browser;' },
      ),
    },
  },
  {
    name: '`imports` lead to sources',
    judge: 'tsc',
    interop: ['lenient', 'typescript'],
    files: {
      'tsconfig.json': tsconfig({ outDir: 'dist', rootDir: 'src', customConditions: ['source'] }),
      'package.json': json({
        name: 'own',
        exports: { './self': './dist/self.js' },
        imports: {
          '#lib/*': './lib/*',
          '#built/*': './dist/*.js',
          '#either': { source: './lib/chosen.ts', default: './lib/plain.js' },
        },
      }),
      'main.ts': printing(
        '#lib/x.js',
        '#lib/view.js',
        '#lib/m.mjs',
        '#lib/plain.js',
        '#built/y',
        '#either',
        'own/self',
      ),
      'lib/x.ts': giving('x'),
      'lib/view.tsx': giving('view'),
      'lib/m.mts': giving('m'),
      'lib/plain.js': giving('plain'),
      'lib/chosen.ts': giving('chosen'),
      'src/y.ts': giving('y'),
      'src/self.ts': giving('self'),
    },
  },
  {
    name: '`paths` lead into packages and folders',
    judge: 'tsc',
    interop: ['lenient', 'typescript'],
    files: {
      'tsconfig.json': tsconfig({
        paths: {
          react: ['./node_modules/small/compat/'],
          'small/*': ['./node_modules/small/lib/*'],
          '@/*': ['./absent/*', './lib/*'],
          kit: ['./vendor/kit'],
        },
      }),
      'main.ts': printing('react', 'small/part', '@/m.mjs', '@/view.jsx', '@/plain.js', '@/folder', 'kit'),
      ...pkg(
        'small',
        { exports: {} },
        {
          'compat/package.json': json({ main: 'c.js' }),
          'compat/c.js': giving('compat'),
          'lib/part.js': giving('part'),
        },
      ),
      'lib/m.mts': giving('m'),
      'lib/view.tsx': giving('view'),
      'lib/plain.jsx': giving('plain'),
      'lib/folder/index.jsx': giving('folder'),
      'vendor/kit/package.json': json({ main: 'src/kit.js' }),
      'vendor/kit/src/kit.ts': giving('kit'),
    },
  },
  {
    name: 'a linked package that is not built is found by its sources',
    judge: 'tsc',
    links: { 'node_modules/a': 'packages/a', 'node_modules/b': 'packages/b' },
    files: {
      'tsconfig.json': tsconfig({ customConditions: ['source'] }),
      'main.ts': printing('a', 'a/typed', 'a/custom', 'b'),
      'packages/a/package.json': json({
        name: 'a',
        exports: {
          '.': './src/index.js',
          './typed': { types: './src/typed.ts', default: './dist/typed.js' },
          './custom': { source: './src/custom.ts', default: './dist/custom.js' },
        },
      }),
      'packages/a/src/index.ts': "export { default } from './inner.js';",
      'packages/a/src/inner.ts': giving('inner'),
      'packages/a/src/typed.ts': giving('typed'),
      'packages/a/src/custom.ts': giving('custom'),
      'packages/b/package.json': json({ name: 'b', main: 'dist/b.js', types: 'src/b.ts' }),
      'packages/b/src/b.ts': giving('b'),
    },
  },
  {
    name: 'a .jsx file follows tsconfig.json',
    judge: 'esbuild',
    main: 'main.jsx',
    interop: ['lenient', 'babel'],
    files: {
      'tsconfig.json': tsconfig({ ...SMALL_JSX, paths: { '@/*': ['./lib/*'] } }),
      'main.jsx': "import x from '@/x'; out([<a />, x]);",
      'lib/x.jsx': giving('x'),
      ...JSX_RUNTIME,
    },
  },
  {
    name: 'a linked package has the nearest tsconfig.json, and an installed one has none',
    judge: 'esbuild',
    links: { 'node_modules/@shop/own': 'packages/own', 'node_modules/above': 'packages/above' },
    files: {
      'main.js': printing('@shop/own', 'above', 'installed'),
      'packages/tsconfig.json': tsconfig(ASSIGNS_FIELDS),
      'packages/own/package.json': json({ name: '@shop/own', main: 'src/index.tsx' }),
      'packages/own/tsconfig.json': tsconfig(
        { ...SMALL_JSX, paths: { '~/*': ['./src/*'] } },
        { extends: '../tsconfig.json' },
      ),
      'packages/own/src/index.tsx':
        "import fields from '~/fields'; import same from './fields'; export default [<a />, fields, fields === same];",
      'packages/own/src/fields.ts': FIELDS,
      'packages/above/package.json': json({ name: 'above', main: 'index.ts' }),
      'packages/above/index.ts': FIELDS,
      ...pkg('installed', { main: 'index.ts' }, { 'index.ts': FIELDS, 'tsconfig.json': json({ extends: 'absent' }) }),
      ...JSX_RUNTIME,
    },
  },
  {
    name: '`extends` follows a link',
    judge: 'tsc',
    links: { 'node_modules/settings': 'tools/settings' },
    files: {
      'tsconfig.json': json({ extends: 'settings/base.json' }),
      'tools/settings/package.json': json({ name: 'settings' }),
      'tools/settings/base.json': tsconfig({ paths: { '@/*': ['../../lib/*'] } }, { extends: '../common.json' }),
      'tools/common.json': tsconfig(ASSIGNS_FIELDS),
      'main.ts': printing('@/fields'),
      'lib/fields.ts': FIELDS,
    },
  },
  {
    name: 'an imported type hides no global, and a default export of one is no export',
    judge: 'tsc-amd',
    interop: EVERY_INTEROP,
    files: {
      'main.ts':
        "import { Map } from './types'; import * as shape from './shape'; out([new Map().size, Object.keys(shape)]);",
      'shape.ts': "import { Map } from './types'; export default Map; export const size = 1;",
      'types.ts': 'export interface Map { kind: string }',
    },
  },
  {
    name: 'under outFile, a script runs after its references',
    judge: 'tsc-amd',
    interop: ['lenient', 'typescript'],
    files: {
      'tsconfig.json': tsconfig({ outFile: 'main.js' }),
      'main.ts': '/// <reference path="lib/rate.ts" />\n/// <reference path="./total.ts" />\nout(Till.total);',
      'lib/rate.ts': '/// <reference path="../base.ts" />\nnamespace Till { export const rate = twice(base); }',
      'base.ts': 'const base = 2; function twice(n: number) { return n * 2; }',
      'total.ts': 'namespace Till { export const total = twice(rate); }',
    },
  },
  {
    name: "code that was written for Babel's own AMD transform",
    judge: 'babel-amd',
    interop: ['typescript'],
    files: {
      'main.js': `define(['./cart', './uses'], function (cart, uses) {
        out([Object.keys(cart), cart.__esModule, cart.default.total, uses.found]);
      });`,
      'cart.js': 'export default { total: 3 };',
      'old.js': 'define(function () { return { size: 1 }; });',
      'uses.js': `import cart, * as all from './cart'; import old, * as oldAll from './old'; import none from './named';
        export const found = [cart, all, old, oldAll.size, oldAll.default, typeof none];`,
      'named.js': 'export const name = 1;',
    },
  },
];
