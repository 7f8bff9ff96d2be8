// node scripts/bench/sizes.mjs [program…]
// The size of what `requirejs-es6 build` makes of short programs on npm packages, against esbuild's bundle of the same.
// Ours has the plugin's runtime in it, and keeps the names of functions. Neither has require.js, or a source map.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { JSDOM } from 'jsdom';
import { createSite, PATHS, ROOT, writeFiles } from '../../test/support/site.mjs';
import { PROGRAMS } from './sizes-programs.mjs';

/** The target: this many times esbuild's size, and this many bytes more. */
const FACTOR = 1.1;
const ALLOWANCE = 7 * 1024;

const kilobytes = bytes => (bytes / 1024).toFixed(1);

function ourBundle(folder) {
  const profile = {
    baseUrl: 'app',
    paths: PATHS,
    include: ['es6!main'],
    out: 'bundle.js',
    generateSourceMaps: false,
    pragmasOnSave: { excludeBabel: true },
  };
  writeFiles(folder, { 'build.js': JSON.stringify(profile) });
  execFileSync(process.execPath, [join(ROOT, 'dist/cli.js'), 'build', 'build.js'], { cwd: folder, stdio: 'pipe' });
  return readFileSync(join(folder, 'bundle.js'), 'utf8');
}

function esbuildBundle(folder) {
  const options = { entryPoints: [join(folder, 'app/main.js')], bundle: true, minify: true, format: 'esm' };
  return buildSync({ ...options, write: false }).outputFiles[0].text;
}

/** A small bundle counts only if it works. */
async function answerOf(bundle) {
  const { window } = new JSDOM('<body>', { runScripts: 'outside-only', pretendToBeVisual: true });
  window.eval(`${readFileSync(join(ROOT, 'node_modules/requirejs/require.js'), 'utf8')};${bundle}`);
  const answer = await new Promise((resolve, reject) => window.requirejs(['es6!main'], resolve, reject));
  window.close();
  return answer;
}

/** A table's rows, with its heading first. */
export async function sizeRows(names = Object.keys(PROGRAMS)) {
  const rows = [['program', 'ours (KB, gzipped)', 'esbuild', `${FACTOR} × esbuild + 7`, 'ours ÷ that']];
  for (const name of names) {
    assert.ok(Object.hasOwn(PROGRAMS, name), `The programs are ${Object.keys(PROGRAMS).join(', ')}.`);
    const { title, main, expect } = PROGRAMS[name];
    const folder = createSite({ 'main.js': main });
    const bundle = ourBundle(folder);
    assert.equal(await answerOf(bundle), expect, name);
    const [ours, theirs] = [bundle, esbuildBundle(folder)].map(text => gzipSync(text).length);
    const target = FACTOR * theirs + ALLOWANCE;
    rows.push([title, ...[ours, theirs, target].map(kilobytes), (ours / target).toFixed(2)]);
  }
  return rows;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const names = process.argv.slice(2);
  const [heading, ...rows] = await sizeRows(names.length ? names : undefined);
  for (const cells of [heading, heading.map(() => '---'), ...rows]) console.log(`| ${cells.join(' | ')} |`);
}
