// Model-written TypeScript programs, which must print what they print under tsc. Each starts at main.ts or main.tsx.
// `amdPaths` is RequireJS's `paths` for tsc's output.
const tsconfig = compilerOptions => JSON.stringify({ compilerOptions });
const OLD = { target: 'es2017' };
const LEGACY = { target: 'es2017', experimentalDecorators: true };
const METADATA = { ...LEGACY, emitDecoratorMetadata: true };

const program = (name, options, main, files = {}, more = {}) => ({
  name,
  files: { 'main.ts': main, ...files, ...(options && { 'tsconfig.json': tsconfig(options) }) },
  ...more,
});
const jsxProgram = (name, options, main, files = {}) => ({
  name,
  files: { 'main.tsx': main, ...files, ...(options && { 'tsconfig.json': tsconfig(options) }) },
});

/** One program under each of several settings. */
const under = (settings, name, main, files) =>
  settings.map(options =>
    program(`${name}, with ${options ? JSON.stringify(options) : 'no tsconfig'}`, options, main, files),
  );

const FIELD_MODES = [
  OLD,
  {},
  { target: 'es2022', useDefineForClassFields: false },
  { ...OLD, useDefineForClassFields: true },
];

const fields = [
  program(
    'with ES5 as the target, methods are enumerable and a script declares with var',
    { target: 'es5' },
    `import './script';
    const { Mixin, limit } = globalThis as any; const keys: string[] = [];
    for (const key in new Mixin()) keys.push(key);
    out([keys, Object.keys(Mixin), limit]);`,
    { 'script.ts': 'const limit = 3; class Mixin { a = 1; m() {} get g() { return 1; } static s() {} static t = 1; }' },
  ),
  ...under(
    [...FIELD_MODES, undefined],
    'fields with only a type',
    `
    class View { constructor(o: object) { Object.assign(this, o); } }
    export abstract class Row extends View { a!: string; b?: string; declare c: string; abstract d: string; static s: number; [key: string]: unknown; }
    out(Object.entries(new (Row as any)({ a: 1, b: 2, c: 3, d: 4 }))); out('s' in Row);`,
  ),
  ...under(
    [...FIELD_MODES, undefined],
    'fields meet setters',
    `
    class Base { set a(v: number) { out('set ' + v); } static set s(v: number) { out('static ' + v); } }
    export class Sub extends Base { a = 1; static s = 2; static t = this.name; }
    out(Object.keys(new Sub())); out(Object.keys(Sub)); out(Sub.t);`,
  ),
  ...under(
    FIELD_MODES,
    'the order of parameter properties and fields',
    `
    const step = (name: string) => (out(name), name);
    class Base { constructor() { step('base'); } get inherited() { return 'up'; } }
    export class Box extends Base {
      first = step('first'); seen = this.n; #hidden = step('hidden');
      constructor(public n: number, readonly m = 5, plain?: number) { step('before'); super(); step('body ' + this.last()); }
      last = () => this.#hidden + super.inherited;
      'two words' = 1; 7 = 2;
    }
    out(Object.entries(new Box(2)));`,
  ),
  ...under(
    [OLD, {}],
    'computed keys are evaluated once',
    `
    let n = 0; const key = () => 'k' + n++;
    export const make = () => class { [key()] = 1; static [key()] = 2; [key()]() {} };
    const A = make(); out(new A()); out(new A()); out(Object.keys(A)); out(n);`,
  ),
  ...under(
    [OLD, {}, undefined],
    'a subclass with no constructor, overloads and accessors',
    `
    class A { constructor(...all: unknown[]) { out(all); } }
    export class B extends A { x = [1]; accessor y = 2; m(a: string): void; m(this: B, a: any) { out(this.x.concat(this.y, a)); } }
    const b = new B(1, 2); b.y++; b.m('z'); out(Object.keys(b));`,
  ),
  program(
    'extends, with comments',
    undefined,
    'export class Box { twice = this.n * 2; constructor(private n: number) {} } out(new Box(2).twice);',
    { 'tsconfig.json': '{\n  // Shared\n  "extends": "./config/base",\n}', 'config/base.json': tsconfig(OLD) },
  ),
];

