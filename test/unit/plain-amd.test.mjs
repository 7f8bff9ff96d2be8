// interop 'babel' and 'typescript': each program must do on RequireJS what that compiler's output does.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describe, test } from 'node:test';
import { createContext, runInContext } from 'node:vm';
import Babel from '@babel/standalone';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { parse as parseWithAcorn } from 'acorn';
import ts from 'typescript5';
import { storeFactory } from '../../src/stored/modules.ts';
import { read } from '../support/formats.mjs';

const require = createRequire(import.meta.url);
const textOf = name => readFileSync(require.resolve(name), 'utf8');
const LOADERS = { RequireJS: textOf('requirejs/require.js'), almond: textOf('almond') };

const isAmd = text => text.startsWith('define(');

function ours(options, plan = { withoutPlugin: true }) {
  return (text, name) => {
    const type = name.endsWith('.json') ? 'json' : undefined;
    const { analysis, emit } = read(text, { name, type, ...options });
    const code = emit(plan);
    const specifiers = analysis.requests.filter(({ lazy }) => !lazy).map(({ specifier }) => specifier);
    const dependencies = code.dependencies?.map(index => specifiers[index]) ?? specifiers;
    return storeFactory(code, { define: 'define', dependencies }).code;
  };
}

const tsc = esModuleInterop => (text, name) =>
  ts.transpileModule(text, {
    fileName: name.replace(/\.js$/, '.ts'),
    compilerOptions: { module: 'amd', target: 'es2022', esModuleInterop },
  }).outputText;

/** Babel's AMD transform, with a lone default returned. */
function babelAmd(text) {
  const plugins = ['transform-export-namespace-from', 'transform-dynamic-import', 'transform-modules-amd'];
  const { code } = Babel.transform(text, { plugins });
  const loneDefault = 'if (typeof _exports == "object" && Object.keys(_exports) == "default") return _exports.default;';
  return code.replace(/\}\);$/, `\n${loneDefault}});`);
}

function babel7(text) {
  const plugin = loadAmd(textOf('babel-plugin-transform-modules-requirejs-babel/index.js'));
  return Babel.transform(text, { plugins: [plugin] }).code;
}

function loadAmd(text) {
  let value;
  const define = Object.assign(factory => (value = factory()), { amd: {} });
  new Function('define', text)(define);
  return value;
}

/** Defines every file, requires `main`, and gives what the program passed to `out` before it called `done` or ended. */
function run(files, compile, loader = 'RequireJS') {
  return new Promise((resolve, reject) => {
    const seen = [];
    const done = () => resolve(JSON.parse(JSON.stringify(seen)));
    const page = createContext({ setTimeout, URL, out: (...values) => seen.push(...values), done });
    runInContext(LOADERS[loader], page);
    const { define } = page;
    for (const [name, text] of Object.entries(files)) {
      page.define = (...rest) => define(name.replace(/\.[jt]s$/, ''), ...rest);
      runInContext(isAmd(text) ? text : compile(text, name), page);
    }
    const waits = Object.values(files).some(text => text.includes('done'));
    page.requirejs(['main'], waits ? () => {} : done, reject);
  });
}

const DESCRIBE = `define(['lib'], function (lib) {
  out(typeof lib, lib && lib.__esModule, Object.keys(Object(lib)).map(function (key) {
    var own = Object.getOwnPropertyDescriptor(lib, key);
    return [key, typeof lib[key] == 'function' ? 'function ' + lib[key].name : lib[key], own.get ? 'getter' : own.writable];
  }));
});`;
const exportsOf = (lib, more) => ({ 'main.js': DESCRIBE, 'lib.js': lib, ...more });
const VALUES = { 'values.js': 'export const a = 1, b = 2; export default 3;' };

