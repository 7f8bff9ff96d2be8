// dist/node-worker.js: a second core for `check` and `convert`.
import { parentPort, workerData } from 'node:worker_threads';
import type { TranspileJob } from '../transpile/types';
import { nodeServices } from '../hosts/node/services';
import type { ThreadSetup } from '../project/second-core';

const setup = workerData as ThreadSetup;
const { transpile } = nodeServices(setup, setup);

parentPort?.on('message', (job: TranspileJob) => {
  try {
    parentPort?.postMessage(transpile(job));
  } catch {
    // The main thread does the job again, and makes the error.
    parentPort?.postMessage(undefined);
  }
});
