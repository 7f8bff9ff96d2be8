// Class fields and parameter properties, in the order and with the meaning that tsconfig.json gives them.
import type * as t from '@babel/types';
import { withTrueGlobals } from '../babel/globals';
import type { Path } from '../babel/types';
import { type FileContext, placedAt } from './context';
import { keyOf, type Member, remainsOf } from './member-keys';
import { constructorOf, decoratorsOf, isAmbient, layersOf, refusal } from './syntax';

type Field = t.ClassProperty | t.ClassPrivateProperty;
const isField = (member: t.Node): member is Field =>
  member.type === 'ClassProperty' || member.type === 'ClassPrivateProperty';

/** Drops the members that only have a type, before any other plugin takes them for code. */
export function dropTypeMembers(context: FileContext, { body }: t.Class): void {
  const { options } = context;
  const dropsBareFields = context.dropsBareFields || options?.useDefineForClassFields === false;
  const dropsBareStatics = !!options && options.target < 2022;
  body.body = body.body.flatMap(member => {
    if (decoratorsOf(member).length) return [member];
    const isBare = member.type === 'ClassProperty' && !member.value;
    const isType =
      member.type === 'TSDeclareMethod' ||
      member.type === 'TSIndexSignature' ||
      ('abstract' in member && member.abstract) ||
      (isBare && (isAmbient(member) || dropsBareFields || (member.static && dropsBareStatics)));
    return isType ? remainsOf(context, member) : [member];
  });
}

/** `accessor a = 1` → `#a = 1; get a() { return this.#a; } set a(value) { this.#a = value; }` */
export function lowerAutoAccessors(context: FileContext, path: Path<t.Class>): void {
  const { types } = context;
  const { body } = path.node;
  body.body = body.body.flatMap((member): Member[] => {
    if (member.type !== 'ClassAccessorProperty') return [member];
    const { name } = path.scope.generateUidIdentifier('value');
    const storage = (): t.PrivateName => types.privateName(types.identifier(name));
    const stored = (): t.MemberExpression => types.memberExpression(types.thisExpression(), storage());
    const read = types.blockStatement([types.returnStatement(stored())]);
    const write = types.blockStatement([
      types.expressionStatement(types.assignmentExpression('=', stored(), types.identifier('value'))),
    ]);
    const field = placedAt(member, types.classPrivateProperty(storage(), member.value, null, member.static));
    const parameters = [types.identifier('value')];
    if (member.key.type === 'PrivateName') {
      const getter = types.classPrivateMethod('get', member.key, [], read, member.static);
      return [
        field,
        getter,
        types.classPrivateMethod('set', types.cloneNode(member.key), parameters, write, member.static),
      ];
    }
    const setter = types.classMethod('set', keyOf(context, path, member), parameters, write, true, member.static);
    return [field, types.classMethod('get', member.key, [], read, member.computed, member.static), setter];
  });
}

const parameterProperties = (node: t.Class): t.Identifier[] =>
  (constructorOf(node)?.params ?? [])
    .filter(parameter => parameter.type === 'TSParameterProperty')
    .flatMap(layersOf)
    .filter(layer => layer.type === 'Identifier');

/** `this.key = value`, or its `Object.defineProperty`. */
function initialize(context: FileContext, key: t.Expression | t.PrivateName, value: t.Expression): t.Expression {
  const { types, template } = context;
  if (key.type !== 'PrivateName' && context.options?.useDefineForClassFields) {
    const define = template.expression.ast(withTrueGlobals('Object.defineProperty', context.program.scope));
    return template.expression
      .ast`${define}(this, ${key}, { value: ${value}, writable: true, enumerable: true, configurable: true })`;
  }
  const isName = key.type === 'StringLiteral' && types.isValidIdentifier(key.value, false);
  const property = isName ? types.identifier(key.value) : key;
  const target = types.memberExpression(types.thisExpression(), property, !isName && key.type !== 'PrivateName');
  return types.assignmentExpression('=', target, value);
}

function initializeField(context: FileContext, path: Path<t.Class>, field: Field): t.Expression {
  const { types } = context;
  const key =
    field.type === 'ClassProperty'
      ? keyOf(context, path, field)
      : types.privateName(types.identifier(field.key.id.name));
  return initialize(context, key, field.value ?? types.buildUndefinedNode());
}

/** Runs statements first in the constructor, or after its `super()`. */
function addToConstructor({ types, template }: FileContext, node: t.Class, statements: t.Statement[]): void {
  const constructor = constructorOf(node);
  if (!constructor) {
    const forward = types.callExpression(types.super(), [types.spreadElement(template.expression.ast('arguments'))]);
    const body = node.superClass ? [types.expressionStatement(forward), ...statements] : statements;
    node.body.body.push(
      types.classMethod('constructor', types.identifier('constructor'), [], types.blockStatement(body)),
    );
    return;
  }
  const list = node.superClass ? listWithSuperCall(constructor.body.body) : constructor.body.body;
  if (!list) {
    const advice = 'Make "super(…)" a statement of its own, at the top level of the constructor.';
    throw refusal(constructor, `There is no one place for this class's fields to be set. ${advice}`);
  }
  list.splice(list.findIndex(isSuperCall) + 1, 0, ...statements);
}

