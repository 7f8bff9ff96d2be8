import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { foldersAbove, inFolder, joinPath, pathBetween } from '../../src/common/paths.ts';
import { locate } from '../../src/resolve/tsconfig/config-file.ts';

/** The last item of a row is the result, and the others are the arguments. */
function table(operation, rows) {
  describe(operation.name, () => {
    for (const row of rows) {
      const given = row.slice(0, -1);
      test(JSON.stringify(given), () => assert.deepEqual(operation(...given), row.at(-1)));
    }
  });
}

table(joinPath, [
  ['app/main', './a', 'app/a'],
  ['main', '../a', '../a'],
  ['../lib/main', '../../a', '../../a'],
  ['app/main', './lib/', 'app/lib/'],
  ['/app/main.js?from=a/b', './a.js', '/app/a.js'],
  ['/app/main.js', '../../a.js', '/a.js'],
  ['C:/app/main.js', '../../a.js', 'C:/a.js'],
  ['//server/share/main.js', '../../a.js', '//server/a.js'],
  ['http://host:80/main.js', '../a.js', 'http://host:80/a.js'],
  ['file:///app/main.js', '../../a.js', 'file:///a.js'],
]);

table(inFolder, [
  ['/kit', './lib//a.js', '/kit/lib/a.js'],
  ['/kit', '/a.js', '/kit/a.js'],
  ['/kit', 'lib/', '/kit/lib'],
  ['/kit', '', '/kit'],
  ['/kit', '../..', ''],
  ['', 'a.js', '/a.js'],
  ['http://host', '..', 'http://host'],
]);

table(locate, [
  ['/app', '..\\types\\base.json', '/types/base.json'],
  ['/app', '/etc/../base.json', '/base.json'],
  ['http://host/app', '/base.json', 'http://host/base.json'],
  ['http://host/app', 'https://other/base.json', 'https://other/base.json'],
  ['C:/app', '\\base.json', 'C:/base.json'],
  ['C:/app', 'D:\\base.json', 'D:/base.json'],
]);

table(pathBetween, [
  ['/app/', '/app/lib/a.js', 'lib/a.js'],
  ['/app/lib/main.js', '/app/a.js', '../a.js'],
  ['/app/lib/main.js', '/app/lib', '../lib'],
  ['app/main', 'lib/a', '../lib/a'],
  ['C:/app/', 'D:/app/a.js', 'D:/app/a.js'],
  ['//one/app/', '//two/app/a.js', '//two/app/a.js'],
  ['http://host/app/', 'http://other/app/a.js', 'http://other/app/a.js'],
]);

table(foldersAbove, [
  ['/app/lib/a.js', ['/app/lib', '/app', '']],
  ['C:/app/', ['C:/app', 'C:']],
  ['http://host/app/a.js', ['http://host/app', 'http://host']],
]);
