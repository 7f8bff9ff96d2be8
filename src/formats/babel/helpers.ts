import { GLOBAL_OBJECT } from '../../shared/text';
import type { Babel } from './types';

/** The global that holds a bundle's helpers. Bundles made with different versions of Babel may share a page. */
export const helperHolder = (babel: Babel): string => '__es6Helpers_' + babel.version.replace(/\W/g, '_');

/** The script that defines some helpers, and those that they call. */
export function helpersScript(babel: Babel, names: Iterable<string>): string {
  const wanted = new Set(names);
  let code = '';
  for (let known = -1; known < wanted.size;) {
    known = wanted.size;
    code = babel.buildExternalHelpers([...wanted], 'var');
    for (const [, name] of code.matchAll(/babelHelpers\.(\w+)/g)) wanted.add(name!);
  }
  const holder = 'root.' + helperHolder(babel);
  const body = code.replace('var babelHelpers = {};', `var babelHelpers = ${holder} = ${holder} || {};`);
  return `(function (root) {\n${body}\n})${GLOBAL_OBJECT};`;
}