const LOG = `const log = (name: string) => { out('make ' + name); return (...all: any[]): any => {
  out([name, typeof all[0], all[1], typeof all[2] === 'object' ? Object.keys(all[2]).sort() : all[2], all.length]); }; };`;

const legacyDecorators = [
  ...under(
    [LEGACY, { experimentalDecorators: true }],
    'the order of experimental decorators',
    `${LOG}
    @log('class 1') @log('class 2')
    export abstract class A {
      @log('static') static s = 1;
      @log('field') f = 2;
      @log('bare') b: string;
      @log('declared') declare d: string;
      constructor(@log('p0') a?: any, @log('p1') private c: any = 3) {}
      @log('m 1') @log('m 2') m(@log('a') a: any, @log('b 1') @log('b 2') b = 1) {}
      @log('abstract') abstract z: string;
      @log('get') get g() { return 1; }
      set g(@log('value') v) {}
      @log('static m') static sm() {}
      @log('auto') accessor auto = 4;
      @log('computed') ['x' + 1]() {}
      only(this: A, @log('only') a: any) {}
    }
    out(new A()); out(new A().auto);`,
  ),
  ...under(
    [LEGACY, { experimentalDecorators: true }],
    'a class decorator replaces the class, also for the class itself',
    `
    const wrap = (Base: any): any => class Wrapped extends Base { static wrapped = true; };
    @wrap export default class A { static first = A.name; static one = new A(); static make() { return A; } shadow(A: number) { return A; } }
    out([A.name, A.first, A.make() === A, A.one instanceof A, new A().shadow(1)]);`,
  ),
  program(
    'decorators return descriptors',
    LEGACY,
    `
    const twice = (t: any, k: string, d: any) => ({ ...d, value() { return 2 * d.value.call(this); } });
    const watched = (t: any, k: string): any => ({ get() { return this['_' + k]; }, set(v: any) { out('set ' + v); this['_' + k] = v; } });
    export class A { @watched x = 1; @twice @twice n() { return this.x; } }
    out(new A().n());`,
  ),
  program(
    'decorated classes are exported in every form',
    LEGACY,
    "import Anonymous, { A, B, N } from './lib'; out([Anonymous.name, Anonymous.tag, A.tag, B.tag, N.C.tag]);",
    {
      'lib.ts': `const tag = (c: any): any => { c.tag = c.name; };
      @tag export default class {}
      export @tag class A {}
      @tag abstract class B {} export { B };
      export namespace N { @tag export class C {} }`,
    },
  ),
  program(
    'a decorated class in a function, and one with only a parameter decorator',
    LEGACY,
    `${LOG}
    export function make(n: number) { @log('c' + n) class A { static self = () => A; } return A; }
    const [a, b] = [make(1), make(2)]; out([a.self() === a, b.self() === b]);
    class P { constructor(@log('p') x: any) {} }`,
  ),
];

const REFLECT = {
  'reflect.js': `define(function () { var show = function (v) { return Array.isArray(v) ? v.map(show) : v && v.name; };
    Reflect.metadata = function (key, value) { return function (target, name) { out([name, key, show(value)]); }; }; });`,
};
const D = "import './reflect'; const d = (...all: any[]): any => {};";

