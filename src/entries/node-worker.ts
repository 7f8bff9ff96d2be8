// A second core for `check` and `convert`.
import { parentPort, workerData } from 'node:worker_threads';
import type { Source } from '../formats/types';
import { compileToStore } from '../hosts/node/compile-to-store';
import { nodeServices } from '../hosts/node/services';
import type { WorkerSetup } from '../project/second-core';

const { settings, config, options } = workerData as WorkerSetup;
const services = nodeServices(settings, { config });

parentPort!.on('message', (source: Source) => {
  try {
    parentPort!.postMessage(compileToStore(source, options, services));
  } catch {
    // The main thread compiles it again, and makes the error.
    parentPort!.postMessage(undefined);
  }
});