const isSuperCall = (node: t.Statement): boolean =>
  node.type === 'ExpressionStatement' &&
  node.expression.type === 'CallExpression' &&
  node.expression.callee.type === 'Super';

function listWithSuperCall(statements: t.Statement[]): t.Statement[] | undefined {
  if (statements.some(isSuperCall)) return statements;
  return statements
    .map(node => node.type === 'TryStatement' && listWithSuperCall(node.block.body))
    .find(list => !!list);
}

/** Sets the parameter properties and then the fields, in the constructor. */
function moveFieldsToConstructor(context: FileContext, path: Path<t.Class>): void {
  const { types } = context;
  const { node } = path;
  const steps = parameterProperties(node).map(({ name }) =>
    initialize(context, types.stringLiteral(name), types.identifier(name)),
  );
  const constructor = constructorOf(node);
  if (constructor)
    constructor.params = constructor.params.map(node => (node.type === 'TSParameterProperty' ? node.parameter : node));

  node.body.body = node.body.body.flatMap((member): Member[] => {
    if (!isField(member) || member.static || (member.type === 'ClassPrivateProperty' && !member.value)) return [member];
    const step = initializeField(context, path, member);
    const remains = member.type === 'ClassProperty' ? remainsOf(context, member) : [{ ...member, value: null }];
    const isConstant = !member.value || types.isImmutable(member.value);
    if (isConstant || !context.keepsClasses) {
      if (isConstant) types.removePropertiesDeep(step);
      steps.push(step);
      return remains;
    }
    // The value stays on its lines, in a private method that the constructor calls.
    const { name } = path.scope.generateUidIdentifier('field');
    const method = (): t.PrivateName => types.privateName(types.identifier(name));
    steps.push(types.callExpression(types.memberExpression(types.thisExpression(), method()), []));
    const body = types.blockStatement([placedAt(member, types.expressionStatement(step))]);
    return [...remains, types.classPrivateMethod('method', method(), [], body)];
  });
  const statements = steps.map(step => types.expressionStatement(step));
  if (statements.length) addToConstructor(context, node, statements);
}

/** `a = 1` → `#field = this.a = 1`, which reaches a setter, and keeps its turn among the fields that have decorators. */
function assignInPlace(context: FileContext, path: Path<t.Class>): void {
  const { types } = context;
  const { body } = path.node;
  body.body = body.body.flatMap((member): Member[] => {
    if (member.type !== 'ClassProperty' || member.static || decoratorsOf(member).length) return [member];
    const key = types.privateName(path.scope.generateUidIdentifier('field'));
    const field = types.classPrivateProperty(key, initializeField(context, path, member));
    return [...remainsOf(context, member), placedAt(member, field)];
  });
}

/** Fields with standard decorators cannot move to the constructor, so they run before its parameters are stored. */
function refuseEarlyReads({ types }: FileContext, path: Path<t.Class>): void {
  const names = parameterProperties(path.node).map(({ name }) => name);
  path.get('body').traverse({
    Function: inner => inner.skip(),
    MemberExpression({ node }) {
      const name = names.find(name => types.matchesPattern(node, `this.${name}`));
      if (!name) return;
      const advice = 'Set the field in the constructor instead.';
      throw refusal(
        node,
        `Beside a field with a decorator, a field cannot read the parameter property "${name}". ${advice}`,
      );
    },
  });
}

/** `static a = 1` → `static { this.a = 1; }`, which reaches a setter of the base class. */
function assignStatics(context: FileContext, path: Path<t.Class>): void {
  const { types } = context;
  const { body } = path.node;
  body.body = body.body.flatMap((member): Member[] => {
    if (member.type !== 'ClassProperty' || !member.static || decoratorsOf(member).length) return [member];
    const block = types.staticBlock([types.expressionStatement(initializeField(context, path, member))]);
    return [...remainsOf(context, member), placedAt(member, block)];
  });
}

export function lowerFields(context: FileContext, path: Path<t.Class>): void {
  const { types, options } = context;
  if (!options) return;
  const { node } = path;
  const properties = parameterProperties(node);
  const defines = options.useDefineForClassFields;
  if (defines && options.target >= 2022) {
    node.body.body.unshift(...properties.map(({ name }) => types.classProperty(types.identifier(name))));
    return;
  }
  if (defines && !properties.length) return;
  if (!defines && node.superClass) assignStatics(context, path);

  const mustStay = (member: Member): boolean =>
    (isField(member) || member.type === 'ClassAccessorProperty') && !member.static && decoratorsOf(member).length > 0;
  if (node.body.body.some(mustStay)) {
    refuseEarlyReads(context, path);
    if (!defines) assignInPlace(context, path);
  } else {
    if (!node.body.body.some(member => decoratorsOf(member).length)) lowerAutoAccessors(context, path);
    moveFieldsToConstructor(context, path);
  }
}