const metadata = [
  ...under(
    [METADATA, { ...METADATA, strict: false }],
    'metadata of written types',
    `${D}
    interface Shape {} interface Call { (): void } type Id = string; type Ids = Id[]; type Either = 'a' | 'b'; type Own = Local;
    class Local {} enum Count { A } enum Text { A = 'a' } enum Mixed { A, B = 'b' }
    namespace N { export class Inner {} export interface Face {} }
    import Alias = N.Inner;
    export class A<T, U extends string> {
      @d a: string; @d b: number | null; @d c: boolean | undefined; @d e: string | number; @d f: 1 | -2; @d g: () => void; @d h: [1]; @d i: readonly string[];
      @d j: any; @d k: unknown; @d l: void; @d m: symbol; @d n: bigint; @d o: object; @d p = 1; @d q: { a: 1 }; @d r: \`a\${string}\`; @d s: keyof Shape;
      @d t1: Shape; @d t2: Call; @d t3: Id; @d t4: Ids; @d t5: Either; @d t6: Local; @d t7: Count; @d t8: Text; @d t9: Mixed; @d t10: Text.A; @d t11: Own;
      @d u1: T; @d u2: U; @d u3: Date; @d u4: Promise<string>; @d u5: Array<1>; @d u6: ReadonlyArray<1>; @d u7: Record<string, 1>; @d u8: Map<1, 1>;
      @d v1: N.Inner; @d v2: N.Face; @d v3: Alias; @d v4: Local | null; @d v5: A<T, U>;
    }`,
    REFLECT,
  ),
  program(
    'metadata of methods, accessors and constructors',
    METADATA,
    `${D}
    @d export class A {
      constructor(private a: string, b = 1, ...rest: number[]) {}
      @d m(a: Date, b): boolean { return true; }
      @d async later() {}
      @d none() {}
      @d is(x: any): x is string { return true; }
      @d get g(): number { return 1; }
      @d get pair() { return ''; } set pair(v: string) {}
      p(@d a: string) {}
    }
    @d class Bare {}`,
    REFLECT,
  ),
  program(
    'metadata of imported types',
    METADATA,
    `${D}
    import Main, { Http, Shape as Form, Level, Label } from './lib'; import * as lib from './lib'; import { Only } from './types'; import type { Typed } from './types';
    @d export class Api { constructor(a: Http, b: Form, c: Level, e: Label, f: Main, g: lib.Http, h: Only, i: Typed) {} }`,
    {
      ...REFLECT,
      'types.ts': 'export interface Only {} export interface Typed {}',
      'lib.ts':
        "export class Http {} export interface Shape {} export enum Level { A } export enum Label { A = 'a' } export default class Main {}",
    },
  ),
];

const standardDecorators = [
  ...under(
    [{}, OLD, undefined],
    'standard decorators',
    `
    const log = (value: any, context: any): any => { out([context.kind, context.name, context.static]); if (context.kind === 'field') return (v: number) => v * 2; };
    class Base { set plain(v: number) { out('set'); } }
    @log export class A extends Base { @log f = 1; plain = this.f; @log m() {} @log accessor a = 2; @log static s = 3; }
    out(Object.entries(new A())); out(A.s);`,
  ),
  program(
    'a standard method decorator beside a parameter property',
    OLD,
    `
    const bound = (f: any, c: any) => { c.addInitializer(function (this: any) { this[c.name] = f.bind(this); }); };
    export class A { twice = this.n * 2; constructor(private n: number) {} @bound m() { return this.twice; } }
    const { m } = new A(2); out(m());`,
  ),
];

const enums = [
  ...under(
    [undefined, {}],
    'enums',
    `
    import { Text } from './text';
    const base = 10;
    export enum E { A, B = 5, C, D = B | C, F = 'f', G = F, H = -1, I, J = base, K, L = 'ab'.length, 'two words' = 1.5, M = E.A, T = Text.T, U = \`u\` }
    export enum E { Z = C + 100 }
    out(E);
    function local() { enum E { Own } return E; } out(local());
    switch (1) { case 1: enum S { A } out(S); }`,
    { 'text.ts': "export enum Text { T = 't' }" },
  ),
  ...under(
    [undefined, {}],
    'const enums',
    `
    import { Far } from './far';
    namespace N { export const enum Inner { I = 3 } }
    out([Late.B, Declared.A, Far.X, N.Inner.I]);
    const enum Late { A = 1, B = A << 1 }
    declare const enum Declared { A = 'a' }`,
    { 'far.ts': 'export const enum Far { X = 7 }' },
  ),
  program(
    'a const enum in a .d.ts file',
    undefined,
    "import { Key, Shape, N } from './keys'; const s: Shape = {}; out([Key.Up, Key.Down, N.E.A]);",
    {
      'keys.d.ts':
        "import { Gone } from 'gone'; export const enum Key { Up = 38, Down } export interface Shape {} export declare namespace N { const enum E { A = 'a' } function f(): void; }",
    },
  ),
];

