// The short way through the compiler must give what the long way gives, or nothing.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { mayBePlainModule } from '../../src/formats/kinds.ts';
import { compilePlainModule } from '../../src/live/compile-plain-module.ts';
import { compileToRun } from '../../src/live/compile-to-run.ts';
import { cases } from '../cases/index.mjs';

/** With no services, the long way throws where it would need one. */
const ENGINE = { services: {}, evaluate: script => void (0, eval)(script) };

const jobOf = (name, text, options) => ({
  source: { id: name, name, url: `/app/${name}`, text },
  options: { interop: 'lenient', mode: 'development', maps: true, ...options },
  plan: { pluginId: 'es6', maps: true },
});

const shortWay = job => (mayBePlainModule(job.source, job.options) ? compilePlainModule(job, ENGINE) : undefined);

/** Less the time, and what only a stored output reads. */
const forThePage = ({ analysis, content }) => ({
  analysis: { ...analysis, computedImports: undefined },
  content: { ...content, milliseconds: 0 },
});

test('the two agree on every file of the cases', () => {
  const files = cases.flatMap(app => Object.entries(app.files)).filter(([, text]) => typeof text === 'string');
  let count = 0;
  for (const [name, text] of files) {
    const job = jobOf(name, text);
    const result = shortWay(job);
    if (!result) continue;
    assert.deepEqual(forThePage(result), forThePage(compileToRun(job, ENGINE)), text);
    count++;
  }
  assert.ok(count > 300, `${count} files went the short way`);
});

for (const [what, text, options] of [
  ['AMD with the word in a string', 'define(() => `\nimport a from "a"`);'],
  ['a syntax error', 'export const a = ;'],
  ['what only the engine refuses', 'export default /(/;'],
  ['a decorator', 'export default @sealed class {}'],
  ['NODE_ENV', 'export default process.env.NODE_ENV;'],
  ['a map of its own', 'export {};\n//# sourceMappingURL=a.js.map'],
  ['compiled AMD', 'export {};', { interop: 'babel' }],
  ['Babel options', 'export {};', { babel: 'presets' }],
])
  test(`${what} goes the long way`, () => assert.equal(shortWay(jobOf('main.js', text, options)), undefined));
