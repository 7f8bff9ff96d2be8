// The command line against its peers. Each run is a whole process, and what it wrote is checked.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { createSite, PATHS, ROOT, writeFiles } from '../../test/support/site.mjs';
import { INPUTS } from './inputs.mjs';
import { COMPANION, withIdsFromBase } from './loaders.mjs';

function timed(cwd, script, ...args) {
  const started = performance.now();
  execFileSync(process.execPath, [join(ROOT, script), ...args], { cwd, stdio: 'pipe' });
  return performance.now() - started;
}

function answerOf(bundle, { entry, check }) {
  const page = { setTimeout: task => task(), console, AbortController };
  const loader = readFileSync(join(ROOT, 'node_modules/requirejs/require.js'), 'utf8');
  return runInNewContext(
    `${loader};${bundle}\n;var answer; require(['es6!${entry}'], function (m) { answer = ${check}; }); answer`,
    page,
  );
}

/** Functions that each build three once, and answer with the time. */
export function builders() {
  const input = INPUTS.three;
  const builder = (files, profile, check) => {
    const folder = createSite(files);
    const common = {
      baseUrl: 'app',
      include: [`es6!${input.entry}`],
      out: 'bundle.js',
      optimize: 'none',
      pragmasOnSave: { excludeBabel: true },
    };
    writeFiles(folder, { 'build.js': JSON.stringify({ ...common, ...profile }) });
    return () => {
      const time = timed(folder, 'node_modules/requirejs/bin/r.js', '-o', 'build.js');
      check(readFileSync(join(folder, 'bundle.js'), 'utf8'));
      return time;
    };
  };
  const paths = {
    ...PATHS,
    es6: '../node_modules/requirejs-babel7/es6',
    [COMPANION]: `../node_modules/${COMPANION}/index`,
  };
  return [
    builder(input.files(), { paths: PATHS }, bundle => assert.equal(answerOf(bundle, input), input.answer)),
    // Its bundle does not run: stock r.js cannot name a `define` that holds current syntax.
    builder(withIdsFromBase(input.files()), { paths, exclude: ['babel', COMPANION] }, bundle =>
      assert.ok(bundle.includes('class Vector3')),
    ),
  ];
}

export function converters() {
  const folder = createSite(INPUTS.lodash.files());
  const converter =
    (...command) =>
    () => {
      rmSync(join(folder, 'out'), { recursive: true, force: true });
      const time = timed(folder, ...command);
      assert.match(readFileSync(join(folder, 'out/lodash/chunk.js'), 'utf8'), /^define\(/);
      return time;
    };
  return [
    converter('dist/cli.js', 'convert', 'app', '-o', 'out'),
    converter(
      'node_modules/@babel/cli/bin/babel.js',
      'app',
      '-d',
      'out',
      '--plugins',
      '@babel/plugin-transform-modules-amd',
    ),
  ];
}
