// Runs text in a page.
import { loaderError } from '../../runtime/errors';

function allowsEval(): boolean {
  try {
    return globalThis.eval('true') as boolean;
  } catch {
    return false;
  }
}

/** Evaluates a script in the global scope. */
export function evaluateInPage(code: string, url: string): unknown {
  try {
    return globalThis.eval(code);
  } catch (error) {
    if (!(error instanceof EvalError) || allowsEval()) throw error;
    const problem = `${url} cannot run: the page's content security policy forbids eval ('unsafe-eval').`;
    const advice =
      'Compile ahead of time instead: bundle with "requirejs-es6 build" or r.js, or run "requirejs-es6 convert".';
    throw loaderError('ES6_CSP', `${problem} ${advice}`, { url }, error);
  }
}

/** Throws now if the page will refuse to run this file later, when a failure would be harder to report. */
export function requireEval(url: string): void {
  evaluateInPage('', url);
}

/**
 * Only a script element makes globals of `let`, `const` and classes. Answers with whether a policy let it run.
 * Call it within `asCurrentScript`.
 */
export function runAsInlineScript(code: string, nonce: string | undefined): boolean {
  const script = document.createElement('script');
  const marked = (document.currentScript ?? script) as { hasRun?: boolean };
  let failure: { error: unknown } | undefined;
  const onError = (event: ErrorEvent): void => {
    failure = { error: event.error };
    event.preventDefault();
  };
  // The mark goes last, so that a "use strict" stays first.
  script.text = `${code}\n;document.currentScript.hasRun=true`;
  script.nonce = nonce ?? '';
  addEventListener('error', onError);
  document.head.appendChild(script).remove();
  removeEventListener('error', onError);
  if (failure && !marked.hasRun) throw failure.error;
  return !!marked.hasRun;
}
