// Runs the test files: all of them, or with --unit only those that need no build and no browser.
// A script, because Node 20 takes no glob and not every shell expands one.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';

const FLAGS = ['--test', '--test-reporter=spec', `--test-concurrency=${Math.min(availableParallelism() + 1, 6)}`];

/** Ends this process if a test fails. */
function runFolder(folder, nodeFlags, env) {
  const names = existsSync(folder) ? readdirSync(folder) : [];
  const files = names.filter(name => name.endsWith('.test.mjs')).map(name => `${folder}/${name}`);
  // Given no file, Node would look for tests everywhere.
  if (files.length === 0) return;
  const { status } = spawnSync(process.execPath, [...nodeFlags, ...FLAGS, ...files], { stdio: 'inherit', env });
  if (status !== 0) process.exit(status ?? 1);
}

const { values: wanted } = parseArgs({ options: { unit: { type: 'boolean' } } });

runFolder('test/unit', ['--import', 'tsx'], process.env);
if (!wanted.unit) {
  const { ensureChromium } = await import('./find-browser.mjs');
  runFolder('test', [], { ...process.env, CHROMIUM_BIN: ensureChromium() });
}
