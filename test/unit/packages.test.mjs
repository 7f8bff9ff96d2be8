// The layouts are model-written. esbuild says what each request should find.
import assert from 'node:assert/strict';
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { after, describe, test } from 'node:test';
import { build } from 'esbuild';
import { satisfies } from '../../src/resolve/packages/ranges.ts';
import { createPackageResolver } from '../../src/resolve/packages/resolver.ts';
import { dualValue } from '../../src/runtime/dual.ts';
import { runTask, runTaskNow } from '../../src/common/task.ts';
import { assertMentions } from '../support/expect.mjs';

const ORIGIN = 'https://example.test';
const slashes = path => path.replaceAll('\\', '/');
const scratch = slashes(realpathSync(mkdtempSync(join(tmpdir(), 'packages-'))));
after(() => rmSync(scratch, { recursive: true }));

/** A package's manifest and its files, which are empty. */
function folder(path, manifest, names = 'index.js') {
  const json = { name: path.split('node_modules/').pop(), version: '1.0.0', ...manifest };
  return Object.fromEntries([[`${path}/package.json`, json], ...names.split(' ').map(name => [`${path}/${name}`, ''])]);
}
const pkg = (name, manifest, names) => folder(`node_modules/${name}`, manifest, names);

function createLayout({ files, links = {} }) {
  const root = slashes(mkdtempSync(join(scratch, 'layout-')));
  for (const name of Object.keys({ ...files, ...links })) mkdirSync(dirname(join(root, name)), { recursive: true });
  for (const [name, content] of Object.entries(files))
    writeFileSync(join(root, name), typeof content === 'string' ? content : JSON.stringify(content));
  for (const [name, target] of Object.entries(links)) symlinkSync(join(root, target), join(root, name), 'junction');
  return root;
}

