// TypeScript across files: tsconfig.json, the forms of AMD-era code, types, and finding files.
export default [
  {
    name: 'import = require',
    tags: ['babel'],
    load: ['es6!main.ts'],
    expect: [3],
    files: {
      'main.ts': "import sum = require('./sum'); out(sum(1, 2));",
      'sum.js': 'define(function () { return function (a, b) { return a + b; }; });',
    },
  },
  {
    name: 'export =, seen from AMD and from TypeScript',
    tags: ['babel'],
    load: ['es6!main.ts'],
    expect: ['hi', 'hi', 2],
    files: {
      'main.ts':
        "import old from './old'; import Greeter from './greeter'; import { size } from './greeter'; out(old); out(new Greeter().hi()); out(size);",
      'old.js': "define(['./greeter'], function (Greeter) { return new Greeter().hi(); });",
      'greeter.ts':
        "class Greeter { hi(): string { return 'hi'; } } namespace Greeter { export const size = 2; } export = Greeter;",
    },
  },
  {
    name: 'import = require of a template',
    tags: ['babel'],
    load: ['es6!main.ts'],
    expect: ['<p>'],
    files: {
      'main.ts': "import view = require('text!./view.html'); out(view);",
      'view.html': '<p>',
    },
  },
  {
    name: 'amd-dependency, plain and named',
    tags: ['babel'],
    load: ['es6!main.ts'],
    expect: ['extra', '<p>'],
    files: {
      'main.ts': `/// <amd-dependency path="./extra" />
/// <amd-dependency path="text!./v.html" name="view" />
declare const view: string;
out(view); export {};`,
      'extra.js': "define(function () { out('extra'); });",
      'v.html': '<p>',
    },
  },
  {
    name: 'AMD names a file that has become TypeScript',
    tags: ['babel'],
    load: ['es6!main.ts'],
    expect: [1],
    files: {
      'main.ts': "import v from './old'; out(v);",
      'old.js': "define(['./moved'], function (m) { return m.v; });",
      'moved.ts': 'export const v: number = 1;',
    },
  },
  {
    name: 'a field with only a type leaves the value alone',
    tags: ['babel'],
    load: ['es6!main.ts'],
    expect: ['m'],
    files: {
      'tsconfig.json': '{"compilerOptions":{"target":"es2017","experimentalDecorators":true,"esModuleInterop":true}}',
      'main.ts': `class View { constructor(o: object) { Object.assign(this, o); } }
export class Row extends View { model!: string; }
out(new Row({ model: 'm' }).model);`,
    },
  },
  {
    name: 'a field reads a parameter property',
    tags: ['babel'],
    load: ['es6!main.ts'],
    expect: [4],
    files: {
      'tsconfig.json': '{"compilerOptions":{"target":"es2017","experimentalDecorators":true,"esModuleInterop":true}}',
      'main.ts': 'export class Box { twice = this.n * 2; constructor(private n: number) {} } out(new Box(2).twice);',
    },
  },
  {
    name: 'experimental decorators on a method, a field and a parameter',
    tags: ['babel'],
    load: ['es6!main.ts'],
    expect: ['object title', 'http0', 4],
    files: {
      'tsconfig.json': '{"compilerOptions":{"target":"es2017","experimentalDecorators":true,"esModuleInterop":true}}',
      'main.ts': `function twice(t: any, k: string, d: any) { const f = d.value; d.value = function () { return 2 * f.call(this); }; }
      function tag(target: any, key: string) { out(typeof target + ' ' + key); }
      const need = (name: string) => (t: any, k: any, i: number) => { out(name + i); };
      export class Page { @tag title = 'x'; declare el: string; constructor(@need('http') http?: any) {} @twice n() { return 2; } }
      out(new Page().n());`,
    },
  },
  {
    name: 'emitDecoratorMetadata',
    tags: ['babel'],
    load: ['es6!main.ts'],
    expect: ['Http,String'],
    files: {
      'tsconfig.json':
        '{"compilerOptions":{"target":"es2017","experimentalDecorators":true,"emitDecoratorMetadata":true}}',
      'main.ts': `import './reflect'; import { Http } from './http';
      const inject = (c: any) => { out(c['design:paramtypes'].map((t: any) => t.name).join()); };
      @inject export class Api { constructor(http: Http, root: string) {} }`,
      'reflect.js':
        'define(function () { Reflect.metadata = function (key, value) { return function (target) { target[key] = value; }; }; });',
      'http.ts': 'export class Http {}',
    },
  },
  {
    name: 'extends, with comments and trailing commas',
    tags: ['babel'],
    load: ['es6!main.ts'],
    expect: [4],
    files: {
      'tsconfig.json': `{
  // Shared settings
  "extends": "./config/base",
}`,
      'config/base.json':
        '{"compilerOptions":{"target":"es2017","experimentalDecorators":true,"esModuleInterop":true}}',
      'main.ts': 'export class Box { twice = this.n * 2; constructor(private n: number) {} } out(new Box(2).twice);',
    },
  },
  {
    name: 'tsconfig paths',
    tags: ['babel'],
    load: ['es6!main.ts'],
    expect: [5],
    files: {
      'tsconfig.json': '{"compilerOptions":{"paths":{"@app/*":["./lib/*"]}}}',
      'main.ts': "import { n } from '@app/n'; out(n);",
      'lib/n.ts': 'export const n = 5;',
    },
  },
  {
    name: 'verbatimModuleSyntax keeps an unused import',
    tags: ['babel'],
    load: ['es6!main.ts'],
    expect: ['side', 'main'],
    files: {
      'tsconfig.json': '{"compilerOptions":{"verbatimModuleSyntax":true}}',
      'main.ts': "import { n } from './side'; out('main');",
      'side.ts': "out('side'); export const n = 1;",
    },
  },
  {
    name: 'a re-exported type is no export',
    tags: ['babel'],
    load: ['es6!main.ts'],
    expect: ['n'],
    files: {
      'main.ts': "import * as all from './barrel'; out(Object.keys(all).join());",
      'barrel.ts': "export { Shape, n } from './shape';",
      'shape.ts': 'export interface Shape {} export const n = 1;',
    },
  },
  {
    name: 'a namespace exports a let',
    tags: ['babel'],
    load: ['es6!main.ts'],
    expect: [2],
    files: {
      'main.ts': 'export namespace Count { export let n = 1; export function up() { n++; } } Count.up(); out(Count.n);',
    },
  },
  {
    name: 'a folder with index.js',
    tags: ['babel'],
    load: ['es6!main.ts'],
    expect: [1],
    files: {
      'main.ts': "import { n } from './lib'; out(n);",
      'lib/index.js': 'export const n = 1;',
    },
  },
  {
    name: 'jsxFactory',
    tags: ['babel'],
    load: ['es6!main.tsx'],
    expect: ['h:b'],
    files: {
      'tsconfig.json': '{"compilerOptions":{"jsx":"react","jsxFactory":"h"}}',
      'main.tsx': "import { h } from './h'; out(<b />);",
      'h.ts': "export const h = (tag: string) => 'h:' + tag;",
    },
  },
  {
    name: 'a pragma option keeps its import',
    tags: ['babel'],
    load: ['es6!main.tsx'],
    config: "{ config: { es6: { presets: [['react', { pragma: 'h' }]] } } }",
    expect: ['h:b'],
    files: {
      'main.tsx': "import { h } from './h'; out(<b />);",
      'h.ts': "export const h = (tag: string) => 'h:' + tag;",
    },
  },
  {
    name: 'a declare field beside the class-properties plugin',
    tags: ['babel'],
    load: ['es6!main.ts'],
    config: "{ config: { es6: { plugins: ['transform-class-properties'] } } }",
    expect: [1],
    files: {
      'main.ts': 'class B { y = 1; } export class A extends B { declare y: number; } out(new A().y);',
    },
  },
  {
    name: 'a server that answers unknown paths with its index page',
    tags: ['babel'],
    only: 'live',
    load: ['es6!main.ts'],
    expect: [1],
    files: {
      'main.ts': "import { b } from './b'; out(b);",
      'b.js': 'export const b = 1;',
      'b.ts': '<!doctype html><html><body></body></html>',
      'b.tsx': '<!doctype html><html><body></body></html>',
    },
  },
  {
    name: 'a re-exported type is no error under strict interop, and its module does not run',
    load: ['es6!main.ts'],
    config: "{ config: { es6: { interop: 'strict' } } }",
    expect: ['n'],
    files: {
      'main.ts': "import * as all from './barrel'; out(Object.keys(all).join());",
      'barrel.ts': `
import { Size } from './types';
export { Shape } from './more';
export { Size };
export const n = 1;
`,
      'more.ts': "export * from './types'; out('types ran');",
      'types.ts': 'export interface Shape {} export type Size = number;',
    },
  },
  {
    name: 'types and a const enum from a .d.ts',
    load: ['es6!main.ts'],
    config: "{ config: { es6: { interop: 'strict' } } }",
    expect: ['n', 2],
    files: {
      'main.ts':
        "import * as all from './barrel'; import { Level } from './levels'; out(Object.keys(all).join()); out(Level.High);",
      'barrel.ts': "export { Shape } from './types'; export const n = 1;",
      'types.d.ts': 'export interface Shape {}',
      'levels.d.ts': 'export const enum Level { Low = 1, High }',
    },
  },
  {
    name: 'types from the .d.ts beside JavaScript and AMD',
    load: ['es6!main.ts'],
    config: "{ config: { es6: { interop: 'strict' } } }",
    expect: ['area,size', 4, 5],
    files: {
      'main.ts': "import * as all from './barrel'; out(Object.keys(all).sort().join()); out(all.area); out(all.size);",
      'barrel.ts': "export { Shape, area } from './modern'; export { Options, size } from './old';",
      'modern.js': 'export const area = 4;',
      'modern.d.ts': 'export interface Shape {} export const area: number;',
      'old.js': 'define({ size: 5 });',
      'old.d.ts': 'export interface Options {} export declare const size: number;',
    },
  },
  {
    name: 'a const enum that only the .d.ts beside JavaScript has',
    load: ['es6!main.ts'],
    fails: ['main.ts:2:', '"Level" is a const enum', 'Move it'],
    code: 'ES6_EXPORT',
    files: {
      'main.ts': `
import { Level } from './old'; out(Level.Low);`,
      'old.js': 'export const other = 1;',
      'old.d.ts': 'export const enum Level { Low }',
    },
  },
  {
    name: 'a global const enum in a .d.ts',
    load: ['es6!main.ts'],
    fails: ['main.ts:3:', '"app.Level" is a const enum', 'Move it'],
    code: 'ES6_EXPORT',
    files: {
      'main.ts': `/// <reference path="types/globals.d.ts" />
export {};
out(app.Level.Low);`,
      'types/globals.d.ts': 'declare namespace app { const enum Level { Low } }',
    },
  },
  {
    name: 'a reference to a .d.ts that is not served',
    load: ['es6!main.ts'],
    expect: [1],
    files: {
      'main.ts': `/// <reference path="gone.d.ts" />
export {}; out(Math.min(1, 2));`,
    },
  },
  {
    name: 'JavaScript and AMD name files and folders that have become TypeScript',
    expect: ['a', 'b', 'c', 'd', 'e'],
    files: {
      'main.js': `
import a from './a.js';
import b from 'lib/b';
import c from './c';
import old from './old';
[a, b, c, ...old].forEach(value => out(value));
`,
      'old.js': "define(['lib/d', './e'], function (d, e) { return [d, e]; });",
      'a.ts': "export default 'a' as string;",
      'lib/b.ts': "export default 'b' as string;",
      'c/index.ts': "export default 'c' as string;",
      'lib/d.tsx': "export default 'd' as string;",
      'e.ts': "export = 'e';",
    },
  },
  {
    name: 'the page names an entry that has become TypeScript',
    expect: [1],
    files: {
      'main.ts': 'export {}; out(1 as number);',
    },
  },
  {
    name: 'an id that paths names whole has become TypeScript',
    config: "{ paths: { lib: 'vendor/lib-2' } }",
    expect: ['lib'],
    files: {
      'main.js': "import lib from 'lib'; out(lib);",
      'vendor/lib-2.ts': "export { default } from './name';",
      'vendor/name.ts': "export default 'lib' as string;",
    },
  },
  {
    name: 'amd-module gives a file a further name',
    load: ['es6!main.ts'],
    expect: [true],
    files: {
      'main.ts': "import { state } from './store'; import old from './old'; out(old === state);",
      'store.ts': `/// <amd-module name="shop/store" />
export const state = {};`,
      'old.js': "define(['shop/store'], function (store) { return store.state; });",
    },
  },
  {
    name: 'a namespace spans scripts, whose variables are globals',
    load: ['es6!main.ts'],
    expect: [3, 'number'],
    files: {
      'tsconfig.json': '{"compilerOptions":{"target":"es2017"}}',
      'main.ts':
        "import './a'; import './b'; declare const App: any; out(App.sum()); out(typeof (window as any).count);",
      'a.ts': 'var count = 1; namespace App { export const one = count; }',
      'b.ts': 'namespace App { export function sum() { return App.one + 2; } }',
    },
  },
  {
    name: 'a declared global React',
    load: ['es6!main.tsx'],
    expect: ['b'],
    files: {
      'main.tsx': "import './react'; declare const React: any; out(<b />);",
      'react.js': 'var React = { createElement: function (tag) { return tag; } };',
    },
  },
  {
    name: 'resolveJsonModule and baseUrl',
    load: ['es6!main.ts'],
    expect: [7, 8],
    files: {
      'tsconfig.json': '{"compilerOptions":{"resolveJsonModule":true,"baseUrl":"./src"}}',
      'main.ts': "import data from './data.json'; import { n } from 'lib/n'; out(data.n); out(n);",
      'data.json': '{ "n": 7 }',
      'src/lib/n.ts': 'export const n = 8;',
    },
  },
  {
    name: 'a tsconfig.json above the base URL that extends a package',
    load: ['es6!main.ts'],
    expect: [4],
    files: {
      '../tsconfig.json': '{ "extends": "./tools/tsconfig.json" }',
      '../tools/tsconfig.json': '{ "extends": "@shop/tsconfig/old" }',
      '../tools/node_modules/@shop/tsconfig/old.json': '{"compilerOptions":{"target":"es2017"}}',
      'main.ts': 'export class Box { twice = this.n * 2; constructor(private n: number) {} } out(new Box(2).twice);',
    },
  },
  {
    name: 'the option tsconfig as an object',
    load: ['es6!main.ts'],
    config: "{ config: { es6: { tsconfig: { compilerOptions: { target: 'es2017' } } } } }",
    expect: [4],
    files: {
      'tsconfig.json': '{"compilerOptions":{"target":"esnext"}}',
      'main.ts': 'export class Box { twice = this.n * 2; constructor(private n: number) {} } out(new Box(2).twice);',
    },
  },
  {
    name: 'the option tsconfig as false',
    load: ['es6!main.ts'],
    config: '{ config: { es6: { tsconfig: false } } }',
    expect: [true],
    files: {
      'tsconfig.json': '{"compilerOptions":{"target":"es2017"}}',
      'main.ts': "export class Box { size: number; } out('size' in new Box());",
    },
  },
  {
    name: 'the option tsconfig names no file',
    load: ['es6!main.ts'],
    config: "{ config: { es6: { tsconfig: 'gone.json' } } }",
    fails: ['gone.json', 'not found'],
    code: 'ES6_OPTIONS',
    files: {
      'main.ts': 'export {};',
    },
  },
  {
    name: 'a tsconfig.json that is not JSON',
    load: ['es6!main.ts'],
    fails: ['tsconfig.json', 'JSON'],
    code: 'ES6_OPTIONS',
    files: {
      'main.ts': 'export {};',
      'tsconfig.json': '{ "compilerOptions": ',
    },
  },
];
