// A computed key is evaluated once, in its turn, also where its member is moved or dropped.
import type * as t from '@babel/types';
import type { Path } from '../babel/types';
import type { FileContext } from './context';

export type Member = t.ClassBody['body'][number];

type Keyed = t.ClassProperty | t.ClassMethod | t.ClassAccessorProperty;

/** Computed keys that have become `[_key = …]`, with their variables. */
const keyVariables = new WeakMap<t.Node, string>();

/** An expression for a member's key, to use away from it. A computed key is still evaluated once, with the class. */
export function keyOf({ types }: FileContext, path: Path<t.Class>, member: Keyed): t.Expression {
  const key = member.key as t.Expression;
  if (!member.computed && key.type === 'Identifier') return types.stringLiteral(key.name);
  if (key.type === 'StringLiteral' || key.type === 'NumericLiteral') return types.valueToNode(key.value);
  let name = keyVariables.get(member);
  if (!name) {
    const id = path.scope.generateUidIdentifier('key');
    path.parentPath.scope.push({ id });
    name = id.name;
    keyVariables.set(member, name);
    member.key = types.assignmentExpression('=', types.identifier(name), key);
  }
  return types.identifier(name);
}

/** The static blocks that only evaluate a key, with that key. */
const keyBlocks = new WeakMap<t.Node, t.Expression>();

/** What stays of a member that is taken out: the evaluation of its key, if that is computed. */
export function remainsOf({ types }: FileContext, member: Member): Member[] {
  if (!keyVariables.has(member)) return [];
  const key = (member as Keyed).key as t.Expression;
  const block = types.staticBlock([types.expressionStatement(key)]);
  keyBlocks.set(block, key);
  return [block];
}

/** Static blocks run after all keys. So a key that is left over joins the next computed one, where there is one. */
export function keepKeyOrder({ types }: FileContext, { body }: t.Class): void {
  let next: Keyed | undefined;
  for (const member of [...body.body].reverse()) {
    const key = keyBlocks.get(member);
    if (key && next) {
      next.key = types.sequenceExpression([key, next.key as t.Expression]);
      body.body.splice(body.body.indexOf(member), 1);
    } else if ('computed' in member && member.computed) {
      next = member as Keyed;
    }
  }
}