const namespaces = [
  program(
    'the old word for a namespace, in a script that is not strict',
    undefined,
    'module A.B { export var package = 1; export module C { export var c = package; } } out(A);',
  ),
  ...under(
    [undefined, {}],
    'a namespace exports variables',
    `
    export namespace Count {
      export let n = 1, unset: number; export var { a, b: [c], ...rest } = { a: 1, b: [2], z: 3 }; export const self = function (this: any) { return this === Count; };
      export function up() { n++; [a] = [n]; ({ c = 9 } = {} as any); for (unset of [4]); return { n, shadow: (n => n)(0) }; }
      out(self());
    }
    out(Count.up()); Count.n = 10; out(Count.up()); out(Count);`,
  ),
  program(
    'namespaces merge',
    undefined,
    `
    export namespace A.B { export const x = 1; const hidden = 2; export enum E { P } }
    export namespace A { export const y = A.B.x + 1; export namespace B { export const z = x + y; export enum E { Q = 1 } out(typeof hidden); } }
    export class K { static k = 1; } export namespace K { export const more = K.k; }
    function f() { return f.n; } namespace f { export let n = 3; }
    enum E { A } namespace E { export const parse = () => E.A; }
    namespace Types { export interface I {} } interface Both {} namespace Both { export const b = 1; }
    namespace Same { export class Same {} export const made = new Same() instanceof Same; }
    out([A, K.more, f(), E.parse(), typeof Types, Both, Same.made]);`,
  ),
  program(
    'aliases',
    undefined,
    `
    import * as lib from './lib'; import * as unused from './unused';
    import Inner = lib.N.Inner; import v = Inner.v; import Face = unused.Face;
    namespace Types { export interface I {} } import I = Types.I;
    export import Out = lib.N;
    namespace M { import w = Inner.v; export import x = Inner.v; export const y = w; }
    let a: Face, b: I; out([v, Out.Inner.v, M]);`,
    {
      'lib.ts': 'export namespace N.Inner { export const v = 1; }',
      'unused.ts': "out('unused'); export interface Face {}",
    },
  ),
  ...under(
    [undefined, {}],
    'a namespace spans scripts',
    "import './one'; import './two'; out(App.Views.show()); out(App.count); out(shared);",
    {
      'one.ts': `namespace App { export let count = 0; export let later: string; export function helper(this: any) { return this === App; } export namespace Models { export class User { name = 'u'; } } }
      enum Shared { A } var shared = 1;`,
      'two.ts': `enum Shared { B = 1 } import User = App.Models.User;
      namespace App.Views { export function show() { count++; count += 2; later = 'l'; shared++; return [helper(), new Models.User().name, new User().name, { later }, typeof nowhere, Math.max(1, 2), Shared]; } }`,
    },
  ),
  ...under(
    [{}, { alwaysStrict: false, strict: false }, { moduleDetection: 'force' }, undefined],
    'a file with no import or export',
    "import './script'; out(typeof made);",
    { 'script.ts': 'var made: number = 1; out((function (this: any) { return this === undefined; })());' },
  ),
];

const SIDE = { 'side.ts': "out('side'); export const n = 1; export interface T {} export default class {}" };
const SUM = { 'sum.js': 'define(function () { return function (a, b) { return a + b; }; });' };

