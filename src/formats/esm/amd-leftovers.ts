// What a migration leaves of AMD in an ES module.
import { type ESTree, isFunction, spanOf, stringValue } from '../syntax/ast';
import { faultAt } from '../faults';
import type { Request } from '../types';
import { isDeclared, type ScannedModule } from './module';

/** The ids in each `require([…])`, so that a build can bundle them. */
export function requireRequests(module: ScannedModule): Request[] {
  const { declarations, found, locate } = module;
  return found.requireCalls.flatMap(({ callee, arguments: [list] }) => {
    const { name } = callee as ESTree.Identifier;
    const imported = declarations.imports.get(name);
    const isLocal = !!imported && declarations.requests[imported[0]]!.specifier === 'require';
    if (list?.type !== 'ArrayExpression' || (!isLocal && isDeclared(module, name))) return [];
    return list.elements.flatMap(node => {
      const specifier = stringValue(node);
      return specifier
        ? [{ specifier, lazy: 'nested' as const, parentId: isLocal ? undefined : '', ...locate(spanOf(node!).start) }]
        : [];
    });
  });
}

/** RequireJS would give an anonymous `define` to whichever script loads next. */
export function refuseAnonymousDefine(module: ScannedModule): void {
  const { source, tree, found, locate } = module;
  for (const call of found.defineCalls) {
    const [first] = call.arguments;
    const isAnonymous = isFunction(first) || first?.type === 'ArrayExpression';
    if (
      isAnonymous &&
      tree.program.body.some(node => node.type === 'ExpressionStatement' && node.expression === call) &&
      !isDeclared(module, 'define')
    ) {
      throw faultAt(
        'ES6_SYNTAX',
        source,
        locate(spanOf(call).start),
        'This file is half AMD and half an ES module. Replace define() with import and export.',
      );
    }
  }
}
