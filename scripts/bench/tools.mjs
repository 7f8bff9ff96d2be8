// The command line against its peers. Each run is a whole process, and what it wrote is checked.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { createSite, PATHS, ROOT, writeFiles } from '../../test/support/site.mjs';
import { profileFor } from './bundles.mjs';
import { amdTree, INPUTS, tree, typeScriptTree } from './inputs.mjs';
import { COMPANION, withIdsFromBase } from './loaders.mjs';

function timed(cwd, script, ...args) {
  const started = performance.now();
  execFileSync(process.execPath, [join(ROOT, script), ...args], { cwd, stdio: 'pipe' });
  return performance.now() - started;
}

const REPORT_MEMORY = `data:text/javascript,import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.log(process.resourceUsage().maxRSS));`;

/** Runs one of our commands. Answers with its milliseconds and its peak resident megabytes. */
function measured(cwd, ...args) {
  const command = ['--import', REPORT_MEMORY, join(ROOT, 'dist/cli.js'), ...args];
  const started = performance.now();
  const output = execFileSync(process.execPath, command, { cwd, stdio: 'pipe', encoding: 'utf8' });
  return { time: performance.now() - started, memory: Number(output.trim().split('\n').at(-1)) / 1024 };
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

const BABEL_AMD = ['--plugins', '@babel/plugin-transform-modules-amd'];
const BABEL_TYPESCRIPT = ['--extensions', '.ts,.js'];
const BABEL_CONFIG = {
  plugins: [
    ['@babel/plugin-transform-typescript', { allowDeclareFields: true }],
    ['@babel/plugin-proposal-decorators', { version: '2023-11' }],
  ],
};

/** `convert` and @babel/cli on one tree. `sample` is a file that both must write. */
function converters({ files, sample, flags = [], babelFlags = [] }) {
  const folder = createSite(files);
  const converter =
    (...command) =>
    () => {
      rmSync(join(folder, 'out'), { recursive: true, force: true });
      const time = timed(folder, ...command);
      assert.match(readFileSync(join(folder, 'out', sample), 'utf8'), /\bdefine\(\[/);
      return time;
    };
  return [
    converter('dist/cli.js', 'convert', 'app', '-o', 'out', ...flags),
    converter('node_modules/@babel/cli/bin/babel.js', 'app', '-d', 'out', ...BABEL_AMD, ...babelFlags),
  ];
}

/** Each has its measure, its peer's name, and the two functions. */
export function conversions() {
  const peer = '@babel/cli with the AMD transform';
  const lodash = { files: INPUTS.lodash.files(), sample: 'lodash/chunk.js' };
  const typescript = {
    files: { ...typeScriptTree(), '../babel.config.json': JSON.stringify(BABEL_CONFIG) },
    sample: 'src/api/Page.js',
    babelFlags: BABEL_TYPESCRIPT,
  };
  return [
    ['`convert` of lodash-es', peer, converters(lodash)],
    ['`convert --interop babel` of lodash-es', peer, converters({ ...lodash, flags: ['--interop', 'babel'] })],
    [
      "`convert --interop typescript` of puppeteer-core's TypeScript",
      `${peer}, TypeScript and decorators`,
      converters({ ...typescript, flags: ['--interop', 'typescript'] }),
    ],
  ];
}

/** Functions that each run a command on `count` AMD modules, as they were before any had moved. */
export function migrationOf(count) {
  const files = amdTree(count);
  const folder = createSite({});
  const run = (...args) => {
    writeFiles(join(folder, 'app'), files);
    return measured(folder, ...args);
  };
  return {
    check: () => run('check', 'app'),
    migrate() {
      const result = run('migrate', 'app', '--write', '--force', '--assume-strict');
      assert.match(readFileSync(join(folder, 'app', `m${count - 1}.js`), 'utf8'), /^export default View;$/m);
      return result;
    },
  };
}

/** For each command, a function that runs it on a tree of `count` modules, and answers with its time and memory. */
export function commandsOn(count) {
  const input = tree(count);
  const folder = createSite(input.files());
  const builder = treeShake => () => {
    writeFiles(folder, { 'build.js': JSON.stringify(profileFor(input, treeShake)) });
    const result = measured(folder, 'build', 'build.js');
    assert.equal(answerOf(readFileSync(join(folder, 'bundle.js'), 'utf8'), input), input.answer);
    return result;
  };
  return {
    build: builder(true),
    'build-all': builder('all'),
    check: () => measured(folder, 'check', 'app'),
    migrate: migrationOf(count).migrate,
    convert() {
      rmSync(join(folder, 'out'), { recursive: true, force: true });
      const result = measured(folder, 'convert', 'app', '-o', 'out');
      assert.match(readFileSync(join(folder, 'out', `m${count - 1}.js`), 'utf8'), /\bdefine\(/);
      return result;
    },
  };
}
