// The three dialects of dist/. Each is the same TypeScript, lowered with no assumption that changes its meaning.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { transform } from 'esbuild';
import { rollup } from 'rollup';
import { minify } from 'terser';
import { licenceNotices, patchMeriyah, typescript } from './rollup-plugins.mjs';

const CACHE = process.env.ES6_BUILD_CACHE ?? 'node_modules/.cache/requirejs-es6-loader';
const TOOLS = readFileSync(new URL(import.meta.url), 'utf8') + readFileSync('package-lock.json', 'utf8');

/** Lowering and minifying take most of a build's time, and an edit changes few files' input. */
async function cached(input, produce) {
  const path = `${CACHE}/${createHash('sha256').update(TOOLS).update(input).digest('hex')}`;
  if (!existsSync(path)) {
    const output = await produce();
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(path, output);
  }
  return readFileSync(path, 'utf8');
}

const bundle = (input, constants, external) =>
  rollup({
    input,
    external,
    plugins: [typescript(constants), nodeResolve({ extensions: ['.ts', '.mjs', '.js'] }), patchMeriyah()],
    // An import cycle is among them.
    onwarn(warning) {
      throw new Error(warning.message);
    },
  });

async function bundleOne(entry, constants, outputOptions) {
  const { output } = await (await bundle(`src/entries/${entry}.ts`, constants)).generate(outputOptions);
  return output[0];
}

async function minified(code, ecma, compress) {
  const result = await minify(code, {
    ecma,
    compress: { passes: 2, ...compress },
    format: { ascii_only: true, comments: false, wrap_func_args: false },
  });
  // The words stand only in strings and patterns here, where they would make tools take the file for an ES module.
  const escapeFirstLetter = word => `\\x${word.charCodeAt(0).toString(16)}${word.slice(1)}`;
  return result.code.replace(/;$/, '').replace(/(?<=[\s;])(?:import|export)\b/g, escapeFirstLetter);
}

/** An expression whose value is the entry's default export. It is ES5, because r.js parses and minifies it. */
export async function es5Expression(entry, constants) {
  const { code } = await bundleOne(entry, constants, { format: 'iife', name: 'part' });
  return cached(code, async () => {
    // tsc's generators run several times as fast as Babel's, and a page makes some for each import. 5.9 is the
    // last release that writes ES5 without complaint.
    const { default: ts } = await import('typescript5');
    // esbuild writes `?.` and `??` in fewer bytes.
    const { code: es2019 } = await transform(code, { target: 'es2019', minifySyntax: true });
    const lowered = ts.transpile(es2019, { target: ts.ScriptTarget.ES5, downlevelIteration: true }, 'part.js');
    const compress = { passes: 3, expression: true, negate_iife: false, inline: 2, lhs_constants: false };
    return minified(`(function(){${lowered}\nreturn part})()`, 5, compress);
  });
}

/** In parentheses, a factory is compiled while its file downloads, and is not read a second time. */
function compiledEagerly(definition) {
  const [, head, factory] = /^(define\(\["exports"\],)(function[^]*\})\)$/.exec(definition);
  return `${head}(${factory}))`;
}

/** An AMD file that a page loads when it needs it. */
export async function es2020Module(entry, constants) {
  const chunk = await bundleOne(entry, constants, { format: 'amd' });
  const code = await cached(chunk.code, async () => {
    const lowered = await transform(chunk.code, { target: 'es2020', supported: { 'class-field': true } });
    const definition = await minified(`(function(){${lowered.code}})()`, 2020);
    return compiledEagerly(definition);
  });
  return code + licenceNotices(chunk);
}

/** CommonJS for Node 20. What the entries share goes into chunks. The package's dependencies stay outside. */
export async function writeNodeFiles(entries, constants) {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const input = Object.fromEntries(entries.map(entry => [entry, `src/entries/${entry}.ts`]));
  const bundled = await bundle(input, constants, [/^node:/, ...Object.keys(dependencies)]);
  await bundled.write({
    dir: 'dist',
    format: 'cjs',
    chunkFileNames: 'node-[name].js',
    banner: ({ name }) => (name === 'cli' ? '#!/usr/bin/env node' : ''),
    footer: licenceNotices,
  });
}
