import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default [
  { ignores: ['dist', 'demo*/built', 'test/stored'] },
  js.configs.recommended,
  ...typescript.configs.recommended.map(config => ({ ...config, files: ['**/*.ts'] })),
  {
    files: ['src/**'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error', '@typescript-eslint/no-unused-vars': 'off' },
  },
  // Tests hold functions that run in the page.
  { files: ['**/*.mjs'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['demo*/**/*.js'], languageOptions: { globals: { ...globals.browser, ...globals.amd } } },
];
