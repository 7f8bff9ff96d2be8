// npm run build. Rollup builds the configurations at the end of this file in order, and each may read what an earlier
// one wrote. Sources are named by their path in src/, without the extension.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import typescript from '@rollup/plugin-typescript';
import { BUILD_ID_PLACEHOLDER, stampBuildId } from './scripts/build/build-id.mjs';
import { defineConstants } from './scripts/build/constants.mjs';
import { licenceNotices } from './scripts/build/licences.mjs';
import { moveMeriyahMessages, patchMeriyah } from './scripts/build/meriyah.mjs';
import {
  asAmdFile,
  asExpression,
  asNodeFile,
  keepDynamicImport,
  linkedByPage,
} from './scripts/build/output-syntax.mjs';
import {
  defaultExportOnly,
  discardStaleStage,
  emitFiles,
  emitTypes,
  emptyFolder,
  partFile,
  readParts,
  STAGE,
} from './scripts/build/stage.mjs';

/** No other part, and nothing that is stored, reads these fields of the runtime, so its minifier may rename them. */
const privateFields =
  /^(lowLink|waitingFor|passed|bindings|forwarded|receiveImports|facade|amdValue|prepared|listeners|exporter|loadForAmd|waiter|root)$/;

/** The plugin's own code, which goes into es6.js, into bundles and into converted files. */
const PLUGIN_PARTS = {
  runtime: { source: 'loader/plugin', constants: { __IS_SHAKEN__: false }, privateFields },
  shakenRuntime: { source: 'loader/plugin', constants: { __IS_SHAKEN__: true }, privateFields },
  extension: { source: 'entries/es6-extension' },
  startWorker: { source: 'loader/start-worker' },
  converted: { source: 'entries/converted' },
  native: { source: 'loader/native/plugin' },
  shakenIds: { source: 'loader/shaken-ids' },
};

/** What only a page gets, which runs on a current engine. r.js parses es6.js as ES2017, and never reads register.js. */
const PAGE_PARTS = {
  liveExtension: { source: 'entries/es6-extension', edition: 2017 },
  register: { source: 'entries/register', constants: { __IS_SHAKEN__: false }, edition: 2020 },
  worker: { source: 'entries/es6-worker', edition: 2020 },
};

/** What a bundle carries only if one of its modules needs it, by the name that records use. */
const FEATURES = {
  amd: { source: 'loader/features/amd' },
  await: { source: 'loader/features/await' },
  builtIn: { source: 'loader/features/built-in' },
  commonJs: { source: 'loader/features/common-js' },
  relocation: { source: 'loader/features/relocation' },
  dual: { source: 'loader/features/dual' },
  errbacks: { source: 'loader/features/errbacks' },
  helpers: { source: 'loader/features/helpers' },
  import: { source: 'loader/features/stored-import' },
  loads: { source: 'loader/features/loads' },
  map: { source: 'loader/features/map' },
  meta: { source: 'loader/features/meta' },
  namespace: { source: 'loader/features/namespace' },
  stars: { source: 'runtime/stars' },
  style: { source: 'loader/features/style' },
};

/** The files that a page loads when it needs them, beside the compiler's. Each has an entry of its name in src/entries/. */
const ON_DEMAND = ['es6-assets', 'es6-native', 'es6-overlay', 'es6-packages', 'es6-search', 'es6-transpiler'];

/** The files for Node. Each has an entry of its name in src/entries/. */
const NODE_ENTRIES = ['api', 'cli', 'es6-node', 'node-worker'];

/** What those entries share goes into chunks. A chunk gets the first name here whose source it holds. */
const NODE_CHUNKS = {
  'node-services': 'hosts/node/services',
  'node-graph': 'graph/walk',
  'node-commands': 'project/project',
  'node-bundle': 'bundle/plain-ids',
};

/** The files that are put together from parts. */
async function assembledFiles() {
  const { pluginFile } = await import(`./${STAGE}/plugin-file.mjs`);
  const { runtime } = readParts(PLUGIN_PARTS);
  const { liveExtension: extension, register, worker } = readParts(PAGE_PARTS);
  return {
    'es6.js': pluginFile({ runtime, extension }),
    'register.js': `(${register})(self);`,
    'es6-worker.js': `(${worker})(self);`,
  };
}

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

