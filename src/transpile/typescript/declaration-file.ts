// A .d.ts file has no code. Only its const enums have values, which tsc would write into each file that reads them.
import type * as t from '@babel/types';
import { factsOfDeclarationFile } from './ambient';
import { type FileContext, exportOf } from './context';
import { exportedNames } from './exports';
import { declarationOf, declaredNames, isConstEnum, isModuleStatement, nameOf, namespaceBody } from './syntax';

/** A const enum, or a namespace with only the const enums that it holds, as ordinary code. */
function constEnumsOf(context: FileContext, statement: t.Statement): t.Declaration[] {
  const { types } = context;
  const node = declarationOf(statement);
  if (isConstEnum(node)) return [{ ...node, declare: false }];
  const [name] = declaredNames(node);
  if (node.type !== 'TSModuleDeclaration' || !name) return [];
  const inner = namespaceBody(node).flatMap(member => constEnumsOf(context, member));
  const block = types.tsModuleBlock(inner.map(declaration => types.exportNamedDeclaration(declaration)));
  return inner.length ? [{ ...node, declare: false, id: types.identifier(name), body: block }] : [];
}

/** The names that a statement exports from this file's own declarations. */
function localExports(statement: t.Statement, exportsAll: boolean): [local: string, exported: string][] {
  if (statement.type === 'ExportDefaultDeclaration')
    return statement.declaration.type === 'Identifier' ? [[statement.declaration.name, 'default']] : [];
  if (statement.type === 'ExportNamedDeclaration' && !statement.declaration) {
    const specifiers = statement.source ? [] : (statement.specifiers as t.ExportSpecifier[]);
    return specifiers.map(({ local, exported }) => [local.name, nameOf(exported)]);
  }
  const isImport = /^(ImportDeclaration|TSImportEqualsDeclaration)$/.test(statement.type);
  const names = exportsAll && !isImport ? declaredNames(statement) : exportedNames(statement);
  return names.map(name => [name, name]);
}

/** Without one of these, a .d.ts file exports all that it declares, with `export` or not. */
const listsExports = (node: t.Statement): boolean =>
  node.type === 'TSExportAssignment' ||
  node.type === 'ExportAllDeclaration' ||
  (node.type === 'ExportNamedDeclaration' && !node.declaration) ||
  (node.type === 'ExportDefaultDeclaration' && node.declaration.type === 'Identifier');

export function reduceToConstEnums(context: FileContext): void {
  const { program, facts } = context;
  const written = program.node.body;
  const enums = written.flatMap(statement => constEnumsOf(context, statement));
  const enumNames = new Set(enums.flatMap(declaredNames));
  const exportsAll = !written.some(listsExports);
  const pairs = written.flatMap(statement => localExports(statement, exportsAll));
  const values = new Map(pairs.filter(([local]) => enumNames.has(local)).map(([local, name]) => [name, local]));

  facts.ambient = factsOfDeclarationFile(context, pairs);

  const names = new Set([...written.flatMap(exportedNames), ...pairs.map(([, name]) => name)]);
  facts.typeExports = [...names].filter(name => !values.has(name));
  const isOpen = written.some(({ type }) => type === 'ExportAllDeclaration' || type === 'TSExportAssignment');
  // A file that is no module may describe one, with `declare module`.
  if (isOpen || !written.some(isModuleStatement)) facts.openTypeExports = true;

  const assignment = written.find(statement => statement.type === 'TSExportAssignment');
  if (assignment?.expression.type === 'Identifier' && enumNames.has(assignment.expression.name)) {
    facts.exportAssignment = true;
    values.set('default', assignment.expression.name);
  }
  program.node.body = [...enums, ...[...values].map(([name, local]) => exportOf(context, local, name))];
}
