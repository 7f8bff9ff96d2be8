import { GLOBAL_OBJECT } from '../../common/text';
import type { Babel } from './types';

/** The global that holds a bundle's helpers. Bundles made with different versions of Babel may share a page. */
export const helperHolder = (babel: Babel): string => '__es6Helpers_' + babel.version.replace(/\W/g, '_');

/** Standalone does not say which helpers a helper calls, except in the code that it writes for it. */
function withTheirHelpers(babel: Babel, names: Set<string>): string {
  const code = babel.buildExternalHelpers([...names], 'var');
  const called = (code.match(/babelHelpers\.\w+/g) ?? []).map(name => name.replace('babelHelpers.', ''));
  const all = new Set([...names, ...called]);
  return all.size > names.size ? withTheirHelpers(babel, all) : code;
}

/** The script that defines some helpers, and those that they call. */
export function helpersScript(babel: Babel, names: Iterable<string>): string {
  const code = withTheirHelpers(babel, new Set(names));
  const holder = 'root.' + helperHolder(babel);
  const body = code.replace('var babelHelpers = {};', `var babelHelpers = ${holder} = ${holder} || {};`);
  return `(function (root) {\n${body}\n})${GLOBAL_OBJECT};`;
}
