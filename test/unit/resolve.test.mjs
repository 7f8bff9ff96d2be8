// The list of resolvers, on files in memory. A real RequireJS normalizes the ids.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { candidateAt } from '../../src/resolve/file-ids.ts';
import { resolve } from '../../src/resolve/resolve.ts';
import { runTaskNow } from '../../src/common/task.ts';
import { readerOf } from '../support/memory.mjs';

/** `from` is the importer's file. Answers with `id ← file`, or with the kind and reason of any other resolution. */
function resolved({ specifier, type, from, format = 'esm', files, config, es6 }) {
  const reader = readerOf(Object.fromEntries(files.map(name => [name, ''])), { config, es6 });
  const importer = from && {
    ...candidateAt(`/app/${from}`, reader),
    url: `/app/${from}`,
    analysis: { format, requests: [] },
  };
  const found = runTaskNow(resolve({ request: { specifier, type }, importer }, reader));
  const answer =
    found.kind === 'file'
      ? `${found.location.id} ← ${found.location.url.replace('/app/', '')}`
      : [found.kind, found.reason, found.id].filter(Boolean).join(' ');
  return { answer, probed: reader.probed };
}

const TABLE = {
  'ids and the configuration': [
    [{ specifier: 'a/b', files: ['a/b.js'] }, 'a/b ← a/b.js'],
    [{ specifier: '../c.js', from: 'a/b.js', files: ['c.js'] }, 'c ← c.js'],
    [{ specifier: 'es6!./c', from: 'a/b.js', files: ['a/c.js'] }, 'a/c ← a/c.js'],
    [{ specifier: 'lib', config: { paths: { lib: ['gone', 'v/lib'] } }, files: ['v/lib.js'] }, 'lib ← v/lib.js'],
    [{ specifier: 'api', from: 'a.js', config: { map: { a: { api: 'fake' } } }, files: ['fake.js'] }, 'fake ← fake.js'],
    [{ specifier: 'kit', config: { packages: ['kit'] }, files: ['kit/main.js'] }, 'kit/main ← kit/main.js'],
    [{ specifier: './b.js', from: 'v/lib.js', config: { paths: { lib: 'v/lib' } }, files: ['v/b.js'] }, 'v/b ← v/b.js'],
    [{ specifier: './module.js', from: 'a.js', files: ['module.js'] }, 'module.js ← module.js'],
    [{ specifier: './a%20b.js', from: 'a.js', files: ['a b.js'] }, 'a b ← a b.js'],
    [{ specifier: './gone.js?to=a/../b.js', from: 'a.js', files: [] }, 'missing gone.js?to=a%2F../b.js'],
    [{ specifier: 'i18n.ts', files: ['i18n.ts.js'] }, 'i18n.ts ← i18n.ts.js'],
    [{ specifier: 'a', es6: { fileExtension: '.mjs' }, files: ['a.js', 'a.mjs'] }, 'a ← a.mjs'],
    [{ specifier: './gone', from: 'a.js', files: [] }, 'missing gone'],
  ],
  'what is left to RequireJS': [
    [{ specifier: 'text!./a.html', from: 'a.js', files: [] }, 'requirejs plugin text!./a.html'],
    [{ specifier: 'module', from: 'a.js', files: [] }, 'requirejs plugin module'],
    [{ specifier: 'old', config: { shim: { old: {} } }, files: ['old.js'] }, 'requirejs shim old'],
    [{ specifier: 'v/a', es6: { skipModules: ['v/'] }, files: ['v/a.js'] }, 'requirejs skipped v/a'],
    [{ specifier: 'a', config: { bundles: { all: ['a'] } }, files: ['a.js'] }, 'requirejs bundle a'],
    [{ specifier: 'a', from: 'b.js', es6: { resolveModuleSource: () => 'c' }, files: ['c.js'] }, 'requirejs hook c'],
    [{ specifier: 'a', from: 'b.js', es6: { resolveModuleSource: () => 'es6!c' }, files: ['c.js'] }, 'c ← c.js'],
  ],
  extensions: [
    [{ specifier: './x', from: 'a.ts', es6: { fileExtension: '.ts' }, files: ['x.js'] }, 'x.js ← x.js'],
    [{ specifier: './x.js', from: 'a.ts', files: ['x.js', 'x.ts'] }, 'x.ts ← x.ts'],
    [{ specifier: './x', from: 'a.js', files: ['x.js', 'x.ts'] }, 'x ← x.js'],
    [{ specifier: './x', from: 'a.js', format: 'amd', files: ['x.tsx'] }, 'x.tsx ← x.tsx'],
    [{ specifier: './x', from: 'a.js', format: 'amd', files: ['x.jsx'] }, 'x.jsx ← x.jsx'],
    [{ specifier: 'x', from: 'a.js', format: 'amd', files: ['x.jsx'] }, 'x.jsx ← x.jsx'],
    [{ specifier: './x.mjs', from: 'a.ts', files: ['x.mts'] }, 'x.mts ← x.mts'],
    [{ specifier: './x', from: 'a.jsx', files: ['x.jsx'] }, 'x.jsx ← x.jsx'],
    [{ specifier: './x', from: 'a.ts', files: ['x/index.js'] }, 'x/index ← x/index.js'],
    [{ specifier: './x', from: 'a.ts', files: ['x.d.ts'] }, 'x.d.ts ← x.d.ts'],
    [{ specifier: './x', from: 'a.ts', es6: { interop: 'typescript' }, files: ['x.ts'] }, 'x ← x.ts'],
    [{ specifier: './x.json', type: 'json', from: 'a.js', files: ['x.json'] }, 'x.json ← x.json'],
    [{ specifier: './x.json', from: 'a.js', files: ['x.json'] }, 'missing x.json'],
    [{ specifier: './x.css', from: 'a.js', files: ['x.css'] }, 'x.css.style ← x.css'],
    [{ specifier: './x.css', from: 'a.js', files: ['x.css', 'x.css.js'] }, 'x.css ← x.css.js'],
  ],
  tsconfig: [
    [
      {
        specifier: '@/x',
        from: 'a.ts',
        es6: { tsconfig: { compilerOptions: { paths: { '@/*': ['./lib/*'] } } } },
        files: ['lib/x.ts'],
      },
      'lib/x.ts ← lib/x.ts',
    ],
    [
      {
        specifier: 'x',
        from: 'a.ts',
        es6: { tsconfig: { compilerOptions: { baseUrl: 'src' } } },
        files: ['x.js', 'src/x.ts'],
      },
      'x ← x.js',
    ],
  ],
};

for (const [group, rows] of Object.entries(TABLE)) {
  describe(group, () => {
    for (const [row, expected] of rows)
      test(`${row.specifier} from ${row.from ?? 'the page'}: ${expected}`, () =>
        assert.equal(resolved(row).answer, expected));
  });
}

test('a file that is where the configuration says costs one look', () => {
  assert.deepEqual(resolved({ specifier: './b.js', from: 'a.js', files: ['b.js'] }).probed, ['/app/b.js']);
});

test('an import of the wrong type is refused', () => {
  assert.throws(() => resolved({ specifier: './a.css', type: 'json', from: 'b.js', files: ['a.css'] }), {
    code: 'ES6_ATTRIBUTES',
  });
});
