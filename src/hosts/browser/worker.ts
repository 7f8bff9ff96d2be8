// Has a worker do jobs. Where it cannot (a policy, a missing file, a function among the data) the answer
// is undefined, and the caller does the job itself.
import { literal } from '../../shared/text';
import { deadline } from './deadline';

/** An idle worker holds its memory. */
const IDLE_MS = 20_000;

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
  let unusable = false;
  let idleTimer: ReturnType<typeof setTimeout> | undefined;

  const stop = (): void => {
    worker?.terminate();
    worker = undefined;
    for (const resolve of waiting.splice(0)) resolve(undefined);
  };

  function start(): Worker {
    const script = `importScripts(...${literal(before)});const own={};self.define=(_,factory)=>factory(own);importScripts(${literal(url)});
      postMessage(0);onmessage=event=>postMessage(own.serve(event.data))`;
    const started = new Worker(URL.createObjectURL(new Blob([script], { type: 'text/javascript' })));
    const giveUp = (): void => {
      unusable = true;
      stop();
    };
    const cancelDeadline = deadline(timeout, giveUp);
    // The first message says that the scripts have loaded.
    started.onmessage = () => {
      cancelDeadline();
      started.onmessage = ({ data }: MessageEvent<Reply>) => {
        waiting.shift()!(data);
        if (!waiting.length) idleTimer = setTimeout(stop, IDLE_MS);
      };
    };
    started.onerror = event => {
      event.preventDefault();
      giveUp();
    };
    return started;
  }

  return job =>
    new Promise(resolve => {
      try {
        if (unusable) return resolve(undefined);
        (worker ??= start()).postMessage(job);
        clearTimeout(idleTimer);
        waiting.push(resolve);
      } catch {
        resolve(undefined);
      }
    });
}
