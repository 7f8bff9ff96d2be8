// Finds what a script asks of RequireJS, without running it.
import { RECORD_PREFIX } from '../../runtime/record';
import { type ESTree, forEachChild, isFunction, memberName, propertyOf, stringValue } from '../../syntax/ast';
import { computesIds } from '../../syntax/requests';
import type { Request } from '../../syntax/types';
import type { ScanResult } from '../esm/findings';
import { scanModule } from '../esm/scan';
import { DEFINE, LOADER_NAMES, LoaderNames, REQUIRE } from './loader-names';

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

export interface AmdFacts extends Pick<ScanResult, 'dynamicImports' | 'topLevelVars'> {
  defines: DefineCall[];
  dependencies: (IdLiteral & Asker)[];
  /** The argument of each `require('x')`. */
  lookups: ESTree.Node[];
  /** Calls `require([…])` or `require.config`. */
  usesRequireJs: boolean;
  configures: boolean;
  computesIds: boolean;
  /** `await` stands as a variable at the top level, as in `await (x)`. */
  mayAwait: boolean;
}

/** What is around a node. */
interface Surroundings {
  inFactory: boolean;
  /** The name of the `define` around. */
  parentId?: string;
  /** Collects `require('x')` for the outermost function whose first parameter is `require`. */
  wrapperIds?: IdLiteral[];
}

const isNamed = (node: ESTree.Node | undefined, name: string): boolean =>
  node?.type === 'Identifier' && node.name === name;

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
  const scanner = new AmdScanner(program, anyNamespace ? namespacedCallees(program) : []);
  scanner.visit(program, { inFactory: false });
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
  readonly facts: AmdFacts;
  private readonly names: LoaderNames;
  /** Functions written as CommonJS wrappers, with their `require('x')` arguments. */
  private readonly wrappers = new Map<ESTree.Node, IdLiteral[]>();
  /** Functions that a UMD header may hand to `define` under another name. */
  private readonly factoryCandidates: ESTree.Node[] = [];

  constructor(
    program: ESTree.Program,
    private readonly namespaced: ESTree.Node[],
  ) {
    const found = scanModule(program, new Set([...LOADER_NAMES, 'await']));
    this.names = new LoaderNames(program, found);
    this.facts = {
      defines: [],
      dependencies: [],
      lookups: [],
      dynamicImports: found.dynamicImports,
      topLevelVars: found.topLevelVars,
      usesRequireJs: false,
      configures: false,
      computesIds: false,
      mayAwait: found.references.some(({ node, scope }) => node.name === 'await' && !scope.varScope),
    };
  }

  readonly visit = (node: ESTree.Node, context: Surroundings): void => {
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
  private enter(node: ESTree.Node, context: Surroundings): Surroundings {
    if (node.type === 'CallExpression') return this.enterCall(node, context);
    if (context.wrapperIds || !isFunction(node) || !isNamed(node.params[0], 'require')) return context;
    const wrapperIds: IdLiteral[] = [];
    this.wrappers.set(node, wrapperIds);
    return { ...context, wrapperIds };
  }

  private enterCall(call: ESTree.CallExpression, context: Surroundings): Surroundings {
    const callee: ESTree.Node = call.callee;
    const [first] = call.arguments;
    if (!first) return context;
    if (!context.inFactory && this.isLoaders(callee, DEFINE))
      return { ...context, inFactory: true, parentId: this.addDefine(call, first).name };

    // RequireJS searches a factory's text for these, whichever `require` they call.
    const specifier = isNamed(callee, 'require') && call.arguments.length === 1 && stringValue(first);
    if (specifier) context.wrapperIds?.push({ node: first, specifier });

    if (this.isConfiguration(callee, first)) {
      this.facts.configures = true;
      this.facts.usesRequireJs = true;
    } else if (this.isLoaders(callee, REQUIRE)) {
      this.addRequire(call, first, context);
    } else if (!context.inFactory && (isFunction(callee) || callee.type === 'MemberExpression')) {
      this.factoryCandidates.push(...call.arguments.filter(isFunction));
    }
    return context;
  }

  private isLoaders(callee: ESTree.Node, name: RegExp): boolean {
    const isNamespaced = callee.type === 'MemberExpression' && this.namespaced.includes(callee);
    return isNamespaced ? name.test(memberName(callee) ?? '') : this.names.isLoaders(callee, name);
  }

  /** `require.config(…)` or `require({…})`. */
  private isConfiguration(callee: ESTree.Node, first: ESTree.Node): boolean {
    if (callee.type === 'MemberExpression' && isNamed(callee.property, 'config'))
      return this.names.isLoaders(callee.object, REQUIRE);
    return first.type === 'ObjectExpression' && this.names.isLoaders(callee, REQUIRE);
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
      const record = call.arguments.at(-1);
      this.addList(propertyOf(record, 'from'), { parentId, call });
      this.addResolved(propertyOf(record, 'requires'), { parentId, call });
      this.addResolved(propertyOf(record, 'lazy'), { parentId, call, lazy: 'import' });
    }
    return define;
  }

  private addRequire(call: ESTree.CallExpression, first: ESTree.Node, context: Surroundings): void {
    const { inFactory, wrapperIds, parentId } = context;
    const isLocal = wrapperIds && isNamed(call.callee, 'require');
    if (!isLocal && computesIds(call)) this.facts.computesIds = true;
    if (first.type === 'ArrayExpression') {
      this.facts.usesRequireJs = true;
      this.addList(first, inFactory || wrapperIds ? { parentId, lazy: 'nested' } : { parentId: '', lazy: 'require' });
    } else if (call.arguments.length === 1) {
      this.facts.lookups.push(first);
    }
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
