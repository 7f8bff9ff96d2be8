// Packages that declare which of their files have side effects, and imports that need only a part of them.
import { OWN_NODE_MODULES, pkg } from '../support/packages.mjs';

const uses = (name, expect, main, ...packages) => ({
  name,
  expect,
  config: OWN_NODE_MODULES,
  tags: ['pruned'],
  files: Object.assign({ 'main.js': main }, ...packages),
});
const PURE = { type: 'module', sideEffects: false };
const NUMBERS = {
  'index.js': "export { default as one } from './one.js'; export { default as two } from './two.js';",
  'one.js': "out('one runs'); export default 1;",
  'two.js': "out('two runs'); export default 2;",
};
const THREE = {
  ...NUMBERS,
  'index.js': `${NUMBERS['index.js']} export * from './counter.js'; export * as group from './group.js';`,
  'counter.js': 'export let n = 0; export function bump() { n++; } export const token = {};',
  'group.js': "export const member = 'member';",
};
const withInterop = (interop, app) => ({
  ...app,
  config: `{ config: { es6: { nodeModules: 'node_modules', interop: '${interop}' } } }`,
});
const within = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
const ONE = "import { one } from 'a'; out(one);";

export default [
  uses('a barrel without side effects runs only what is used', ['one runs', 1], ONE, pkg('a', PURE, NUMBERS)),
  uses(
    'a barrel of a package that declares nothing runs whole',
    ['one runs', 'two runs', 1],
    ONE,
    pkg('a', { type: 'module' }, NUMBERS),
  ),
  {
    ...uses('treeShake: false runs a barrel whole', ['one runs', 'two runs', 1], ONE, pkg('a', PURE, NUMBERS)),
    config: "{ config: { es6: { nodeModules: 'node_modules', treeShake: false } } }",
  },
  uses(
    'a later import() of a barrel has it all, and the same instances',
    [true, 2],
    "import { one } from 'a'; import('a').then(all => { out(all.one === one); out(all.two); });",
    pkg('a', PURE, { ...NUMBERS, 'one.js': 'export default {};', 'two.js': 'export default 2;' }),
  ),
  uses(
    'AMD that asks for a barrel after an import has it all',
    ['one runs', 'two runs', 3],
    "import { one } from 'a'; import old from './old'; out(one + old);",
    { 'old.js': "define(['a'], function (a) { return a.two; });" },
    pkg('a', PURE, NUMBERS),
  ),
  uses(
    "what is taken through a barrel runs in the barrel's order, and may be passed on",
    ['one runs', 'two runs', 3],
    "import { first, second } from './own'; out(first + second);",
    { 'own.js': "import { two } from 'a'; export { one as first } from 'a'; export const second = two;" },
    pkg('a', PURE, { ...NUMBERS, 'index.js': `${NUMBERS['index.js']} export * from './gone.js';` }),
  ),
  uses(
    'a name is found under stars, nested barrels and other packages, and stays live',
    ['count runs', 0, 1],
    "import { n, bump } from 'a'; out(n); bump(); out(n);",
    pkg('a', PURE, {
      'index.js': "export * from './other.js'; export * from 'b';",
      'other.js': "out('other runs'); export const x = 1;",
    }),
    pkg('b', PURE, {
      'index.js': "out('barrel runs'); export { n, bump } from './count.js';",
      'count.js': "out('count runs'); export let n = 0; export function bump() { n++; }",
    }),
  ),
  uses(
    'what sideEffects lists, and what a barrel imports for its effect, still runs',
    ['setup runs', 'one runs', 'listed runs', 1],
    ONE,
    pkg(
      'a',
      { type: 'module', sideEffects: ['*.listed.js'] },
      {
        ...NUMBERS,
        'index.js': `import './setup.js'; ${NUMBERS['index.js']} export { x } from './lib/x.listed.js';`,
        'setup.js': "out('setup runs'); export {};",
        'lib/x.listed.js': "out('listed runs'); export const x = 1;",
      },
    ),
  ),
  uses(
    'sideEffects is matched against files, and not against the specifiers that lead to them',
    ['one runs', 'typed runs', 'folder runs', 1],
    "import { one } from 'a/parts.js'; out(one);",
    pkg(
      'a',
      { type: 'module', sideEffects: ['index.js', './typed.ts'] },
      {
        ...NUMBERS,
        'parts.js': `${NUMBERS['index.js']} export { t } from './typed.js'; export { f } from './folder';`,
        'typed.ts': "out('typed runs'); export const t: number = 1;",
        'folder/index.js': "out('folder runs'); export const f = 1;",
      },
    ),
  ),
  uses(
    'the nearest package.json says whether a file has side effects',
    ['one runs', 'own runs', 'one runs', 'two runs', 2],
    "import { one } from 'a'; import { one as other } from 'b'; out(one + other);",
    pkg(
      'a',
      { main: 'esm/index.js' },
      {
        ...within('esm', { ...NUMBERS, 'package.json': JSON.stringify(PURE) }),
        'esm/index.js': `${NUMBERS['index.js']} export { own } from './own/own.js';`,
        'esm/own/package.json': '{ "sideEffects": ["./own.js"] }',
        'esm/own/own.js': "out('own runs'); export const own = 1;",
      },
    ),
    pkg('b', { ...PURE, main: 'esm/index.js' }, within('esm', { ...NUMBERS, 'package.json': '{ "type": "module" }' })),
  ),
  uses(
    'a function that is called on its namespace has all of it as this',
    ['a', 'b', 'c'],
    "import * as a from 'a'; import * as b from 'b'; import * as c from 'c'; out(a.get()); out(b.get()); out(c.get());",
    ...Object.entries({
      a: 'export function get() { const self = this; return self.word; }',
      b: "import { read } from './read.js'; export function get() { return read.call(this); }",
      c: 'const wrap = f => f; export const get = wrap(function () { return (() => this)().word; });',
    }).map(([name, get]) =>
      pkg(name, PURE, {
        'index.js': "export { get } from './get.js'; export { word } from './word.js';",
        'get.js': get,
        'read.js': 'export function read() { return this.word; }',
        'word.js': `export const word = '${name}';`,
      }),
    ),
  ),
  {
    ...uses(
      'a barrel runs for a name of its own',
      ['one runs', 'two runs', 3],
      "import { one, own } from 'a'; out(one + own);",
      pkg('a', PURE, { ...NUMBERS, 'index.js': `${NUMBERS['index.js']} export const own = 2;` }),
    ),
    shaken: ['one runs', 3],
  },
  uses(
    'a namespace that is only read by name runs only those, stays live, and shares instances with the whole',
    ['one runs', 1, 1, 'member', true],
    `import * as a from 'a'; import { group } from 'a';
    a.bump(); out(a.one); out(a.n); out(group.member);
    import('./whole').then(({ whole }) => out(whole.token === a.token && whole.group === group && whole.two === 2));`,
    { 'whole.js': "export * as whole from 'a';" },
    pkg('a', PURE, { ...THREE, 'two.js': 'export default 2;' }),
  ),
  ...['babel', 'typescript'].map(interop =>
    withInterop(
      interop,
      uses(
        `plain AMD for ${interop} runs only what it uses of a barrel, and AMD gets the whole later`,
        ['one runs', 1, 1, 'member', 'two runs', true],
        `import { one, n, token, group } from 'a'; import { bump } from './own';
        bump(); out(one); out(n); out(group.member);
        require(['./old'], old => out(old.token === token && old.two === 2));`,
        {
          'own.js': "import * as a from 'a'; export const bump = () => a.bump();",
          'old.js': "import * as a from 'a'; export const { token, two } = a;",
        },
        pkg('a', PURE, THREE),
      ),
    ),
  ),
  uses(
    'TypeScript passes on types and values from a barrel, and runs only those values',
    ['one runs', 1],
    "import { one } from './own.ts'; out(one);",
    { 'own.ts': "export { one, Options } from 'a';" },
    pkg('a', PURE, THREE),
  ),
  uses(
    'a barrel that orders a cycle runs whole',
    ['base'],
    "import { Base } from 'a'; out(Base.derive().kind);",
    pkg('a', PURE, {
      'index.js': "export * from './base.js'; export * from './derived.js';",
      'base.js': `import { Derived } from './index.js';
        export class Base { static derive() { return new Derived(); } get kind() { return 'base'; } }`,
      'derived.js': "import { Base } from './index.js'; export class Derived extends Base {}",
    }),
  ),
];
