// What convert may write, keep and remove. The cases are model-written.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import { describe, test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { check, convert } from 'requirejs-es6-loader/api';
import { runCommand } from '../support/build.mjs';
import { nodeContext } from '../support/node.mjs';
import { emptyFolder, ROOT, writeFiles } from '../support/site.mjs';

function createProject(files) {
  const folder = emptyFolder();
  const at = name => join(folder, name);
  writeFiles(folder, files);
  return {
    folder,
    at,
    write: more => writeFiles(folder, more),
    remove: name => rmSync(at(name), { recursive: true }),
    read: name => (existsSync(at(name)) ? readFileSync(at(name), 'utf8') : ''),
    convert: (inputs, options) => convert(inputs.split(' ').map(at), { out: at('out'), ...options }),
    /** Without the runtime and the manifest. */
    output: () =>
      readdirSync(at('out'), { recursive: true })
        .filter(
          name =>
            statSync(at(`out/${name}`), { throwIfNoEntry: false })?.isFile() &&
            !['es6.js', '.requirejs-es6.json'].includes(name),
        )
        .map(name => name.replaceAll('\\', '/'))
        .sort(),
  };
}

describe("someone else's file", () => {
  test('is not adopted for having the same bytes', async () => {
    const project = createProject({ 'app/a.txt': 'same', 'app/b.txt': 'b', 'out/a.txt': 'same' });
    assert.deepEqual((await project.convert('app')).unchanged, ['a.txt']);
    project.write({ 'app/a.txt': 'other' });
    await assert.rejects(project.convert('app'), /a\.txt, which convert did not write/);
    project.remove('app/a.txt');
    await project.convert('app');
    assert.equal(project.read('out/a.txt'), 'same');
  });

  test('is not overwritten where a folder of ours was', async () => {
    const project = createProject({ 'app/data/a.txt': 'a' });
    await project.convert('app');
    for (const name of ['app/data', 'out/data']) project.remove(name);
    project.write({ 'app/data': 'source', 'out/data': 'mine' });
    await assert.rejects(project.convert('app'), /data, which convert did not write/);
    assert.equal(project.read('out/data'), 'mine');
  });

  test('in a folder that must become a file stops the run before it removes anything', async () => {
    const project = createProject({ 'app/data/a.txt': 'a' });
    await project.convert('app');
    project.remove('app/data');
    project.write({ 'app/data': 'source', 'out/data/mine.txt': 'mine' });
    await assert.rejects(project.convert('app'), { code: 'ES6_OPTIONS' });
    assert.deepEqual(project.output(), ['data/a.txt', 'data/mine.txt']);
  });

  test('is not overwritten under a name that a stopped run only claimed', async () => {
    const project = createProject({ 'app/a.txt': 'a', 'app/b.txt': 'b' });
    const signal = new AbortController().signal;
    signal.throwIfAborted = () => assert.ok(!existsSync(project.at('out/a.txt')), 'stopped');
    await assert.rejects(project.convert('app', { signal }), /stopped/);
    project.write({ 'out/b.txt': 'mine' });
    await assert.rejects(project.convert('app'), /b\.txt, which convert did not write/);
  });
});

describe('two runs at once', () => {
  test('take turns, and each file has its own content', async () => {
    const names = Array.from({ length: 300 }, (_, index) => `${index}.txt`);
    const project = createProject(Object.fromEntries(names.map(name => [`app/${name}`, name])));
    const runs = await Promise.all([1, 2, 3].map(() => runCommand(project.folder, 'convert', 'app', '-o', 'out')));
    assert.deepEqual(
      runs.map(({ status }) => status),
      [0, 0, 0],
    );
    assert.deepEqual(runs.map(({ stdout }) => parseInt(stdout)).sort(), [0, 0, names.length + 1]);
    assert.deepEqual(
      names.map(name => project.read(`out/${name}`)),
      names,
    );
  });

  test('a signal ends the wait, and the lock of a process that has ended is taken over', async () => {
    const project = createProject({ 'app/a.txt': 'a', 'out/.requirejs-es6.lock': `${process.pid} ${hostname()}` });
    await assert.rejects(project.convert('app', { signal: AbortSignal.timeout(200) }), { name: 'TimeoutError' });
    assert.deepEqual(project.output(), ['.requirejs-es6.lock']);
    project.write({ 'out/.requirejs-es6.lock': `${spawnSync(process.execPath, ['-v']).pid} ${hostname()}` });
    await project.convert('app');
    assert.deepEqual(project.output(), ['a.txt']);
  });
});

