// npm run build: makes dist/ from src/entries/. Each entry is bundled for one of three dialects (see dialects.mjs).
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { tsImport } from 'tsx/esm/api';
import { es2020Module, es5Expression, writeNodeFiles } from './dialects.mjs';

function hashOfSources() {
  const hash = createHash('sha256');
  const sources = readdirSync('src', { recursive: true }).filter(name => name.endsWith('.ts'));
  for (const path of [
    ...sources.sort().map(name => `src/${name}`),
    'package.json',
    'node_modules/meriyah/package.json',
  ])
    hash.update(readFileSync(path));
  return hash.digest('hex').slice(0, 12);
}

/** Only the API's types, and what they refer to. */
async function writeTypes() {
  await promisify(execFile)(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json']);
  writeFileSync('dist/types/api.d.ts', "export * from './entries/api';\n");
}

/** By the name that records use: `built-in.ts` is `builtIn`. */
async function buildFeatures() {
  const features = {};
  for (const file of readdirSync('src/entries/features').sort()) {
    const entry = file.replace(/\.ts$/, '');
    const name = entry.replace(/-(\w)/g, (_, letter) => letter.toUpperCase());
    features[name] = await es5Expression(`features/${entry}`);
  }
  return features;
}

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
const typesWritten = writeTypes();
const constants = { __BUILD_ID__: hashOfSources() };

const parts = {
  runtime: await es5Expression('es6-runtime', { __IS_SHAKEN__: false }),
  extension: await es5Expression('es6-extension', constants),
};
const { pluginFile } = await tsImport('../../src/stored/plugin-file.ts', import.meta.url);
writeFileSync('dist/es6.js', pluginFile(parts));

for (const entry of ['es6-compiler', 'es6-transpiler', 'es6-packages'])
  writeFileSync(`dist/${entry}.js`, await es2020Module(entry, constants));

await writeNodeFiles(['es6-node', 'api', 'cli', 'node-worker'], {
  ...constants,
  __PLUGIN_CODE__: {
    ...parts,
    shakenRuntime: await es5Expression('es6-runtime', { __IS_SHAKEN__: true }),
    converted: await es5Expression('converted', constants),
    standIns: await es5Expression('stand-ins'),
  },
  __FEATURE_CODE__: await buildFeatures(),
});
await typesWritten;
