// node scripts/bench/sizes.mjs [program…]
// The size of what `requirejs-es6 build` makes of some programs, against esbuild's bundle of the same.
// Ours has the plugin's runtime in it, and keeps the names of functions. Neither has require.js, or a source map.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { JSDOM } from 'jsdom';
import { ROOT } from '../../test/support/site.mjs';
import { bundlesOf, OWN_CODE } from './bundles.mjs';
import { PROGRAMS } from './sizes-programs.mjs';

/** A small bundle counts only if it works. */
async function answerOf(bundle, { entry, check }) {
  const { window } = new JSDOM('<body>', { runScripts: 'outside-only', pretendToBeVisual: true });
  window.eval(`${readFileSync(join(ROOT, 'node_modules/requirejs/require.js'), 'utf8')};${bundle}`);
  window.m = await new Promise((resolve, reject) => window.requirejs([`es6!${entry}`], resolve, reject));
  const answer = window.eval(check);
  window.close();
  return answer;
}

const asInput = ({ title, main, expect }) => ({
  title,
  entry: 'main',
  check: 'm',
  answer: expect,
  files: () => ({ 'main.js': main }),
});

const INPUTS = {
  ...Object.fromEntries(Object.entries(PROGRAMS).map(([name, program]) => [name, asInput(program)])),
  ...OWN_CODE,
};

/** A table's rows, with its heading first. */
export async function sizeRows(names = Object.keys(INPUTS)) {
  const rows = [['program', 'ours (bytes, gzipped)', 'esbuild', 'ours − esbuild', 'ours ÷ esbuild']];
  for (const name of names) {
    assert.ok(Object.hasOwn(INPUTS, name), `The programs are ${Object.keys(INPUTS).join(', ')}.`);
    const input = INPUTS[name];
    const bundles = bundlesOf(input);
    assert.equal(await answerOf(bundles.ours, input), input.answer, name);
    const [ours, theirs] = [bundles.ours, bundles.esbuild].map(text => gzipSync(text).length);
    rows.push([input.title, ours, theirs, ours - theirs, (ours / theirs).toFixed(2)]);
  }
  return rows;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const names = process.argv.slice(2);
  const [heading, ...rows] = await sizeRows(names.length ? names : undefined);
  for (const cells of [heading, heading.map(() => '---'), ...rows]) console.log(`| ${cells.join(' | ')} |`);
}
