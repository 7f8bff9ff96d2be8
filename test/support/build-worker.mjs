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

parentPort.on('message', buildFile => {
  log = '';
  requirejs.optimize(
    { buildFile, logLevel: 3 },
    () => parentPort.postMessage({ log }),
    error => parentPort.postMessage({ error: String(error) }),
  );
});
