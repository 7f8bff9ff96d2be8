import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import ts from 'typescript';
import { findTsconfig, readTsconfig, tsconfigTargets } from '../../src/resolve/tsconfig.ts';
import { runTask } from '../../src/common/task.ts';

const filesOf = (table, asked = []) => ({
  readJson(url) {
    asked.push(url);
    return table[url];
  },
});
const find = (table, folder = '/p/src/') => runTask(findTsconfig(folder, filesOf(table)));
const withTarget = target => ({ compilerOptions: { target } });

describe('finding', () => {
  const ASKED = [
    ['http://host:1/a/b/', ['http://host:1/a/b/', 'http://host:1/a/', 'http://host:1/']],
    ['http://host', ['http://host/']],
    ['/a/b', ['/a/b/', '/a/', '/']],
    ['C:/a/', ['C:/a/', 'C:/']],
  ];
  for (const [start, folders] of ASKED) {
    test(`climbs from ${start} to its root`, () => {
      const asked = [];
      assert.equal(runTask(findTsconfig(start, filesOf({}, asked))), undefined);
      assert.deepEqual(
        asked,
        folders.map(folder => folder + 'tsconfig.json'),
      );
    });
  }

  test('takes the nearest, from a host that answers later', async () => {
    const table = { '/tsconfig.json': {}, '/p/tsconfig.json': {} };
    const found = await runTask(findTsconfig('/p/src', { readJson: async url => table[url] }));
    assert.equal(found.url, '/p/tsconfig.json');
  });

  test('reads a file, a folder or an object', () => {
    const files = filesOf({ '/p/a.json': withTarget('es2016'), '/p/tsconfig.json': withTarget('es2017') });
    const targets = ['../a.json', '..', { extends: '../a' }, 'gone.json'].map(
      given => runTask(readTsconfig(given, '/p/src/', files))?.compilerOptions.target,
    );
    assert.deepEqual(targets, [2016, 2017, 2016, undefined]);
  });

  test('a root of references stands for the project that covers the folder', () => {
    const found = find(
      {
        '/p/tsconfig.json': {
          files: [],
          references: [{ path: './tsconfig.node.json' }, { path: './tsconfig.app.json' }],
        },
        '/p/tsconfig.node.json': { include: ['vite.config.ts'] },
        '/p/tsconfig.app.json': { include: ['src/**/*.ts'] },
      },
      '/p/',
    );
    assert.equal(found.url, '/p/tsconfig.app.json');
  });
});

describe("the defaults are TypeScript 6's", () => {
  const NAMES = ['esModuleInterop', 'resolveJsonModule', 'useDefineForClassFields', 'strictNullChecks', 'alwaysStrict'];
  const GIVEN = [
    {},
    { target: 'ES5' },
    { target: 'es2021' },
    { target: 'ESNext' },
    { module: 'AMD' },
    { module: 'nodenext' },
    { module: 'node16' },
    { strict: false },
    { moduleResolution: 'node' },
    { target: 'es6', useDefineForClassFields: true },
  ];
  for (const given of GIVEN) {
    test(JSON.stringify(given), () => {
      const ours = find({ '/p/tsconfig.json': { compilerOptions: given } }).compilerOptions;
      const { options } = ts.convertCompilerOptionsFromJson(given, '/p');
      const theirs = name => ts.computedOptions[name].computeValue(options);
      for (const name of NAMES) assert.equal(ours[name], theirs(name), name);
      assert.equal(ours.module, ts.ModuleKind[theirs('module')].toLowerCase());
      assert.equal(ours.moduleDetection, ts.ModuleDetectionKind[theirs('moduleDetection')].toLowerCase());
    });
  }
});

describe('extends', () => {
  const base = withTarget('es2016');
  const home = '/node_modules/@s/c/';
  const BASES = [
    ['./base', { '/p/base.json': base }],
    ['../base.json', { '/base.json': base }],
    [['./a', './b'], { '/p/a.json': withTarget('es5'), '/p/b.json': base }],
    [['./a', './b'], { '/p/a.json': { extends: './c' }, '/p/b.json': { extends: './c' }, '/p/c.json': base }],
    ['@s/c', { [home + 'tsconfig.json']: base }],
    ['@s/c/web', { [home + 'web.json']: base }],
    ['@s/c', { [home + 'package.json']: { tsconfig: 'x.json' }, [home + 'x.json']: base }],
    ['@s/c', { [home + 'package.json']: { exports: { require: './x.json' } }, [home + 'x.json']: base }],
    ['@s/c/web', { [home + 'package.json']: { exports: { './*': './all/*.json' } }, [home + 'all/web.json']: base }],
  ];
  for (const [name, table] of BASES) {
    test(`${name} with ${Object.keys(table)}`, () => {
      assert.equal(find({ '/p/tsconfig.json': { extends: name }, ...table }).compilerOptions.target, 2016);
    });
  }

  test('null takes back what a base has set', () => {
    const table = { '/p/tsconfig.json': { extends: './base', ...withTarget(null) }, '/p/base.json': base };
    assert.equal(find(table).compilerOptions.target, 2025);
  });
});

describe('faults name the file', () => {
  const FAULTS = [
    [{ extends: './gone' }, /extends "\.\/gone", which was not found/],
    [{ extends: './tsconfig.json' }, /leads back/],
    [{ extends: 1 }, /must be a string/],
    [[], /must hold an object/],
    [withTarget('es1'), /"target" cannot be "es1"/],
    [{ compilerOptions: { experimentalDecorators: 'true' } }, /"experimentalDecorators" cannot be "true"/],
    [{ compilerOptions: { paths: { a: 'b' } } }, /"paths" cannot be/],
    [{ references: [{ path: './gone' }] }, /refers to "\.\/gone"/],
  ];
  for (const [json, message] of FAULTS) {
    test(JSON.stringify(json), () => {
      const table = { '/p/tsconfig.json': { extends: './b/tsconfig.json' }, '/p/b/tsconfig.json': json };
      assert.throws(() => find(table, '/p/b'), {
        code: 'ES6_OPTIONS',
        message,
        details: { url: '/p/b/tsconfig.json' },
      });
    });
  }
});

describe('paths and baseUrl', () => {
  const paths = { '*': ['any/*'], '@a/*': ['./a/*', '../b/*.ts'], '@a/one': ['one'], '@here/*': ['${configDir}/h/*'] };
  const TARGETS = [
    [{ paths }, '@a/$&', ['/p/config/a/$&', '/p/b/$&.ts']],
    [{ paths }, '@a/one', ['/p/config/one']],
    [{ paths }, '@here/x', ['/p/h/x']],
    [{ paths }, './x', []],
    [{ paths, baseUrl: '../lib' }, 'x', ['/p/lib/any/x']],
    [{ baseUrl: '${configDir}' }, 'x/y', ['/p/x/y']],
    [{}, 'constructor', []],
  ];
  for (const [compilerOptions, specifier, expected] of TARGETS) {
    for (const origin of ['', 'https://host']) {
      test(`${specifier} by ${Object.keys(compilerOptions)} at ${origin}/`, () => {
        const table = {
          [origin + '/p/tsconfig.json']: { extends: './config/base' },
          [origin + '/p/config/base.json']: { compilerOptions },
        };
        assert.deepEqual(
          tsconfigTargets(specifier, find(table, origin + '/p')),
          expected.map(path => origin + path),
        );
      });
    }
  }
});
