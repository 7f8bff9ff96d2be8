// `namespace N { export let a = 1; a++; }` → `var N; (function (_N) { _N.a = 1; _N.a++; })(N || (N = {}));`
import type * as t from '@babel/types';
import { type FileContext, placedAt } from './context';
import { withConstEnumsFirst } from './enums';
import { lowerAlias } from './imports';
import type { Block, Blocks } from './namespace-members';
import { declarationOf, declaredNames, declaresValue, isAmbient, isErased, isExported, namespaceBody } from './syntax';

/** Where a list of statements stands: at the top of the file, or in a block. */
interface Place {
  blocks: Blocks;
  block?: Block;
  /** The statements of every block that merges with this one. */
  merged: t.Statement[];
}

/** The statements of all blocks of the namespace `name`. All that a `declare namespace` holds is exported. */
function mergedBodies({ types }: FileContext, statements: t.Statement[], name: string): t.Statement[] {
  return statements.map(declarationOf).flatMap(node => {
    if (node.type !== 'TSModuleDeclaration' || declaredNames(node)[0] !== name) return [];
    const asExport = (inner: t.Statement): t.Statement =>
      types.isDeclaration(inner) && !types.isImportOrExportDeclaration(inner)
        ? types.exportNamedDeclaration(inner)
        : inner;
    return isAmbient(node) ? namespaceBody(node).map(asExport) : namespaceBody(node);
  });
}

function fillNamespace(context: FileContext, statement: t.Statement, name: string, place: Place): t.Statement {
  const { types, template, program } = context;
  const owner = isExported(statement) ? place.block : undefined;
  const merged = mergedBodies(context, place.merged, name);
  const block: Block = {
    variable: program.scope.generateUidIdentifier(name).name,
    members: new Set(merged.filter(inner => isExported(inner) && declaresValue(inner)).flatMap(declaredNames)),
    locals: new Set(),
    isOpen: place.block ? !!owner?.isOpen : program.node.sourceType === 'script',
  };
  const written = namespaceBody(declarationOf(statement) as t.TSModuleDeclaration);
  const body = lowerStatements(context, written, { blocks: place.blocks, block, merged });
  block.locals = new Set(body.flatMap(declaredNames));

  const fill = types.functionExpression(null, [types.identifier(block.variable)], types.blockStatement(body));
  place.blocks.set(fill, block);
  const property = `${owner?.variable}.${name}`;
  const start = owner ? `${name} = ${property} || (${property} = {})` : `${name} || (${name} = {})`;
  return placedAt(statement, types.expressionStatement(types.callExpression(fill, [template.expression.ast(start)])));
}

/** `export let a = 1` → `a = 1`, whose `a` is qualified later like any other. `export class A {}` → `class A {} _N.A = A` */
function exportFromBlock(context: FileContext, node: t.Declaration, { variable, isOpen }: Block): t.Statement[] {
  const { types, template } = context;
  if (node.type !== 'VariableDeclaration') {
    if (node.type === 'TSEnumDeclaration') context.enumOwners.set(node, variable);
    return [node, ...declaredNames(node).map(name => template.statement.ast(`${variable}.${name} = ${name};`))];
  }
  return node.declarations.flatMap(declarator => {
    const { id, init } = declarator;
    if (init)
      return [placedAt(declarator, types.expressionStatement(types.assignmentExpression('=', id as t.LVal, init)))];
    // Other scripts find a member by its being there.
    const property = `${variable}.${(id as t.Identifier).name}`;
    return isOpen ? [template.statement.ast(`${property} = ${property};`)] : [];
  });
}

function lowerStatements(context: FileContext, statements: t.Statement[], place: Place): t.Statement[] {
  const { types, template, program } = context;
  const lowered: t.Statement[] = [];
  const declared = new Set<string>();
  const add = (node: t.Declaration, exports: boolean): void => {
    if (!exports) lowered.push(node);
    else if (place.block) lowered.push(...exportFromBlock(context, node, place.block));
    else lowered.push(placedAt(node, types.exportNamedDeclaration(node)));
  };

  const withCode = statements.filter(statement => !isErased(statement));
  for (const statement of withConstEnumsFirst(context, withCode)) {
    const node = declarationOf(statement);
    const exports = isExported(statement);
    const names = declaredNames(node);
    if (node.type === 'TSModuleDeclaration') {
      const [name = ''] = names;
      if (!declared.has(name)) add(template.statement.ast(`var ${name};`) as t.Declaration, exports && !place.block);
      lowered.push(fillNamespace(context, statement, name, place));
    } else if (node.type === 'TSImportEqualsDeclaration') {
      const isGlobal = !place.block && program.node.sourceType === 'script';
      add(lowerAlias(context, node, exports || isGlobal), exports);
    } else if (exports && place.block) {
      add(node as t.Declaration, exports);
    } else {
      lowered.push(statement);
    }
    for (const name of names) declared.add(name);
  }
  return lowered;
}

/** Lowers the file's namespaces and aliases, and drops the statements that leave no code. */
export function lowerNamespaces(context: FileContext): Blocks {
  const { node } = context.program;
  const blocks: Blocks = new Map();
  // Helpers are added to the end of the file meanwhile.
  const written = node.body.splice(0);
  const lowered = lowerStatements(context, written, { blocks, merged: written });
  node.body = [...lowered, ...node.body];
  return blocks;
}
