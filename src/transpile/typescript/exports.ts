// Exports that are only types, and `export =`.
import type * as t from '@babel/types';
import type { FileContext } from './context';
import { declarationOf, declaredNames, isAmbient, isErased, isExported, isPureType, nameOf, partsOf } from './syntax';

/** Every name that a statement exports, as a type or as a value. */
export function exportedNames(statement: t.Statement): string[] {
  if (statement.type === 'ExportDefaultDeclaration') return ['default'];
  if (isExported(statement)) return declaredNames(statement);
  return statement.type === 'ExportNamedDeclaration'
    ? statement.specifiers.map(({ exported }) => nameOf(exported))
    : [];
}

function valueNames(statement: t.Statement): string[] {
  if (isErased(statement)) return [];
  if (statement.type !== 'ImportDeclaration') return declaredNames(statement);
  return statement.specifiers.filter(specifier => !isTypeSpecifier(specifier)).map(({ local }) => local.name);
}

export const isTypeSpecifier = (node: t.Node): boolean =>
  (node.type === 'ImportSpecifier' && node.importKind === 'type') ||
  (node.type === 'ExportSpecifier' && node.exportKind === 'type');

interface TopLevelNames {
  values: Set<string>;
  /** Values that `declare` says exist elsewhere. */
  ambient: Set<string>;
  all: Set<string>;
}

function topLevelNames(body: t.Statement[]): TopLevelNames {
  const isAmbientValue = (node: t.Node): boolean => isAmbient(node) && !isPureType(node);
  const names = {
    values: new Set(body.flatMap(valueNames)),
    ambient: new Set(body.map(declarationOf).filter(isAmbientValue).flatMap(declaredNames)),
    all: new Set(body.flatMap(declaredNames)),
  };
  // `import A = Types.A` is a type if `Types` is.
  for (const node of body) {
    if (node.type !== 'TSImportEqualsDeclaration') continue;
    const [first] = partsOf(node.moduleReference);
    if (first && isType(first, names)) names.values.delete(node.id.name);
  }
  return names;
}

const isType = (name: string, { values, ambient, all }: TopLevelNames): boolean =>
  all.has(name) && !values.has(name) && !ambient.has(name);

/** Drops the types from `export { a, b }`. */
function withoutTypes(context: FileContext, node: t.ExportNamedDeclaration, names: TopLevelNames): t.Statement[] {
  if (node.exportKind === 'type') return [];
  const isLocalType = (specifier: t.Node): boolean =>
    !node.source && specifier.type === 'ExportSpecifier' && !names.values.has(specifier.local.name);
  node.specifiers = node.specifiers.filter(specifier => !isTypeSpecifier(specifier) && !isLocalType(specifier));
  return node.specifiers.length || context.options?.verbatimModuleSyntax ? [node] : [];
}

/** The value of `export default name` or `export = name`. Nothing for a type. */
function exportedValue({ template }: FileContext, name: t.Identifier, names: TopLevelNames): t.Expression | undefined {
  if (names.values.has(name.name)) return name;
  if (isType(name.name, names)) return undefined;
  // Babel takes a bare name that it has not seen declared for a mistake.
  return template.expression.ast`(0, ${name})`;
}

function lowerExport(context: FileContext, node: t.Statement, names: TopLevelNames): t.Statement[] {
  if (node.type === 'ExportNamedDeclaration' && !node.declaration) return withoutTypes(context, node, names);
  if (node.type === 'ExportAllDeclaration' && node.exportKind === 'type') {
    context.facts.openTypeExports = true;
    return [];
  }
  if (node.type === 'ExportDefaultDeclaration' && node.declaration.type === 'Identifier') {
    const declaration = exportedValue(context, node.declaration, names);
    return declaration ? [{ ...node, declaration }] : [];
  }
  return node.type === 'TSExportAssignment' ? [] : [node];
}

/** `export = value` → `export default value`, which tsc runs last. */
function lowerAssignment(
  context: FileContext,
  { expression }: t.TSExportAssignment,
  names: TopLevelNames,
): t.Statement[] {
  // The array keeps a function from being named "default", and unlike a comma it survives minifiers.
  const value =
    expression.type === 'Identifier'
      ? exportedValue(context, expression, names)
      : context.template.expression.ast`[${expression}][0]`;
  if (!value) {
    context.facts.openTypeExports = true;
    return [];
  }
  context.facts.exportAssignment = true;
  return [context.types.exportDefaultDeclaration(value)];
}

/** In tsc's AMD, `export declare let a; a = 1;` sets the export, and no global. */
export function defineAssignedExports({ types, program }: FileContext): void {
  const declared = program.node.body.filter(statement => {
    const node = declarationOf(statement);
    return isExported(statement) && isAmbient(node) && node.type === 'VariableDeclaration';
  });
  if (!declared.length) return;
  const assigned = new Set<string>();
  program.traverse({
    AssignmentExpression({ node, scope }) {
      for (const name of Object.keys(types.getBindingIdentifiers(node.left)))
        if (scope.getBinding(name) === program.scope.getBinding(name)) assigned.add(name);
    },
  });
  for (const statement of declared.filter(node => declaredNames(node).some(name => assigned.has(name)))) {
    Object.assign(statement, { exportKind: 'value' });
    Object.assign(declarationOf(statement), { declare: false, kind: 'var' });
  }
}

export function lowerExports(context: FileContext): void {
  const { program, facts } = context;
  const written = program.node.body;
  const allExports = new Set(written.flatMap(exportedNames));
  const names = topLevelNames(written);
  const body = written.flatMap(statement => lowerExport(context, statement, names));

  const valueExports = new Set(body.filter(statement => !isErased(statement)).flatMap(exportedNames));
  const typeExports = [...allExports].filter(name => !valueExports.has(name));
  if (typeExports.length) facts.typeExports = typeExports;

  const assignment = written.find(statement => statement.type === 'TSExportAssignment');
  program.node.body = assignment ? [...body, ...lowerAssignment(context, assignment, names)] : body;
}
