// What a migration leaves of AMD in an ES module.
import { faultAt } from '../../syntax/faults';
import { type ESTree, isFunction, spanOf, stringValue } from '../../syntax/ast';
import type { Request } from '../../syntax/types';
import { linkingOf } from '../linking';
import { isDeclared, type ScannedModule } from './module';
import { scanModule } from './scan';

interface RequiredId {
  node: ESTree.Node;
  specifier: string;
  /** It goes to the module's own `require`, and so counts from the module. */
  isLocal: boolean;
  /** In `require([…])`, which loads it. `require('x')` only looks it up. */
  isListed: boolean;
}

const REQUIRE_NAMES = new Set(['require', 'requirejs']);

/** The ids in each call of RequireJS's `require`. */
export function requiredIds(module: ScannedModule): RequiredId[] {
  const { tree, found } = module;
  // Few modules have such a call, so only they are scanned for an inner variable of that name.
  const inner = found.requireCalls.length ? scanModule(tree.program, REQUIRE_NAMES).shadowedReferences : [];
  return found.requireCalls.flatMap(({ callee, arguments: [first] }) => {
    if (callee.type !== 'Identifier' || inner.some(({ node }) => node === callee)) return [];
    const meaning = meaningOf(callee.name, module);
    if (meaning === 'other') return [];
    const isListed = first?.type === 'ArrayExpression';
    return (isListed ? first.elements : [first]).flatMap(node => {
      const specifier = stringValue(node);
      return node && specifier ? [{ node, specifier, isLocal: meaning === 'local', isListed }] : [];
    });
  });
}

/** Which `require` a name stands for. */
function meaningOf(name: string, module: ScannedModule): 'local' | 'global' | 'other' {
  const { imports, requests } = module.declarations;
  const [from] = imports.get(name) ?? [];
  if (from !== undefined && requests[from]?.specifier === 'require') return 'local';
  if (isDeclared(module, name)) return 'other';
  return name === 'require' && !linkingOf(module).importsThroughRuntime ? 'local' : 'global';
}

/** So that a build can bundle them. */
export const requireRequests = (module: ScannedModule): Request[] =>
  requiredIds(module)
    .filter(({ isListed }) => isListed)
    .map(({ node, specifier, isLocal }) => ({
      specifier,
      lazy: 'nested',
      parentId: isLocal ? undefined : '',
      ...module.locate(spanOf(node).start),
    }));

/** RequireJS would give an anonymous `define` to whichever script loads next. */
export function refuseAnonymousDefine(module: ScannedModule): void {
  const { source, tree, found, locate } = module;
  for (const call of found.defineCalls) {
    const [first] = call.arguments;
    if (!isFunction(first) && first?.type !== 'ArrayExpression') continue;
    const alwaysRuns = tree.program.body.some(node => node.type === 'ExpressionStatement' && node.expression === call);
    if (!alwaysRuns || isDeclared(module, 'define')) continue;
    const reason = 'This file is half AMD and half an ES module. Replace define() with import and export.';
    throw faultAt('ES6_SYNTAX', source, locate(spanOf(call).start), reason);
  }
}