const modules = [
  program(
    'import = require',
    undefined,
    `import sum = require('./sum'); import side = require('./side'); import type T = require('./side'); import lib = require('./lib');
    let t: side.T; out([sum(1, 2), lib.again(3, 4)]);`,
    { ...SUM, ...SIDE, 'lib.ts': "export import again = require('./sum');" },
  ),
  program(
    'export =',
    undefined,
    "import Greeter = require('./greeter'); import f = require('./f'); import old = require('./old'); out([new Greeter().hi(), Greeter.size, f.name, f(), old]);",
    {
      'greeter.ts':
        "export = Greeter; class Greeter { hi() { return 'hi'; } } namespace Greeter { export const size = 2; export interface Options {} }",
      'f.ts': 'export = function () { return 1; };',
      'old.js': "define(['./greeter'], function (Greeter) { return Greeter.size; });",
    },
  ),
  program('export =, imported as a default and by name', {}, "import G, { size } from './g'; out([typeof G, size]);", {
    'g.ts': 'class G { static size = 2; } export = G;',
  }),
  program(
    'amd-dependency',
    undefined,
    `/// <amd-dependency path="./plain" />
    /// <amd-dependency name='sum' path='./sum'/>
    import { n } from './side';
    /// <amd-dependency path="./too-late" />
    declare const sum: any; out(sum(n, 2));`,
    { ...SUM, ...SIDE, 'plain.js': "define(function () { out('plain'); });" },
  ),
  program('amd-module', undefined, "import { n } from './named'; out(n);", {
    'named.ts': '/// <amd-module name="named" />\nexport const n = 1;',
  }),
  ...under(
    [undefined, {}, { verbatimModuleSyntax: true }],
    'an import that no code reads',
    `import Side, { n, type T } from './side';
    let a: typeof n; class A implements Side {} interface I extends Side { n: 1; m(n: 1): void } declare class D extends Side {} type F = (n: 1) => void; out('main');`,
    SIDE,
  ),
  ...under(
    [{}, { verbatimModuleSyntax: true }],
    'an import of only types',
    "import { type T } from './side'; import {} from './other'; out('main');",
    { ...SIDE, 'other.ts': "out('other'); export {};" },
  ),
  program('a file of only types stays a module', undefined, "import './a'; import './b'; out([typeof a, typeof b]);", {
    'a.ts': "import type { T } from './b'; var a = 1;",
    'b.ts': 'export interface T {} var b = 1;',
  }),
  program('types are no exports', undefined, "import * as all from './lib'; out(Object.keys(all).sort());", {
    ...SIDE,
    'lib.ts': `interface I {} type T = 1; const v = 1; namespace Only { export type U = 1; } export { I, T as Other, v, Only }; export default I;
      export type { T as Far } from './side'; export declare const ambient: number; export function f(): void; export function f() {} export interface Both {} export const Both = 1;`,
  }),
  program(
    'a re-exported type is no export',
    undefined,
    "import * as all from './barrel'; out(Object.keys(all).sort());",
    {
      'barrel.ts':
        "export { Shape, n } from './shape'; import { Other } from './shape'; export { Other }; export { Declared } from './types';",
      'shape.ts': 'export interface Shape {} export type Other = 1; export const n = 1;',
      'types.d.ts': 'export interface Declared {}',
    },
  ),
  program(
    'declare names a global',
    undefined,
    "import './globals'; import lib from './lib'; declare const given: number; declare function twice(n: number): number; declare global { var other: 1; } out([twice(given), lib]);",
    {
      'globals.js': 'var given = 2; function twice(n) { return 2 * n; }',
      'lib.ts': "import './globals'; declare const given: number; export default given;",
    },
  ),
  program(
    'paths',
    { paths: { '@app/*': ['./lib/*'] } },
    "import { n } from '@app/n'; out(n);",
    { 'lib/n.ts': 'export const n = 5;' },
    { amdPaths: { '@app': 'lib' } },
  ),
  program(
    'baseUrl',
    { baseUrl: 'lib' },
    "import { n } from 'n'; out(n);",
    { 'lib/n.ts': 'export const n = 5;' },
    { amdPaths: { n: 'lib/n' } },
  ),
];

