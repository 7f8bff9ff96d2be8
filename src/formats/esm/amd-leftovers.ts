// What a migration leaves of AMD in an ES module.
import { type ESTree, isFunction, spanOf, stringValue } from '../syntax/ast';
import { faultAt } from '../faults';
import type { Declarations } from './lower-declarations';
import type { Findings } from './scan';
import type { Position } from '../../shared/text';
import type { Request, Source } from '../types';

interface Module {
  source: Source;
  statements: ESTree.Node[];
  declarations: Declarations;
  found: Findings;
  isDeclared(name: string): boolean;
  locate(offset: number): Position;
}

/** The ids in each `require([…])`, so that a build can bundle them. */
export function requireRequests({ declarations, found, isDeclared, locate }: Module): Request[] {
  return found.requireCalls.flatMap(({ callee, arguments: [list] }) => {
    const { name } = callee as ESTree.Identifier;
    const imported = declarations.imports.get(name);
    const isLocal = !!imported && declarations.requests[imported[0]]!.specifier === 'require';
    if (list?.type !== 'ArrayExpression' || (!isLocal && isDeclared(name))) return [];
    return list.elements.flatMap(node => {
      const specifier = stringValue(node);
      return specifier
        ? [{ specifier, lazy: 'nested' as const, parentId: isLocal ? undefined : '', ...locate(spanOf(node!).start) }]
        : [];
    });
  });
}

/** RequireJS would give an anonymous `define` to whichever script loads next. */
export function refuseAnonymousDefine({ source, statements, found, isDeclared, locate }: Module): void {
  for (const call of found.defineCalls) {
    const [first] = call.arguments;
    const isAnonymous = isFunction(first) || first?.type === 'ArrayExpression';
    if (
      isAnonymous &&
      statements.some(node => node.type === 'ExpressionStatement' && node.expression === call) &&
      !isDeclared('define')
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
