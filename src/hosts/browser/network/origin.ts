// What lies between the page and a URL.

let ownOrigin: string | undefined;

export function isSameOrigin(url: string): boolean {
  ownOrigin ??= location.origin + '/';
  return url.startsWith(ownOrigin) || !/^https?:/.test(url);
}

/**
 * A relative URL inherits the `user:password@` of the page's address. `fetch` refuses that, and it belongs in no
 * message or cache. The browser remembers it, and sends it all the same.
 */
export const withoutCredentials = (url: string): string => url.replace(/^(https?:\/\/)[^/?#]*@/, '$1');

export function mayHaveServiceWorker(): boolean {
  // A worker is not told.
  if (typeof document !== 'object') return isSecureContext;
  try {
    return !!navigator.serviceWorker?.controller;
  } catch {
    // A sandboxed frame may not ask, and has none.
    return false;
  }
}
