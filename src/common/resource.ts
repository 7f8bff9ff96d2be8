/** An id of the form `plugin!resource`. */
export interface Resource {
  plugin: string;
  resource: string;
}

/** Splits at the first `!`, as RequireJS does. */
export function parseResource(id: string): Resource | undefined {
  const at = id.indexOf('!');
  return at > 0 ? { plugin: id.slice(0, at), resource: id.slice(at + 1) } : undefined;
}

export const withoutPlugin = (id: string): string => parseResource(id)?.resource ?? id;
