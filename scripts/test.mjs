// Runs the test files. A script, because Node 20 takes no glob and not every shell expands one.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { ensureChromium } from './find-browser.mjs';

const files = readdirSync('test')
  .filter(name => name.endsWith('.test.mjs'))
  .map(name => `test/${name}`);
const env = { ...process.env, CHROMIUM_BIN: ensureChromium() };
const flags = ['--test', '--test-reporter=spec', `--test-concurrency=${Math.min(availableParallelism() + 1, 6)}`];
process.exitCode = spawnSync(process.execPath, [...flags, ...files], { stdio: 'inherit', env }).status ?? 1;
