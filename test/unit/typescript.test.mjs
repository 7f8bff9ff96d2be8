import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import ts from 'typescript5';
import { BABEL_PACKAGES, transpile } from '../support/transpile.mjs';
import { idOf, runAmd } from '../support/tsc.mjs';

const VERSIONS = Object.keys(BABEL_PACKAGES);
const tsconfig = compilerOptions => ({ 'tsconfig.json': JSON.stringify({ compilerOptions }) });

/** Wraps our JavaScript as AMD. tsc does that here, with the facts put back as its own syntax, and leaves all else alone. */
function asAmd({ code, facts }) {
  let text = facts.exportAssignment
    ? code.replace(/export default|export \{ (\w+) as default \}/, 'export = $1')
    : code;
  for (const name of facts.requireImports ?? [])
    text = text.replace(new RegExp(`import \\* as ${name} from (\\S+);`), `import ${name} = require($1);`);
  const compilerOptions = { module: 'amd', target: 'esnext', esModuleInterop: true, verbatimModuleSyntax: true };
  return ts.transpileModule(text, { compilerOptions }).outputText;
}

function printedByUs(version, files, job) {
  const names = Object.keys(files).filter(name => /\.[jt]sx?$/.test(name));
  const codeOf = name => (name.endsWith('.js') ? files[name] : asAmd(transpile(version, name, files, job)));
  return runAmd(Object.fromEntries(names.map(name => [idOf(name), codeOf(name)])));
}