describe('runs that share a folder', () => {
  const files = { 'a/one.js': 'export default 1;', 'a/two.js': 'export default 2;', 'b/three.js': 'export default 3;' };

  test('a second input, one file or a glob leaves the earlier output', async () => {
    const project = createProject(files);
    for (const inputs of ['a', 'b', 'a/one.js', 'a/t*.js'])
      assert.deepEqual((await project.convert(inputs)).removed, []);
    assert.deepEqual(project.output(), ['one.js', 'three.js', 'two.js']);
  });

  test('each still removes its own stale files', async () => {
    const project = createProject(files);
    for (const inputs of ['a', 'b', 'a/one.js']) await project.convert(inputs);
    project.remove('a/one.js');
    assert.deepEqual((await project.convert('a')).removed, ['one.js']);
  });

  test('a list of files, as a shell makes it, loses the one that is deleted', async () => {
    const project = createProject(files);
    await project.convert('a/one.js a/two.js');
    project.remove('a/two.js');
    assert.deepEqual((await project.convert('a/one.js')).removed, ['two.js']);
  });

  test('a file that both import stays until neither does', async () => {
    const uses = "import '../far.js';";
    const project = createProject({ 'a/one.js': uses, 'b/two.js': uses, 'far.js': 'export {};' });
    for (const inputs of ['a', 'b']) await project.convert(inputs);
    project.write({ 'a/one.js': 'export {};', 'b/two.js': 'export {};' });
    assert.deepEqual((await project.convert('a')).removed, []);
    assert.match((await project.convert('b')).removed.join(), /far\.js$/);
  });

  test('two sources for one name are refused, unless the first has moved', async () => {
    const project = createProject({ 'a/main.js': 'export default 111;', 'b/main.js': 'export default 222;' });
    await project.convert('a');
    await assert.rejects(project.convert('b'), /main\.js, which was converted from .*a\/main\.js/);
    assert.match(project.read('out/main.js'), /111/);
    project.remove('a');
    await project.convert('b');
    assert.match(project.read('out/main.js'), /222/);
  });

  test('the one runtime knows the named defines of both', async () => {
    const named = id => ({
      [`${id}/pack-${id}.js`]: `define('in-${id}', [], () => 1);`,
      [`${id}/${id}.js`]: `import 'in-${id}';`,
    });
    const project = createProject({ ...named('a'), ...named('b') });
    for (const inputs of ['a', 'b']) await project.convert(inputs);
    const require = nodeContext(project.folder, { paths: {}, config: { baseUrl: project.at('out') } });
    await new Promise((resolve, reject) => require(['a', 'b'], resolve, reject));
    assert.deepEqual((await project.convert('a')).written, []);
  });

  test('output that records no runs survives one file and another input', async () => {
    const project = createProject(files);
    await project.convert('a');
    const { files: listed } = JSON.parse(project.read('out/.requirejs-es6.json'));
    project.write({ 'out/.requirejs-es6.json': JSON.stringify({ format: 1, files: listed }) });
    for (const inputs of ['b', 'a/one.js']) assert.deepEqual((await project.convert(inputs)).removed, []);
  });
});

