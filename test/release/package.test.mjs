// The package as users get it, in an empty folder.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, test } from 'node:test';
import { copyOfRepository, INSTALL, run, runReadmeExample } from '../support/install.mjs';
import { emptyFolder, ROOT, writeFiles } from '../support/site.mjs';

let tarball;
before(async () => {
  // A copy, because packing may run the build, which would pull dist/ from under the other tests.
  const folder = await copyOfRepository('dist');
  await run(folder, 'npm pkg delete scripts.prepare && npm pack');
  tarball = join(
    folder,
    readdirSync(folder).find(name => name.endsWith('.tgz')),
  );
});

test("from npm pack, it runs the README's example, the command and the API", async t => {
  const folder = emptyFolder();
  await run(folder, `npm init -y && ${INSTALL} @babel/standalone "${tarball}"`);
  await runReadmeExample(t, folder);
  assert.match(await run(folder, 'npx requirejs-es6 check app'), /^0 faults/);
  assert.match(await run(folder, 'npx requirejs-es6 build build.config.js'), /^bundle\.js/);
  writeFiles(folder, {
    'use.mjs': `
      import { transform } from 'requirejs-es6-loader/api';
      console.log(transform('export default 1 as number', 'a.ts'));
    `,
    'typed.ts': `
      /// <reference types="requirejs-es6-loader/client" />
      import './plain.css';
      import classes from './card.module.css';
      import logo from './logo.svg';
      import view from './view.html?raw';
      export const texts: (string | undefined)[] = [classes.box, logo, view];
      import { convert, type Es6Options } from 'requirejs-es6-loader/api';
      export const good: Es6Options = { interop: 'strict', presets: ['env'] };
      // @ts-expect-error
      export const bad: Es6Options = { interop: 'loose' };
      void convert('src', { out: 'out', signal: new AbortController().signal }).then(
        ({ faults }) => faults[0]?.line
      );
    `,
  });
  assert.match(await run(folder, 'node use.mjs'), /^define\(/);
  await run(
    folder,
    `node "${join(ROOT, 'node_modules/typescript/bin/tsc')}" --noEmit --strict --module node16 typed.ts`,
  );
  assert.match(
    readFileSync(join(folder, 'node_modules/requirejs-es6-loader/dist/es6-compiler.js'), 'utf8'),
    /\/\*! meriyah [^]*ISC/,
  );
});

test('publint and attw find nothing', async () => {
  await run(ROOT, `npx publint run --strict "${tarball}"`);
  await run(ROOT, `npx attw "${tarball}"`);
});
