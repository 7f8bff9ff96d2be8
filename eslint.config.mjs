import { readdirSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { fileURLToPath } from 'node:url';
import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of src/. Imports point only down this list, so the folders of one row know nothing of one another. */
const LAYERS = [
  ['entries'],
  ['cli'],
  ['live', 'bundle', 'convert', 'check', 'migrate'],
  ['project'],
  ['hosts'],
  ['graph'],
  ['resolve'],
  ['options'],
  ['stored'],
  ['formats'],
  ['transpile'],
  ['syntax'],
  ['loader'],
  ['requirejs'],
  ['runtime'],
  ['common'],
];

const SOURCE = fileURLToPath(new URL('src', import.meta.url));

for (const entry of readdirSync(SOURCE, { withFileTypes: true })) {
  if (entry.isDirectory() && !LAYERS.flat().includes(entry.name)) throw new Error(`Add src/${entry.name} to LAYERS.`);
}

const zones = LAYERS.flatMap((row, index) =>
  row.map(folder => ({
    target: folder,
    from: LAYERS.slice(0, index + 1)
      .flat()
      .filter(other => other !== folder),
    message: `${folder}/ may import only from the layers below it. See LAYERS in eslint.config.mjs.`,
  })),
).filter(({ from }) => from.length > 0);

/** The code that may use Node's modules. All else may end up in a page. */
const NODE_CODE = [
  'src/{entries,cli,bundle,convert,check,migrate,project}/**',
  'src/hosts/node/**',
  'src/**/node-*.ts',
];
const NOT_IN_A_PAGE = 'This file may run in a page. Move what needs Node to hosts/node/, or to a file named node-*.ts.';

export default [
  { ignores: ['dist', '.stage', 'demo*/built', 'test/stored'] },
  { linterOptions: { reportUnusedDisableDirectives: 'error' } },
  js.configs.recommended,
  ...typescript.configs.recommended.map(config => ({ ...config, files: ['**/*.ts'] })),
  {
    files: ['src/**/*.ts'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      'import-x/no-restricted-paths': ['error', { basePath: SOURCE, zones }],
      'import-x/no-cycle': ['error', { includeTypes: true, ignoreExternal: true }],
      'max-lines-per-function': ['error', { max: 70, skipBlankLines: true, skipComments: true }],
      // A signature that stored format 1 has frozen disables this on its line, with the reason after "--".
      'max-params': ['error', { max: 4 }],
      'no-cond-assign': ['error', 'always'],
      'no-multi-assign': 'error',
      'no-nested-ternary': 'error',
      'no-return-assign': ['error', 'always'],
      'no-sequences': ['error', { allowInParentheses: false }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-non-null-assertion': 'error',
      // The type check reports these.
      '@typescript-eslint/no-unused-vars': 'off',
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: NODE_CODE,
    rules: {
      'no-restricted-imports': [
        'error',
        {
          paths: builtinModules
            .filter(name => !name.startsWith('node:'))
            .map(name => ({ name, message: NOT_IN_A_PAGE })),
          patterns: [{ regex: '^node:', message: NOT_IN_A_PAGE }],
        },
      ],
    },
  },
  // Tests hold functions that run in the page.
  { files: ['**/*.{mjs,cjs}'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['demo*/**/*.js'], languageOptions: { globals: { ...globals.browser, ...globals.amd } } },
];
