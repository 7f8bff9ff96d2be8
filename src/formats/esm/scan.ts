// One walk over a module, to find each place that the lowering must touch.
import { declaredNames, type ESTree, forEachChild, type FunctionNode, memberName, spanOf } from '../../syntax/ast';
import { type ScanResult, noFindings, type Use } from './findings';
import { blockIn, declaringScope, functionIn, type LexicalScope, topScope } from './scope';

/** `watched` holds the top-level names whose uses are wanted. */
export function scanModule(program: ESTree.Program, watched: ReadonlySet<string>): ScanResult {
  const scanner = new Scanner(watched);
  scanner.visitAll(program.body, topScope());

  // Only now, because a declaration further down shadows a use above it.
  const { found } = scanner;
  for (const reference of found.references.splice(0))
    (declaringScope(reference.node.name, reference.scope) ? found.shadowedReferences : found.references).push(
      reference,
    );
  for (const call of found.evals) call.visible = [...watched].filter(name => !declaringScope(name, call.scope));
  for (const declarator of found.initialisers)
    declarator.names = declarator.names.filter(name => !declaringScope(name, declarator.scope));
  return found;
}

const isRequireOfWindow = (callee: ESTree.Node): boolean =>
  callee.type === 'MemberExpression' &&
  callee.object.type === 'Identifier' &&
  /^(window|self|globalThis)$/.test(callee.object.name) &&
  /^require(js)?$/.test(memberName(callee) ?? '');

class Scanner {
  readonly found = noFindings();
  private readonly visitChild = (node: ESTree.Node, scope: LexicalScope): void => this.visit(node, scope);

  constructor(private readonly watched: ReadonlySet<string>) {}

  visitAll(nodes: readonly (ESTree.Node | null)[], scope: LexicalScope): void {
    for (const node of nodes) if (node) this.visit(node, scope);
  }

  /** Expressions, which are most of the nodes. */
  private visit(node: ESTree.Node, scope: LexicalScope): void {
    switch (node.type) {
      case 'Identifier':
        return this.refer(node, scope, 'read');
      case 'Literal':
        return;
      case 'MemberExpression':
        if (node.object.type === 'Identifier') this.refer(node.object, scope, 'read', { member: node });
        else this.visit(node.object, scope);
        return node.computed ? this.visit(node.property, scope) : undefined;
      case 'ThisExpression':
        if (!scope.hasThis) this.found.topLevelThis.push(node);
        return;
      case 'CallExpression':
        return this.visitCall(node, scope);
      case 'TaggedTemplateExpression':
        this.visitCallee(node.tag, scope);
        return this.visit(node.quasi, scope);
      case 'NewExpression':
        return this.visitNew(node, scope);
      case 'BinaryExpression':
      case 'LogicalExpression':
        return this.visitTerms(node, scope);
      case 'UnaryExpression':
        if (node.operator === '!') this.found.negations.push(node);
        return this.visit(node.argument, scope);
      case 'AssignmentExpression':
        if (node.left.type === 'Identifier') this.refer(node.left, scope, 'assign');
        else this.visitPattern(node.left, scope, 'assigns');
        return this.visit(node.right, scope);
      case 'UpdateExpression':
        return this.visitPattern(node.argument, scope, 'assigns');
      case 'Property':
        if (node.computed) this.visit(node.key, scope);
        if (node.shorthand && node.value.type === 'Identifier')
          return this.refer(node.value, scope, 'read', { shorthand: true });
        return this.visit(node.value, scope);
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        return this.visitFunction(node, scope);
      case 'MetaProperty':
        if (node.meta.name === 'import') this.found.metas.push(node);
        return;
      case 'AwaitExpression':
        if (!scope.varScope) this.found.topLevelAwait = true;
        return this.visit(node.argument, scope);
      case 'ImportExpression':
        this.found.dynamicImports.push(node);
        return forEachChild(node, this.visitChild, scope);
      default:
        return this.visitStatement(node, scope);
    }
  }

