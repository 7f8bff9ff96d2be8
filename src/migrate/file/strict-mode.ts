// What would change for code that is not strict, now that a module always is. The parser has refused the syntax.
import { contains, type ESTree, type FunctionNode, isFunction, isMember, memberName, spanOf } from '../../syntax/ast';
import { Obstacle } from '../reasons';
import { type SyntaxTree, isName, type Node, type Scope, usesOf, usesOfFunction, valueOf, type Variable } from './code';

const sloppy = (node: Node, message: string, remedy?: string): Obstacle =>
  new Obstacle('sloppy', message, node, remedy);

/** Throws where the code can be seen to rely on sloppy mode. Answers with a place where only running it would tell. */
export function checkStrictMode(code: SyntaxTree): Obstacle | undefined {
  const sloppyScopes = code.scopes.filter(({ isStrict }) => !isStrict);
  const sloppyBlocks = new Set(sloppyScopes.map(({ block }) => block));
  const isSloppy = (node: Node): boolean => {
    const around = code.closest(node, ancestor => isFunction(ancestor) || ancestor.type === 'ClassBody');
    return sloppyBlocks.has(around ?? code.program);
  };
  for (const scope of sloppyScopes) {
    refuseWritesToNames(scope);
    if (scope.variableScope !== scope) refuseFunctionsInBlock(scope);
    if (scope.type === 'function' && isFunction(scope.block)) refuseLinkedArguments(code, scope, scope.block);
  }

  const members = sloppyScopes.length ? code.all('MemberExpression') : [];
  const writes = members.filter(member => code.isWritten(member) && isSloppy(member));
  for (const member of members) refuseCallStack(code, member);
  for (const member of writes) refuseIgnoredWrite(code, member);
  const uses = code.all('ThisExpression').filter(node => sloppyBlocks.has(code.ownerOfThis(node) ?? node));
  refuseCoercedThis(code, uses);

  const [use] = uses;
  if (use) return new Obstacle('strict', 'In strict mode, this is undefined in a plain call, and not the window.', use);
  const [write] = writes;
  return write && new Obstacle('strict', 'In strict mode, this write throws if the member is read-only.', write);
}

function refuseWritesToNames({ references }: Scope): void {
  for (const reference of references) {
    const { identifier, resolved } = reference;
    const { name } = identifier;
    if (!reference.isWrite()) continue;
    if (!resolved) {
      const remedy = `Declare it, or write window.${name} if other files use it.`;
      throw sloppy(identifier, `"${name}" is assigned but never declared, which throws in a module.`, remedy);
    }
    if (resolved.scope.type === 'function-expression-name')
      throw sloppy(identifier, `"${name}" is the function's own name, and assigning to it throws in a module.`);
  }
}

/** In sloppy code, a function that is declared in a block is also a variable of the function around. */
function refuseFunctionsInBlock({ variables, variableScope }: Scope): void {
  for (const { name, defs } of variables) {
    if (!defs.some(({ type }) => type === 'FunctionName')) continue;
    const use =
      usesOf(variableScope.set.get(name))[0] ??
      variableScope.through.find(({ identifier }) => identifier.name === name)?.identifier;
    if (!use) continue;
    const message = `The function "${name}" is declared in a block, to which a module keeps it.`;
    throw sloppy(use, message, `Write var ${name} = function … in that block.`);
  }
}

/** In sloppy code, `arguments[0]` and the first parameter are one variable. */
function refuseLinkedArguments(code: SyntaxTree, scope: Scope, { params }: FunctionNode): void {
  const uses = usesOf(scope.set.get('arguments')).flatMap(use => withAliases(code, use));
  if (!uses.length || !params.every(({ type }) => type === 'Identifier')) return;
  const remedy = 'Assign to a variable of another name, or to a copy of arguments.';
  for (const use of uses) {
    const member = code.memberOf(use);
    if (member && memberName(member) !== undefined) continue;
    const key = member?.property;
    const index = key?.type === 'Literal' ? Number(key.value) : undefined;
    const [from, to] = index === undefined ? [firstIndexRead(code, use), params.length] : [index, index + 1];
    const linked = params.slice(from, to).flatMap(parameter => code.variableOf(parameter) ?? []);
    if (linked.length && (member ? code.isWritten(member) : isChangedInPlace(code, use)))
      throw sloppy(use, 'This changes arguments, which the parameters follow only in sloppy code.', remedy);
    const written = linked.find(parameter => mayBeWrittenBefore(code, parameter, use));
    if (written)
      throw sloppy(use, `"${written.name}" is assigned, which arguments follows only in sloppy code.`, remedy);
  }
}

/** `var args = arguments` */
function withAliases(code: SyntaxTree, use: Node): Node[] {
  const parent = code.parentOf(use);
  const alias = parent.type === 'VariableDeclarator' ? code.variableOf(parent.id) : undefined;
  return alias ? usesOf(alias) : [use];
}

/** The name in `….name.call(use, …)`, and the arguments that follow. */
function borrowedMethod(code: SyntaxTree, use: Node): [name?: string, next?: Node] {
  const call = code.parentOf(use);
  if (call.type !== 'CallExpression' || call.arguments[0] !== use || !isMember(call.callee, /^(call|apply)$/))
    return [];
  const method: Node = call.callee.object;
  if (method.type === 'Identifier') return [method.name, call.arguments[1]];
  return method.type === 'MemberExpression' ? [memberName(method), call.arguments[1]] : [];
}

