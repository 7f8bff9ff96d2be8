// Tells the application's CommonJS from its plain scripts, which must go on running as scripts.
import { isRelative } from '../../common/paths';
import type { ESTree } from '../syntax/ast';
import { type CommonJsFacts, guardOf } from './scan';

export const MENTIONS_COMMONJS = /\brequire\s*\(|\bexports\b/;

export const TESTS_FOR_COMMONJS =
  /\btypeof[\s(]*(exports|module)\b|\b(window|self|globalThis|global|root)\.(exports|module)\b|\bthis\.module\b/;

/** As a script it would throw, for want of `module` or `exports`. */
export const needsExports = ({ exportUses }: CommonJsFacts, program: ESTree.Program, text: string): boolean =>
  !TESTS_FOR_COMMONJS.test(text) && exportUses.some(node => guardOf(node, program) !== 'try');

/** A script may ask RequireJS for a module that is loaded already, and keep it in a global. */
export const needsRequire = ({ requires, declaresGlobals }: CommonJsFacts): boolean =>
  requires.some(({ specifier, guard }) => specifier && !guard && (isRelative(specifier) || !declaresGlobals));
