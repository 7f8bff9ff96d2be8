// With `"target": "es5"`, tsc's output differs from the standard in ways that code of that time counts on.
import type * as t from '@babel/types';
import { callHelper, type FileContext, placedAt } from './context';

export const targetsEs5 = ({ options }: FileContext): boolean => !!options && options.target < 2015;

/** tsc assigns methods, so a mixin that copies them with `for…in` finds them. */
export function makeMethodsEnumerable(context: FileContext, { body }: t.Class): void {
  const { types } = context;
  if (!body.body.some(member => member.type === 'ClassMethod' && member.kind === 'method')) return;
  const call = callHelper(context, 'enumerateMethods', types.thisExpression());
  body.body.unshift(types.staticBlock([types.expressionStatement(call)]));
}

/** tsc declares all with `var`, so a script's classes and constants are properties of the global object, where `shim` looks. */
export function declareGlobalsWithVar({ types, program }: FileContext): void {
  program.node.body = program.node.body.map(node => {
    if (node.type === 'VariableDeclaration' && (node.kind === 'let' || node.kind === 'const'))
      return { ...node, kind: 'var' };
    if (node.type !== 'ClassDeclaration' || !node.id) return node;
    const declarator = types.variableDeclarator(types.identifier(node.id.name), { ...node, type: 'ClassExpression' });
    return placedAt(node, types.variableDeclaration('var', [declarator]));
  });
}
