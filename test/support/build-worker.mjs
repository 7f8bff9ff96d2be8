import { parentPort } from 'node:worker_threads';
import requirejs from 'requirejs';

// r.js only prints what its minifier could not read.
let log = '';
console.log = text => (log += text);

parentPort.on('message', buildFile => {
  log = '';
  requirejs.optimize(
    { buildFile, logLevel: 3 },
    () => parentPort.postMessage({ log }),
    error => parentPort.postMessage({ error: String(error) }),
  );
});
