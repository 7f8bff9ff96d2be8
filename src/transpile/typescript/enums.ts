// Enums become objects, const enums too: a file that imports one cannot know its values.
import type * as t from '@babel/types';
import type { Path } from '../babel/types';
import { callHelper, type FileContext, dottedName, placedAt } from './context';
import { declarationOf, declaredNames, enumMembers, isConstEnum, nameOf } from './syntax';

const memberNames = (node: t.TSEnumDeclaration): string[] => enumMembers(node).map(({ id }) => nameOf(id));

/** tsc writes a const enum's values in place, so code may read one above its declaration. */
export function withConstEnumsFirst({ types }: FileContext, statements: t.Statement[]): t.Statement[] {
  const first: t.Statement[] = [];
  const rest: t.Statement[] = [];
  for (const statement of statements) {
    const node = declarationOf(statement);
    let canMove = isConstEnum(node);
    if (isConstEnum(node)) {
      node.declare = false;
      const known = [node.id.name, ...memberNames(node)];
      types.traverseFast(node, inner => {
        if (inner.type === 'Identifier' && !known.includes(inner.name)) canMove = false;
      });
    }
    // With its place it would push the lines above it down.
    if (canMove && rest.length) types.removePropertiesDeep(statement);
    (canMove ? first : rest).push(statement);
  }
  return [...first, ...rest];
}

/** `B = A` → `B = E.A` */
function qualifyEnumMembers(context: FileContext, path: Path<t.TSEnumDeclaration>, names: Set<string>): void {
  path.traverse({
    Identifier(reference) {
      const { name } = reference.node;
      if (reference.parent === path.node || !names.has(name) || !reference.isReferencedIdentifier()) return;
      const declaredIn = reference.scope.getBinding(name)?.path.parentPath;
      if (declaredIn?.find(({ node }) => node === path.node)) return;
      reference.replaceWith(dottedName(context, [path.node.id.name, name]));
      reference.skip();
    },
  });
}

function memberStatements(context: FileContext, node: t.TSEnumDeclaration): t.Statement[] {
  const { types, template } = context;
  const { name } = node.id;
  let next: t.Expression = types.numericLiteral(0);
  return enumMembers(node).map(member => {
    const key = (): t.Expression => types.stringLiteral(nameOf(member.id));
    const value: t.Expression = member.initializer ?? next;
    next =
      value.type === 'NumericLiteral'
        ? types.numericLiteral(value.value + 1)
        : template.expression.ast`${name}[${key()}] + 1`;
    let fill: t.Expression;
    if (value.type === 'StringLiteral') fill = template.expression.ast`${name}[${key()}] = ${value}`;
    else if (value.type === 'NumericLiteral')
      fill = template.expression.ast`${name}[${name}[${key()}] = ${value}] = ${key()}`;
    else fill = callHelper(context, 'enumMember', types.identifier(name), key(), value);
    return placedAt(member, types.expressionStatement(fill));
  });
}

/** For each list of statements, the members that its enums have so far. */
const membersSoFar = new WeakMap<object, Map<string, Set<string>>>();

/** `enum E { A }` → `var E = function (E) { E[E["A"] = 0] = "A"; return E; }(E || {})` */
export function lowerEnum(context: FileContext, path: Path<t.TSEnumDeclaration>): void {
  const { types, template } = context;
  const { node } = path;
  const { name } = node.id;
  const statement = path.parent.type === 'ExportNamedDeclaration' ? path.parentPath : path;
  const siblings = statement.container as t.Statement[];

  const enums = membersSoFar.get(siblings) ?? new Map<string, Set<string>>();
  const members = new Set([...(enums.get(name) ?? []), ...memberNames(node)]);
  membersSoFar.set(siblings, enums.set(name, members));
  qualifyEnumMembers(context, path, members);

  const merges = siblings
    .slice(0, siblings.indexOf(statement.node as t.Statement))
    .flatMap(declaredNames)
    .includes(name);
  const isTopLevel = statement.parent.type === 'Program';
  const owner = context.enumOwners.get(node);
  let start = merges || isTopLevel ? `${name} || {}` : '{}';
  if (owner) start = `${owner}.${name} || (${owner}.${name} = {})`;
  const body = [...memberStatements(context, node), types.returnStatement(types.identifier(name))];
  const fill = types.functionExpression(null, [types.identifier(name)], types.blockStatement(body));
  const value = types.callExpression(fill, [template.expression.ast(start)]);

  if (merges) {
    statement.replaceWith(types.expressionStatement(value));
    if (statement !== path) path.skip();
  } else {
    path.replaceWith(types.variableDeclaration(isTopLevel ? 'var' : 'let', [types.variableDeclarator(node.id, value)]));
    path.scope.registerDeclaration(path);
  }
}
