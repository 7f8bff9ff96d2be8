// Tells RequireJS's `define` and `require` from a library's own, by where each variable is declared and what it is given.
//
//   function define() {} define('a')                     the library's
//   (function (define) { define('a') })(window.define)   RequireJS's
import { type ESTree, forEachChild, isFunction, memberName } from '../../syntax/ast';
import type { ScanResult } from '../esm/findings';
import { ancestorsOf } from '../esm/free-names';
import { declaringScope, type LexicalScope } from '../esm/scope';

export const DEFINE = /^define$/;
export const REQUIRE = /^require(js)?$/;
const GLOBAL_OBJECT = /^(window|self|globalThis|global|root)$/;

/** What the scan must watch. */
export const LOADER_NAMES = 'define require requirejs window self globalThis global root'.split(' ');

interface WatchedVariable {
  name: string;
  isGlobal: boolean;
  /** The names and patterns that declare it. */
  declarations: ESTree.Node[];
  /** Where it stands before an `=`. */
  assignments: ESTree.Node[];
  isLoaders?: boolean;
}

/** The variable that each use of a watched name means. */
function variablesByUse({
  declarations,
  references,
  shadowedReferences,
}: ScanResult): Map<ESTree.Node, WatchedVariable> {
  const scopes = new Map<LexicalScope | undefined, Record<string, WatchedVariable>>();
  function variableOf(name: string, innermost: LexicalScope | undefined): WatchedVariable {
    const scope = innermost && declaringScope(name, innermost);
    const variables = scopes.get(scope) ?? {};
    scopes.set(scope, variables);
    variables[name] ??= { name, isGlobal: !scope, declarations: [], assignments: [] };
    return variables[name];
  }

  for (const { node, names, scope } of declarations)
    for (const name of names) variableOf(name, scope).declarations.push(node);
  const byUse = new Map<ESTree.Node, WatchedVariable>();
  for (const { node, scope, use } of [...references, ...shadowedReferences]) {
    const variable = variableOf(node.name, scope);
    if (use === 'assign') variable.assignments.push(node);
    byUse.set(node, variable);
  }
  return byUse;
}

/** What a function gets that is called where it stands, directly or by `call`. */
function callOf(fn: ESTree.Node, program: ESTree.Program): { self?: ESTree.Node; given: ESTree.Node[] } | undefined {
  const [parent, grandparent] = ancestorsOf(fn, program);
  if (parent?.type === 'CallExpression' && parent.callee === fn) return { given: parent.arguments };
  const isByCall = parent?.type === 'MemberExpression' && memberName(parent) === 'call';
  if (!isByCall || grandparent?.type !== 'CallExpression') return undefined;
  const [self, ...given] = grandparent.arguments;
  return { self, given };
}

export class LoaderNames {
  private readonly variables: Map<ESTree.Node, WatchedVariable>;

  constructor(
    private readonly program: ESTree.Program,
    private readonly found: ScanResult,
  ) {
    this.variables = variablesByUse(found);
  }

  /** Whether a node is RequireJS's function of this name: the global, `window.name`, or a variable that is given it. */
  isLoaders(node: ESTree.Node, name: RegExp): boolean {
    if (node.type === 'MemberExpression')
      return !node.computed && name.test(memberName(node) ?? '') && this.mayBeGlobalObject(node.object);
    const variable = this.variables.get(node);
    if (!variable || !name.test(variable.name)) return false;
    if (variable.isLoaders === undefined) {
      // The answer meanwhile, for `var define = define || …`.
      variable.isLoaders = variable.isGlobal;
      variable.isLoaders = !variable.declarations.length || this.isGivenLoaders(variable, name);
    }
    return variable.isLoaders;
  }

  private isGivenLoaders({ isGlobal, declarations, assignments }: WatchedVariable, name: RegExp): boolean {
    const values: ESTree.Node[] = [];
    for (const node of [...declarations, ...assignments]) {
      const [parent, , around] = ancestorsOf(node, this.program);
      if (parent?.type === 'AssignmentExpression') {
        values.push(parent.right);
      } else if (parent?.type === 'VariableDeclarator') {
        // The global keeps its value unless this runs, as in `if (…) var define = require('amdefine')(module)`.
        if (isGlobal && around !== this.program) return true;
        if (parent.init) values.push(parent.init);
      } else if (isFunction(parent) && parent.params.some(parameter => parameter === node)) {
        const call = callOf(parent, this.program);
        if (!call) return this.mayBeCalledWithLoaders(parent, name);
        values.push(...call.given.filter((_, index) => parent.params[index] === node));
      } else {
        return false;
      }
    }
    return values.length ? values.some(value => this.mayYield(value, name)) : isGlobal;
  }

  /** Of a function that is handed on, as a factory is. Not if it goes to the library's own loader. */
  private mayBeCalledWithLoaders(fn: ESTree.Node, name: RegExp): boolean {
    const [parent] = ancestorsOf(fn, this.program);
    const callee = parent?.type === 'CallExpression' ? parent.callee : fn;
    const calleeName = [DEFINE, REQUIRE].find(pattern => pattern.test(this.variables.get(callee)?.name ?? ''));
    if (calleeName) return this.isLoaders(callee, calleeName);
    // Nothing hands RequireJS's on in a file that never names it.
    const uses = [...this.found.references, ...this.found.shadowedReferences.filter(({ member }) => member)];
    return uses.some(({ node, member }) =>
      [DEFINE, name].some(pattern => this.isLoaders(node, pattern) || (member && this.isLoaders(member, pattern))),
    );
  }

  /** As `typeof define === 'function' ? define : other` may. A function that only uses it is another function. */
  private mayYield(value: ESTree.Node, name: RegExp): boolean {
    if (isFunction(value)) return false;
    if (value.type === 'AssignmentExpression') return this.mayYield(value.right, name);
    let yields = this.isLoaders(value, name);
    const visit = (child: ESTree.Node): void => {
      const isCalled = value.type === 'CallExpression' && value.callee === child;
      yields ||= this.mayYield((isCalled && isFunction(child) && child.body) || child, name);
    };
    forEachChild(value, visit, undefined);
    return yields;
  }

  /** Not a `root` that is made here, nor the `var self = this` of a method. */
  private mayBeGlobalObject(node: ESTree.Node): boolean {
    if (node.type === 'ThisExpression') {
      const owner = ancestorsOf(node, this.program).find(({ type }) => /^(Function|Class)/.test(type));
      const call = owner && callOf(owner, this.program);
      return call?.self ? this.mayBeGlobalObject(call.self) : !owner || !!call;
    }
    const variable = this.variables.get(node);
    if (!variable || !GLOBAL_OBJECT.test(variable.name)) return false;
    return variable.declarations.every(declared => {
      const [parent] = ancestorsOf(declared, this.program);
      const value = parent?.type === 'VariableDeclarator' ? parent.init : undefined;
      if (value?.type === 'ThisExpression') return this.mayBeGlobalObject(value);
      return value?.type !== 'ObjectExpression' && value?.type !== 'NewExpression';
    });
  }
}
