// Finds what a script asks of RequireJS, without running it.
import { RECORD_PREFIX } from '../../runtime/record';
import { declaredNames, type ESTree, forEachChild, isFunction, propertyOf, stringValue } from '../syntax/ast';
import type { Request } from '../types';

export interface DefineCall {
  call: ESTree.CallExpression;
  name?: string;
  /** The first argument after the name. */
  first: ESTree.Node;
  /** Where there is no list: the ids that RequireJS would find in the factory's text. */
  implied?: string[];
}

export interface AmdFacts {
  defines: DefineCall[];
  /** `call` is the `define` that asks. */
  dependencies: {
    node: ESTree.Node;
    specifier: string;
    lazy?: Request['lazy'];
    parentId?: string;
    call?: ESTree.Node;
  }[];
  dynamicImports: ESTree.ImportExpression[];
  /** The `var` declarations that make globals. */
  topLevelVars: ESTree.VariableDeclaration[];
  /** Calls `require([…])` or `require.config`. */
  usesRequireJs: boolean;
  configures: boolean;
  mentionsAwait: boolean;
}

interface Place {
  inFunction: boolean;
  inFactory: boolean;
  /** The name of the `define` around. */
  parentId?: string;
  /** A bundler's own `define`, not RequireJS's. */
  defineIsLocal: boolean;
  /** Collects `require('x')` for the nearest function whose first parameter is `require`. */
  wrapperCalls?: ESTree.Node[];
}

const isNamed = (node: ESTree.Node | undefined, name: RegExp): boolean =>
  node?.type === 'Identifier' && name.test(node.name);

const GLOBAL_OBJECT = /^(window|self|globalThis|global|root)$/;

/** `name(…)` or `window.name(…)`. */
const isGlobal = (node: ESTree.Node, name: RegExp): boolean =>
  isNamed(node, name) ||
  (node.type === 'MemberExpression' &&
    !node.computed &&
    isNamed(node.property, name) &&
    isNamed(node.object, GLOBAL_OBJECT));

const REQUIRE = /^require(js)?$/;

const declaresDefine = (statements: ESTree.Node[]): boolean =>
  statements.some(statement => declaredNames(statement).includes('define'));

export function scanAmd(program: ESTree.Program): AmdFacts {
  const facts: AmdFacts = {
    defines: [],
    dependencies: [],
    dynamicImports: [],
    topLevelVars: [],
    usesRequireJs: false,
    configures: false,
    mentionsAwait: false,
  };
  /** Functions written as CommonJS wrappers, with their `require('x')` arguments. */
  const wrappers = new Map<ESTree.Node, ESTree.Node[]>();
  /** Functions that a UMD header may hand to `define` under another name. */
  const factoryCandidates: ESTree.Node[] = [];

  function addList(
    list: ESTree.Node | undefined,
    about: Omit<AmdFacts['dependencies'][number], 'node' | 'specifier'>,
  ): boolean {
    if (list?.type !== 'ArrayExpression') return false;
    for (const node of list.elements)
      if (stringValue(node) !== undefined)
        facts.dependencies.push({ ...about, node: node!, specifier: stringValue(node)! });
    return true;
  }

  function visitCall(call: ESTree.CallExpression, place: Place): Place {
    const callee = call.callee as ESTree.Node;
    const [first, second] = call.arguments;
    if (!first) return place;
    if (isGlobal(callee, /^define$/) && !place.defineIsLocal && !place.inFactory) {
      const name = second && stringValue(first);
      facts.defines.push({ call, name, first: name === undefined ? first : second! });
      addList(name === undefined ? first : second, { parentId: name, call });
      // A stored ES module: what it imports must be found too.
      if (name?.startsWith(RECORD_PREFIX))
        addList(propertyOf(second, 'from'), { parentId: decodeURIComponent(name.slice(RECORD_PREFIX.length)), call });
      return { ...place, inFactory: true, parentId: name };
    }
    const configures =
      callee.type === 'MemberExpression' && isGlobal(callee.object, REQUIRE) && isNamed(callee.property, /^config$/);
    if (configures || (isGlobal(callee, REQUIRE) && first.type === 'ObjectExpression')) {
      facts.configures = facts.usesRequireJs = true;
    } else if (isGlobal(callee, REQUIRE)) {
      if (
        addList(
          first,
          place.inFactory || place.wrapperCalls
            ? { parentId: place.parentId, lazy: 'nested' }
            : { parentId: '', lazy: 'require' },
        )
      )
        facts.usesRequireJs = true;
      else if (!second && isNamed(callee, /^require$/) && stringValue(first)) place.wrapperCalls?.push(first);
    } else if (isFunction(callee) || callee.type === 'MemberExpression') {
      if (!place.inFactory) factoryCandidates.push(...call.arguments.filter(isFunction));
    }
    return place;
  }

  function visit(node: ESTree.Node, place: Place): void {
    while (node.type === 'BinaryExpression' || node.type === 'LogicalExpression') {
      visit(node.right, place);
      node = node.left;
    }
    if (node.type === 'CallExpression') {
      place = visitCall(node, place);
    } else if (node.type === 'ImportExpression') {
      facts.dynamicImports.push(node);
    } else if (node.type === 'VariableDeclaration') {
      if (node.kind === 'var' && !place.inFunction) facts.topLevelVars.push(node);
    } else if (node.type === 'Identifier') {
      if (node.name === 'await' && !place.inFunction) facts.mentionsAwait = true;
    } else if (node.type === 'StaticBlock') {
      place = { ...place, inFunction: true };
    } else if (isFunction(node)) {
      const body = node.body?.type === 'BlockStatement' ? node.body.body : [];
      place = {
        ...place,
        inFunction: true,
        defineIsLocal: place.defineIsLocal || (!place.inFactory && declaresDefine(body)),
      };
      if (isNamed(node.params[0], /^require$/) && !place.wrapperCalls) wrappers.set(node, (place.wrapperCalls = []));
    }
    forEachChild(node, visit, place);
  }

  // `var define = require('amdefine')(module)` stands in an `if`, and so hides nothing.
  visit(program, { inFunction: false, inFactory: false, defineIsLocal: declaresDefine(program.body) });

  for (const define of facts.defines) {
    const alone = define.first === define.call.arguments[define.call.arguments.length - 1];
    const factory =
      define.first.type === 'Identifier' ? factoryCandidates.find(candidate => wrappers.has(candidate)) : define.first;
    if (!alone || !isFunction(factory)) continue;
    const calls = wrappers.get(factory) ?? [];
    const builtIns = ['require', 'exports', 'module'].slice(0, factory.params.length > 1 ? 3 : factory.params.length);
    define.implied = builtIns.concat(calls.map(node => stringValue(node)!));
    for (const node of calls)
      facts.dependencies.push({ node, specifier: stringValue(node)!, parentId: define.name, call: define.call });
  }
  return facts;
}