/** For both compilers. */
const PROGRAMS = {
  'keys, in order': exportsOf(
    `export const z = 1, { p, q: [r] } = { p: 2, q: [3] };
     export function f() {}
     export let unset;
     export class K {}
     let local = 4;
     export { local, local as again, g };
     function g() {}
     export default 5;
     export const arrow = () => {};`,
  ),
  'a lone default': exportsOf('export default { a: 1 };'),
  'a lone default that is a function with no name': exportsOf('export default function () {}'),
  'a default class with no name, beside a name': exportsOf('export default class extends Array {}; export var a = 1'),
  'a default function with no name, beside a name': exportsOf('export default async function* () {} export var a = 1'),
  'a default class with a name': exportsOf('export default class A {} export { A }'),
  'a default in a list': exportsOf('const a = 1; export { a as default, a as b };'),
  'no exports': exportsOf("import 'values';", VALUES),
  'a name that is a string': exportsOf('const a = 1; export { a as "a b" };'),
  're-exports': exportsOf(
    "import { b } from 'values'; export { a as x, default as d } from 'values'; export { b }; export const own = 0;",
    VALUES,
  ),
  'export * as': exportsOf("export * as all from 'values'; import * as ns from 'values'; export { ns };", VALUES),
  'export *, which own names outrank': exportsOf("export * from 'values'; export const a = 'own';", VALUES),
  'export * of AMD': exportsOf("export * from 'old';", { 'old.js': 'define({ a: 1, default: 2 });' }),
  'every kind of assignment': {
    'main.js': "import * as lib from 'lib'; for (const step of lib.steps) out(step(), lib.n, lib.m, lib.alias);",
    'lib.js': `export let n = 0; let m = 0; export { m, m as alias };
      export const steps = [
        () => (n = m = 1), () => [(n += 2), (m *= 5)], () => [n++, m--], () => [++n, --m], () => [(n &&= 7), (m ||= 8)],
        () => ([n, m = 4] = [9]), () => ({ n, m } = { n: 10, m: 11 }), () => { [...n] = [1]; },
        () => { for (n of [12, 13]); }, () => { for (n in { key: 1 }); },
        () => { let n = 0, m = 0; n++; m = 99; }, (n, m) => { n = m = 98; }, () => ({ n, m }),
      ];`,
  },
  'a function or a class is replaced': {
    'main.js': "import { f, K, swap } from 'lib'; swap(); out(f, K);",
    'lib.js': 'export function f() {} export class K {} export function swap() { f = 1; K = 2; }',
  },
  'a declarator sees the export before it': {
    'main.js': "import 'lib';",
    'lib.js': "import { peek } from 'other'; export const a = 1, b = out(peek()), { c, d = c } = { c: 2 }; out(d);",
    'other.js': "import { a } from 'lib'; export const peek = () => a;",
  },
  'a stub reaches importers, and under tsc the module itself': {
    'main.js': `define(['lib', 'user'], function (lib, user) {
      lib.variable = lib.declared = function () { return 'stub'; };
      out(lib.inside(), user.outside());
    });`,
    'lib.js': `export const variable = () => 'real'; export function declared() { return 'real'; }
      export const inside = () => [variable(), declared()];`,
    'user.js': "import { variable, declared } from 'lib'; export const outside = () => [variable(), declared()];",
  },
  'a cycle sees functions, and not yet values': {
    'main.js': "import { later } from 'b'; export function f() { return 'f'; } export const v = 1; out(later());",
    'b.js': "import { f, v } from 'main'; out(typeof f, typeof v); export const later = () => [f(), v];",
  },
  'this in calls': {
    'main.js': `import d, { f } from 'lib'; import * as ns from 'lib';
      export const own = function () { return typeof this; };
      out(f(), f\`\`, f?.(), d(), ns.f(), own());`,
    'lib.js': 'export function f() { return typeof this; } export default f;',
  },
  'this at the top': {
    'main.js': `export const a = 1; out(typeof this, (() => typeof this)());
      class A { field = typeof this; static { out(typeof this); } } out(new A().field);`,
  },
  'no semicolons': {
    'main.js':
      "import { f } from 'lib'\nconst a = out\nf(1)\nif (a) f(2)\nelse f(3)\nexport let b = 1\nexport default b\n;[b].map(f)",
    'lib.js': 'export const f = value => out(value)',
  },
  'new, shorthand and shadows': {
    'main.js': `import { K, a } from 'lib'; out(new K().x, { a }, (a => a)(5)); { const a = 6; out(a); }`,
    'lib.js': 'export class K { x = 1 } export const a = 2;',
  },
  'a default import of AMD': {
    'main.js': "import f from 'fn'; import o from 'marked'; import { default as n } from 'nil'; out(f(), o, n);",
    'fn.js':
      'define(function () { var f = function () { return 1; }; f.default = function () { return 2; }; return f; });',
    'marked.js': "define({ __esModule: true, default: 'inner' });",
    'nil.js': 'define({ default: null });',
  },
  'a missing export': { 'main.js': "import { nothing } from 'values'; out(typeof nothing);", ...VALUES },
  'a re-export is live': {
    'main.js': "import { n, m, bump } from 'barrel'; bump(); out(n, m);",
    'barrel.js': "export * from 'lib'; export { n as m } from 'lib';",
    'lib.js': 'export let n = 0; export const bump = () => n++;',
  },
  'strict mode': { 'main.js': 'export const a = 1; try { undeclared = 1; } catch (error) { out(error.name); }' },
  'the names that a factory has': { 'main.js': 'export const a = 1; out(typeof exports, typeof module);' },
  "RequireJS's module": { 'main.js': "import { id } from 'module'; out(id);" },
  'import() of an ES module': {
    'main.js': "import 'ui/panel';",
    'ui/panel.js': `export const name = './lazy';
      Promise.all([import('./lazy'), import(name)]).then(all => out(all[0].a, all[0] === all[1])).then(done);`,
    'ui/lazy.js': 'export const a = 1;',
  },
};

