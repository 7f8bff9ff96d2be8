// Where terser would change what valid code does, and what stops it.
import { scanModule } from '../../formats/esm/scan';
import { declaredNames, type ESTree, type FunctionNode, isFunction, skipTrivia, spanOf } from '../../syntax/ast';
import type { Edits } from '../../syntax/edits';

const NAMING_OPERATORS = ['=', '||=', '&&=', '??='];

const isAnonymous = (node: ESTree.Node): boolean =>
  (isFunction(node) || node.type === 'ClassExpression') && !('id' in node && node.id);

/** A variable and its value, but for `const f = () => {}`, whose name terser keeps by itself. */
function bindingIn(node: ESTree.Node): [target: ESTree.Node, value?: ESTree.Node | null] | undefined {
  if (node.type === 'VariableDeclarator')
    return node.init?.type === 'ClassExpression' ? [node.id, node.init] : undefined;
  if (node.type === 'AssignmentPattern') return [node.left, node.right];
  const isNaming = node.type === 'AssignmentExpression' && NAMING_OPERATORS.includes(node.operator);
  return isNaming ? [node.left, node.right] : undefined;
}

/**
 * A function or a class with no name takes its variable's, which terser shortens. A key stays.
 *
 *   const Cart = class {}   →   const Cart = {Cart:class {}}.Cart
 */
export function pinNames(code: string, nodes: ESTree.Node[], edits: Edits, isKept: RegExp): void {
  const ends = new Set<number>();
  // From the inside out, because two may end at one place.
  for (const node of nodes.toReversed()) {
    const [target, value] = bindingIn(node) ?? [];
    if (target?.type !== 'Identifier' || !value || !isAnonymous(value)) continue;
    const { name } = target;
    if (!isKept.test(name) || name === '__proto__') continue;
    edits.insert(spanOf(value).start, `{${name}:`);
    edits.insert(spanOf(value).end, `}.${name}`);
    ends.add(spanOf(value).end);
  }
  // The next line could not continue an arrow, but would continue this.
  for (const end of ends) if (/[([`+*/-]/.test(code.charAt(skipTrivia(code, end)))) edits.insert(end, ';');
}

const programOf = (body: unknown[]): ESTree.Program =>
  ({ type: 'Program', sourceType: 'script', body }) as ESTree.Program;

function namesInBothScopes({ params, body }: FunctionNode): string[] {
  if (body?.type !== 'BlockStatement' || params.every(({ type }) => type === 'Identifier')) return [];
  const { topLevelVars } = scanModule(programOf(body.body), new Set());
  const declared = new Set([...body.body, ...topLevelVars].flatMap(statement => declaredNames(statement)));
  // Scanned as `[a = x, b] = []`.
  const left = { type: 'ArrayPattern', elements: params };
  const expression = { type: 'AssignmentExpression', left, right: { type: 'ArrayExpression', elements: [] } };
  const { references } = scanModule(programOf([{ type: 'ExpressionStatement', expression }]), declared);
  return references.map(({ node }) => node.name);
}

/** Parameters have a scope of their own, which terser lacks. It takes each `x` in `function (a = x) { var x }` for one. */
export const confusedNames = (nodes: ESTree.Node[]): string[] => nodes.filter(isFunction).flatMap(namesInBothScopes);
