// Runs Babel in a worker, so that the page stays responsive.
import { shortName } from '../../../transpile/babel/plan';
import { checkBabel, needsModules, runBabel } from '../../../transpile/babel/run';
import type { Babel, Plan } from '../../../transpile/babel/types';
import type { Transpiled, TranspileJob } from '../../../transpile/types';
import { isLoaderError, type LoaderError, loaderError } from '../../../runtime/errors';
import { workerFor } from './worker';

type WorkerJob = [TranspileJob, Plan];

/** With neither a result nor a fault, the page does the job itself. */
interface WorkerReply {
  version?: string;
  result?: Transpiled;
  fault?: Pick<LoaderError, 'code' | 'message' | 'details'>;
}

/** The worker's side. */
export function serve([job, plan]: WorkerJob): WorkerReply {
  const babel = checkBabel((self as { Babel?: Babel }).Babel, 'babel');
  const { version } = babel;
  try {
    return needsModules(babel, plan) ? { version } : { version, result: runBabel(babel, job, plan) };
  } catch (error) {
    if (!isLoaderError(error)) return {};
    // An error loses its own properties on the way.
    const { code, message, details } = error;
    return { fault: { code, message, details } };
  }
}

const LOOKS_BUILT_IN = /^((transform|proposal|syntax|stage)-|es20|(external-helpers|env|react|typescript|flow)$)/;

const holdsFunction = (value: unknown): boolean =>
  typeof value === 'function' || (Object(value) === value && Object.values(value as object).some(holdsFunction));

/** A function cannot be sent, and a module is loaded by the page. The worker would have fetched Babel for nothing. */
function needsPage(plan: Plan): boolean {
  const targets = [...plan.plugins, ...plan.presets].map(([target]) => target);
  return holdsFunction(plan) || targets.some(target => !LOOKS_BUILT_IN.test(shortName(target)));
}

/** The page's side. Answers with nothing where the page must run Babel itself. */
export function babelWorker(
  ownUrl: string,
  babelUrl: string,
  timeout: number,
  onVersion: (version: string) => void,
): (...job: WorkerJob) => Promise<Transpiled | undefined> {
  const send = workerFor<WorkerJob, WorkerReply>(ownUrl, [babelUrl], timeout);
  return async (job, plan) => {
    if (needsPage(plan)) return undefined;
    const { version, result, fault } = (await send([job, plan])) ?? {};
    if (version) onVersion(version);
    if (fault) throw loaderError(fault.code, fault.message, fault.details, new Error(fault.message));
    return result;
  };
}
