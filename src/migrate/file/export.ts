// The value that RequireJS takes from a factory, as the module's default export. That is one object, as it was before,
// so a caller that replaces a member still changes it for everyone.
import { type ESTree, isFunction, isMember, skipTrivia, spanOf } from '../../syntax/ast';
import { type SyntaxTree, isConstant, type Node, usesOf, valueOf } from './code';
import { builtInVariable, type AmdDefinition } from './definition';
import type { Draft } from './draft';

export interface ExportPlan {
  /** The factory returns from several places, and so stays a function. */
  keepsFunction: boolean;
  /** What goes before the value, or before the call of that function. */
  opening: string;
  /** Declarations for `exports` and `module`. */
  before: string[];
  after: string[];
  /** Set where the factory gives no value of its own: what its callers get. */
  emptyValue?: 'undefined' | '{}';
  /** It needs RequireJS's `module`, by this name. */
  moduleName?: string;
  /** It needs `module.exports`, as a variable of this name. */
  holderName?: string;
}

/** Declarations hoist, so they may follow the last `return`. */
const doesNothing = (node: Node): boolean =>
  node.type === 'FunctionDeclaration' ||
  node.type === 'EmptyStatement' ||
  (node.type === 'VariableDeclaration' && node.kind === 'var' && node.declarations.every(({ init }) => !init));

/** The expressions that may become the module's value. */
export function returnedBy({ code, value }: AmdDefinition): Node[] {
  if (!isFunction(value)) return [value];
  if (value.body && value.body.type !== 'BlockStatement') return [value.body];
  return returnsOf(code, value).flatMap(({ argument }) => argument ?? []);
}

const returnsOf = (code: SyntaxTree, factory: Node): ESTree.ReturnStatement[] =>
  code.all('ReturnStatement').filter(node => code.functionAround(node) === factory);

export function takeExport(draft: Draft): ExportPlan {
  const { definition, editor, style } = draft;
  const { code, body, value } = definition;
  const last = body.findLast(node => !doesNothing(node));
  const returns = returnsOf(code, value);
  const returned = returnedBy(definition);
  const keepsFunction = returns.some(node => node !== last);
  const module = builtInVariable(definition, 'module');
  const moduleName = usesOf(module).some(use => !code.memberOf(use, /^exports$/)) ? module?.name : undefined;
  const result: ExportPlan = { keepsFunction, opening: '', before: [], after: [], moduleName };
  const alwaysReturns = !body.length || (last?.type === 'ReturnStatement' && returns.every(({ argument }) => argument));
  const isOwnValue = returned.length > 0 && alwaysReturns && returned.every(node => isDefined(code, node));

  const assignment = returns.length || returned.length ? undefined : onlyAssignment(definition);
  if (assignment) {
    const afterSign = skipTrivia(code.text, spanOf(assignment.left).end) + 1;
    exportInPlace(draft, code.parentOf(assignment), afterSign, assignment.right);
    return result;
  }

  const fallback = declareExports(draft, result);
  if (!returned.length) {
    if (last?.type === 'ReturnStatement' && !keepsFunction) editor.remove(last);
    if (fallback && fallback !== '{}') result.after.push(`export default ${fallback}${style.semicolon}`);
    else result.emptyValue = fallback ? '{}' : 'undefined';
    return result;
  }

  // RequireJS takes the exports where the factory returns undefined.
  const name = fallback && !isOwnValue ? style.newName('value', 'OfModule') : undefined;
  if (name) result.after.push(`export default ${name} === undefined ? ${fallback} : ${name}${style.semicolon}`);
  result.opening = name ? `${style.isModern ? 'const' : 'var'} ${name} =` : 'export default';
  const [first] = returned;
  if (keepsFunction || !first) return result;
  const keyword = last && { start: spanOf(last).start, end: spanOf(last).start + 'return'.length };
  if (last && keyword && !name) exportInPlace(draft, last, keyword.end, first);
  else wrapIfNeeded(draft, first, !name && !canBeDeclaration(definition, first));
  if (keyword && name) editor.replace(keyword, result.opening);
  return result;
}

/** `module.exports = …;` at the top level, where nothing else touches the exports. */
function onlyAssignment(definition: AmdDefinition): ESTree.AssignmentExpression | undefined {
  const { code, body } = definition;
  const [use, ...others] = usesOfExportsMember(definition);
  const member = use && code.memberOf(use);
  const parent = member && code.parentOf(member);
  if (others.length || usesOf(builtInVariable(definition, 'exports')).length) return undefined;
  if (parent?.type !== 'AssignmentExpression' || parent.operator !== '=' || parent.left !== member) return undefined;
  const statement = code.parentOf(parent);
  const isBare = statement.type === 'ExpressionStatement' && statement.start === use?.start;
  return isBare && body.includes(statement) ? parent : undefined;
}