  /** Statements and classes, and any node that needs only its children visited. */
  private visitStatement(node: ESTree.Node, scope: LexicalScope): void {
    switch (node.type) {
      case 'ExpressionStatement':
        return this.visitExpressionStatement(node, scope);
      case 'VariableDeclaration':
        return this.visitVariables(node, scope);
      case 'BlockStatement':
        return this.visitAll(node.body, blockIn(scope));
      case 'FunctionDeclaration':
        this.declare(node.id, scope);
        return this.visitFunction(node, scope);
      case 'ClassDeclaration':
      case 'ClassExpression':
        return this.visitClass(node, scope);
      case 'MethodDefinition':
      case 'PropertyDefinition':
      case 'AccessorProperty':
        if (node.decorators?.length || node.type === 'AccessorProperty') this.found.decorators = true;
        if (node.computed && node.key) this.visit(node.key, scope);
        return node.value ? this.visit(node.value, functionIn(scope, true)) : undefined;
      case 'StaticBlock':
        return this.visitAll(node.body, functionIn(scope, true));
      case 'ForStatement':
        return forEachChild(node, this.visitChild, blockIn(scope));
      case 'ForInStatement':
      case 'ForOfStatement':
        return this.visitLoop(node, blockIn(scope));
      case 'SwitchStatement':
        this.visit(node.discriminant, scope);
        return this.visitAll(node.cases, blockIn(scope));
      case 'CatchClause':
        return this.visitCatch(node, blockIn(scope));
      case 'LabeledStatement':
        return this.visit(node.body, scope);
      case 'ExportNamedDeclaration':
        return this.visitAll([node.declaration], scope);
      case 'BreakStatement':
      case 'ContinueStatement':
      case 'ImportDeclaration':
      case 'ExportAllDeclaration':
        return;
      default:
        return forEachChild(node, this.visitChild, scope);
    }
  }

  private refer(
    node: ESTree.Identifier,
    scope: LexicalScope,
    use: Use,
    form?: { shorthand?: boolean; member?: ESTree.MemberExpression },
  ): void {
    if (this.watched.has(node.name))
      this.found.references.push({ node, scope, use, shorthand: form?.shorthand, member: form?.member });
    else if (node.name === 'arguments' && !scope.hasThis) this.found.topLevelArguments.push(node);
  }

  /** Returns the watched names among those that are declared. */
  private declare(node: ESTree.Node | null | undefined, scope: LexicalScope | undefined): string[] {
    if (!this.watched.size) return [];
    const names = declaredNames(node).filter(name => this.watched.has(name));
    if (!node || !names.length) return names;
    this.found.declarations.push({ node, names, scope });
    if (scope) scope.shadows = names.concat(scope.shadows ?? []);
    return names;
  }

  /** A pattern either declares its identifiers or assigns to them. Its keys and defaults are expressions. */
  private visitPattern(
    node: ESTree.Node | null,
    scope: LexicalScope,
    role: 'declares' | 'assigns',
    shorthand?: boolean,
  ): void {
    if (!node) return;
    switch (node.type) {
      case 'Identifier':
        return role === 'assigns' ? this.refer(node, scope, 'write', { shorthand }) : undefined;
      case 'MemberExpression':
        this.visit(node.object, scope);
        return node.computed ? this.visit(node.property, scope) : undefined;
      case 'ObjectPattern':
        return node.properties.forEach(property => this.visitPattern(property, scope, role));
      case 'ArrayPattern':
        return node.elements.forEach(element => this.visitPattern(element, scope, role));
      case 'Property':
        if (node.computed) this.visit(node.key, scope);
        return this.visitPattern(node.value, scope, role, node.shorthand);
      case 'AssignmentPattern':
        this.visitPattern(node.left, scope, role, shorthand);
        return node.right ? this.visit(node.right, scope) : undefined;
      case 'RestElement':
        return this.visitPattern(node.argument, scope, role);
      default:
        return this.visit(node, scope);
    }
  }

  private visitExpressionStatement(node: ESTree.ExpressionStatement, scope: LexicalScope): void {
    const { references, statementStarts } = this.found;
    const known = references.length;
    this.visit(node.expression, scope);
    if (references.length > known) statementStarts.add(spanOf(node).start);
  }

