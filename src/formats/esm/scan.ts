// One walk over a module, to find each place that the lowering must touch.
import { declaredNames, type ESTree, forEachChild } from '../syntax/ast';

interface Scope {
  parent?: Scope;
  /** The imported names that this scope declares anew. */
  shadows?: string[];
  /** Where `var` lands: this scope or one around it. Absent at the top level. */
  varScope?: Scope;
  /** Inside a function that has its own `arguments`. */
  hasArguments?: boolean;
}

export interface Reference {
  node: ESTree.Identifier;
  /** It is assigned to. */
  target?: boolean;
  /** `{ x }` */
  shorthand?: boolean;
  scope: Scope;
}

export interface Findings {
  /** Uses of imported names. */
  references: Reference[];
  /** Identifiers and `import.meta` at the head of a `new`'s callee, where a call needs parentheses. */
  constructed: Set<ESTree.Node>;
  dynamicImports: ESTree.ImportExpression[];
  metas: ESTree.Node[];
  /** `arguments` outside any function, which must not find the body's own. */
  strayArguments: ESTree.Identifier[];
  /** Direct calls of `eval`, with the imports that they can see. */
  evals: { callee: ESTree.Node; visible: string[] }[];
  defineCalls: ESTree.CallExpression[];
  /** Calls of `require` or `requirejs`. */
  requireCalls: ESTree.CallExpression[];
  topLevelVars: ESTree.VariableDeclaration[];
  /** Negations, any of which may stand in `a<!--b`, where a script has a comment. */
  negations: ESTree.Node[];
  topLevelAwait: boolean;
  decorators: boolean;
}

function isShadowed(name: string, scope: Scope | undefined): boolean {
  for (; scope; scope = scope.parent) if (scope.shadows?.includes(name)) return true;
  return false;
}

