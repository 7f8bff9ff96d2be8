// The ways in which a request fails.
import { loaderError, type LoaderError } from '../../../runtime/errors';
import { isSameOrigin } from './origin';

export function timeoutError(url: string, timeout: number): LoaderError {
  const message = `${url} did not arrive within ${timeout} ms. Check the server, or raise the "timeout" option.`;
  return Object.assign(loaderError('ES6_TIMEOUT', message, { url }), { name: 'TimeoutError', requireType: 'timeout' });
}

export function statusError(url: string, status: number): LoaderError {
  if (status === 404 || status === 410)
    return loaderError('ES6_NOT_FOUND', `${url} answered ${status}.`, { url, status });
  return loaderError('ES6_NETWORK', `${url} answered ${status}. Check the server.`, { url, status });
}

/** A script tag needs no CORS and no `connect-src`, and sends its cookies to another origin. */
export function mayLoadByScriptTag({ code, details }: LoaderError): boolean {
  const { url = '', status } = details;
  return code === 'ES6_NETWORK' && !isSameOrigin(url) && (!status || status === 401 || status === 403);
}

/** A failed request does not say why. Gives the function that finds out, and calls back with the error. */
export function watchConnections(): (url: string, cause: unknown, done: (error: LoaderError) => void) => void {
  const blocked: string[] = [];
  addEventListener('securitypolicyviolation', event => {
    if (event.effectiveDirective === 'connect-src' && event.disposition !== 'report') blocked.push(event.blockedURI);
  });

  function reasonFor(url: string): string {
    // A report may give no more of the URL than its origin.
    if (blocked.some(start => url.startsWith(start)))
      return "the page's content security policy forbids it. Allow it in connect-src, or compile ahead of time";
    return isSameOrigin(url)
      ? 'the connection failed or was cut off. Check the server'
      : 'the connection failed, or that origin does not allow it. An ES module there needs CORS headers';
  }

  return (url, cause, done) => {
    // The report comes after the failure.
    setTimeout(() => {
      done(loaderError('ES6_NETWORK', `${url} could not be fetched: ${reasonFor(url)}.`, { url }, cause));
    });
  };
}
