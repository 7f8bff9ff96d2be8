// Compiles a file for the engine that is running, and falls back on Babel where that engine refuses it.
import { type MaybePromise, runTask, type Task } from '../common/task';
import type { Compiled, CompileJob } from '../formats/compile';
import { faultAt, isStackOverflow, tooDeep } from '../syntax/faults';
import { analyse, emit, parse } from '../formats/formats';
import { isScript } from '../formats/kinds';
import { isDialect } from '../syntax/languages';
import { inlineMapComment } from '../syntax/maps/inline-map';
import { indentFirstLine } from '../syntax/maps/mappings';
import type { CompileServices } from '../transpile/types';
import type { Analysis, Parsed } from '../formats/types';
import type { Opened } from '../graph/types';
import { isLoaderError, messageOf } from '../runtime/errors';
import type { Runnable } from './platform';

export interface Engine {
  services: CompileServices;
  /** Evaluates a script in the global scope. */
  evaluate(script: string, url: string): unknown;
}

type Result = Opened<Omit<Runnable, 'finalUrl'>>;

/** Copying a long text into its map takes as long as compiling it. DevTools reads such a text from its URL. */
const LONGEST_EMBEDDED_TEXT = 8192;

/** A shorter text is parsed sooner than it is skimmed. */
const SHORTEST_SKIMMED_TEXT = 16384;

/** A long file that imports nothing runs as it is written, line for line. Its map would take longer than all else. */
const LONGEST_MAPPED_LEAF = 65536;

function needsMap({ source, babel, sourceMappingUrl }: Parsed, { shape }: Analysis): boolean {
  return source.text.length <= LONGEST_MAPPED_LEAF || !!(babel || sourceMappingUrl || shape?.imports);
}

/** Names evaluated code. Nothing in a URL may end the comment, or have the engine ignore it. */
function sourceUrlComment(url: string): string {
  const escaped = url.replace(/[\s"]/g, encodeURIComponent).replace(/'/g, '%27');
  // In two parts, so that tools do not take this line for the comment of the file that it is bundled into.
  return ['\n//# source', 'URL=', escaped].join('');
}

function asScript({ analysis, code: { code, map } }: Compiled, url: string): string {
  const isFunction = !isScript(analysis.format);
  const script = (isFunction ? `(${code})` : code) + sourceUrlComment(url);
  if (!map) return script;
  const isTextAtUrl = map.sources[0] === url && !analysis.babel;
  const slim = isTextAtUrl && code.length > LONGEST_EMBEDDED_TEXT ? { ...map, sourcesContent: undefined } : map;
  return script + inlineMapComment(isFunction ? indentFirstLine(slim, '('.length) : slim);
}

/** Answers with the engine's error if it refuses the code. */
function* compileAndLoad(job: CompileJob, { services, evaluate }: Engine): Task<Result | { refusal: unknown }> {
  const started = performance.now();
  const { source, options, plan } = job;
  const { url } = source;
  const parsed = yield* parse(source, options, services);
  // A package's maps would double a first visit's requests, for code that is seldom debugged.
  if (options.inPackage) parsed.sourceMappingUrl = undefined;
  const analysis = analyse(parsed);
  const code = yield* emit(parsed, { ...plan, maps: plan.maps && needsMap(parsed, analysis) }, services);
  const script = asScript({ analysis, code }, url);
  let fn: unknown;
  try {
    // A script runs later, so the engine only reads it now.
    if (isScript(analysis.format))
      evaluate(`void function(){${code.code.replace(/^#!/, '//')}\n}${sourceUrlComment('')}`, url);
    else fn = evaluate(script, url);
  } catch (error) {
    if (isStackOverflow(error)) throw tooDeep(source, error);
    if (Object(error).name !== 'SyntaxError') throw error;
    return { refusal: error };
  }
  const { shape, dependencies } = code;
  return { analysis, content: { script, fn, shape, dependencies, milliseconds: performance.now() - started } };
}

function* withBabelIfRefused(job: CompileJob, engine: Engine): Task<Result> {
  const { source, options } = job;
  // With Babel options, a syntax error is a reason to try Babel.
  const skims = source.text.length >= SHORTEST_SKIMMED_TEXT && !options.babel;
  const first = yield* compileAndLoad({ ...job, options: { ...options, skims } }, engine);
  if (!('refusal' in first)) return first;
  try {
    const second = yield* compileAndLoad({ ...job, options: { ...options, level: 'engine' } }, engine);
    if (!('refusal' in second)) return second;
  } catch (error) {
    if (isLoaderError(error) && !error.details.line)
      error.message += `\n  Babel is needed because this engine refuses ${source.url}: ${messageOf(first.refusal)}`;
    throw error;
  }
  // The engine does not say where. Mostly it is a regular expression, which the parser can point at.
  if (!isDialect(source.name)) yield* parse(source, { ...options, checkRegExps: true }, engine.services);
  throw faultAt('ES6_SYNTAX', source, undefined, messageOf(first.refusal), first.refusal);
}

export const compileToRun = (job: CompileJob, engine: Engine): MaybePromise<Result> =>
  runTask(withBabelIfRefused(job, engine));