export function scanModule(program: ESTree.Program, imported: ReadonlySet<string>): Findings {
  const found: Findings = {
    references: [],
    constructed: new Set(),
    dynamicImports: [],
    metas: [],
    strayArguments: [],
    evals: [],
    defineCalls: [],
    requireCalls: [],
    topLevelVars: [],
    negations: [],
    topLevelAwait: false,
    decorators: false,
  };
  const evalCalls: [ESTree.Node, Scope][] = [];

  const blockIn = (parent: Scope): Scope => ({
    parent,
    shadows: undefined,
    varScope: parent.varScope,
    hasArguments: parent.hasArguments,
  });

  function functionIn(parent: Scope, hasArguments: boolean | undefined): Scope {
    const scope: Scope = { parent, shadows: undefined, varScope: undefined, hasArguments };
    return (scope.varScope = scope);
  }

  function declare(node: ESTree.Node | null | undefined, scope: Scope): void {
    if (!imported.size) return;
    for (const name of declaredNames(node)) if (imported.has(name)) (scope.shadows ??= []).push(name);
  }

  function refer(node: ESTree.Identifier, scope: Scope, target?: boolean, shorthand?: boolean): void {
    if (imported.has(node.name)) found.references.push({ node, scope, target, shorthand });
    else if (node.name === 'arguments' && !scope.hasArguments) found.strayArguments.push(node);
  }

  /** A pattern either declares its identifiers or assigns to them. Its keys and defaults are expressions. */
  function visitPattern(node: ESTree.Node | null, scope: Scope, assigns: boolean, shorthand?: boolean): void {
    if (!node) return;
    switch (node.type) {
      case 'Identifier':
        return assigns ? refer(node, scope, true, shorthand) : undefined;
      case 'ObjectPattern':
        return node.properties.forEach(property => visitPattern(property, scope, assigns));
      case 'ArrayPattern':
        return node.elements.forEach(element => visitPattern(element, scope, assigns));
      case 'Property':
        if (node.computed) visit(node.key, scope);
        return visitPattern(node.value, scope, assigns, node.shorthand);
      case 'AssignmentPattern':
        visitPattern(node.left, scope, assigns, shorthand);
        return visit(node.right!, scope);
      case 'RestElement':
        return visitPattern(node.argument, scope, assigns);
      default:
        return visit(node, scope);
    }
  }

  function visitFunction(
    node: ESTree.FunctionExpression | ESTree.FunctionDeclaration | ESTree.ArrowFunctionExpression,
    outer: Scope,
  ): void {
    // Defaults of parameters do not see the body's variables, so each has a scope.
    const parameters = functionIn(outer, node.type !== 'ArrowFunctionExpression' || outer.hasArguments);
    if (node.type === 'FunctionExpression') declare(node.id, parameters);
    for (const parameter of node.params) {
      declare(parameter, parameters);
      visitPattern(parameter, parameters, false);
    }
    if (node.body?.type === 'BlockStatement') visitAll(node.body.body, functionIn(parameters, parameters.hasArguments));
    else visit(node.body!, parameters);
  }

  function visitAll(nodes: readonly (ESTree.Node | null)[], scope: Scope): void {
    for (const node of nodes) if (node) visit(node, scope);
  }

  function visit(node: ESTree.Node, scope: Scope): void {
    switch (node.type) {
      case 'Identifier':
        return refer(node, scope);
      case 'Literal':
      case 'ThisExpression':
      case 'BreakStatement':
      case 'ContinueStatement':
      case 'ImportDeclaration':
      case 'ExportAllDeclaration':
        return;
      case 'MemberExpression':
        visit(node.object, scope);
        return node.computed ? visit(node.property, scope) : undefined;
      case 'ExpressionStatement':
        return visit(node.expression, scope);
      case 'CallExpression': {
        const callee = node.callee as ESTree.Node;
        if (callee.type === 'Identifier' && !node.optional) {
          if (callee.name === 'eval') evalCalls.push([callee, scope]);
          if (callee.name === 'define') found.defineCalls.push(node);
          if (callee.name === 'require' || callee.name === 'requirejs') found.requireCalls.push(node);
        }
        visit(callee, scope);
        return visitAll(node.arguments, scope);
      }
      case 'NewExpression': {
        let head: ESTree.Node = node.callee;
        while (head.type === 'MemberExpression' || head.type === 'TaggedTemplateExpression')
          head = head.type === 'MemberExpression' ? head.object : head.tag;
        found.constructed.add(head);
        visit(node.callee, scope);
        return visitAll(node.arguments, scope);
      }
      case 'BinaryExpression':
      case 'LogicalExpression': {
        // Generated code joins thousands of terms, which the parser reads in a loop as well.
        let term: ESTree.Node = node;
        for (; term.type === 'BinaryExpression' || term.type === 'LogicalExpression'; term = term.left)
          visit(term.right, scope);
        return visit(term, scope);
      }
      case 'UnaryExpression':
        if (node.operator === '!') found.negations.push(node);
        return visit(node.argument, scope);
      case 'AssignmentExpression':
        visitPattern(node.left, scope, true);
        return visit(node.right, scope);
      case 'UpdateExpression':
        return visitPattern(node.argument, scope, true);
      case 'Property':
        if (node.computed) visit(node.key, scope);
        return node.shorthand ? refer(node.value as ESTree.Identifier, scope, false, true) : visit(node.value, scope);
      case 'VariableDeclaration':
        if (!scope.varScope && node.kind === 'var') found.topLevelVars.push(node);
        if (!scope.varScope && node.kind === 'await using') found.topLevelAwait = true;
        declare(node, (node.kind === 'var' && scope.varScope) || scope);
        for (const { id, init } of node.declarations) {
          visitPattern(id, scope, false);
          if (init) visit(init, scope);
        }
        return;
      case 'FunctionDeclaration':
        declare(node.id, scope);
        return visitFunction(node, scope);
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        return visitFunction(node, scope);
      case 'ClassDeclaration':
      case 'ClassExpression': {
        const inner = blockIn(scope);
        declare(node.id, node.type === 'ClassDeclaration' ? scope : inner);
        if (node.decorators?.length) found.decorators = true;
        return visitAll([node.superClass, ...node.body.body], inner);
      }
      case 'MethodDefinition':
      case 'PropertyDefinition':
      case 'AccessorProperty':
        if (node.decorators?.length || node.type === 'AccessorProperty') found.decorators = true;
        return visitAll([node.computed ? node.key : null, node.value], scope);
      case 'StaticBlock':
        return visitAll(node.body, functionIn(scope, true));
      case 'BlockStatement':
        return visitAll(node.body, blockIn(scope));
      case 'ForStatement':
        return forEachChild(node, visit, blockIn(scope));
      case 'ForInStatement':
      case 'ForOfStatement': {
        const inner = blockIn(scope);
        if (node.type === 'ForOfStatement' && node.await && !scope.varScope) found.topLevelAwait = true;
        visitPattern(node.left, inner, true);
        return visitAll([node.right, node.body], inner);
      }
      case 'SwitchStatement':
        visit(node.discriminant, scope);
        return visitAll(node.cases, blockIn(scope));
      case 'CatchClause': {
        const inner = blockIn(scope);
        declare(node.param, inner);
        visitPattern(node.param, inner, false);
        return visit(node.body, inner);
      }
      case 'LabeledStatement':
        return visit(node.body, scope);
      case 'ExportNamedDeclaration':
        return visitAll([node.declaration], scope);
      case 'MetaProperty':
        if (node.meta.name === 'import') found.metas.push(node);
        return;
      case 'AwaitExpression':
        if (!scope.varScope) found.topLevelAwait = true;
        break;
      case 'ImportExpression':
        found.dynamicImports.push(node);
        break;
    }
    forEachChild(node, visit, scope);
  }

  visitAll(program.body, { parent: undefined, shadows: undefined, varScope: undefined, hasArguments: false });

  // Only now, because a declaration further down shadows a use above it.
  found.references = found.references.filter(({ node, scope }) => !isShadowed(node.name, scope));
  found.evals = evalCalls.map(([callee, scope]) => ({
    callee,
    visible: [...imported].filter(name => !isShadowed(name, scope)),
  }));
  return found;
}
