// Finds what a script asks of RequireJS, without running it.
import { RECORD_PREFIX } from '../../runtime/record';
import {
  declaredNames,
  type ESTree,
  forEachChild,
  type FunctionNode,
  isFunction,
  propertyOf,
  stringValue,
} from '../../syntax/ast';
import { computesIds } from '../../syntax/requests';
import type { Request } from '../../syntax/types';

interface DefineCall {
  call: ESTree.CallExpression;
  name?: string;
  /** A name in the text that does not count, and is to be taken out. */
  ignoredName?: ESTree.Node;
  /** The first argument after the name. */
  first: ESTree.Node;
  /** Where there is no list: the ids that RequireJS would find in the factory's text. */
  implied?: string[];
}

/** A string that names a module. */
interface IdLiteral {
  node: ESTree.Node;
  specifier: string;
}

interface Asker extends Pick<Request, 'lazy' | 'parentId'> {
  /** The `define` that asks. */
  call?: ESTree.Node;
}

export interface AmdFacts {
  defines: DefineCall[];
  dependencies: (IdLiteral & Asker)[];
  dynamicImports: ESTree.ImportExpression[];
  /** The `var` declarations that make globals. */
  topLevelVars: ESTree.VariableDeclaration[];
  /** Calls `require([…])` or `require.config`. */
  usesRequireJs: boolean;
  configures: boolean;
  computesIds: boolean;
  mentionsAwait: boolean;
}

/** What is around a node. */
interface Context {
  inFunction: boolean;
  inFactory: boolean;
  /** The name of the `define` around. */
  parentId?: string;
  /** A bundler's own `define`, not RequireJS's. */
  defineIsLocal: boolean;
  /** Collects `require('x')` for the outermost function whose first parameter is `require`. */
  wrapperIds?: IdLiteral[];
}

const DEFINE = /^define$/;
const REQUIRE = /^require$/;
const REQUIRE_OR_REQUIREJS = /^require(js)?$/;
const NAME_OF_GLOBAL_OBJECT = /^(window|self|globalThis|global|root)$/;

const isNamed = (node: ESTree.Node | undefined, name: RegExp): boolean =>
  node?.type === 'Identifier' && name.test(node.name);

/** `name` or `window.name`. */
function isGlobal(node: ESTree.Node, name: RegExp): boolean {
  if (node.type !== 'MemberExpression') return isNamed(node, name);
  return !node.computed && isNamed(node.property, name) && isNamed(node.object, NAME_OF_GLOBAL_OBJECT);
}

/** `require.config(…)` or `require({…})`. */
function isConfiguration(callee: ESTree.Node, first: ESTree.Node): boolean {
  if (isGlobal(callee, REQUIRE_OR_REQUIREJS)) return first.type === 'ObjectExpression';
  return (
    callee.type === 'MemberExpression' &&
    isGlobal(callee.object, REQUIRE_OR_REQUIREJS) &&
    isNamed(callee.property, /^config$/)
  );
}

const declaresDefine = (statements: ESTree.Node[]): boolean =>
  statements.some(statement => declaredNames(statement).includes('define'));

/** The statements like `my.define([…], function …)` and `my.require([…], function …)`, as under r.js's `namespace`. */
function namespacedCallees({ body }: ESTree.Program): ESTree.Node[] {
  return body.flatMap(statement => {
    const call = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
    if (call?.type !== 'CallExpression') return [];
    const callee: ESTree.Node = call.callee;
    const [first, second] = call.arguments;
    const hasList = [first, second].some(node => node?.type === 'ArrayExpression') && call.arguments.some(isFunction);
    const isOfVariable = callee.type === 'MemberExpression' && !callee.computed && callee.object.type === 'Identifier';
    return isOfVariable && (hasList || isFunction(first)) ? [callee] : [];
  });
}

/** `anyNamespace`: a method named `define` or `require` of any variable is RequireJS's, as to requirejs-babel7. */
export function scanAmd(program: ESTree.Program, { anyNamespace }: { anyNamespace?: boolean } = {}): AmdFacts {
  const scanner = new AmdScanner(anyNamespace ? namespacedCallees(program) : []);
  // `var define = require('amdefine')(module)` stands in an `if`, and so hides nothing.
  scanner.visit(program, { inFunction: false, inFactory: false, defineIsLocal: declaresDefine(program.body) });
  for (const define of scanner.facts.defines) scanner.addImpliedIds(define);
  return scanner.facts;
}

/** A package's file is found by its path, so the name of its one `define` is passed over, as bundlers do. */
export function withoutOwnName(facts: AmdFacts): AmdFacts {
  const [only, ...others] = facts.defines;
  if (only?.name === undefined || others.length) return facts;
  const defines = [{ ...only, name: undefined, ignoredName: only.call.arguments[0] }];
  const dependencies = facts.dependencies.map(id => (id.parentId === only.name ? { ...id, parentId: undefined } : id));
  return { ...facts, defines, dependencies };
}

class AmdScanner {
  readonly facts: AmdFacts = {
    defines: [],
    dependencies: [],
    dynamicImports: [],
    topLevelVars: [],
    usesRequireJs: false,
    configures: false,
    computesIds: false,
    mentionsAwait: false,
  };
  /** Functions written as CommonJS wrappers, with their `require('x')` arguments. */
  private readonly wrappers = new Map<ESTree.Node, IdLiteral[]>();
  /** Functions that a UMD header may hand to `define` under another name. */
  private readonly factoryCandidates: ESTree.Node[] = [];

  constructor(private readonly namespaced: ESTree.Node[]) {}