const isChangedInPlace = (code: SyntaxTree, use: Node): boolean =>
  /^(shift|unshift|splice|reverse|sort|fill)$/.test(borrowedMethod(code, use)[0] ?? '');

/** `slice.call(arguments, 2)` leaves the first two alone. */
function firstIndexRead(code: SyntaxTree, use: Node): number {
  const [name, start] = borrowedMethod(code, use);
  return name === 'slice' && start?.type === 'Literal' ? Number(start.value) : 0;
}

function mayBeWrittenBefore(code: SyntaxTree, parameter: Variable, use: Node): boolean {
  const isRepeated = (node: Node): boolean => /^(For|While|DoWhile)/.test(node.type);
  const owner = parameter.scope.block;
  // Handed on whole, the object may be read at any later time. `apply` and the methods of arrays read it at once.
  const parent = code.parentOf(use);
  const isReadAtOnce =
    /^(Member|Spread)/.test(parent.type) ||
    (parent.type === 'CallExpression' && isMember(parent.callee, /^(call|apply)$/));
  return parameter.references.some(reference => {
    if (!reference.isWrite()) return false;
    const { identifier, writeExpr } = reference;
    if (!isReadAtOnce || [identifier, use].some(node => code.functionAround(node) !== owner)) return true;
    const loop = code.closest(use, node => isRepeated(node) && contains(node, identifier));
    return spanOf(writeExpr ?? identifier).end <= spanOf(use).start || (!!loop && contains(owner, loop));
  });
}

function refuseCallStack(code: SyntaxTree, member: ESTree.MemberExpression): void {
  const name = memberName(member);
  if (name !== 'callee' && name !== 'caller' && name !== 'arguments') return;
  const variable = code.variableOf(member.object);
  const isOfArguments = [member.object, valueOf(variable)].some(node => isName(node, /^arguments$/));
  if (name === 'callee' ? isOfArguments : isFunction(valueOf(variable)))
    throw sloppy(member, `Reading "${name}" throws in a module.`, 'Give the function a name, and use that.');
}

function refuseIgnoredWrite(code: SyntaxTree, member: ESTree.MemberExpression): void {
  const owner = valueOf(code.variableOf(member.object));
  const isFrozen = owner?.type === 'CallExpression' && isMember(owner.callee, /^(freeze|seal|preventExtensions)$/);
  const isPrimitive = owner?.type === 'Literal' && !('regex' in owner);
  const hasOnlyGetter =
    owner?.type === 'ObjectExpression' &&
    owner.properties
      .flatMap(entry => (entry.type === 'Property' && code.textOf(entry.key) === memberName(member) ? entry.kind : []))
      .join() === 'get';
  if (isFrozen || isPrimitive || hasOnlyGetter || (isFunction(owner) && isMember(member, /^(name|length)$/)))
    throw sloppy(member, 'Sloppy code ignores this write, and a module throws.', 'Remove it.');
}

/** In sloppy code, `this` is the window where none is given, and an object where a primitive is. */
function refuseCoercedThis(code: SyntaxTree, uses: Node[]): void {
  const firstUses = new Map<Node | undefined, Node>();
  for (const use of uses.toReversed()) firstUses.set(code.ownerOfThis(use), use);
  for (const use of uses) {
    const parent = code.parentOf(use);
    // `if (!(this instanceof Cart)) return new Cart()` serves both modes.
    if (parent.type === 'BinaryExpression' && parent.operator === 'instanceof') firstUses.delete(code.ownerOfThis(use));
    const isTested =
      parent.type === 'BinaryExpression'
        ? [parent.left, parent.right].some(side => isName(side, /^(window|globalThis)$/))
        : parent.type === 'UnaryExpression' && parent.operator === 'typeof';
    if (isTested) throw sloppy(use, 'This tests what this is, and a module would get another answer.');
  }
  for (const [owner, use] of firstUses) {
    if (!isFunction(owner)) continue;
    if (usesOfFunction(code, owner).some(node => isCalledWithoutThis(code, node)))
      throw sloppy(use, 'Its function is called with no this, which in a module is not the window.', 'Write window.');
    const parent = code.parentOf(owner);
    if (
      parent.type === 'AssignmentExpression' &&
      /^(String|Number|Boolean)\.prototype\b/.test(code.textOf(parent.left))
    )
      throw sloppy(use, 'In a module, this is a primitive here, and not an object.');
  }
}

function isCalledWithoutThis(code: SyntaxTree, node: Node): boolean {
  if (code.callOf(node)) return true;
  const method = code.memberOf(node, /^(call|apply|bind)$/);
  const call = method && code.callOf(method);
  if (call) return !call.arguments[0] || /^(null|undefined|void 0)$/.test(code.textOf(call.arguments[0]));
  const parent = code.parentOf(node);
  if (parent.type !== 'CallExpression' || parent.arguments.length > 1) return false;
  // `map` and `filter` may be jQuery's, which do give a `this`.
  const callee: Node = parent.callee;
  return (
    callee.type === 'MemberExpression' && (callee.object.type === 'ArrayExpression' || memberName(callee) === 'forEach')
  );
}
