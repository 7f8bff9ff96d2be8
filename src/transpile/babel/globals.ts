// The code that our plugins add calls globals, whose names a file may have taken for its own.
import { GLOBAL_OBJECT } from '../../common/text';
import type { BabelScope } from './types';

const GLOBALS = /(?<![.\w])(BigInt|Function|Math|Number|Object|RangeError|Reflect|RegExp|String)\b/g;

/** `Object.keys(a)` → `globalThis.Object.keys(a)`, where `scope` has an `Object` of its own. */
export const withTrueGlobals = (code: string, scope: BabelScope): string =>
  code.replace(GLOBALS, name => (scope.getBinding(name) ? `${GLOBAL_OBJECT}.${name}` : name));