describe('the inputs', () => {
  const HIDDEN = ['.env', 'lib/.env.local', '.svn/entries', '.hg/store', '.npmrc', '.requirejs-es6.json'];
  const PUBLIC = ['.htaccess', '.well-known/security.txt', 'a.txt'];
  const files = Object.fromEntries([...HIDDEN, ...PUBLIC].map(name => [`app/${name}`, 'text']));
  const LISTS = {
    app: PUBLIC,
    'app/**': PUBLIC,
    'app/.env app/a.txt': ['.env', 'a.txt'],
    'app/**/.env*': ['.env', 'lib/.env.local'],
    'app/.svn': ['entries'],
  };
  for (const [inputs, expected] of Object.entries(LISTS)) {
    test(`${inputs} publishes ${expected.join(', ')}`, async () => {
      const project = createProject(files);
      await project.convert(inputs);
      assert.deepEqual(project.output(), expected);
    });
  }

  test('a folder that cannot be read is an error, and its output stays', { skip: !process.geteuid }, async () => {
    const project = createProject({ 'app/a.txt': 'a', 'app/shut/b.txt': 'b' });
    await project.convert('app');
    for (const folder of [dirname(project.folder), project.folder]) chmodSync(folder, 0o755);
    chmodSync(project.at('app/shut'), 0);
    // Root may read anything.
    const user = process.geteuid();
    process.seteuid(user || 65534);
    try {
      await assert.rejects(project.convert('app'), /app\/shut cannot be read/);
      await assert.rejects(check(project.at('app/**/*.txt')), /app\/shut cannot be read/);
    } finally {
      process.seteuid(user);
      chmodSync(project.at('app/shut'), 0o755);
    }
    assert.deepEqual(project.output(), ['a.txt', 'shut/b.txt']);
  });
});

describe("a source's own map", () => {
  const mapTo = source => JSON.stringify({ version: 3, sources: [source], names: [], mappings: 'AAAA' });
  const files = {
    'app/a.js': 'export const a = 1;\n//# sourceMappingURL=a.js.map',
    'app/a.js.map': mapTo('first.coffee'),
    'app/old.js': 'define({});\n//# sourceMappingURL=old.js.map',
    'app/old.js.map': mapTo('old.coffee'),
  };

  test('is copied only if the code stays as it is', async () => {
    const project = createProject(files);
    await project.convert('app');
    assert.deepEqual(project.output(), ['a.js', 'old.js', 'old.js.map']);
    assert.doesNotMatch(project.read('out/a.js'), /sourceMappingURL/);
  });

  test('is read again when nothing but the map has changed', async () => {
    const project = createProject(files);
    await project.convert('app', { sourceMaps: true });
    project.write({ 'app/a.js.map': mapTo('second.coffee') });
    assert.deepEqual((await project.convert('app', { sourceMaps: true })).written, ['a.js.map']);
    assert.deepEqual(JSON.parse(project.read('out/a.js.map')).sources, ['../app/second.coffee']);
  });
});

