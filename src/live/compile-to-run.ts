// Compiles a file for the engine that is running, and falls back on Babel where that engine refuses it.
import { type MaybePromise, runTask, type Task } from '../common/task';
import type { CompileJob } from '../formats/compile';
import { analyse, emit, parse } from '../formats/formats';
import { isWorthSkimming } from '../formats/kinds';
import { isLoaderError, type LoaderError, messageOf } from '../runtime/errors';
import { faultAt } from '../syntax/faults';
import { isDialect } from '../syntax/languages';
import { type Accepted, type Engine, needsMap, type Refused, toRunnable } from './runnable';

export type { Engine };

function* compileAndLoad({ source, options, plan }: CompileJob, engine: Engine): Task<Accepted | Refused> {
  const started = performance.now();
  const parsed = yield* parse(source, options, engine.services);
  // A package's maps would double a first visit's requests, for code that is seldom debugged.
  if (options.inPackage) parsed.sourceMappingUrl = undefined;
  const analysis = analyse(parsed);
  const code = yield* emit(parsed, { ...plan, maps: plan.maps && needsMap(parsed, analysis) }, engine.services);
  return toRunnable({ analysis, code }, source, engine, started);
}

function* withBabelIfRefused(job: CompileJob, engine: Engine): Task<Accepted> {
  const { source, options } = job;
  // With Babel options, a syntax error is a reason to try Babel.
  const skims = isWorthSkimming(source.text) && !options.babel;
  const first = yield* compileAndLoad({ ...job, options: { ...options, skims } }, engine);
  if (!('refusal' in first)) return first;
  try {
    const second = yield* compileAndLoad({ ...job, options: { ...options, level: 'engine' } }, engine);
    if (!('refusal' in second)) return second;
  } catch (error) {
    if (!isLoaderError(error) || error.details.line) throw error;
    // Babel is missing, most likely, and so is not there to tell a mistake from new syntax.
    const fault = yield* locateRefusal(job, engine, first);
    if (fault.details.line) fault.message += `\n  If that is only newer than this engine: ${error.message}`;
    else error.message += `\n  Babel is needed because this engine refuses ${fault.message}`;
    throw fault.details.line ? fault : error;
  }
  throw yield* locateRefusal(job, engine, first);
}

/** The engine does not say where. The parser can point at all that it had left to the engine. */
function* locateRefusal(
  { source, options }: CompileJob,
  { services }: Engine,
  { refusal }: Refused,
): Task<LoaderError> {
  try {
    if (!isDialect(source.name)) yield* parse(source, { ...options, checkRegExps: true }, services);
  } catch (error) {
    if (isLoaderError(error) && error.details.line) return error;
  }
  return faultAt('ES6_SYNTAX', source, undefined, messageOf(refusal), refusal);
}

export const compileToRun = (job: CompileJob, engine: Engine): MaybePromise<Accepted> =>
  runTask(withBabelIfRefused(job, engine));