const H = {
  'h.ts':
    "export const h = (tag: any, props: any, ...children: any[]) => [tag, props, children]; export const Frag = 'frag';",
};
const RUNTIME =
  "define(function () { var make = function (kind) { return function (tag, props, key) { return [kind, tag, props, key]; }; }; return { jsx: make('jsx'), jsxs: make('jsxs'), Fragment: 'frag' }; });";
const GLOBAL_REACT = { 'global.js': 'var React = { createElement: function (tag) { return "global " + tag; } };' };

const jsx = [
  jsxProgram(
    'jsxFactory and jsxFragmentFactory',
    { jsx: 'react', jsxFactory: 'h', jsxFragmentFactory: 'Frag' },
    "import { h, Frag } from './h'; out(<><a:b c:d='1' {...{ e: 2 }}> x </a:b></>);",
    H,
  ),
  jsxProgram(
    'a comment wins over jsxFactory',
    { jsx: 'react', jsxFactory: 'gone' },
    "/** @jsx lib.h */\nimport * as lib from './h'; out(<b />);",
    H,
  ),
  jsxProgram(
    'jsxImportSource',
    { jsx: 'react-jsx', jsxImportSource: 'view' },
    "export {}; out(<><b key='k' a={1} />x</>);",
    { 'view/jsx-runtime.js': RUNTIME },
  ),
  jsxProgram(
    'JSX alone makes a module for the automatic runtime',
    { jsx: 'react-jsx', jsxImportSource: 'view' },
    'out(<b />);',
    { 'view/jsx-runtime.js': RUNTIME },
  ),
  jsxProgram(
    'a declared React is the global',
    undefined,
    "import './global'; declare const React: any; out(<b />);",
    GLOBAL_REACT,
  ),
  jsxProgram('"jsx": "react" reads the global', { jsx: 'react' }, "import './global'; out(<b />);", GLOBAL_REACT),
  jsxProgram(
    'React by import = require',
    undefined,
    "import React = require('./r'); namespace N { export const Tag = 'tag'; export const made = <Tag></Tag>; } out(N.made);",
    { 'r.js': 'define({ createElement: function (tag) { return tag; } });' },
  ),
];

const TYPES = {
  'types.ts': `export interface A {} export interface B {} export interface C {} export interface D {} export interface E {}
    export interface F {} export interface G {} export default interface H {}`,
};

const sharedNames = [
  program(
    'values have the names of imported types',
    undefined,
    `import H, { A, B, C, type D, E, F, G } from './types'; import type * as I from './types';
    namespace Local { export interface J {} } import J = Local.J;
    export const A: A = 1; function B(): B { return 2; } enum C { c = 3 } namespace D { export const d = 4; }
    class E { e = 5; } { var F = 6; } const { G } = { G: 7 }, H = 8, I = 9, J = 10;
    out([A, B(), C.c, D.d, new E().e, F, G, H, I, J]);`,
    TYPES,
  ),
  program(
    'a module has the names of the globals that helpers call',
    { ...LEGACY, useDefineForClassFields: true },
    `export const Reflect = { decorate: () => out('wrong') }; export class Function {}
    class Cart { constructor(public size: number) {} @((_: any, key: string) => void out(key)) add() {} }
    out(new Cart(1));`,
  ),
];

const typesAsDefaults = [
  program(
    'a default export of an imported type is no export, and one of an imported variable is a copy',
    undefined,
    `import * as shape from './shape'; import * as again from './again'; import count from './copy'; import { add } from './count';
    add(); out([Object.keys(shape), Object.keys(again), count]);`,
    {
      ...TYPES,
      'shape.ts': "import { A } from './types'; export default A; export const size = 1;",
      'again.ts': "export { default as Shape, size } from './shape'; import A from './shape'; export default A;",
      'copy.ts': "import { count } from './count'; export default count;",
      'count.ts': 'export let count = 0; export function add() { count++; }',
    },
  ),
];