const TSC_PROGRAMS = {
  'a default that is an arrow': exportsOf('export default () => {}\nexport var a = 1'),
  'a var in a block or a loop': exportsOf(
    'export { a, i, k }; if (true) { var a = 1 } for (var i = 0; i < 2; i++); for (var k in { key: 1 }) {}',
  ),
  'import * of AMD': {
    'main.js': `import * as o from 'object'; import * as f from 'fn';
      out(Object.keys(o), o.a, typeof o.default, o.inherited, typeof f, typeof f.default, f.extra);`,
    'object.js': 'define(function () { var o = Object.create({ inherited: 1 }); o.a = 2; return o; });',
    'fn.js': 'define(function () { var f = function () {}; f.extra = 3; return f; });',
  },
  'import() of AMD': {
    'main.js': "export {}; import('old').then(old => out(old.a, old.default)).then(done);",
    'old.js': 'define({ a: 1 });',
  },
  'the local require': {
    'main.js': "import 'ui/panel';",
    'ui/panel.js': "export {}; require(['./lazy'], lazy => { out(lazy); done(); });",
    'ui/lazy.js': "define(function () { return 'lazy'; });",
  },
  'exports, written by hand': exportsOf('export const a = 1; exports.b = 2;'),
  'a default import of a module that has none': {
    'main.js': "import lib from 'lib'; out(typeof lib);",
    'lib.js': 'export const a = 1;',
  },
};

/** Where Babel's two transforms differ, code that is written for requirejs-babel7 leans on these. */
const BABEL7_PROGRAMS = {
  'import * is what AMD gets': {
    'main.js': "import * as K from 'lib'; import * as f from 'old'; out(new K().x, f());",
    'lib.js': 'export default class { x = 1 }',
    'old.js': 'define(function () { return function () { return 2; }; });',
  },
  'a default import of a module that has none': {
    'main.js': "import lib from 'lib'; out(lib.a);",
    'lib.js': 'export const a = 1;',
  },
  'a name from a lone default': { 'main.js': "import { a } from 'lib'; out(a);", 'lib.js': 'export default { a: 1 };' },
  'a lone default that is undefined': exportsOf('export default undefined;'),
  'a file with no import or export': exportsOf('var a = 1; out(typeof this, typeof globalThis.a);'),
  'an import is a variable': {
    'main.js': "import { a, b } from 'values'; a++; out(a, eval('b'));",
    'values.js': 'define({ a: 1, b: 2 });',
  },
};

const TYPESCRIPT = { interop: 'typescript' };
const WITHOUT_INTEROP = { interop: 'typescript', typescript: { esModuleInterop: false } };
const BABEL = { interop: 'babel' };

for (const [oracle, compile, options, programs] of [
  ['tsc', tsc(true), TYPESCRIPT, { ...PROGRAMS, ...TSC_PROGRAMS }],
  ['tsc without esModuleInterop', tsc(false), WITHOUT_INTEROP, { ...PROGRAMS, ...TSC_PROGRAMS }],
  ["Babel's AMD transform", babelAmd, BABEL, PROGRAMS],
  ['requirejs-babel7', babel7, BABEL, BABEL7_PROGRAMS],
]) {
  describe(`as under ${oracle}`, () => {
    for (const [title, files] of Object.entries(programs)) {
      test(title, { timeout: 20_000 }, async () => {
        const expected = await run(files, compile);
        assert.notDeepEqual(expected, []);
        assert.deepEqual(await run(files, ours(options)), expected);
      });
    }
  });
}

