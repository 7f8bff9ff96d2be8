// Takes a file's one `define` apart, and refuses every form that has no equal among ES modules.
import { BUILT_IN } from '../../runtime/record';
import { contains, type ESTree, type FunctionNode, isFunction, isUseStrict, stringValue } from '../../syntax/ast';
import { Obstacle } from '../reasons';
import { type SyntaxTree, isConstant, isName, type Node, usesOf, type Variable } from './code';

/** An entry of the dependency list, with the parameter that receives it. */
export interface Listed {
  specifier: string;
  literal?: Node;
  parameter?: Node;
}

export interface AmdDefinition {
  code: SyntaxTree;
  statement: ESTree.ExpressionStatement;
  name?: string;
  /** Absent where RequireJS finds the dependencies in the factory's text. */
  list?: ESTree.ArrayExpression;
  /** With `require`, `exports` and `module`, even where they are only implied. */
  listed: Listed[];
  /** The last argument. */
  value: FunctionNode | ESTree.ObjectExpression;
  /** The factory's statements. */
  body: Node[];
  /** What the factory declares, which will be at the module's top level. */
  variables: Map<string, Variable>;
}

/** The statement `define(…)`, if there is one at the top level. */
function findDefine({ program }: SyntaxTree): [ESTree.ExpressionStatement, ESTree.CallExpression] | undefined {
  for (const statement of program.body) {
    if (statement.type !== 'ExpressionStatement' || statement.expression.type !== 'CallExpression') continue;
    if (isName(statement.expression.callee, /^define$/)) return [statement, statement.expression];
  }
  return undefined;
}

export function readDefinition(code: SyntaxTree): AmdDefinition {
  const [statement, call] = findDefine(code) ?? [];
  if (!statement || !call)
    throw new Obstacle('umd', 'Its define is within other code, which may serve a script tag too.');
  for (const other of code.program.body) if (other !== statement) refuseCodeBeside(code, other);

  const rest: Node[] = [...call.arguments];
  const name = rest.length > 1 ? stringValue(rest[0]) : undefined;
  if (name !== undefined) rest.shift();
  const value = rest.pop();
  const [list, surplus] = rest;
  if (surplus || (list && list.type !== 'ArrayExpression'))
    throw new Obstacle('computed', 'Its name or its list of dependencies is computed.', list);
  if (!isFunction(value) && value?.type !== 'ObjectExpression')
    throw new Obstacle('computed', 'Its factory is neither a function nor an object that is written in place.', value);

  const factory = isFunction(value) ? value : undefined;
  const definition: AmdDefinition = {
    code,
    statement,
    name,
    list,
    listed: listedBy(list, factory?.params ?? []),
    value,
    body: factory?.body?.type === 'BlockStatement' ? factory.body.body : [],
    variables: factory ? code.scopeOf(factory).set : new Map(),
  };
  refuseOuterThis(code, value);
  if (factory) refuseUseAsFunction(definition, factory);
  return definition;
}

function listedBy(list: ESTree.ArrayExpression | undefined, parameters: Node[]): Listed[] {
  const implied = ['require', 'exports', 'module'].slice(0, parameters.length > 1 ? 3 : parameters.length);
  if (!list) return implied.map((specifier, index) => ({ specifier, parameter: parameters[index] }));
  return list.elements.map((literal, index) => {
    const specifier = stringValue(literal);
    if (!literal || !specifier) throw new Obstacle('computed', 'This dependency is computed.', literal ?? list);
    return { specifier, literal, parameter: parameters[index] };
  });
}

/** The name in `if (typeof process !== 'undefined' && …) …`. No page takes that branch, so it can stay where it is. */
export function nameTestedForNode(statement: Node): string | undefined {
  if (statement.type !== 'IfStatement' || statement.alternate) return undefined;
  let test: Node = statement.test;
  while (test.type === 'LogicalExpression' && test.operator === '&&') test = test.left;
  if (test.type !== 'BinaryExpression' || !/^!==?$/.test(test.operator)) return undefined;
  const { left, right } = test;
  if (left.type !== 'UnaryExpression' || left.operator !== 'typeof' || stringValue(right) !== 'undefined')
    return undefined;
  return isName(left.argument, /^(process|module)$/) ? left.argument.name : undefined;
}

function refuseCodeBeside(code: SyntaxTree, statement: Node): void {
  if (statement.type === 'EmptyStatement' || isUseStrict(statement)) return;
  const declaresGlobal = code.scopes[0]?.variables.some(({ defs }) => defs.some(def => contains(statement, def.name)));
  if (nameTestedForNode(statement) && !declaresGlobal && /[;}]$/.test(code.textOf(statement))) return;
  const effect = declaresGlobal ? 'declares a global' : 'runs before the dependencies do';
  throw new Obstacle('beside', `This statement is outside define, and ${effect}.`, statement);
}

function refuseOuterThis(code: SyntaxTree, value: Node): void {
  const outer = code.all('ThisExpression').find(node => (code.ownerOfThis(node) ?? value) === value);
  if (outer) throw new Obstacle('factory', 'This is the exports or the window here, and undefined in a module.', outer);
}

function refuseUseAsFunction({ code, list, listed, variables }: AmdDefinition, factory: FunctionNode): void {
  const refuse = (node: Node | undefined, message: string): void => {
    if (node) throw new Obstacle('factory', message, node);
  };
  refuse(factory.async || factory.generator ? factory : undefined, 'The factory is async, or a generator.');
  refuse(usesOf(variables.get('arguments'))[0], 'The factory reads its arguments.');
  const ownName = 'id' in factory ? factory.id?.name : undefined;
  const ownUse = code.scopeOf(factory).through.find(({ identifier }) => identifier.name === ownName);
  refuse(ownUse?.identifier, 'The factory refers to itself.');
  const parameters: Node[] = factory.params;
  refuse(
    parameters.find(parameter => /=|^\.\.\./.test(code.textOf(parameter))),
    'This parameter has a default value, or gathers the rest.',
  );
  refuse(
    parameters.slice(listed.length).find(({ type }) => type !== 'Identifier'),
    'This parameter takes apart a value that it does not get.',
  );
  refuse(list ? undefined : parameters[3], 'This parameter gets whichever module the text requires first.');

  const builtIns = listed.filter(({ specifier }) => BUILT_IN.test(specifier));
  for (const entry of builtIns) {
    const { specifier, literal, parameter } = entry;
    refuse(
      builtIns.find(other => other.specifier === specifier) === entry ? undefined : literal,
      'It is listed twice.',
    );
    const variable = parameter?.type === 'Identifier' ? variables.get(parameter.name) : undefined;
    // `exports = module.exports = …` is common, and needs no more than a variable.
    const isPlain = variable && (specifier === 'exports' ? variable.defs.length === 1 : isConstant(variable));
    refuse(isPlain ? undefined : parameter, `The parameter for "${specifier}" is taken apart, or given another value.`);
  }
}

/** The variable that holds `require`, `exports` or `module`. */
export function builtInVariable({ listed, variables }: AmdDefinition, name: string): Variable | undefined {
  const { parameter } = listed.find(({ specifier }) => specifier === name) ?? {};
  return parameter?.type === 'Identifier' ? variables.get(parameter.name) : undefined;
}
