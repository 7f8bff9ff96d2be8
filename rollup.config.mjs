import { rmSync } from 'node:fs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import typescript from '@rollup/plugin-typescript';
import {
  embedFeatures,
  forBrowsers,
  joinPluginParts,
  licenceNotices,
  patchMeriyah,
  stampBuildId,
} from './scripts/rollup-plugins.mjs';

// TypeScript runs once, into this folder. The files of the package are bundled from there.
const STAGE = 'dist/stage';

const features = { stars: 'runtime/stars', builtIn: 'plugin/features/built-in' };
for (const name of ['await', 'helpers', 'import', 'meta', 'namespace']) features[name] = `plugin/features/${name}`;
const entries = {
  runtime: 'plugin/plugin',
  extension: 'plugin/extension',
  compiler: 'plugin/live/compiler-entry',
  transpiler: 'plugin/live/transpiler-entry',
  node: 'plugin/node/entry',
  api: 'api',
  cli: 'cli/main',
  worker: 'cli/project/compile-worker',
  ...features,
};
const staged = name => `${STAGE}/${entries[name]}.js`;
const part = name => `${STAGE}/${name}.part.js`;
const bundled = [nodeResolve(), patchMeriyah(), stampBuildId(), licenceNotices()];
const onwarn = warning => {
  throw new Error(warning.message);
};

rmSync('dist', { recursive: true, force: true });

export default [
  {
    input: Object.values(entries).map(entry => `src/${entry}.ts`),
    external: id => !/^(\.|\/|src\/|[A-Z]:)/i.test(id),
    output: { dir: 'dist', preserveModules: true, preserveModulesRoot: 'src', entryFileNames: 'stage/[name].js' },
    plugins: [typescript({ declaration: true, outDir: 'dist', declarationDir: 'dist/types', noEmitOnError: true })],
    onwarn,
  },
  ...['runtime', ...Object.keys(features)].map(name => ({
    input: staged(name),
    output: { file: part(name), format: 'iife', name: 'part' },
    plugins: [forBrowsers({ es5: true, privateFields: name === 'runtime' })],
    onwarn,
  })),
  {
    input: staged('extension'),
    output: { file: 'dist/es6.js', format: 'iife', name: 'part' },
    plugins: [stampBuildId(), forBrowsers({ es5: true }), joinPluginParts(part('runtime'))],
    onwarn,
  },
  ...['compiler', 'transpiler'].map(name => ({
    input: staged(name),
    output: { file: `dist/es6-${name}.js`, format: 'amd' },
    plugins: [forBrowsers({ es5: false }), ...bundled],
    onwarn,
  })),
  {
    input: { 'es6-node': staged('node'), api: staged('api'), cli: staged('cli'), 'node-worker': staged('worker') },
    external: [/^node:/, 'terser', 'tinyglobby', 'resolve.exports'],
    output: {
      dir: 'dist',
      format: 'cjs',
      chunkFileNames: 'node-[name].js',
      banner: ({ name }) => (name === 'cli' ? '#!/usr/bin/env node' : ''),
    },
    plugins: [
      ...bundled,
      embedFeatures(Object.keys(features), part),
      { name: 'remove-stage', writeBundle: () => rmSync(STAGE, { recursive: true }) },
    ],
    onwarn,
  },
];