for (const options of [BABEL, TYPESCRIPT]) {
  describe(`interop: '${options.interop}'`, () => {
    for (const title of ['keys, in order', 'a lone default', 're-exports', 'import() of an ES module']) {
      test(`on almond: ${title}`, async () => {
        const files = PROGRAMS[title];
        assert.deepEqual(await run(files, ours(options), 'almond'), await run(files, ours(options)));
      });
    }

    test("the module's own names hide nothing that the factory needs", async () => {
      const files = {
        'main.js': `export * from 'values'; export let n = 0;
          const require = 1, exports = 2, module = 3, Object = 4, Promise = 5;
          (exports => n++)();
          import('main').then(own => out(own.n, own.a, require + exports + module + Object + Promise)).then(done);`,
        ...VALUES,
      };
      assert.deepEqual(await run(files, ours(options)), [1, 1, 15]);
    });

    test('JSON is its value', async () => {
      const files = {
        'main.js': "import data, { a } from 'data.json' with { type: 'json' }; out(data, a);",
        'data.json': '{ "a": "</script>" }',
      };
      assert.deepEqual(await run(files, ours(options)), [{ a: '</script>' }, '</script>']);
    });

    test('import.meta.url is the source, or the converted file', async () => {
      const files = { 'main.js': "import 'ui/view';", 'ui/view.ts': 'out(import.meta.url); export {};' };
      assert.deepEqual(await run(files, ours(options, {})), ['file:///ui/view.ts']);
      for (const loader of Object.keys(LOADERS))
        assert.deepEqual(await run(files, ours(options), loader), ['file:///ui/view.js']);
    });

    test('a literal import() is renamed, and a computed one goes to the plugin', async () => {
      const files = {
        'main.js': `export {};
          Promise.all([import('./a.js'), import('b' + 1)]).then(all => out(all.map(m => m.id))).then(done);`,
        'renamed.js': "define({ id: 'renamed' });",
        'es6.js': "define({ load: function (id, _, done) { done({ id: 'es6 ' + id }); } });",
      };
      assert.deepEqual(await run(files, ours(options, { renames: { './a.js': 'renamed' } })), [['renamed', 'es6 b1']]);
    });

    test('erased names vanish, and so does a request that has no other', async () => {
      const lib = "export { T } from 'types'; import { U, a } from 'values'; export { U, a }; export * from 'more';";
      const erasedImports = [
        [0, 'T'],
        [1, 'U'],
      ];
      const files = exportsOf(lib, { ...VALUES, 'more.js': 'export const z = 4;' });
      const compile = (text, name) => ours(options, name === 'lib.js' ? { erasedImports } : {})(text, name);
      const [, , keys] = await run(files, compile);
      assert.deepEqual(keys, [
        ['a', 1, 'getter'],
        ['z', 4, 'getter'],
      ]);
    });

    test('all that is added is ES5, and a plain module carries no helper', () => {
      const text = `import d, * as ns from 'a'; export * from 'b'; export { x } from 'c';
        var n = d(ns, import.meta.url, import('d'), import(d)); n++; export { n }; export default function () {}`;
      assert.equal(parseWithAcorn(ours(options)(text, 'main.js'), { ecmaVersion: 5 }).body.length, 1);
      const plain = ours(options)("import { a } from 'a'; export var b = a;", 'main.js');
      assert.equal(plain.match(/function/g).length, 1);
    });

    for (const comment of ['', '/* Licence */ ', '/*\n * Licence\n */\n', '// One\r\n// Two\r\n', '/*\n*/ ']) {
      test(`lines and the map hold with ${JSON.stringify(comment)} first`, () => {
        const text = `${comment}import { a } from 'a'; first(a);\nexport const b = a() + second;`;
        const factory = read(text, options).emit({ maps: true });
        const stored = storeFactory(factory, { define: 'define', id: 'x', dependencies: ['a'], commentFirst: true });
        assert.ok(stored.code.startsWith(`${comment.replace(/ $/, '')}define("x",["require","exports","module","a"],`));
        for (const word of ['first', 'second']) {
          const generated = positionOf(word, stored.code);
          const { line, column } = originalPositionFor(new TraceMap(stored.map), generated);
          assert.deepEqual({ line, column }, positionOf(word, text));
          assert.equal(generated.line, line);
        }
      });
    }
  });
}

function positionOf(word, text) {
  const lines = text.slice(0, text.indexOf(word)).split('\n');
  return { line: lines.length, column: lines.at(-1).length };
}