for (const version of VERSIONS) {
  const compile = (text, options, name = 'main.ts') =>
    transpile(version, name, { [name]: text, ...(options && tsconfig(options)) });

  describe(`Babel ${version}: facts`, () => {
    const FACTS = [
      [
        "import a = require('a'); import b = require('b'); export import c = require('c'); a(); let x: b.T;",
        { requireImports: ['a', 'c'] },
      ],
      ['export = 1;', { exportAssignment: true }],
      ['interface I {} export = I;', { openTypeExports: true }],
      ['/// <amd-module name="x/y"/>\nexport {};', { amdModuleName: 'x/y' }],
      ['/// <amd-module name="x/y"/>\nvar script;', {}],
      [
        "export default interface I {} export type { A, B as C } from 'a'; export { type D, e } from 'a'; export type * as F from 'a';",
        { typeExports: ['default', 'A', 'C', 'D', 'F'] },
      ],
      [
        "import type { A } from 'a'; export { A }; export interface B {} export class B {} export namespace N {}",
        { typeExports: ['A', 'N'] },
      ],
      ["export type * from 'a';", { openTypeExports: true }],
      [
        'export const a: 1; declare class B {} export default function f(): void; export const enum E {}',
        { typeExports: ['a', 'default', 'B'] },
        'a.d.ts',
      ],
      [
        "import { A } from 'a'; declare const b: 1; export { A }; export { C } from 'c';",
        { typeExports: ['A', 'C'] },
        'a.d.ts',
      ],
      ["export * from 'a';", { typeExports: [], openTypeExports: true }, 'a.d.ts'],
      [
        'declare function f(): void; export = f; export as namespace F;',
        { typeExports: [], openTypeExports: true },
        'a.d.ts',
      ],
      ["declare module 'a' { export const a: 1; }", { typeExports: [], openTypeExports: true }, 'a.d.ts'],
    ];
    const NAMES = ['requireImports', 'exportAssignment', 'amdModuleName', 'typeExports', 'openTypeExports'];
    for (const [text, expected, name] of FACTS) {
      test(text, () => {
        const { facts, code } = compile(text, undefined, name);
        for (const fact of NAMES) assert.deepEqual(facts[fact], expected[fact], fact);
        if (name) assert.doesNotMatch(code, /import|from/);
      });
    }
  });

  describe(`Babel ${version}: the settings that tsc 5.9 no longer has`, () => {
    const text = "import { a } from 'a'; import { type B } from 'b'; import type { C } from 'c';";
    const IMPORTS = [
      [{ importsNotUsedAsValues: 'preserve' }, "import 'a';import 'b';"],
      [{ preserveValueImports: true }, "import { a } from 'a';"],
    ];
    for (const [options, expected] of IMPORTS)
      test(JSON.stringify(options), () => assert.equal(compile(text, options).code, expected));
  });

  describe(`Babel ${version}: refused at its line`, () => {
    const REFUSED = [
      ['declare namespace N { const enum E { A } }\nN.E.A;', undefined, /const enum N\.E .* Move it/],
      ['export {}; declare global { const enum E { A } }\nE.A;', undefined, /const enum E .* Move it/],
      ['class A {\nm(@d a) {} }', undefined, /Set "experimentalDecorators"/],
      ['const A = class {\n@d m() {} };', { experimentalDecorators: true }, /Declare the class/],
      ['class A {\n@d #a = 1; }', { experimentalDecorators: true }, /without "#"/],
      ['class A extends B { a = 1;\nconstructor() { if (b) super(); } }', { target: 'es6' }, /statement of its own/],
      ['class A { @d a = 1;\nb = this.n; constructor(public n) {} }', { target: 'es6' }, /in the constructor instead/],
    ];
    for (const [text, options, message] of REFUSED) {
      test(text, () => {
        assert.throws(() => compile(text, options), { code: 'ES6_SYNTAX', message });
        assert.throws(() => compile(text, options), { message: /^\/app\/main\.ts:2:\d+: [A-Z]/ });
      });
    }
  });

  test(`Babel ${version}: code stays on its line`, () => {
    const text = `/// <amd-dependency path="a" name="a" />
      import b = require('b');
      @d
      export class A extends b {
        first = line(5);
        constructor(@d private p: string) {
          super(line(7));
        }
        @d
        m() { line(10); }
        last = () => {
          line(12);
        };
      }
      namespace N {
        export let n = line(16);
      }
      enum E {
        A = line(19),
      }
      const enum Late { A }
      line(22);`;
    const { code } = compile(text, { target: 'es2017', experimentalDecorators: true, emitDecoratorMetadata: true });
    const found = code
      .split('\n')
      .flatMap((line, index) => [...line.matchAll(/line\((\d+)\)/g)].map(([, n]) => [Number(n), index + 1]));
    assert.deepEqual(
      found,
      [5, 7, 10, 12, 16, 19, 22].map(line => [line, line]),
    );
  });

  describe(`Babel ${version}: the user's settings combine with ours`, () => {
    const h = { 'h.ts': "export const h = (tag: string) => 'h:' + tag;" };
    const usesH = { 'main.tsx': "import { h } from './h'; out(<b />);", ...h };
    const fields =
      'class B { y = 1; z = 1; static set s(v) { out(v); } } export class A extends B { declare y: number; z: number; static s = 2; m(): void; m() {} } out(new A());';
    const runtime = { 'react/jsx-runtime.js': "define({ jsx: function (tag) { return 'production ' + tag; } });" };
    const COMBINED = [
      [{ presets: [['react', { pragma: 'h' }]] }, usesH, ['h:b']],
      [{ presets: ['typescript'], plugins: [['transform-react-jsx', { pragma: 'h' }]] }, usesH, ['h:b']],
      [{ presets: ['typescript', 'react'] }, { ...usesH, ...tsconfig({ jsx: 'react', jsxFactory: 'h' }) }, ['h:b']],
      [{ presets: [['react', { pragma: 'h' }]] }, { ...usesH, ...tsconfig({ jsx: 'react-jsx' }) }, ['h:b']],
      [
        { presets: [['react', { runtime: 'automatic' }]] },
        { 'main.tsx': 'export {}; out(<b />);', ...runtime },
        ['production b'],
      ],
      [{ plugins: ['transform-class-properties'] }, { 'main.ts': fields }, [{ y: 1 }]],
      [
        { plugins: ['transform-class-properties'] },
        { 'main.ts': fields, ...tsconfig({ target: 'es6' }) },
        [2, { y: 1, z: 1 }],
      ],
      [{ presets: ['@babel/preset-typescript'] }, { 'main.ts': fields }, [{ y: 1 }]],
      [{ presets: [['typescript', { allowDeclareFields: false }]] }, { 'main.ts': fields }, [{ y: 1, z: 1 }]],
      [{ plugins: ['transform-typescript'] }, { 'main.ts': "import { T } from './gone'; out(1 as T);" }, [1]],
      [
        { presets: [['typescript', { onlyRemoveTypeImports: true }]] },
        { 'main.ts': "import { a } from './a';", 'a.ts': 'export const a = out(1);' },
        [1],
      ],
      [
        { plugins: [['proposal-decorators', { version: 'legacy' }]] },
        { 'main.ts': 'export class A { @((_, key) => out(key)) m() {} }' },
        ['m'],
      ],
    ];
    for (const [options, files, expected] of COMBINED) {
      test(`${JSON.stringify(options)} ${files['tsconfig.json'] ?? ''}`, () =>
        assert.deepEqual(printedByUs(version, files, { options }), expected));
    }
  });
}
