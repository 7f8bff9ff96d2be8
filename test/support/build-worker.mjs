import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { compileFunction } from 'node:vm';
import { parentPort } from 'node:worker_threads';
import requirejs from 'requirejs';

// r.js only prints what its minifier could not read.
let log = '';
console.log = text => (log += text);

// r.js parses each file to ask whether it is an AMD loader. For es6.js that is half of a small build, and the same
// text always gets the same answer.
const parse = await new Promise(resolve => requirejs.tools.useLib('build', require => require(['parse'], resolve)));
const { definesRequire } = parse;
const answers = new Map();
parse.definesRequire = (path, text) => {
  if (!answers.has(text)) answers.set(text, definesRequire(path, text));
  return answers.get(text);
};

function optimize(buildFile) {
  requirejs.optimize(
    { buildFile, logLevel: 3 },
    () => parentPort.postMessage({ log }),
    error => parentPort.postMessage({ error: String(error) }),
  );
}

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const cli = compileFunction(readFileSync(CLI, 'utf8').replace(/^#!.*/, ''), [
  'require',
  'module',
  '__dirname',
  '__filename',
  'process',
  'console',
]);

/** Runs dist/cli.js with arguments and an exit code of its own. What it requires stays loaded. */
function runCli(buildFile) {
  let error = '';
  const ownProcess = Object.create(process, {
    argv: { value: [process.execPath, CLI, 'build', buildFile] },
    exitCode: {
      set(code) {
        parentPort.postMessage(code ? { error: error || `Exit code ${code}` } : { log });
      },
    },
  });
  cli(createRequire(CLI), {}, dirname(CLI), CLI, ownProcess, { log() {}, error: text => (error += text) });
}

parentPort.on('message', ({ buildFile, tool }) => {
  log = '';
  (tool === 'r.js' ? optimize : runCli)(buildFile);
});
