// `import x = …`, and the imports that tsc leaves out.
import type * as t from '@babel/types';
import type { Path } from '../babel/types';
import { type FileContext, dottedName, exportOf, placedAt, valueIfAny } from './context';
import { isTypeSpecifier } from './exports';
import { declarationOf, isAmbient, isErased, isExported, partsOf, requiredBy } from './syntax';

export function requireImport(
  { types, facts }: FileContext,
  name: string,
  source: t.StringLiteral,
): t.ImportDeclaration {
  facts.requireImports = [...(facts.requireImports ?? []), name];
  return types.importDeclaration([types.importNamespaceSpecifier(types.identifier(name))], source);
}

/** `import x = require('a')` → `import * as x from 'a'`, and a fact. */
export function lowerRequires(context: FileContext): void {
  const { node: program } = context.program;
  program.body = program.body.flatMap(statement => {
    const node = declarationOf(statement);
    const source = requiredBy(node);
    if (!source || node.type !== 'TSImportEqualsDeclaration' || isErased(node)) return [statement];
    const lowered = placedAt(statement, requireImport(context, node.id.name, source));
    return isExported(statement) ? [lowered, exportOf(context, node.id.name)] : [lowered];
  });
}

/** `import a = b.c` → `var a = b.c`. One that other files can see stays, though it may name a type. */
export function lowerAlias(context: FileContext, node: t.TSImportEqualsDeclaration, isVisible: boolean): t.Declaration {
  const { types } = context;
  const target = placedAt(node.moduleReference, dottedName(context, partsOf(node.moduleReference)));
  const declarator = types.variableDeclarator(node.id, isVisible ? valueIfAny(context, target) : target);
  if (!isVisible) context.aliases.add(declarator);
  return placedAt(node, types.variableDeclaration('var', [declarator]));
}

/** The nodes of TypeScript's that hold code. All its others are types. */
const HOLDS_CODE = /^TS((As|Satisfies|NonNull|Instantiation)Expression|TypeAssertion|ParameterProperty|Enum\w+)$/;

const isType = ({ node }: Path): boolean =>
  (node.type.startsWith('TS') && !HOLDS_CODE.test(node.type)) || isAmbient(node);

/** Code reads the variable. Being read by an alias counts only if that alias is read. */
function isRead(context: FileContext, scope: Path['scope'], name: string, seen = new Set<t.Node>()): boolean {
  return !!scope.getBinding(name)?.referencePaths.some(reference => {
    if (reference.find(isType)) return false;
    const alias = reference.find(({ node }) => context.aliases.has(node)) as Path<t.VariableDeclarator> | null;
    if (!alias) return true;
    if (seen.has(alias.node)) return false;
    return isRead(context, alias.scope, (alias.node.id as t.Identifier).name, new Set([...seen, alias.node]));
  });
}

export function dropUnreadAliases(context: FileContext): void {
  if (!context.aliases.size) return;
  const unread: Path[] = [];
  context.program.traverse({
    VariableDeclarator({ node, scope, parentPath }) {
      if (context.aliases.has(node) && !isRead(context, scope, (node.id as t.Identifier).name)) unread.push(parentPath);
    },
  });
  for (const { node, container } of unread) {
    const statements = container as t.Node[];
    statements.splice(statements.indexOf(node), 1);
  }
}

export function hasJsx(types: FileContext['types'], program: t.Program): boolean {
  let found = false;
  types.traverseFast(program, ({ type }) => {
    found ||= type === 'JSXElement' || type === 'JSXFragment';
  });
  return found;
}

/** tsc takes an import that no code reads for a type, and leaves it out. */
export function elideImports(context: FileContext): void {
  const { program, options, facts, text } = context;
  const keepsModules = context.keepsImports || options?.verbatimModuleSyntax;
  const keepsNames = keepsModules || options?.preserveValueImports;
  const jsxNames = context.jsxNames.length && hasJsx(context.types, program.node) ? context.jsxNames : [];
  const isKept = (specifier: t.ImportDeclaration['specifiers'][number]): boolean => {
    const { name } = specifier.local;
    return (
      !isTypeSpecifier(specifier) && (keepsNames || jsxNames.includes(name) || isRead(context, program.scope, name))
    );
  };

  program.node.body = program.node.body.filter(node => {
    if (node.type !== 'ImportDeclaration') return true;
    // The tree does not tell `import {} from 'a'` from `import 'a'`.
    const hasBraces = !!options && text.slice(node.start ?? 0, node.source.start ?? 0).includes('{');
    if (!node.specifiers.length && !hasBraces) return true;
    const kept = node.specifiers.filter(isKept);
    for (const specifier of node.specifiers) {
      if (!kept.includes(specifier)) program.scope.removeBinding(specifier.local.name);
    }
    node.specifiers = kept;
    return kept.length > 0 || keepsModules || (options?.importsNotUsedAsValues ?? 'remove') !== 'remove';
  });
  facts.requireImports &&= facts.requireImports.filter(name => program.scope.hasOwnBinding(name));
}
