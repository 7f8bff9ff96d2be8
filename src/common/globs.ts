/** Knows `*` and `**`. A pattern that names a folder matches all that is in it. */
export function globToRegExp(glob: string): RegExp {
  const wildcards: Record<string, string> = { '**/': '(.*/)?', '**': '.*', '*': '[^/]*' };
  const body = glob
    .replace(/^\.(\/|$)|\/$/g, '')
    .replace(/\*\*\/?|\*|[^\w/]/g, token => wildcards[token] ?? '\\' + token);
  return new RegExp(body ? `^${body}(/|$)` : '');
}
