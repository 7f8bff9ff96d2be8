// Finds what a CommonJS file requires, without running it.
import { type ESTree, forEachChild, isFunction, spanOf, stringValue } from '../syntax/ast';

export interface RequireCall {
  call: ESTree.CallExpression;
  /** It stands inside a `try`. */
  optional?: boolean;
}

interface Context {
  /** The child that is never run. */
  dead?: ESTree.Node | null;
  optional?: boolean;
}

const isRequire = (node: ESTree.Node): boolean => node.type === 'Identifier' && node.name === 'require';

/** `mode` is the value of `process.env.NODE_ENV`. */
export function scanCommonJs(program: ESTree.Program, text: string, mode: string): RequireCall[] {
  const calls: RequireCall[] = [];
  function visit(node: ESTree.Node, { dead, optional }: Context): void {
    if (node === dead) return;
    // A bundle within the file has a `require` of its own.
    if (isFunction(node) && node.params.some(isRequire)) return;
    if (node.type === 'CallExpression' && isRequire(node.callee)) calls.push({ call: node, optional });
    const context = { dead: deadBranch(node, text, mode), optional: optional || node.type === 'TryStatement' };
    forEachChild(node, visit, context);
  }
  visit(program, {});
  return calls;
}

/** The branch of `if (process.env.NODE_ENV === '…')` that is never taken. */
function deadBranch(node: ESTree.Node, text: string, mode: string): ESTree.Node | null | undefined {
  if (node.type !== 'IfStatement' && node.type !== 'ConditionalExpression') return undefined;
  const { test } = node;
  if (test.type !== 'BinaryExpression' || !/^[=!]==?$/.test(test.operator)) return undefined;
  const value = stringValue(test.left) ?? stringValue(test.right);
  const isNodeEnv = (side: ESTree.Node): boolean =>
    text.slice(spanOf(side).start, spanOf(side).end) === 'process.env.NODE_ENV';
  if (value === undefined || ![test.left, test.right].some(isNodeEnv)) return undefined;
  const passes = test.operator.startsWith('=') ? value === mode : value !== mode;
  return passes ? node.alternate : node.consequent;
}
