// Tells the application's CommonJS from its plain scripts, which must go on running as scripts.
import { isRelative } from '../../common/paths';
import { contains, type ESTree, stringValue } from '../../syntax/ast';
import { ancestorsOf } from '../esm/free-names';
import { type CommonJsFacts, guardOf } from './scan';

export const MENTIONS_COMMONJS = /\brequire\s*\(|\bexports\b/;

export const TESTS_FOR_COMMONJS =
  /\btypeof[\s(]*(exports|module)\b|\b(window|self|globalThis|global|root)\.(exports|module)\b|\bthis\.module\b/;

const isTypeOfWindow = (node: ESTree.Node): boolean =>
  node.type === 'UnaryExpression' &&
  node.operator === 'typeof' &&
  node.argument.type === 'Identifier' &&
  node.argument.name === 'window';

/** The two branches of a test such as `typeof window === 'undefined'`. */
function branchesByWindow(node: ESTree.Node): { inPage?: ESTree.Node | null; elsewhere?: ESTree.Node | null } {
  if (node.type !== 'IfStatement' && node.type !== 'ConditionalExpression') return {};
  const { test, consequent, alternate } = node;
  if (test.type !== 'BinaryExpression' || !/^[!=]==?$/.test(test.operator)) return {};
  const sides = [test.left, test.right];
  const type = sides.map(stringValue).find(Boolean);
  if (!type || !sides.some(isTypeOfWindow)) return {};
  const holdsInPage = (type === 'object') === test.operator.startsWith('=');
  return holdsInPage ? { inPage: consequent, elsewhere: alternate } : { inPage: alternate, elsewhere: consequent };
}

/** The node runs only where there is no `window`, and the file has other code for a page. */
const isOnlyForNode = (node: ESTree.Node, program: ESTree.Program): boolean =>
  ancestorsOf(node, program)
    .map(branchesByWindow)
    .some(({ inPage, elsewhere }) => inPage && elsewhere && contains(elsewhere, node));

/** As a script it would throw, for want of `module` or `exports`. */
export const needsExports = ({ exportUses }: CommonJsFacts, program: ESTree.Program, text: string): boolean =>
  !TESTS_FOR_COMMONJS.test(text) &&
  exportUses.some(node => guardOf(node, program) !== 'try' && !isOnlyForNode(node, program));

/** A script may ask RequireJS for a module that is loaded already, and keep it in a global. */
export const needsRequire = ({ requires, declaresGlobals }: CommonJsFacts): boolean =>
  requires.some(({ specifier, guard }) => specifier && !guard && (isRelative(specifier) || !declaresGlobals));
