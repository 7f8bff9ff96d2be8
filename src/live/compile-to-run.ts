// Compiles a file for the engine that is running, and falls back on Babel where that engine refuses it.
import { runTask, type Task, wait, type MaybePromise } from '../shared/task';
import { classify } from '../formats/classify';
import { compile } from '../formats/compile';
import { faultAt, isStackOverflow, tooDeep } from '../formats/faults';
import { inlineMapComment } from '../formats/maps/inline-map';
import { isDialect } from '../formats/languages';
import { indentFirstLine } from '../formats/maps/mappings';
import type { Compiled, CompileOptions, CompileServices, Source } from '../formats/types';
import { isLoaderError, messageOf } from '../runtime/errors';
import type { Runnable } from './platform';
import { bodyOf, type Evaluate, sourceUrlComment } from './runnable';

type Prepared = Pick<Runnable, 'compiled' | 'body'>;

/** Copying a long text into its map, for the engine to scan, takes as long as compiling it. DevTools reads such a text from its URL. */
const LONGEST_EMBEDDED_TEXT = 8192;

/** Makes the code a whole script, with its name and its map. */
function asScript({ map, ...compiled }: Compiled, url: string): Compiled {
  if (map?.sources[0] === url && !compiled.babel && compiled.code.length > LONGEST_EMBEDDED_TEXT)
    map = { ...map, sourcesContent: undefined };
  const isModule = compiled.kind === 'esm';
  const comments = sourceUrlComment(url) + (map ? inlineMapComment(isModule ? indentFirstLine(map, 1) : map) : '');
  return { ...compiled, code: (isModule ? `(${compiled.code})` : compiled.code) + comments };
}

export function compileToRun(
  source: Source,
  options: CompileOptions,
  services: CompileServices,
  evaluate: Evaluate,
): MaybePromise<Prepared> {
  function* attempt(level?: 'engine'): Task<Prepared | SyntaxError> {
    const compiled = yield* wait(compile(source, { ...options, level }, services));
    const script = asScript(compiled, source.url);
    try {
      // An AMD file runs later, so the engine only reads it now.
      if (compiled.kind !== 'esm')
        evaluate(`void function(){${compiled.code.replace(/^#!/, '//')}\n}${sourceUrlComment('')}`, source.url);
      return { compiled: script, body: bodyOf(script, source.url, evaluate) };
    } catch (error) {
      if (isStackOverflow(error)) throw tooDeep(source, error);
      if ((error as Error).name !== 'SyntaxError') throw error;
      return error as SyntaxError;
    }
  }

  return runTask(
    (function* () {
      const first = yield* attempt();
      if ('compiled' in first) return first;
      let cause: unknown = first;
      try {
        const second = yield* attempt('engine');
        if ('compiled' in second) return second;
      } catch (error) {
        if (!isLoaderError(error) || error.details.line) throw error;
        cause = error;
      }
      // The engine does not say where. Mostly it is a regular expression, which the parser can point at.
      if (cause === first && !isDialect(source.name)) classify(source, { ...options, checkRegExps: true });
      if (cause !== first)
        (cause as Error).message +=
          `\n  Babel is needed because this engine refuses ${source.url}: ${messageOf(first)}`;
      throw cause === first ? faultAt('ES6_SYNTAX', source, undefined, messageOf(first), first) : cause;
    })(),
  );
}
