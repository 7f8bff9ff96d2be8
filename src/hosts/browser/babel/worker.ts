// Has a worker do jobs. Where it cannot (a policy, a missing file, a function among the data) the answer
// is undefined, and the caller does the job itself.
import { BUILD_ID } from '../../../common/build-id';
import { literal } from '../../../common/text';
import { deadline } from '../network/deadline';

/** An idle worker holds its memory. */
const IDLE_MS = 20_000;

/** Its first message says that the scripts have loaded, and are of this release. Each further one answers a job. */
const workerScript = (url: string, before: string[]): string => `
importScripts(...${literal(before)});
const served = {};
self.define = (dependencies, factory) => factory(served);
importScripts(${literal(url)});
if (served.buildId !== ${literal(BUILD_ID)}) throw new Error('Another release');
postMessage('loaded');
onmessage = event => postMessage(served.serve(event.data));`;

/**
 * The worker runs the scripts in `before`, then the AMD file `url`, and passes each job to that file's export `serve`.
 */
export function workerFor<Job, Reply>(
  url: string,
  before: string[],
  timeout: number,
): (job: Job) => Promise<Reply | undefined> {
  /** Replies come in the order of the jobs. */
  const waiting: ((reply: Reply | undefined) => void)[] = [];
  let worker: Worker | undefined;
  let isUnusable = false;
  let idleTimer: ReturnType<typeof setTimeout> | undefined;

  function stop(): void {
    worker?.terminate();
    worker = undefined;
    for (const resolve of waiting.splice(0)) resolve(undefined);
  }

  function giveUp(): void {
    isUnusable = true;
    stop();
  }

  function onReply({ data }: MessageEvent<Reply>): void {
    waiting.shift()?.(data);
    if (!waiting.length) idleTimer = setTimeout(stop, IDLE_MS);
  }

  function start(): Worker {
    const script = new Blob([workerScript(url, before)], { type: 'text/javascript' });
    const started = new Worker(URL.createObjectURL(script));
    const cancelDeadline = deadline(timeout, giveUp);
    started.onmessage = () => {
      cancelDeadline();
      started.onmessage = onReply;
    };
    started.onerror = event => {
      event.preventDefault();
      cancelDeadline();
      giveUp();
    };
    return started;
  }

  return async job => {
    if (isUnusable) return undefined;
    try {
      worker ??= start();
      worker.postMessage(job);
    } catch {
      return undefined;
    }
    clearTimeout(idleTimer);
    return new Promise(resolve => waiting.push(resolve));
  };
}