describe('--watch', () => {
  /** Gives a function that waits until a file of the output holds a text. */
  function startWatching(t, project, ...flags) {
    const preload = project.read('preload.cjs') ? ['--require', './preload.cjs'] : [];
    const args = [...preload, join(ROOT, 'dist/cli.js'), 'convert', 'app', '-o', 'out', '--watch', ...flags];
    const child = spawn(process.execPath, args, { cwd: project.folder });
    const exit = once(child, 'exit');
    t.after(() => child.kill('SIGKILL') && exit);
    let printed = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', text => (printed += text));
    return async text => {
      const isThere = () =>
        project.output().some(name => !name.startsWith('.') && project.read(`out/${name}`).includes(text));
      const isIdle = () => printed.endsWith('stops.\n');
      for (let tries = 0; !(isIdle() && isThere()); tries++)
        assert.ok(await pause(25, tries < 400), `${text}? ${printed}`);
    };
  }

  test('sees files outside the tree, in packages and behind links', async t => {
    const project = createProject({
      'app/main.js': "import '../far/a.js'; import 'kit';",
      'far/a.js': 'export default 1001;',
      'node_modules/kit/package.json': '{ "type": "module" }',
      'node_modules/kit/index.js': 'export default 1;',
      'elsewhere/file.txt': 'first',
    });
    mkdirSync(project.at('empty'));
    symlinkSync(project.at('empty'), project.at('app/linked'), 'junction');
    symlinkSync(project.at('elsewhere/file.txt'), project.at('app/file.txt'));
    const untilWritten = startWatching(t, project, '--packages');
    await untilWritten('1001');
    for (const [index, name] of [
      'far/a.js',
      'node_modules/kit/index.js',
      'elsewhere/file.txt',
      'empty/new.js',
    ].entries()) {
      project.write({ [name]: `export default ${2000 + index};` });
      await untilWritten(String(2000 + index));
    }
  });

  test('sees the configuration, and folders that are replaced whole', async t => {
    const project = createProject({
      'app/main.js': "import 'lib';",
      'config.json': '{ "baseUrl": "app", "paths": { "lib": "../one/lib" } }',
      'one/lib.js': 'export default 1001;',
      'two/lib.js': 'export default 1002;',
      'next-two/lib.js': 'export default 1003;',
      'next-app/main.js': 'export default 1004;',
    });
    const untilWritten = startWatching(t, project, '--config', 'config.json');
    await untilWritten('1001');
    project.write({ 'config.json': '{ "baseUrl": "app", "paths": { "lib": "../two/lib" } }' });
    await untilWritten('1002');
    for (const [name, text] of Object.entries({ two: '1003', app: '1004' })) {
      renameSync(project.at(name), project.at(`old-${name}`));
      renameSync(project.at(`next-${name}`), project.at(name));
      await untilWritten(text);
    }
  });

  // As on Windows, while another program has the file open. More refusals than one run waits out.
  for (const [call, name, code, refusals] of [
    ['renameSync', 'out/main.js', 'EPERM', 6],
    ['writeFileSync', '.partial', 'EBUSY', 1],
    ['readFileSync', 'app/main.js', 'EBUSY', 1],
    ['readFileSync', 'app/notes.txt', 'EBUSY', 1],
  ]) {
    test(`outlasts ${code} from ${call} of ${name}, and then catches up`, async t => {
      const project = createProject({
        'app/main.js': 'export default 1001;',
        'app/notes.txt': 'Notes.',
        'preload.cjs': `
          const fs = require('node:fs'), real = fs.${call};
          let left = ${refusals};
          fs.${call} = (...args) => {
            if (args.some(path => String(path).endsWith('${name}')) && left-- > 0)
              throw Object.assign(new Error('${code}: resource busy or locked'), { code: '${code}' });
            return real(...args);
          };
        `,
      });
      mkdirSync(project.at('out'));
      await startWatching(t, project)('1001');
      assert.equal(project.read('out/notes.txt'), 'Notes.');
    });
  }

  test('sees a missing file appear outside the tree', async t => {
    const project = createProject({ 'app/main.js': "import '../far/deep/a.js'; export default 1001;" });
    const untilWritten = startWatching(t, project);
    await untilWritten('1001');
    project.write({ 'far/deep/a.js': 'export default 1002;' });
    await untilWritten('1002');
  });

  test("sees what the configuration names, tsconfig.json, Babel's files and package.json", async t => {
    const plugin = number =>
      `module.exports = () => ({ visitor: { NumericLiteral({ node }) { if (node.value === 7) node.value = ${number}; } } });`;
    const settings = configFile =>
      `require.config({ baseUrl: '.', config: { es6: { configFile: '${configFile}' } } });`;
    const project = createProject({
      'app/main.tsx': "import 'kit'; export default [7, <b />];",
      'profile.js': "({ baseUrl: 'app', mainConfigFile: 'settings.js' })",
      'settings.js': settings('../one.json'),
      'one.json': '{ "plugins": ["./first.js"] }',
      'two.json': '{ "plugins": ["./third.js"] }',
      'first.js': plugin(1001),
      'second.js': plugin(1003),
      'third.js': plugin(1004),
      'node_modules/kit/package.json': '{ "main": "a.js" }',
      'node_modules/kit/a.js': 'export default 1;',
      'node_modules/kit/b.js': 'export default 1005;',
    });
    const untilWritten = startWatching(t, project, '--config', 'profile.js', '--packages');
    await untilWritten('1001');
    for (const [name, text, result] of [
      ['first.js', plugin(1002), '1002'],
      ['one.json', '{ "plugins": ["./second.js"] }', '1003'],
      ['settings.js', settings('../two.json'), '1004'],
      ['node_modules/kit/package.json', '{ "main": "b.js" }', '1005'],
      ['tsconfig.json', '{ "compilerOptions": { "jsx": "react", "jsxFactory": "make1006" } }', 'make1006'],
    ]) {
      project.write({ [name]: text });
      await untilWritten(result);
    }
  });
});
