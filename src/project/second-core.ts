import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { isDialect } from '../formats/languages';
import type { Compiled, CompileOptions, Source } from '../formats/types';
import type { Config } from '../requirejs/types';
import type { Settings } from '../options/settings';

export interface WorkerSetup {
  settings: Settings;
  config: Pick<Config, 'baseUrl' | 'paths'>;
  options: CompileOptions;
}

/** A worker must load and warm up a Babel of its own, which only much text for Babel repays. Lowering alone is faster in one thread. */
export const isWorthAWorker = (sources: Source[], options: CompileOptions): boolean =>
  availableParallelism() > 1 &&
  sources.reduce((size, { name, text }) => size + (options.babel || isDialect(name) ? text.length : 0), 0) > 1e6;

/** Has a worker compile from the end of the list, while the caller takes from its start. Returns the function that stops it. */
export function compileFromTheEnd(
  sources: Source[],
  setup: WorkerSetup,
  onCompiled: (source: Source, compiled: Compiled) => void,
): () => void {
  let worker: Worker;
  try {
    worker = new Worker(join(__dirname, 'node-worker.js'), { workerData: setup });
  } catch {
    // The options hold a function.
    return () => {};
  }
  const sent: Source[] = [];
  const sendNext = (): void => {
    const source = sources.pop();
    if (source) worker.postMessage(sent[sent.push(source) - 1]);
  };
  worker.on('message', (compiled?: Compiled) => {
    const source = sent.shift()!;
    if (compiled) onCompiled(source, compiled);
    sendNext();
  });
  // Whatever it leaves undone, the caller does.
  worker.on('error', () => {});
  // Several at a time, because the caller is busy too and answers late.
  for (let count = 0; count < 8; count++) sendNext();
  return () => void worker.terminate();
}
