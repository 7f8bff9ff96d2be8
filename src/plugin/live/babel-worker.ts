// Runs Babel in a worker, so that the page stays responsive. Whatever goes wrong there is done again
// in the page, which then also makes the error.
import { checkBabel, needsModules, runBabel } from '../../compile/babel/run';
import type { Babel, Plan } from '../../compile/babel/types';
import { literal } from '../../compile/text';
import type { Transpiled, TranspileJob } from '../../compile/types';
import { isLoaderError, type LoaderError, loaderError } from '../../runtime/errors';

interface Reply {
  version?: string;
  result?: Transpiled;
  fault?: Pick<LoaderError, 'code' | 'message' | 'details'>;
}

/** An idle worker holds some 100 MB. */
const IDLE_MS = 20_000;

/** The worker's side. */
export function serveBabel(loaded: Babel | undefined): void {
  const babel = checkBabel(loaded, 'babel');
  self.onmessage = ({ data: [job, plan] }: MessageEvent<[TranspileJob, Plan]>) => {
    const reply: Reply = { version: babel.version };
    try {
      if (!needsModules(babel, plan)) reply.result = runBabel(babel, job, plan);
    } catch (error) {
      if (isLoaderError(error)) reply.fault = { code: error.code, message: error.message, details: error.details };
    }
    postMessage(reply);
  };
}

export function babelWorker(ownUrl: string, babelUrl: string, onVersion: (version: string) => void): (job: TranspileJob, plan: Plan) => Promise<Transpiled | undefined> {
  /** Replies come in the order of the jobs. */
  const waiting: ((reply: Reply) => void)[] = [];
  let worker: Worker | undefined;
  let unusable = false;
  let idleTimer: ReturnType<typeof setTimeout> | undefined;

  const stop = (): void => {
    worker?.terminate();
    worker = undefined;
    for (const resolve of waiting.splice(0)) resolve({});
  };

  function start(): Worker {
    const script = `importScripts(${literal(babelUrl)});var own={};self.define=function(_,factory){factory(own)};importScripts(${literal(ownUrl)});own.serveBabel(self.Babel)`;
    const started = new Worker(URL.createObjectURL(new Blob([script], { type: 'text/javascript' })));
    started.onmessage = ({ data }: MessageEvent<Reply>) => {
      waiting.shift()!(data);
      if (!waiting.length) idleTimer = setTimeout(stop, IDLE_MS);
    };
    started.onerror = event => {
      event.preventDefault();
      unusable = true;
      stop();
    };
    return started;
  }

  return async (job, plan) => {
    if (unusable) return undefined;
    try {
      // Functions cannot be sent.
      const message = structuredClone([job, plan]);
      clearTimeout(idleTimer);
      (worker ??= start()).postMessage(message);
    } catch {
      return undefined;
    }
    const { version, result, fault } = await new Promise<Reply>(resolve => waiting.push(resolve));
    if (version) onVersion(version);
    if (fault) throw loaderError(fault.code, fault.message, fault.details, new Error(fault.message));
    return result;
  };
}
