// Lowers and minifies what Rollup has bundled, with no assumption that changes its meaning.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { transform } from 'esbuild';
import { minify } from 'terser';
import ts from 'typescript';

const CACHE = process.env.ES6_BUILD_CACHE ?? 'node_modules/.cache/requirejs-es6-loader';
const TOOLS = readFileSync(new URL(import.meta.url), 'utf8') + readFileSync('package-lock.json', 'utf8');

/** A plugin that keeps what it renders. Minifying takes most of a build's time, and an edit changes few files. */
const cachedRenderer = (name, render) => ({
  name,
  async renderChunk(code) {
    const path = `${CACHE}/${createHash('sha256').update(TOOLS).update(name).update(code).digest('hex')}`;
    if (!existsSync(path)) {
      mkdirSync(CACHE, { recursive: true });
      writeFileSync(`${path}.${process.pid}`, await render(code));
      renameSync(`${path}.${process.pid}`, path);
    }
    return readFileSync(path, 'utf8');
  },
});

async function lowered(code, edition) {
  // esbuild writes `?.` and `??` in fewer bytes than TypeScript does, but it cannot write ES5.
  const target = `es${edition === 5 ? 2019 : edition}`;
  // The sources have no async generator, for whose sake esbuild would wrap every `yield*`.
  const result = await transform(code, { target, supported: { 'async-generator': true }, minifySyntax: true });
  if (edition !== 5) return result.code;
  // TypeScript's generators run several times as fast as Babel's, and a page makes some for each import.
  const options = { target: 'es5', downlevelIteration: true, alwaysStrict: false, ignoreDeprecations: '6.0' };
  return ts.transpile(result.code, options, 'part.js');
}

async function minified(code, ecma, compress, privateFields) {
  const result = await minify(code, {
    ecma,
    compress: { passes: 2, ...compress },
    mangle: { properties: !!privateFields && { regex: privateFields, builtins: true } },
    format: { ascii_only: true, comments: false, wrap_func_args: false },
  });
  // The words stand only in strings and patterns here, where they would make tools take the file for an ES module.
  const escapeFirstLetter = word => `\\x${word.charCodeAt(0).toString(16)}${word.slice(1)}`;
  return result.code.replace(/;$/, '').replace(/(?<=[\s;])(?:import|export)\b/g, escapeFirstLetter);
}

/** Turns Rollup's `var <variable> = …` into one expression, in an edition of ECMAScript such as 5 or 2017. */
export const asExpression = (variable, edition, privateFields) =>
  cachedRenderer(`as-es${edition}-expression ${privateFields}`, async code => {
    const compress = {
      passes: 3,
      expression: true,
      negate_iife: false,
      inline: 2,
      lhs_constants: false,
    };
    // The function around it holds the helpers that lowering adds. Where there is none, the minifier takes it away.
    const body = (await lowered(code, edition)).replace(RegExp(`^var ${variable} =`, 'm'), 'return');
    return minified(`(function(){${body}})()`, edition, compress, privateFields);
  });

/** In AMD, Rollup would make a `require` of an `import()`, and it lists that dependency whatever it is told. */
export const keepDynamicImport = () => ({
  name: 'keep-dynamic-import',
  renderDynamicImport: () => ({ left: 'import(', right: ')' }),
  renderChunk: code => code.replace(/^define\(\['require', ('exports'\], \(function \()require, /, 'define([$1'),
});

/** ES2020 with class fields. */
export const asAmdFile = () =>
  cachedRenderer('as-amd-file', async code => {
    const result = await transform(code, { target: 'es2020', supported: { 'class-field': true } });
    const definition = await minified(`(function(){${result.code}})()`, 2020);
    // In parentheses, a factory is compiled while its file downloads, and is not read a second time.
    const [, head, factory] = /^(define\(\["exports"\],)(function[^]*\})\)$/.exec(definition);
    return `${head}(${factory}))`;
  });

/** Readable, for the sake of stack traces, but without the comments. */
export const asNodeFile = () => ({
  name: 'as-node-file',
  renderChunk: async code => (await transform(code, { target: 'node20' })).code,
});

/**
 * Turns a chunk that imports another into `{ buildId, link(other) }`. The page then loads the two side by side, and
 * checks that they are of one build, whereas RequireJS would learn of the other only once this one had arrived.
 */
export const linkedByPage = buildId => ({
  name: 'linked-by-page',
  renderChunk(code, { imports }) {
    if (!imports.length) return null;
    const [, factory] = /^define\(\['exports', '[^']+'\], ([^]*)\);\s*$/.exec(code);
    return `define(['exports'], function (file) {
      file.buildId = ${JSON.stringify(buildId)};
      file.link = other => { const exports = {}; ${factory}(exports, other); return exports; };
    });`;
  },
});