function isFile(path) {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
const readJson = path => (isFile(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined);

/** `ask('a > ./x')` finds './x' from the file that 'a' leads to. */
function asker(files, base, options, run) {
  const resolver = createPackageResolver(files, {
    nodeModules: `${base}/node_modules`,
    mode: 'production',
    ...options,
  });
  return async (chain, by = 'import') => {
    let found = { url: `${base}/app/main.js` };
    for (const specifier of chain.split(' > '))
      found = await run(resolver.resolve({ specifier, importerUrl: found.url, importerPackage: found.package, by }));
    return { ...found, answer: found.url?.slice(base.length + 1) ?? found.kind };
  };
}

function onDisk(root, options) {
  const files = { isFile, readJson, realPath: path => slashes(realpathSync(path)) };
  return asker(files, root, { looksUpward: true, ...options }, runTaskNow);
}

function inPage(root, options) {
  const requests = [];
  const misses = [];
  const serve = read => async url => {
    const name = url.slice(ORIGIN.length + 1);
    requests.push(name);
    if (!isFile(join(root, name))) misses.push(name);
    return read(join(root, name));
  };
  const files = { isFile: serve(isFile), readJson: serve(readJson) };
  return { ask: asker(files, ORIGIN, { looksUpward: false, ...options }, runTask), requests, misses };
}

async function askEsbuild(root, chain) {
  let answer;
  const setup = ({ onStart, resolve }) =>
    onStart(async () => {
      let found = { path: `${root}/app/main.js` };
      for (const specifier of chain.split(' > '))
        found = await resolve(specifier, { kind: 'import-statement', resolveDir: dirname(found.path) });
      answer = found.errors.length ? 'missing' : slashes(found.path).slice(root.length + 1);
    });
  const options = { bundle: true, write: false, platform: 'browser', conditions: ['module', 'production'] };
  await build({ ...options, stdin: { contents: '' }, logLevel: 'silent', plugins: [{ name: 'ask', setup }] });
  return answer;
}

/** esbuild's `resolve` does not tell that a file is replaced by nothing, but a bundle's list of inputs does. */
async function emptiedByEsbuild(root, importer, specifier) {
  const stdin = { contents: `import ${JSON.stringify(specifier)}`, resolveDir: dirname(join(root, importer)) };
  const { metafile } = await build({ stdin, bundle: true, write: false, metafile: true, logLevel: 'silent' });
  return Object.keys(metafile.inputs).some(name => name.startsWith('(disabled):'));
}

const PNPM = {
  files: {
    'node_modules/.modules.yaml': '',
    ...pkg('.pnpm/a@1/node_modules/a', { dependencies: { b: '^2.0.0', c: '^1.0.0' } }),
    ...pkg('.pnpm/b@1/node_modules/b', {}),
    ...pkg('.pnpm/b@2/node_modules/b', { version: '2.0.0' }),
    ...pkg('.pnpm/c@1/node_modules/c', {}),
  },
  links: {
    'node_modules/a': 'node_modules/.pnpm/a@1/node_modules/a',
    'node_modules/b': 'node_modules/.pnpm/b@1/node_modules/b',
    'node_modules/.pnpm/a@1/node_modules/b': 'node_modules/.pnpm/b@2/node_modules/b',
    'node_modules/.pnpm/a@1/node_modules/c': 'node_modules/.pnpm/c@1/node_modules/c',
  },
};

const LAYOUTS = {
  'exports as a string, conditions or an array': {
    files: {
      ...pkg('a', { exports: './x.js', main: 'index.js' }, 'x.js index.js'),
      ...pkg('b', { exports: { node: './n.js', import: './m.mjs', default: './n.js' } }, 'n.js m.mjs'),
      ...pkg('c', { exports: [{ worker: './no.js' }, 'no:such', './x.js', './no.js'] }, 'x.js no.js'),
      ...pkg('d', { exports: null, main: 'x.js' }, 'x.js'),
      ...pkg('e', { exports: ['./gone.js', './index.js'] }),
    },
    finds: ['a', 'b', 'c', 'd'],
    misses: ['a/index.js', 'a/package.json', 'e'],
  },
  'nested conditions fall through, and null does not': {
    files: pkg(
      'a',
      {
        exports: {
          '.': { browser: { worker: './no.js' }, default: './x.js' },
          './mode': { development: './no.js', production: { module: './y.js' }, default: './no.js' },
          './order': { default: './x.js', browser: './no.js' },
          './null': { browser: null, default: './no.js' },
          './list': { browser: [{ worker: './no.js' }], default: './y.js' },
          './none': { browser: [], default: './no.js' },
          './required': { require: './x.js' },
        },
      },
      'x.js y.js no.js',
    ),
    finds: ['a', 'a/mode', 'a/order', 'a/list'],
    misses: ['a/null', 'a/none', 'a/required'],
  },
  'the most specific pattern wins': {
    files: pkg(
      '@s/a',
      {
        exports: {
          './*': './all/*.js',
          './p/*.css': './css/*.css',
          './p/*': './lib/*.js',
          './p/private/*': null,
          './p/one': './all/x.js',
          './twice/*': './lib/*/*.js',
          './old/': './lib/',
          './out': '../b/index.js',
          './data': './d.json',
          './bare': './all/x',
        },
      },
      'all/x.js lib/x.js lib/x/x.js lib/private/x.js css/x.css d.json',
    ),
    finds: [
      '@s/a/x',
      '@s/a/p/x',
      '@s/a/p/x/x',
      '@s/a/p/x.css',
      '@s/a/p/one',
      '@s/a/twice/x',
      '@s/a/old/x.js',
      '@s/a/data',
    ],
    misses: ['@s/a', '@s/a/p/private/x', '@s/a/out', '@s/a/y', '@s/a/bare'],
  },
  "imports and self-reference, a package's and the application's": {
    files: {
      ...folder(
        '.',
        { name: 'own', exports: { './x': './app/x.js' }, imports: { '#app/*': './app/*.js', '#b': 'b' } },
        'app/x.js',
      ),
      ...pkg(
        'a',
        {
          exports: { '.': './lib/i.js', './x': './x.js' },
          imports: { '#x': { node: './lib/i.js', default: './x.js' }, '#b/*': 'b/*.js' },
        },
        'lib/i.js x.js',
      ),
      ...pkg('b', {}, 'index.js y.js'),
      ...pkg('c', { main: 'esm/i.js' }, 'esm/i.js esm/x.js'),
      'node_modules/c/esm/package.json': { imports: { '#x': './x.js' } },
    },
    finds: ['#app/x', '#b', 'own/x', 'a > #x', 'a > #b/y', 'a > a/x', 'c > #x'],
    misses: ['#x', 'a > #app/x', 'b > #b'],
  },
  'browser, module, main and index.js': {
    files: {
      ...pkg('a', { main: 'n.js', module: 'm.js', browser: 'w.js' }, 'n.js m.js w.js'),
      ...pkg('b', { main: 'n.js', module: 'm' }, 'n.js m.js'),
      ...pkg('c', { main: './lib', module: 'gone.js' }, 'lib/index.js'),
      ...pkg('d', { main: '.' }),
      ...pkg('e', { main: 'gone.js' }),
      ...pkg('f', { main: 7, browser: [], imports: 'x' }),
      ...pkg('g', { main: 'a.css' }, 'a.css'),
      ...pkg('h', {}, 'index.d.ts'),
    },
    finds: ['a', 'b', 'c', 'd', 'e', 'f', 'g', 'b/'],
    misses: ['h', 'none'],
  },
  'a browser map': {
    files: {
      ...pkg(
        'a',
        {
          main: 'n.js',
          browser: {
            './n.js': './w.js',
            './to-b.js': 'b',
            'lib/x.js': './lib/y.js',
            './dir/index.js': './lib/y',
            './off.js': false,
            fs: false,
            http: './lib/y.js',
            stream: 'b',
            'c/part': 'b',
          },
        },
        'n.js w.js to-b.js lib/x.js lib/y.js dir/index.js off.js',
      ),
      ...pkg('e', { browser: { './cjs/n.js': './cjs/w.js' } }, 'index.js esm/n.js esm/w.js'),
      'node_modules/e/esm/package.json': { browser: { './n.js': './w.js' } },
      ...pkg('b', {}),
      ...pkg('c', { browser: { './index.js': './w.js' } }, 'index.js w.js'),
      ...pkg('d', { exports: './index.js', browser: { './index.js': './w.js' } }, 'index.js w.js'),
    },
    finds: [
      'a',
      'a/n',
      'a > ./n',
      'a > ./to-b',
      'a > ./lib/x.js',
      'a > ./dir',
      'a > http',
      'a > stream',
      'a > c/part',
      'e > ./esm/n.js',
      'c',
      'd',
    ],
    empties: ['a > fs', 'a > ./off', 'a > ./off.js'],
  },
  'extensions and folders': {
    files: {
      ...pkg(
        'a',
        {},
        'index.js x.js x/index.js d.json d/index.js j/index.json s.css v1.2.js chart.js/index.js t.ts sub/index.js es/sub.js plain',
      ),
      'node_modules/a/sub/package.json': { main: 'index.js', module: '../es/sub.js' },
    },
    finds: [
      './x',
      './x/',
      './d',
      './j',
      './s.css',
      './s',
      './v1.2',
      './chart.js',
      './t',
      './t.js',
      './sub',
      './plain',
      '.',
      './x/ > ..',
    ]
      .map(specifier => `a > ${specifier}`)
      .concat('a/sub', 'a/x', 'a/package.json'),
    misses: ['a > ./gone'],
  },
  'nested versions and aliases': {
    files: {
      ...pkg('a', { dependencies: { b: '^2.0.0', c: '1', old: 'npm:b@^1.0.0' } }),
      ...pkg('a/node_modules/b', { version: '2.0.0', dependencies: { c: '1', '@s/d': '*' } }),
      ...pkg('a/node_modules/@s/d', {}),
      ...pkg('a/node_modules/old', { name: 'b' }),
      ...pkg('b', {}),
      ...pkg('c', {}),
      ...pkg('@s/d', {}),
      ...pkg('old', { name: 'c', exports: { '.': './index.js', './x': './x.js' } }, 'index.js x.js'),
    },
    finds: [
      'b',
      'a > b',
      'a > c',
      'a > b > c',
      'a > b > @s/d',
      'a > @s/d',
      'a > b > @s/d > b',
      'a > old',
      'old',
      'old > c/x',
    ],
  },
  "a package with the name of a module of Node's": {
    files: { ...pkg('a', {}), ...pkg('events', {}) },
    finds: ['events', 'a > events', 'a > events/'],
    misses: ['fs', 'a > fs/promises', 'a > node:events'],
  },
  workspaces: {
    files: {
      ...folder('packages/w', { main: 'src/i.ts' }, 'src/i.ts src/x.tsx'),
      ...folder('packages/w/node_modules/b', {}),
      ...pkg('b', {}),
      ...pkg('c', {}),
    },
    links: { 'node_modules/w': 'packages/w' },
    finds: ['w', 'w > ./x', 'w > b', 'w > c'],
    diskOnly: true,
  },
  'a node_modules nearer to the importer': {
    files: { ...folder('app/node_modules/a', {}), ...pkg('a', {}), ...pkg('b', {}) },
    finds: ['a', 'b', 'a > b'],
    diskOnly: true,
  },
  pnpm: { ...PNPM, finds: ['a', 'b', 'a > b', 'a > c'], misses: ['c'], diskOnly: true },
};

describe('agrees with esbuild', () => {
  for (const [name, layout] of Object.entries(LAYOUTS)) {
    test(name, async () => {
      const { finds, misses = [], empties = [] } = layout;
      const root = createLayout({ ...layout, files: { 'app/main.js': '', ...layout.files } });
      const askers = layout.diskOnly ? [onDisk(root)] : [onDisk(root), inPage(root).ask];
      for (const chain of [...finds, ...misses]) {
        const expected = await askEsbuild(root, chain);
        assert.equal(expected === 'missing', misses.includes(chain), `esbuild: ${chain} is ${expected}`);
        for (const ask of askers) assert.equal((await ask(chain)).answer, expected, chain);
      }
      for (const chain of empties) {
        const [importer, specifier] = chain.split(' > ');
        assert.ok(await emptiedByEsbuild(root, await askEsbuild(root, importer), specifier), `esbuild: ${chain}`);
        for (const ask of askers) assert.equal((await ask(chain)).kind, 'empty', chain);
      }
    });
  }
});

test('a file comes with its package and its type, and the mode is a condition', async () => {
  const root = createLayout({
    files: {
      ...folder('.', { imports: { '#x': './app/x.js' } }, 'app/x.js'),
      ...pkg(
        'alias',
        {
          name: 'a',
          type: 'module',
          sideEffects: ['*.css'],
          exports: { '.': { development: './d.js', default: './p.cjs' } },
        },
        'd.js p.cjs',
      ),
    },
  });
  const found = await onDisk(root, { mode: 'development' })('alias');
  assert.deepEqual(found.package, {
    name: 'a',
    version: '1.0.0',
    folder: `${root}/node_modules/alias`,
    sideEffects: ['*.css'],
  });
  assert.deepEqual([found.answer, found.moduleType], ['node_modules/alias/d.js', 'module']);
  assert.equal((await onDisk(root)('alias')).moduleType, 'commonjs');
  assert.equal((await onDisk(root)('#x')).package, undefined);
});

describe('a package with two builds', () => {
  test('gives every asker one file', async () => {
    const root = createLayout({
      files: {
        ...pkg('fields', { main: 'c.js', module: 'm.js' }, 'c.js m.js'),
        ...pkg('conditions', { exports: { require: './c.js', import: './m.js' } }, 'c.js m.js'),
        ...pkg('typed', { type: 'module', exports: { import: './m.js', default: './cjs/c.js' } }, 'cjs/c.js m.js'),
        ...pkg('es-only', { type: 'module', exports: { browser: './m.js', default: './n.js' } }, 'n.js m.js'),
        ...pkg('import-only', { exports: { import: './m.js' } }, 'm.js'),
        ...pkg('require-only', { exports: { require: './c.js' } }, 'c.js'),
      },
    });
    const ask = onDisk(root);
    const DUAL = { fields: true, conditions: true, typed: true, 'es-only': undefined, 'import-only': undefined };
    for (const [name, dual] of Object.entries(DUAL)) {
      for (const by of ['amd', 'import', 'require']) {
        const found = await ask(name, by);
        assert.deepEqual([found.answer, found.dual], [`node_modules/${name}/m.js`, dual], `${name} by ${by}`);
      }
    }
    assert.equal((await ask('require-only', 'require')).answer, 'node_modules/require-only/c.js');
  });

  const valueOf = exports =>
    dualValue(Object.fromEntries(Object.keys(exports).map(name => [name, () => exports[name]])));

  test('gives AMD and require its default export, with the other names on it', () => {
    class Main {}
    const exports = { default: Main, part: 1 };
    assert.equal(valueOf(exports), Main);
    exports.part = 2;
    assert.equal(valueOf(exports), Main);
    assert.deepEqual([Main.part, Main.default, Main.__esModule, Object.keys(Main)], [2, Main, true, []]);
    class Sub extends Main {}
    assert.deepEqual([Sub.default, Sub.__esModule], [undefined, undefined]);
    assert.equal(valueOf({ default: Sub }).default, Sub);
    assert.equal(Main.default, Main);
  });

  test('gives no such value if the default export cannot carry the names', () => {
    const UNFIT = [
      { part: 1 },
      { default: 1, part: 1 },
      { default: Object.freeze({}), part: 1 },
      { default: { part: 2 }, part: 1 },
    ];
    for (const exports of UNFIT) assert.equal(valueOf(exports), undefined);
  });
});

describe('an error leads to the fix', () => {
  const files = {
    'package.json': { dependencies: { '@s/gone': '1', 'lodash-es': '4' } },
    ...pkg('requirejs-es6-loader', {}),
    ...pkg('a', { dependencies: { lost: '1' }, peerDependencies: { peer: '1' } }),
    ...pkg('closed', { exports: { './open': './index.js', './server': { node: './index.js' } } }),
    ...pkg('ring', { browser: { './index.js': 'ring' } }),
    'node_modules/broken/package.json': '{ "name": ',
  };
  const ERRORS = [
    ['@s/gone/part', 'not-installed', ['npm install @s/gone"']],
    ['lodahs-es', 'not-installed', ['Did you mean "lodash-es"?']],
    ['a > peer', 'not-installed', ['peer dependency']],
    ['closed/opne', 'not-exported', ['Did you mean "closed/open"?']],
    ['@/cart', 'not-installed', ['alias', '"paths"']],
    ['a > lost', 'not-installed', ['"lost"', 'the package "a"', 'npm install']],
    ['closed/x', 'not-exported', ['"./x" is not exported', '"closed/open"']],
    ['closed/server', 'not-exported', ['"closed" for browsers']],
    ['a > #x', 'not-exported', ['"imports"', 'a/package.json']],
    ['a/gone.js', 'no-such-file', ['"a" has no file "./gone.js"']],
    ['a > fs', 'needs-node', ['"a" needs Node', `"fs" is a module of Node's`, 'paths']],
    ['node:test', 'needs-node', ['"node:test"']],
    ['broken', 'bad-manifest', ['broken/package.json is not valid JSON']],
    ['ring', 'bad-manifest', ['ring/package.json', 'circle']],
  ];
  for (const [chain, reason, parts] of ERRORS) {
    test(`${chain}: ${reason}`, async () => {
      const root = createLayout({ files });
      for (const ask of [onDisk(root), inPage(root).ask]) {
        const found = await ask(chain);
        assert.equal(found.reason, reason);
        assertMentions(found.explanation, parts);
      }
    });
  }

  test('only a name from package.json is ever advised for installing', async () => {
    for (const root of [createLayout({ files }), createLayout({ files: {} })]) {
      for (const ask of [onDisk(root), inPage(root).ask]) {
        for (const chain of ['lodahs-es', 'vs/editor', 'TYPO3/CMS/Core'])
          assert.doesNotMatch((await ask(chain)).explanation, /npm install/, chain);
      }
    }
    for (const ask of [onDisk, root => inPage(root).ask].map(way => way(createLayout({ files }))))
      assert.doesNotMatch((await ask('a > unlisted')).explanation, /npm install/);
  });

  test('node_modules is not served', async () => {
    for (const nodeModules of [`${ORIGIN}/node_modules`, undefined]) {
      const found = await inPage(createLayout({ files: {} }), { nodeModules }).ask('a');
      assert.equal(found.reason, 'not-served');
      assertMentions(found.explanation, ['node_modules', 'option nodeModules']);
    }
  });

  test('a page cannot follow pnpm, and does not take the wrong version', async () => {
    const { ask } = inPage(createLayout(PNPM));
    for (const chain of ['a > b', 'a > c']) {
      const found = await ask(chain);
      assert.equal(found.reason, 'pnpm');
      assertMentions(found.explanation, ['the package "a"', 'node-linker=hoisted']);
    }
  });

  test('nor where nothing shows the layout, as with bun or a server that hides dotfiles', async () => {
    const answerFor = async (range, manifest, application = {}) => {
      const layout = {
        'package.json': application,
        ...pkg('a', { dependencies: { b: range } }),
        ...pkg('b', manifest),
      };
      return inPage(createLayout({ files: layout })).ask('a > b');
    };
    const WRONG = [
      ['^2.0.0', {}],
      ['^2.0.0', { version: '3.0.0-beta.1' }],
      ['1.0.0-beta.2', { version: '1.0.0-beta.1' }],
      ['npm:c@^1.0.0', {}],
      ['^1.0.0', { name: 'c' }],
      ['^2.0.0', {}, { overrides: { bb: '1', '@s/b': '1' } }],
    ];
    for (const row of WRONG)
      assertMentions((await answerFor(...row)).explanation, [row[0], 'bun install --linker=hoisted']);
    for (const forced of [
      { overrides: { a: { b: '1' } } },
      { resolutions: { '**/b': '1' } },
      { pnpm: { overrides: { 'a>b@2': '1' } } },
    ])
      assert.equal((await answerFor('^2.0.0', {}, forced)).answer, 'node_modules/b/index.js');
  });
});

describe("a page's requests", () => {
  const files = {
    ...pkg('a', { main: 'lib/a', dependencies: { b: '1 - 2', c: '^2.0.0' } }, 'lib/a.js lib/x.js'),
    ...pkg('a/node_modules/c', { version: '2.1.0' }),
    ...pkg('b', { exports: './index.js' }),
    ...pkg('c', {}),
  };
  const lockOf = names => ({
    'node_modules/.package-lock.json': {
      packages: Object.fromEntries(names.map(name => [`node_modules/${name}`, { version: '1.0.0' }])),
    },
  });
  const CHAINS = ['a', 'a > ./x', 'a > ./x.js', 'a > b', 'a > c', 'b'];

  test("none fails where npm's list is served, and none is made twice", async () => {
    const { ask, requests, misses } = inPage(
      createLayout({ files: { ...files, ...lockOf(['a', 'a/node_modules/c', 'b', 'c']) } }),
    );
    await Promise.all([...CHAINS, ...CHAINS, 'a > fs'].map(chain => ask(chain)));
    assert.deepEqual(misses, []);
    // Three manifests, four files and the list.
    assert.equal(requests.length, 8);
  });

  test('without the list, only the request for it fails', async () => {
    const { ask, misses } = inPage(createLayout({ files }));
    await Promise.all(CHAINS.map(chain => ask(chain)));
    assert.deepEqual(misses, ['node_modules/.package-lock.json']);
  });

  test('the list shows a nested copy, though the hoisted one would fit', async () => {
    const nested = { ...pkg('a/node_modules/b', {}), ...lockOf(['a', 'a/node_modules/b', 'b']) };
    const { ask } = inPage(createLayout({ files: { ...files, ...nested } }));
    assert.equal((await ask('a > b')).answer, 'node_modules/a/node_modules/b/index.js');
  });

  test('a list that lacks a package does not hide it', async () => {
    const { ask } = inPage(createLayout({ files: { ...files, ...lockOf(['a']) } }));
    assert.equal((await ask('a > c')).answer, 'node_modules/a/node_modules/c/index.js');
  });

  test('one that failed is made again', async () => {
    const root = createLayout({ files });
    let isOnline = false;
    const flaky = async path => (isOnline ? readJson(path) : Promise.reject(new Error('offline')));
    const ask = asker({ isFile, readJson: flaky }, root, { looksUpward: false }, runTask);
    await assert.rejects(ask('b'), /offline/);
    isOnline = true;
    assert.equal((await ask('b')).answer, 'node_modules/b/index.js');
  });
});

test('version ranges', () => {
  const RANGES = [
    [
      '1.2.3',
      true,
      [
        '1.2.3',
        '^1.0.5',
        '~1.2.0',
        '~1',
        '1.x',
        '*',
        '>=1.2 <2',
        '>= 1.2.3',
        '1 - 3',
        '0 - 1.2',
        '^0.1 || ^1',
        'npm:@s/a@^1',
      ],
    ],
    ['1.2.3', false, ['1.2.4', '^1.3.0', '^0.1', '^2', '~1.1.0', '>1.2', '<1.2.3', '2 - 3']],
    ['0.2.3', true, ['^0.2.1', '^0']],
    ['0.2.3', false, ['^0.1.0', '^0.0.3']],
    ['1.2.3', undefined, ['latest', 'workspace:*', 'file:../a', '^1.0.0-beta.1']],
    ['1.2.3-beta', undefined, ['^1.0.0']],
  ];
  for (const [version, expected, ranges] of RANGES)
    for (const range of ranges) assert.equal(satisfies(version, range), expected, `${version} in ${range}`);
});
