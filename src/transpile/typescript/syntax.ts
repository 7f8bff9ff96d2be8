// Questions about TypeScript's syntax tree, with one answer for Babel 7's nodes and Babel 8's.
import type * as t from '@babel/types';

/** The error for code whose meaning cannot be kept. `message` says what to do. */
export const refusal = (node: t.Node, message: string): Error =>
  Object.assign(new Error(message), { code: 'ES6_SYNTAX', loc: node.loc?.start });

export const nameOf = (node: t.Identifier | t.StringLiteral): string =>
  node.type === 'Identifier' ? node.name : node.value;

/** `A.B.C` → ['A', 'B', 'C'] */
export function partsOf(name: t.Node): string[] {
  if (name.type === 'TSQualifiedName') return [...partsOf(name.left), name.right.name];
  return name.type === 'Identifier' ? [name.name] : [];
}

/** A statement without its `export`. */
export function declarationOf(statement: t.Node): t.Node {
  const isExport = statement.type === 'ExportNamedDeclaration' || statement.type === 'ExportDefaultDeclaration';
  return (isExport && statement.declaration) || statement;
}

/** It is a declaration after `export`, with no `default`. */
export function isExported(statement: t.Node): boolean {
  if (statement.type === 'TSImportEqualsDeclaration') return !!statement.isExport;
  return statement.type === 'ExportNamedDeclaration' && !!statement.declaration;
}

function patternNames(pattern: t.Node | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'ObjectPattern':
      return pattern.properties.flatMap(patternNames);
    case 'ArrayPattern':
      return pattern.elements.flatMap(patternNames);
    case 'ObjectProperty':
      return patternNames(pattern.value);
    case 'AssignmentPattern':
      return patternNames(pattern.left);
    case 'RestElement':
      return patternNames(pattern.argument);
    default:
      return [];
  }
}

/** The names of the values and the types that a statement declares or imports. */
export function declaredNames(statement: t.Node): string[] {
  const node = declarationOf(statement);
  if (node.type === 'VariableDeclaration') return node.declarations.flatMap(({ id }) => patternNames(id));
  if (node.type === 'ImportDeclaration') return node.specifiers.map(({ local }) => local.name);
  if (node.type.endsWith('Expression') || (node.type === 'TSModuleDeclaration' && node.kind === 'global')) return [];
  return 'id' in node && node.id ? partsOf(node.id).slice(0, 1) : [];
}

export function enumMembers(node: t.TSEnumDeclaration): t.TSEnumMember[] {
  return node.body?.members ?? node.members;
}

const withoutFirstPart = (name: t.TSQualifiedName): t.TSEntityName =>
  name.left.type === 'TSQualifiedName' ? { ...name, left: withoutFirstPart(name.left) } : name.right;

/** What a namespace holds. `namespace A.B {}` holds `export namespace B {}`. */
export function namespaceBody(node: t.TSModuleDeclaration): t.Statement[] {
  const exported = (declaration: t.TSModuleDeclaration): t.Statement[] => [
    { type: 'ExportNamedDeclaration', declaration, specifiers: [] },
  ];
  const id = node.id as t.Node;
  if (id.type === 'TSQualifiedName') return exported({ ...node, id: withoutFirstPart(id) as t.Identifier });
  if (node.body?.type === 'TSModuleDeclaration') return exported(node.body);
  return node.body?.body ?? [];
}

export const isConstEnum = (node: t.Node): node is t.TSEnumDeclaration & { const: true } =>
  node.type === 'TSEnumDeclaration' && !!node.const;

export const isAmbient = (node: t.Node): boolean => 'declare' in node && !!node.declare;

export const isPureType = (node: t.Node): node is t.TSInterfaceDeclaration | t.TSTypeAliasDeclaration =>
  node.type === 'TSInterfaceDeclaration' || node.type === 'TSTypeAliasDeclaration';

/** The statement leaves no code. A `declare const enum` does: tsc would write its values in place. */
export function isErased(statement: t.Node): boolean {
  const node = declarationOf(statement);
  if (isConstEnum(node)) return false;
  if (isAmbient(node)) return true;
  switch (node.type) {
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
    case 'TSDeclareFunction':
    case 'TSNamespaceExportDeclaration':
      return true;
    case 'ImportDeclaration':
    case 'TSImportEqualsDeclaration':
      return node.importKind === 'type';
    case 'TSModuleDeclaration':
      return !declaresValue(node);
    default:
      return false;
  }
}

/** A value that is only declared counts, and so gives its namespace an object. */
export function declaresValue(statement: t.Node): boolean {
  const node = declarationOf(statement);
  if (node.type === 'TSModuleDeclaration') return namespaceBody(node).some(declaresValue);
  if (node.type === 'TSImportEqualsDeclaration') return isExported(statement) && node.importKind !== 'type';
  return !isPureType(node);
}

/** The `'a'` of `import x = require('a')`. */
export function requiredBy(node: t.Node): t.StringLiteral | undefined {
  const isRequire =
    node.type === 'TSImportEqualsDeclaration' && node.moduleReference.type === 'TSExternalModuleReference';
  return isRequire ? (node.moduleReference as t.TSExternalModuleReference).expression : undefined;
}

/** One such statement makes a file a module. */
export const isModuleStatement = (node: t.Statement): boolean =>
  /^(Import|Export|TSExportAssignment)/.test(node.type) || isExported(node) || !!requiredBy(node);

export type MethodParameter = t.ClassMethod['params'][number];

/** Without `this`, which only has a type. */
export const parametersOf = (method: { params: MethodParameter[] }): MethodParameter[] =>
  method.params.filter(parameter => parameter.type !== 'Identifier' || parameter.name !== 'this');

/** `private a = 1` is a parameter property, a default and a name. Any of them may hold the type or the decorators. */
export function layersOf(parameter: t.Node): t.Node[] {
  if (parameter.type === 'TSParameterProperty') return [parameter, ...layersOf(parameter.parameter)];
  return parameter.type === 'AssignmentPattern' ? [parameter, parameter.left] : [parameter];
}

export const constructorOf = (node: t.Class): t.ClassMethod | undefined =>
  node.body.body.find(
    (member): member is t.ClassMethod => member.type === 'ClassMethod' && member.kind === 'constructor',
  );

export const decoratorsOf = (node: t.Node): t.Decorator[] => ('decorators' in node && node.decorators) || [];