const sourceFile = source => resolve(`src/${source}.ts`);

/** An import cycle is among them. */
function failOnWarning({ message }) {
  throw new Error(message);
}

/** It compiles only what has changed, and leaves checking the types to `npm run lint`. */
const compiler = typescript({
  noCheck: true,
  declaration: true,
  outDir: STAGE,
  incremental: true,
  tsBuildInfoFile: `${STAGE}/tsbuildinfo`,
  cacheDir: `${STAGE}/cache`,
});

/** TypeScript runs once, here, on all of src/. The build itself needs one of the modules. */
const compileSources = {
  input: sourceFile('stored/plugin-file'),
  plugins: [emptyFolder('dist'), discardStaleStage(), compiler],
  output: { dir: STAGE, entryFileNames: '[name].mjs' },
  onwarn: failOnWarning,
};

const bundling = constants => [
  { name: 'compiled-sources', resolveId: compiler.resolveId, load: compiler.load },
  nodeResolve(),
  patchMeriyah(),
  defineConstants({ __BUILD_ID__: BUILD_ID_PLACEHOLDER, ...constants }),
];

/** An expression for the source's default export. It is ES5 unless told otherwise, since r.js parses and minifies it. */
const part = ([name, { source, constants, edition = 5, privateFields }]) => ({
  input: sourceFile(source),
  plugins: [defaultExportOnly(), ...bundling(constants), asExpression('part', edition, privateFields), stampBuildId()],
  output: { file: partFile(name), format: 'iife', name: 'part' },
  onwarn: failOnWarning,
});

const onDemandFile = name => ({
  input: sourceFile(`entries/${name}`),
  plugins: [...bundling(), keepDynamicImport(), asAmdFile(), stampBuildId(), licenceNotices()],
  output: { file: `dist/${name}.js`, format: 'amd' },
  onwarn: failOnWarning,
});

const entries = names => Object.fromEntries(names.map(name => [name, sourceFile(`entries/${name}`)]));

/** es6-formats.js takes from es6-compiler.js what the two share, and only it reports faults. */
const compilerFiles = {
  input: entries(['es6-compiler', 'es6-formats']),
  preserveEntrySignatures: 'allow-extension',
  plugins: [
    ...bundling(),
    moveMeriyahMessages(sourceFile('entries/es6-formats')),
    linkedByPage(BUILD_ID_PLACEHOLDER),
    asAmdFile(),
    stampBuildId(),
    licenceNotices(),
  ],
  output: {
    dir: 'dist',
    format: 'amd',
    manualChunks: { 'es6-compiler': [sourceFile('entries/es6-compiler')] },
    minifyInternalExports: true,
  },
  onwarn: failOnWarning,
};

function nodeChunkName({ name, moduleIds }) {
  const holds = source => moduleIds.includes(sourceFile(source));
  return `${Object.keys(NODE_CHUNKS).find(chunk => holds(NODE_CHUNKS[chunk])) ?? `node-${name}`}.js`;
}

const nodeFiles = {
  input: entries(NODE_ENTRIES),
  external: [/^node:/, ...Object.keys(dependencies)],
  plugins: [
    ...bundling({ __PLUGIN_CODE__: () => readParts(PLUGIN_PARTS), __FEATURE_CODE__: () => readParts(FEATURES) }),
    asNodeFile(),
    stampBuildId(),
    licenceNotices(),
    emitTypes('entries/api', 'api.d.ts'),
    emitFiles(assembledFiles),
  ],
  output: {
    dir: 'dist',
    format: 'cjs',
    chunkFileNames: nodeChunkName,
    banner: ({ name }) => (name === 'cli' ? '#!/usr/bin/env node' : ''),
  },
  onwarn: failOnWarning,
};

export default [
  compileSources,
  ...Object.entries({ ...PLUGIN_PARTS, ...PAGE_PARTS, ...FEATURES }).map(part),
  compilerFiles,
  ...ON_DEMAND.map(onDemandFile),
  nodeFiles,
];