  readonly visit = (node: ESTree.Node, context: Context): void => {
    // Generated code joins thousands of terms, too many to recurse over.
    let term = node;
    while (term.type === 'BinaryExpression' || term.type === 'LogicalExpression') {
      this.visit(term.right, context);
      term = term.left;
    }
    forEachChild(term, this.visit, this.enter(term, context));
  };

  /** For a `define` with no list: what RequireJS would make of its factory. */
  addImpliedIds(define: DefineCall): void {
    const { call, name, first } = define;
    if (first !== call.arguments.at(-1)) return;
    const factory =
      first.type === 'Identifier' ? this.factoryCandidates.find(candidate => this.wrappers.has(candidate)) : first;
    if (!isFunction(factory)) return;
    const ids = this.wrappers.get(factory) ?? [];
    const builtIns = ['require', 'exports', 'module'].slice(0, factory.params.length > 1 ? 3 : factory.params.length);
    define.implied = [...builtIns, ...ids.map(({ specifier }) => specifier)];
    for (const id of ids) this.facts.dependencies.push({ ...id, parentId: name, call });
  }

  /** Notes what one node says, and returns the context of its children. */
  private enter(node: ESTree.Node, context: Context): Context {
    switch (node.type) {
      case 'CallExpression':
        return this.enterCall(node, context);
      case 'FunctionExpression':
      case 'FunctionDeclaration':
      case 'ArrowFunctionExpression':
        return this.enterFunction(node, context);
      case 'StaticBlock':
        return { ...context, inFunction: true };
      case 'ImportExpression':
        this.facts.dynamicImports.push(node);
        break;
      case 'VariableDeclaration':
        if (node.kind === 'var' && !context.inFunction) this.facts.topLevelVars.push(node);
        break;
      case 'Identifier':
        if (node.name === 'await' && !context.inFunction) this.facts.mentionsAwait = true;
        break;
    }
    return context;
  }

  private enterFunction(node: FunctionNode, outer: Context): Context {
    const body = node.body?.type === 'BlockStatement' ? node.body.body : [];
    const defineIsLocal = outer.defineIsLocal || (!outer.inFactory && declaresDefine(body));
    const context = { ...outer, inFunction: true, defineIsLocal };
    if (isNamed(node.params[0], REQUIRE) && !context.wrapperIds) {
      context.wrapperIds = [];
      this.wrappers.set(node, context.wrapperIds);
    }
    return context;
  }

  private enterCall(call: ESTree.CallExpression, context: Context): Context {
    const callee: ESTree.Node = call.callee;
    const [first] = call.arguments;
    if (!first) return context;
    const named = callee.type === 'MemberExpression' && this.namespaced.includes(callee) ? callee.property : callee;
    if (isGlobal(named, DEFINE) && !context.defineIsLocal && !context.inFactory)
      return { ...context, inFactory: true, parentId: this.addDefine(call, first).name };

    if (isConfiguration(callee, first)) {
      this.facts.configures = true;
      this.facts.usesRequireJs = true;
    } else if (isGlobal(named, REQUIRE_OR_REQUIREJS)) {
      this.addRequire(call, first, context);
    } else if (!context.inFactory && (isFunction(callee) || callee.type === 'MemberExpression')) {
      this.factoryCandidates.push(...call.arguments.filter(isFunction));
    }
    return context;
  }

  private addDefine(call: ESTree.CallExpression, first: ESTree.Node): DefineCall {
    const [, second] = call.arguments;
    const name = stringValue(first);
    const define: DefineCall = second && name !== undefined ? { call, name, first: second } : { call, first };
    this.facts.defines.push(define);
    this.addList(define.first, { parentId: define.name, call });
    // A stored ES module: what it imports must be found too.
    if (define.name?.startsWith(RECORD_PREFIX)) {
      const parentId = decodeURIComponent(define.name.slice(RECORD_PREFIX.length));
      this.addList(propertyOf(second, 'from'), { parentId, call });
      this.addResolved(propertyOf(second, 'requires'), { parentId, call });
      this.addResolved(propertyOf(second, 'lazy'), { parentId, call, lazy: 'import' });
    }
    return define;
  }

  private addRequire(call: ESTree.CallExpression, first: ESTree.Node, context: Context): void {
    const { inFactory, wrapperIds, parentId } = context;
    const isLocal = wrapperIds && isNamed(call.callee, REQUIRE);
    if (!isLocal && computesIds(call)) this.facts.computesIds = true;
    if (first.type === 'ArrayExpression') {
      this.facts.usesRequireJs = true;
      this.addList(first, inFactory || wrapperIds ? { parentId, lazy: 'nested' } : { parentId: '', lazy: 'require' });
      return;
    }
    const specifier = stringValue(first);
    if (specifier && call.arguments.length === 1 && isNamed(call.callee, REQUIRE))
      wrapperIds?.push({ node: first, specifier });
  }

  /** A record's pairs of a specifier as written and what it resolved to. */
  private addResolved(pairs: ESTree.Node | undefined, asker: Asker): void {
    for (const pair of pairs?.type === 'ArrayExpression' ? pairs.elements : [])
      if (pair?.type === 'ArrayExpression') this.addList({ ...pair, elements: pair.elements.slice(1) }, asker);
  }

  private addList(list: ESTree.Node | undefined, asker: Asker): void {
    if (list?.type !== 'ArrayExpression') return;
    for (const node of list.elements) {
      const specifier = stringValue(node);
      if (node && specifier !== undefined) this.facts.dependencies.push({ ...asker, node, specifier });
    }
  }
}