const REFERENCED = {
  'lib/first.ts':
    '/// <reference path="../base.ts" />\nnamespace Till { export const rate = base * 2; } out(\'first\');',
  'base.ts': "const base = 2; function twice(n: number) { return n * 2; } out('base');",
  'second.ts': "namespace Till { export const total = twice(rate); } out('second');",
  'globals.d.ts': 'declare function out(value: unknown): void;',
};
const REFERENCES = ['globals.d.ts', './lib/first.ts', 'second.ts', 'base.ts']
  .map(path => `/// <reference path="${path}" />\n`)
  .join('');

const references = [
  program(
    'under outFile, a script runs after its references',
    { outFile: 'main.js' },
    `${REFERENCES}out(Till);`,
    REFERENCED,
  ),
  program(
    'under outFile, a module runs after its references',
    { outFile: 'main.js' },
    `${REFERENCES}out(Till); export {};`,
    REFERENCED,
  ),
];

const declared = [
  program(
    'what is only declared gives its namespace an object, and an export that is assigned has a value',
    undefined,
    `import * as other from './other';
    namespace Settings { export declare let url: string; export const read = () => url; }
    namespace Only.Inner { export declare function f(): void; } namespace Hidden { declare const a: 1; }
    namespace Types { export declare interface I {} export declare namespace N { type T = 1; } }
    Settings.url = '/api'; other.Shared.a = 1;
    out([Settings.read(), Only, typeof Hidden, typeof Types, other.Shared, other.late, 'default' in other]);`,
    {
      'other.ts': `export namespace Shared { export declare let a: number; } export declare let late: number; late = 2;
        namespace Types { export interface I {} } import I = Types.I; export default I;`,
    },
  ),
];

const moreDecorators = [
  ...under(
    [OLD, undefined],
    'a standard decorator replaces a class for every script',
    "import './shelf'; import './rack'; out([new Shelf(), Shelf.make(), Shelf.size, new Rack()]);",
    {
      'shelf.ts': `function wrap(value: any, context: any): any { return class extends value { name = context.name; }; }
        @wrap class Shelf { static make() { return new Shelf(); } } namespace Shelf { export const size = 1; }`,
      'rack.ts': '@wrap class Rack {}',
    },
  ),
  program(
    'decorators on rest parameters',
    METADATA,
    `(Reflect as any).metadata = (key: string, value: any) => () => void out([key, [value].flat().map(type => type?.name)]);
    const d = (_: any, key: any, index: number) => void out([key, index]), make = () => d;
    export class A { constructor(@d first: number, @d ...rest: string[]) { out(rest); } m(@make() @d ...[a, b]: number[]) { out([a, b]); } }
    new A(1, 'a', 'b').m(2, 3);`,
  ),
];

const SPREAD = 'const list = [1, 2]; out([<a>{...list}</a>, <>x{...list}{3}</>, <a>\n{...list}\n</a>]); export {};';

const spreadChildren = [
  jsxProgram(
    'spread children, with a factory',
    { jsx: 'react', jsxFactory: 'h', jsxFragmentFactory: 'Fragment' },
    `const h = (tag: string, _: any, ...children: any[]) => [tag, children], Fragment = 'fragment'; ${SPREAD}`,
  ),
  jsxProgram('spread children, with the automatic runtime', { jsx: 'react-jsx', jsxImportSource: 'view' }, SPREAD, {
    'view/jsx-runtime.js': RUNTIME,
  }),
];

export default [
  ...sharedNames,
  ...typesAsDefaults,
  ...references,
  ...declared,
  ...moreDecorators,
  ...spreadChildren,
  ...fields,
  ...legacyDecorators,
  ...metadata,
  ...standardDecorators,
  ...enums,
  ...namespaces,
  ...modules,
  ...jsx,
];
