// Turns compiled code into something that the engine runs.
import type { Compiled } from '../formats/types';
import { loaderError } from '../runtime/errors';
import type { ModuleBody } from '../runtime/record';

/** Evaluates a script in the global scope. */
export type Evaluate = (code: string, url: string) => unknown;

/** The comment that names evaluated code. Nothing in a URL may end it, or have the engine ignore it. */
export const sourceUrlComment = (url: string): string =>
  [
    '\n//# source',
    'URL=',
    url.replace(/[\s"']/g, character => (character === "'" ? '%27' : encodeURIComponent(character))),
  ].join('');

export function evaluateInPage(code: string, url: string): unknown {
  try {
    return (0, eval)(code);
  } catch (error) {
    if (!(error instanceof EvalError) || allowsEval()) throw error;
    const advice =
      'Compile ahead of time instead: bundle with "requirejs-es6 build" or r.js, or run "requirejs-es6 convert".';
    throw loaderError(
      'ES6_CSP',
      `${url} cannot run: the page's content security policy forbids eval ('unsafe-eval'). ${advice}`,
      { url },
      error,
    );
  }
}

function allowsEval(): boolean {
  try {
    return (0, eval)('true') as boolean;
  } catch {
    return false;
  }
}

/** The body of an ES module whose code has been made into a script. */
export const bodyOf = (compiled: Compiled, url: string, evaluate: Evaluate): ModuleBody | undefined =>
  compiled.kind === 'esm' ? (evaluate(compiled.code, url) as ModuleBody) : undefined;
