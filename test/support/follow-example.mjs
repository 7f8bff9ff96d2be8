// Follows an example of the manual as a reader would, and compares what it prints with what the manual shows.
import assert from 'node:assert/strict';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { CHROMIUM_FLAGS, ensureTestBrowser } from '../../scripts/find-browser.mjs';
import { NO_EVAL, runNode, withholdSources } from './build.mjs';
import { openSite } from './page.mjs';
import { serve } from './server.mjs';
import { createSite, PATHS, ROOT, writeFiles } from './site.mjs';

const PROGRAMS = {
  'requirejs-es6': 'dist/cli.js',
  'r.js': 'node_modules/requirejs/bin/r.js',
  tsc: 'node_modules/typescript/bin/tsc',
  karma: 'node_modules/karma/bin/karma',
};

/** Where the manual's reader has the project, and serves it. */
const SHOWN = { folder: '/home/me/shop', origin: 'http://localhost:8080' };

/** The page for an example that shows none. */
const DEFAULT_PAGE = 'default.html';
const defaultPage = folder => `<!doctype html><meta charset="utf-8"><body>
  <script src="node_modules/requirejs/require.js"></script>
  <script>require.config(${JSON.stringify({ baseUrl: 'app', paths: PATHS })});</script>
  ${existsSync(join(folder, 'config.js')) ? '<script src="config.js"></script>' : ''}
  <script>require(['es6!main']);</script>`;

/** Sizes and times may vary, and so may the spaces that align them. */
const steady = lines =>
  lines
    .join('\n')
    .replace(/ *\b\d[\d,.]* ?(KB|B|ms|secs)\b/g, ' $1')
    .replace(/ +$/gm, '')
    .trim();

/** `…` stands for any text. */
function assertPrints(actual, expected) {
  const parts = steady(expected).split(/\n?…\n?/);
  const pattern = parts.map(part => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('[^]*');
  if (!new RegExp(`^${pattern}$`).test(steady(actual))) assert.equal(actual.join('\n'), expected.join('\n'));
}

/** Karma starts the program that CHROME_BIN names. This one adds the flags that the tests' browser needs. */
function karmaEnvironment(folder) {
  const script = `#!/bin/sh\nexec "${ensureTestBrowser()}" --no-sandbox ${CHROMIUM_FLAGS.join(' ')} "$@" --remote-debugging-port=0\n`;
  writeFileSync(join(folder, 'chrome'), script, { mode: 0o755 });
  return { ...process.env, CHROME_BIN: join(folder, 'chrome') };
}

/** On Karma's usual port, the browser of another test may connect too. */
async function freePort() {
  const server = await serve(ROOT);
  server.close();
  return new URL(server.origin).port;
}

async function runCommand(folder, { command, fails, prints }) {
  const [program, ...args] = command.split(' ');
  assert.ok(program === 'node' || (program === 'npx' && args[0] in PROGRAMS), `no way to run "${command}"`);
  const nodeArgs = program === 'node' ? args : [join(ROOT, PROGRAMS[args[0]]), ...args.slice(1)];
  const isKarma = args[0] === 'karma';
  if (isKarma) nodeArgs.push('--port', await freePort());
  const env = isKarma ? karmaEnvironment(folder) : process.env;
  const { status, stdout, stderr } = await runNode(nodeArgs, { cwd: folder, env });
  assertPrints(
    stripVTControlCharacters(stderr + stdout)
      .replaceAll(folder, SHOWN.folder)
      .split('\n'),
    prints,
  );
  assert.equal(status !== 0, fails, `"${command}" exits with ${status}`);
}

/** A deployed page gets no sources, and no eval. */
async function openPage(t, folder, { page: name, isDeployed, prints }) {
  if (name === DEFAULT_PAGE) writeFiles(folder, { [name]: defaultPage(folder) });
  const { page, origin } = await openSite(
    t,
    folder,
    isDeployed ? { intercept: withholdSources, headers: NO_EVAL } : {},
  );
  const lines = [];
  const print = text => lines.push(...text.replaceAll(origin, SHOWN.origin).split('\n'));
  // The browser's own messages, such as a 404, have no arguments. React prints a greeting as `info`.
  const onConsole = message => message.args().length && message.type() !== 'info' && print(message.text());
  const onError = error => print(`Uncaught ${error.name}: ${error.message}`);
  page.on('console', onConsole).on('pageerror', onError);
  await page.goto(`${origin}/${name}`);
  const giveUp = Date.now() + 20_000;
  while (lines.length < prints.filter(line => line !== '…').length && Date.now() < giveUp) await pause(10);
  // Long enough for a line too many to show.
  await pause(50);
  page.off('console', onConsole).off('pageerror', onError);
  assertPrints(lines, prints);
}

export async function followExample(t, { steps }) {
  const folder = createSite({});
  for (const step of steps) {
    if (step.kind === 'file') writeFiles(folder, { [step.file]: step.text });
    else if (step.kind === 'command') await runCommand(folder, step);
    else await openPage(t, folder, step);
  }
  const prints = steps.filter(({ kind }) => kind === 'file').flatMap(step => step.prints);
  if (prints.length) await openPage(t, folder, { page: DEFAULT_PAGE, prints });
  else assert.notEqual(steps.at(-1).kind, 'file', 'the example ends with a file that nothing runs');
}
