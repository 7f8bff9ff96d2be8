// What r.js adds to RequireJS when it loads modules under Node.
import type { Config, Definition, RequireJs } from './types';

interface UnderNode extends RequireJs {
  makeNodeWrapper(code: string): string;
  define(...definition: Definition): void;
}

/** Under Node, `define` and `require` are not globals but a wrapper's parameters. */
export const withLoaderGlobals = (requirejs: RequireJs, code: string): string =>
  (requirejs as UnderNode).makeNodeWrapper(code);

export const defineUnderNode = (requirejs: RequireJs, definition: Definition): void =>
  (requirejs as UnderNode).define(...definition);

/** RequireJS tries Node's `require` for an id that has no file. */
export function nodeCanRequire(requirejs: RequireJs, config: Config, id: string): boolean {
  const nodeRequire = (config as Pick<RequireJs, 'nodeRequire'>).nodeRequire ?? requirejs.nodeRequire;
  try {
    return !id.startsWith('.') && !!nodeRequire?.resolve(id);
  } catch {
    return false;
  }
}
