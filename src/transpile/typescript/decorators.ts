// `experimentalDecorators`: calls that follow the class, for its instance members, its static members, and then itself.
import type * as t from '@babel/types';
import type { Path } from '../babel/types';
import { callHelper, type FileContext, dottedName, exportOf, placedAt } from './context';
import { keyOf, type Member } from './member-keys';
import type { Metadata } from './metadata';
import { constructorOf, decoratorsOf, layersOf, type MethodParameter, parametersOf, refusal } from './syntax';

/** Takes a node's decorators off it. */
function takeDecorators(node: t.Node): t.Expression[] {
  const expressions = decoratorsOf(node).map(({ expression }) => expression);
  if (expressions.length) Object.assign(node, { decorators: null });
  return expressions;
}

function takeParameterDecorators(
  context: FileContext,
  method: { params: MethodParameter[] } | undefined,
): t.Expression[] {
  return parametersOf(method ?? { params: [] }).flatMap((parameter, index) =>
    layersOf(parameter)
      .flatMap(takeDecorators)
      .map(decorator => callHelper(context, 'decorateParameter', context.types.numericLiteral(index), decorator)),
  );
}

const hasDecorators = (node: t.Node): boolean =>
  decoratorsOf(node).length > 0 ||
  (node.type === 'ClassMethod' && node.params.flatMap(layersOf).some(layer => decoratorsOf(layer).length));

/** The getter and the setter of the same name as an accessor. */
function accessorPair({ types }: FileContext, node: t.Class, member: Member): t.ClassMethod[] {
  const isAccessor = (other: Member): other is t.ClassMethod =>
    other.type === 'ClassMethod' && (other.kind === 'get' || other.kind === 'set');
  if (!isAccessor(member)) return [];
  return node.body.body
    .filter(isAccessor)
    .filter(other => other.static === member.static && types.isNodesEquivalent(other.key, member.key));
}

function decorateMember(context: FileContext, path: Path<t.Class>, member: Member, metadata: Metadata): t.Statement[] {
  const { types } = context;
  if (!hasDecorators(member) || member === constructorOf(path.node)) return [];
  const isPublic =
    member.type === 'ClassMethod' || member.type === 'ClassProperty' || member.type === 'ClassAccessorProperty';
  if (!isPublic || member.key.type === 'PrivateName')
    throw refusal(
      member,
      'With "experimentalDecorators", this member cannot have a decorator. Give it a body and a name without "#".',
    );

  const pair = accessorPair(context, path.node, member);
  const method = member.type === 'ClassMethod' ? member : undefined;
  const decorators = [
    ...takeDecorators(member),
    ...takeParameterDecorators(context, pair.find(({ kind }) => kind === 'set') ?? method),
    ...metadata.ofMember(path, member, pair),
  ];
  const name = path.node.id?.name ?? '';
  const home = dottedName(context, member.static ? [name] : [name, 'prototype']);
  const isField = types.booleanLiteral(member.type === 'ClassProperty');
  const key = keyOf(context, path, member);
  return [
    types.expressionStatement(
      callHelper(context, 'decorateMember', types.arrayExpression(decorators), home, key, isField),
    ),
  ];
}

/** Inside a class its name must mean what the decorators return. Answers with the variable for that, if the class reads its name. */
function redirectSelfReferences(
  { types, template }: FileContext,
  path: Path<t.Class>,
  id: t.Identifier,
): string | undefined {
  let alias: string | undefined;
  const redirect = (reference: Path<t.Identifier | t.JSXIdentifier>): void => {
    const { node, scope, parent } = reference;
    if (node.name !== id.name || !reference.isReferencedIdentifier() || scope.getBinding(id.name)?.identifier !== id)
      return;
    alias ??= scope.generateUidIdentifier(id.name).name;
    node.name = alias;
    if (parent.type === 'ObjectProperty' && parent.shorthand)
      Object.assign(parent, { shorthand: false, key: types.identifier(id.name) });
  };
  path.get('body').traverse({ Identifier: redirect, JSXIdentifier: redirect });

  const { body } = path.node.body;
  const runsStaticCode = body.some(member => member.type === 'StaticBlock' || ('value' in member && member.static));
  if (alias && runsStaticCode) body.unshift(types.staticBlock([template.statement.ast`${alias} = this;`]));
  return alias;
}

/** `@d class C {}` → `let C = class C {}; …members; C = decorate([d], C);` */
function withClassDecorators(
  context: FileContext,
  path: Path<t.Class>,
  decorators: t.Expression[],
  members: t.Statement[],
): t.Statement[] {
  const { types, template } = context;
  const { node, parent } = path;
  const id = node.id as t.Identifier;
  const alias = redirectSelfReferences(context, path, id);
  const stored = (value: t.Expression): t.Expression => (alias ? template.expression.ast`${alias} = ${value}` : value);
  const value = stored({ ...node, type: 'ClassExpression' });
  const decorated = stored(
    callHelper(context, 'decorateClass', types.arrayExpression(decorators), types.identifier(id.name)),
  );

  const statements = [
    placedAt(node, types.variableDeclaration('let', [types.variableDeclarator(types.identifier(id.name), value)])),
    ...members,
    template.statement.ast`${id.name} = ${decorated};`,
  ];
  if (alias) statements.unshift(template.statement.ast(`let ${alias};`));
  if (parent.type === 'ExportNamedDeclaration') statements.push(exportOf(context, id.name));
  if (parent.type === 'ExportDefaultDeclaration') statements.push(exportOf(context, id.name, 'default'));
  return statements;
}

/** Takes the decorators off a class. Answers with the step that applies them, to run once its fields are lowered. */
export function takeLegacyDecorators(context: FileContext, path: Path<t.Class>, metadata: Metadata): () => void {
  const { node, parent } = path;
  const members = node.body.body;
  const decorated = [node, ...members].find(hasDecorators);
  if (!decorated) return () => {};
  if (node.type === 'ClassExpression')
    throw refusal(
      decorated,
      'With "experimentalDecorators", a class expression cannot have decorators. Declare the class.',
    );
  if (!node.id) {
    node.id = path.scope.getBinding('default_1')
      ? path.scope.generateUidIdentifier('default')
      : context.types.identifier('default_1');
    context.facts.anonymousDefault = false;
  }

  const isStatic = (member: Member): boolean => 'static' in member && !!member.static;
  const calls = [...members.filter(member => !isStatic(member)), ...members.filter(isStatic)].flatMap(member =>
    decorateMember(context, path, member, metadata),
  );
  const decorators = [...takeDecorators(node), ...takeParameterDecorators(context, constructorOf(node))];
  if (decorators.length) decorators.push(...metadata.ofClass(path));

  return () => {
    const statement = parent.type.startsWith('Export') ? path.parentPath : path;
    const siblings = statement.container as t.Node[];
    const lowered = decorators.length
      ? withClassDecorators(context, path, decorators, calls)
      : [statement.node, ...calls];
    siblings.splice(siblings.indexOf(statement.node), 1, ...lowered);
  };
}