/** The uses of `module` that may lead to its `exports`: that member, and handing the object on. */
function usesOfExportsMember(definition: AmdDefinition): Node[] {
  const uses = usesOf(builtInVariable(definition, 'module'));
  return uses.filter(use => !definition.code.memberOf(use, /^(?!exports$)./));
}

/** Declares `exports` and `module`. Answers with the module's value for a factory that returns none, if it has one. */
function declareExports({ definition, style }: Draft, result: ExportPlan): string | undefined {
  if (!definition.listed.some(({ specifier }) => specifier === 'exports' || specifier === 'module')) return undefined;
  const exports = builtInVariable(definition, 'exports');
  const isUsed = !!exports && usesOf(exports).length > 0;
  const isAssigned = !!exports && !isConstant(exports);
  if (!usesOfExportsMember(definition).length && !isAssigned) {
    if (isUsed) result.before.push(style.declaration(exports.name, '{}'));
    return isUsed ? exports.name : '{}';
  }
  const holder = builtInVariable(definition, 'module')?.name ?? style.newName('module');
  result.holderName = holder;
  if (!result.moduleName) result.before.push(style.declaration(holder, '{ exports: {} }'));
  if (isUsed) result.before.push(style.declaration(exports.name, `${holder}.exports`, isAssigned));
  return `${holder}.exports`;
}

/** Whether an expression is certainly not undefined. */
function isDefined(code: SyntaxTree, node: Node | undefined, depth = 0): boolean {
  if (!node || depth > 10) return false;
  const check = (inner: Node | undefined): boolean => isDefined(code, inner, depth + 1);
  switch (node.type) {
    case 'Identifier':
      return check(valueOf(code.variableOf(node)));
    case 'AssignmentExpression':
      return check(node.right);
    case 'LogicalExpression':
      return check(node.right) && (node.operator !== '&&' || check(node.left));
    case 'ConditionalExpression':
      return check(node.consequent) && check(node.alternate);
    case 'UnaryExpression':
      return node.operator !== 'void';
    // How Backbone, jQuery and their like make a class or an object.
    case 'CallExpression':
      return isMember(node.callee, /^(extend|create|assign|freeze)$/);
    default:
      return /^(Literal|TemplateLiteral|(Object|Array|New|Binary|ArrowFunction)Expression|Function|Class)/.test(
        node.type,
      );
  }
}

/** After `export default`, these words start a declaration. */
const STARTS_DECLARATION = /^(async\s+)?function\b|^class\b/;

/** `export default function name() {}` declares that name, which must then be free. */
function canBeDeclaration({ code, variables }: AmdDefinition, node: Node): boolean {
  if (node.type !== 'FunctionExpression' && node.type !== 'ClassExpression') return false;
  const name = node.id?.name;
  const isOwnNameAssigned = code.scopes.some(({ block, set }) => {
    const own = block === node && name ? set.get(name) : undefined;
    return own && !isConstant(own);
  });
  if (isOwnNameAssigned) return false;
  return !name || (!variables.has(name) && !code.globals.some(({ identifier }) => identifier.name === name));
}

function wrapIfNeeded({ definition, editor }: Draft, node: Node, followsDefault: boolean): void {
  const isMisread = followsDefault && STARTS_DECLARATION.test(definition.code.textOf(node));
  if (node.type !== 'SequenceExpression' && !isMisread) return;
  editor.insert(spanOf(node).start, '(');
  editor.insert(spanOf(node).end, ')');
}

/** Puts `export default` in the place of what comes before `keywordEnd` in a statement. */
function exportInPlace(draft: Draft, statement: Node, keywordEnd: number, value: Node): void {
  const { definition, editor } = draft;
  const { text } = definition.code;
  const { start, end } = spanOf(statement);
  editor.replace({ start, end: keywordEnd }, /\s/.test(text[keywordEnd] ?? '') ? 'export default' : 'export default ');
  const isInParentheses = skipTrivia(text, keywordEnd) < spanOf(value).start;
  if (isInParentheses) return;
  if (!canBeDeclaration(definition, value)) wrapIfNeeded(draft, value, true);
  else if (text[end - 1] === ';') editor.replace({ start: end - 1, end }, '');
}
