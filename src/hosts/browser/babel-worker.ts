// Runs Babel in a worker, so that the page stays responsive.
import { shortName } from '../../formats/babel/plan';
import { checkBabel, needsModules, runBabel } from '../../formats/babel/run';
import type { Babel, Plan } from '../../formats/babel/types';
import type { Transpiled, TranspileJob } from '../../formats/types';
import { workerFor } from './worker';
import { isLoaderError, type LoaderError, loaderError } from '../../runtime/errors';

type Job = [TranspileJob, Plan];

interface Reply {
  version?: string;
  result?: Transpiled;
  fault?: Pick<LoaderError, 'code' | 'message' | 'details'>;
}

/** The worker's side. */
export function serve([job, plan]: Job): Reply {
  const babel = checkBabel((self as { Babel?: Babel }).Babel, 'babel');
  const { version } = babel;
  try {
    return needsModules(babel, plan) ? { version } : { version, result: runBabel(babel, job, plan) };
  } catch (error) {
    return isLoaderError(error) ? { fault: { code: error.code, message: error.message, details: error.details } } : {};
  }
}

const LOOKS_BUILT_IN = /^((transform|proposal|syntax|stage)-|es20|(external-helpers|env|react|typescript|flow)$)/;

const holdsFunction = (value: unknown): boolean =>
  typeof value === 'function' || (Object(value) === value && Object.values(value as object).some(holdsFunction));

export function babelWorker(
  ownUrl: string,
  babelUrl: string,
  timeout: number,
  onVersion: (version: string) => void,
): (...job: Job) => Promise<Transpiled | undefined> {
  const send = workerFor<Job, Reply>(ownUrl, [babelUrl], timeout);
  return async (job, plan) => {
    // A function cannot be sent, and a module is loaded by the page. The worker would have fetched Babel for nothing.
    const stays =
      holdsFunction(plan) ||
      [...plan.plugins, ...plan.presets].some(([target]) => !LOOKS_BUILT_IN.test(shortName(target)));
    const { version, result, fault } = (stays ? undefined : await send([job, plan])) ?? {};
    if (version) onVersion(version);
    if (fault) throw loaderError(fault.code, fault.message, fault.details, new Error(fault.message));
    return result;
  };
}
