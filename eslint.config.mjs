import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Imports point only down this list. */
const LAYERS = ['cli', 'plugin', 'host', 'compile', 'runtime'];

const layerRules = LAYERS.slice(1).map((layer, index) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex: `^(\\.\\./)+(${LAYERS.slice(0, index + 1).join('|')})/` },
          ...(index > 1 ? [{ regex: '^node:' }] : []),
        ],
      },
    ],
  },
}));

export default [
  { ignores: ['dist', 'demo*/built', 'test/stored'] },
  js.configs.recommended,
  ...typescript.configs.recommended.map(config => ({ ...config, files: ['**/*.ts'] })),
  {
    files: ['src/**'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error', '@typescript-eslint/no-unused-vars': 'off' },
  },
  ...layerRules,
  // Tests hold functions that run in the page.
  { files: ['**/*.mjs'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['demo*/**/*.js'], languageOptions: { globals: { ...globals.browser, ...globals.amd } } },
];
