// TypeScript through the whole plugin. tsc 5.9 says what each program must print.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { runInNewContext } from 'node:vm';
import { check, transform } from 'requirejs-es6-loader/api';
import programs from '../cases/tsc-programs.mjs';
import typescript from '../cases/typescript.mjs';
import { assertFails, assertValues } from '../support/expect.mjs';
import { runInNode } from '../support/node.mjs';
import { openApp, runLive } from '../support/page.mjs';
import { createSite, PATHS, writeFiles } from '../support/site.mjs';
import { cacheWritten } from '../support/store.mjs';
import { assertPrintsAsUnderTsc } from '../support/tsc-bundles.mjs';

const tsconfig = compilerOptions => JSON.stringify({ compilerOptions });

describe('a program prints what it prints under tsc', () => {
  const WAYS = [
    ['lenient', 'none'],
    ['typescript', 'uglify'],
  ];
  for (const program of programs) test(program.name, () => assertPrintsAsUnderTsc(program, 7, WAYS));
});

describe('the forms of AMD-era code, under every interop', () => {
  const files = {
    'main.ts': `
      /// <amd-dependency path="./extra" name="extra" />
      import sum = require('./sum');
      import Greeter = require('./greeter');
      import * as all from './barrel';
      declare const extra: string;
      out([extra, sum(1, 2), new Greeter().hi(), Object.keys(all).sort()].join());
    `,
    'extra.js': "define(function () { return 'extra'; });",
    'sum.js': 'define(function () { return function (a, b) { return a + b; }; });',
    'greeter.ts': "export = class { hi(): string { return 'hi'; } };",
    'barrel.ts': "export { Shape, m, n } from './shape';",
    'shape.ts': 'export interface Shape {} export const m = 1, n = 2;',
  };
  for (const interop of ['lenient', 'strict', 'babel', 'typescript']) {
    test(interop, async () => {
      const { values, messages } = await runInNode({ files, config: { config: { es6: { interop } } } });
      assert.deepEqual({ values, messages }, { values: ['extra,3,hi,m,n'], messages: [] });
    });
  }
});

describe('tsconfig.json in a page', () => {
  const files = {
    'main.ts': "export class Box { size: number; } out('size' in new Box());",
    'tsconfig.json': '{ "extends": "./base.json" }',
    'base.json': tsconfig({ target: 'es2017' }),
  };
  const app = { load: ['es6!main.ts'], config: { config: { es6: { verbose: true } } } };

  test('is named by verbose, and an edit to it or its base shows on reload', async t => {
    const site = await openApp(t, files, { fresh: true });
    assertValues(await site.run(app), [false]);
    assert.equal(site.messages[0], `es6: TypeScript settings from ${site.origin}/app/tsconfig.json`);
    await cacheWritten(site);
    writeFiles(site.folder, { 'app/base.json': tsconfig({ target: 'es2022' }) });
    assertValues(await site.run(app), [true]);
    await cacheWritten(site);
    writeFiles(site.folder, { 'app/tsconfig.json': tsconfig({ useDefineForClassFields: false }) });
    assertValues(await site.run(app), [false]);
  });

  test('is never asked for by an application without TypeScript', async t => {
    const { requests } = await runLive(t, { files: { ...files, 'main.js': 'export {};' } });
    assert.deepEqual(
      requests.filter(path => path.endsWith('.json')),
      [],
    );
  });
});

describe('finding a file', () => {
  const files = {
    'main.ts': "import { a } from './a'; import { b } from './b'; import old from './old'; out(a + b + old);",
    'a.js': 'export const a = 1;',
    'b/index.ts': 'export const b = 2;',
    'old.js': "define(['./moved'], function (moved) { return moved.c; });",
    'moved.ts': 'export const c: number = 3;',
    'broken.ts': "import './gone';",
  };
  const ANSWERS = {
    403: [response => response.writeHead(403).end(), 'ES6_NETWORK'],
    'its index page': [response => response.end('<!doctype html><title>App</title>'), 'ES6_HTML'],
  };
  for (const [name, [answer, code]] of Object.entries(ANSWERS)) {
    test(`on a server that answers an unknown path with ${name}`, async t => {
      const isUnknown = path => /^\/(app\/|tsconfig)/.test(path) && !(path.slice('/app/'.length) in files);
      const site = await openApp(t, files, { intercept: (path, response) => isUnknown(path) && answer(response) });
      assertValues(await site.run({}), [6]);
      await cacheWritten(site);
      assertValues(await site.run({}), [6]);
      const outcome = await site.run({ load: ['es6!broken'] });
      assertFails(outcome, ['broken.ts:1:', '"gone"']);
      assert.equal(outcome.error.code, code);
    });
  }
});

test('transform takes a tsconfig', () => {
  const text = 'export class Box { size: number; }';
  assert.match(transform(text, 'box.ts', { tsconfig: false }), /size/);
  assert.doesNotMatch(transform(text, 'box.ts', { tsconfig: { compilerOptions: { target: 'es2017' } } }), /size/);
});

describe('check', () => {
  for (const app of typescript.filter(({ only, fails }) => !only && !fails)) {
    test(`finds nothing in: ${app.name}`, async () => {
      const folder = createSite(app.files);
      const config = runInNewContext(`(${app.config ?? '{}'})`);
      config.paths = { ...PATHS, ...config.paths };
      const { faults, warnings } = await check(join(folder, 'app'), { config });
      assert.deepEqual([...faults, ...warnings], []);
    });
  }

  test('refuses a global const enum that no reference names', async () => {
    const folder = createSite({
      'main.ts': '\nexport const low = Level.Low;',
      'types.d.ts': 'declare const enum Level { Low }',
    });
    const { faults } = await check(join(folder, 'app'));
    assert.deepEqual(
      faults.map(({ code, line }) => [code, line]),
      [['ES6_EXPORT', 2]],
    );
  });
});
