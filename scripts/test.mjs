// npm test: builds, lints and runs every test but those of test/slow/, which --slow runs in their place.
// With --unit it runs only those that need no build and no browser.
// Most steps keep one core busy, so those that do not depend on each other run side by side.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { finished } from 'node:stream/promises';
import { run } from 'node:test';
import { spec } from 'node:test/reporters';
import { parseArgs } from 'node:util';
import { globSync } from 'tinyglobby';

/** More than the cores, since a test often waits for its browser. */
const CONCURRENCY = Math.min(availableParallelism() + 2, 8);

/** These start first, so that none of them is left running alone at the end. */
const SLOWEST = /cases\.test|typescript\.test/;

const testFilesIn = (folder, ignore) => globSync(`${folder}/**/*.test.mjs`, { ignore }).sort();

// Parsers make much garbage that dies young. With more room for it, a build takes less time.
process.env.NODE_OPTIONS = `--max-semi-space-size=64 ${process.env.NODE_OPTIONS ?? ''}`;

const failedSteps = [];

/** Answers with whether the command succeeded. */
async function step(name, command) {
  const [status] = await once(spawn(command, { stdio: 'inherit', shell: true }), 'close');
  if (status !== 0) failedSteps.push(name);
  return status === 0;
}

const runUnitTests = () =>
  step(
    'unit tests',
    `node --import ./test/support/register.mjs --test --test-reporter=spec ${testFilesIn('test/unit').join(' ')}`,
  );

/** Not by `node --test`, which starts the files in the order of the alphabet. */
async function runInBrowser(files) {
  const { ensureTestBrowser } = await import('./find-browser.mjs');
  process.env.CHROMIUM_BIN = ensureTestBrowser();
  const ordered = files.toSorted((a, b) => SLOWEST.test(b) - SLOWEST.test(a));
  const tests = run({ files: ordered, concurrency: CONCURRENCY });
  tests.once('test:fail', () => failedSteps.push('tests'));
  const report = tests.compose(new spec());
  report.pipe(process.stdout);
  await finished(report);
}

const build = () => step('build', 'npm run build');

async function runUsualTests() {
  const linting = step('lint', 'npm run lint');
  if ((await build()) && (await runUnitTests())) await runInBrowser(testFilesIn('test', ['test/{unit,slow}/**']));
  await linting;
}

const { values: wanted } = parseArgs({ options: { unit: { type: 'boolean' }, slow: { type: 'boolean' } } });
if (wanted.unit) await runUnitTests();
else if (!wanted.slow) await runUsualTests();
else if (await build()) await runInBrowser(testFilesIn('test/slow'));
if (failedSteps.length > 0) {
  console.error(`\nFailed: ${failedSteps.join(', ')}.`);
  process.exitCode = 1;
}