  private visitCall(node: ESTree.CallExpression, scope: LexicalScope): void {
    const callee: ESTree.Node = node.callee;
    if (callee.type === 'Identifier' && !node.optional) {
      if (callee.name === 'eval') this.found.evals.push({ callee, scope, visible: [] });
      if (callee.name === 'define') this.found.defineCalls.push(node);
      if (callee.name === 'require' || callee.name === 'requirejs') this.found.requireCalls.push(node);
    }
    if (isRequireOfWindow(callee)) this.found.callsRequireOfWindow = true;
    this.visitCallee(callee, scope);
    this.visitAll(node.arguments, scope);
  }

  private visitCallee(callee: ESTree.Node, scope: LexicalScope): void {
    if (callee.type === 'Identifier') this.refer(callee, scope, 'call');
    else this.visit(callee, scope);
  }

  private visitNew(node: ESTree.NewExpression, scope: LexicalScope): void {
    let head: ESTree.Node = node.callee;
    while (head.type === 'MemberExpression' || head.type === 'TaggedTemplateExpression')
      head = head.type === 'MemberExpression' ? head.object : head.tag;
    this.found.constructed.set(head, node);
    this.visit(node.callee, scope);
    this.visitAll(node.arguments, scope);
  }

  /** Generated code joins thousands of terms, which the parser reads in a loop as well. */
  private visitTerms(node: ESTree.Node, scope: LexicalScope): void {
    let term = node;
    while (term.type === 'BinaryExpression' || term.type === 'LogicalExpression') {
      this.visit(term.right, scope);
      term = term.left;
    }
    this.visit(term, scope);
  }

  private visitVariables(node: ESTree.VariableDeclaration, scope: LexicalScope): void {
    if (!scope.varScope && node.kind === 'var') this.found.topLevelVars.push(node);
    if (!scope.varScope && node.kind === 'await using') this.found.topLevelAwait = true;
    for (const declarator of node.declarations) {
      const names = this.declare(declarator.id, node.kind === 'var' ? scope.varScope : scope);
      this.visitPattern(declarator.id, scope, 'declares');
      if (!declarator.init) continue;
      if (names.length) this.found.initialisers.push({ node: declarator, names, scope });
      this.visit(declarator.init, scope);
    }
  }

  private visitFunction(node: FunctionNode, outer: LexicalScope): void {
    // Defaults of parameters do not see the body's variables, so each has a scope.
    const parameters = functionIn(outer, node.type !== 'ArrowFunctionExpression' || outer.hasThis);
    if (node.type === 'FunctionExpression') this.declare(node.id, parameters);
    for (const parameter of node.params) {
      this.declare(parameter, parameters);
      this.visitPattern(parameter, parameters, 'declares');
    }
    if (node.body?.type === 'BlockStatement') this.visitAll(node.body.body, functionIn(parameters, parameters.hasThis));
    else if (node.body) this.visit(node.body, parameters);
  }

  private visitClass(node: ESTree.ClassDeclaration | ESTree.ClassExpression, scope: LexicalScope): void {
    const inner = blockIn(scope);
    this.declare(node.id, node.type === 'ClassDeclaration' ? scope : inner);
    if (node.decorators?.length) this.found.decorators = true;
    this.visitAll([node.superClass, ...node.body.body], inner);
  }

  private visitLoop(node: ESTree.ForInStatement | ESTree.ForOfStatement, scope: LexicalScope): void {
    const { left } = node;
    if (node.type === 'ForOfStatement' && node.await && !scope.varScope) this.found.topLevelAwait = true;
    if (left.type === 'VariableDeclaration' && left.kind === 'var' && !scope.varScope) {
      // The variable is the module's, and each turn assigns to it.
      this.found.topLevelVars.push(left);
      this.found.loopVars.push(left);
      for (const { id } of left.declarations) this.visitPattern(id, scope, 'assigns');
    } else {
      this.visitPattern(left, scope, 'assigns');
    }
    this.visitAll([node.right, node.body], scope);
  }

  private visitCatch(node: ESTree.CatchClause, scope: LexicalScope): void {
    this.declare(node.param, scope);
    this.visitPattern(node.param, scope, 'declares');
    this.visit(node.body, scope);
  }
}
