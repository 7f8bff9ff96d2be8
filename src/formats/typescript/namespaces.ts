// `namespace N { export let a = 1; a++; }` → `var N; (function (_N) { _N.a = 1; _N.a++; })(N || (N = {}));`
import type * as t from '@babel/types';
import type { Path, Scope } from '../babel/types';
import { type Context, dottedName, placedAt } from './context';
import { withConstEnumsFirst } from './enums';
import { lowerAlias } from './imports';
import { declarationOf, declaredNames, isAmbient, isErased, isExported, namespaceBody } from './syntax';

/** One `namespace N { … }` of perhaps several. */
interface Block {
  /** The variable that holds the namespace inside the block. */
  variable: string;
  /** What all of this file's blocks of that name export. */
  members: Set<string>;
  /** What the block's own statements declare, once lowered. */
  locals: Set<string>;
  /** It is global, so other scripts may add members. */
  isOpen: boolean;
}

/** By the function that each has become. */
export type Blocks = Map<t.Node, Block>;

/** Where a list of statements stands: at the top of the file, or in a block. */
interface Place {
  blocks: Blocks;
  block?: Block;
  /** The statements of every block that merges with this one. */
  merged: t.Statement[];
}

/** The statements of all blocks of the namespace `name`. All that a `declare namespace` holds is exported. */
function mergedBodies({ types }: Context, statements: t.Statement[], name: string): t.Statement[] {
  return statements.map(declarationOf).flatMap(node => {
    if (node.type !== 'TSModuleDeclaration' || declaredNames(node)[0] !== name) return [];
    const asExport = (inner: t.Statement): t.Statement =>
      types.isDeclaration(inner) && !types.isImportOrExportDeclaration(inner)
        ? types.exportNamedDeclaration(inner)
        : inner;
    return isAmbient(node) ? namespaceBody(node).map(asExport) : namespaceBody(node);
  });
}

const hasValue = (node: t.Node): boolean =>
  !/^TS(Interface|TypeAlias)Declaration$/.test(declarationOf(node).type) &&
  (declarationOf(node).type !== 'TSModuleDeclaration' || isAmbient(declarationOf(node)) || !isErased(node));

function fillNamespace(context: Context, statement: t.Statement, name: string, place: Place): t.Statement {
  const { types, template, program } = context;
  const owner = isExported(statement) ? place.block : undefined;
  const merged = mergedBodies(context, place.merged, name);
  const block: Block = {
    variable: program.scope.generateUidIdentifier(name).name,
    members: new Set(merged.filter(inner => isExported(inner) && hasValue(inner)).flatMap(declaredNames)),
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
function exportFromBlock(context: Context, node: t.Declaration, { variable, isOpen }: Block): t.Statement[] {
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

function lowerStatements(context: Context, statements: t.Statement[], place: Place): t.Statement[] {
  const { types, template, program } = context;
  const lowered: t.Statement[] = [];
  const declared = new Set<string>();
  const add = (node: t.Declaration, exports: boolean): void => {
    if (!exports) lowered.push(node);
    else if (place.block) lowered.push(...exportFromBlock(context, node, place.block));
    else lowered.push(placedAt(node, types.exportNamedDeclaration(node)));
  };

  for (const statement of withConstEnumsFirst(
    context,
    statements.filter(statement => !isErased(statement)),
  )) {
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
export function lowerNamespaces(context: Context): Blocks {
  const { node } = context.program;
  const blocks: Blocks = new Map();
  // Helpers are added to the end of the file meanwhile.
  const written = node.body.splice(0);
  const lowered = lowerStatements(context, written, { blocks, merged: written });
  node.body = [...lowered, ...node.body];
  return blocks;
}

/** No namespace has these, and a file's kind is told by some of them. */
const NEVER_MEMBERS = new Set(['undefined', 'arguments', 'eval', 'define', 'require', 'requirejs']);

/** The namespace that is known to have a name, if any, and the nearer ones to which another script may have added it. */
function ownersOf(name: string, from: Scope, blocks: Blocks): { known?: string; possible: string[] } {
  const possible: string[] = [];
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    const block = blocks.get(scope.block);
    if (scope.hasOwnBinding(name) || block?.locals.has(name)) {
      const isGlobal = !scope.parent && !name.startsWith('_');
      return { possible: isGlobal ? possible : [] };
    }
    if (block?.members.has(name)) return { known: block.variable, possible };
    if (block?.isOpen && !NEVER_MEMBERS.has(name)) possible.push(block.variable);
  }
  return { possible };
}

/** The expression that writes to an identifier, as in `a = 1`, `a++` and `[a] = b`, or the loop that does. */
function writerOf(path: Path): Path | undefined {
  const { parent, parentPath, key } = path;
  switch (parent.type) {
    case 'UpdateExpression':
      return parentPath;
    case 'AssignmentExpression':
    case 'ForInStatement':
    case 'ForOfStatement':
      return key === 'left' ? parentPath : undefined;
    case 'AssignmentPattern':
    case 'ObjectProperty':
      return key === 'left' || key === 'value' ? writerOf(parentPath) : undefined;
    case 'ArrayPattern':
    case 'ObjectPattern':
    case 'RestElement':
    case 'TSNonNullExpression':
    case 'TSAsExpression':
      return writerOf(parentPath);
    default:
      return undefined;
  }
}

const isInType = (path: Path): boolean =>
  /^TS(?!(As|Satisfies|NonNull|Instantiation)Expression|TypeAssertion|EnumMember)/.test(path.parent.type);

/** `a` → `("a" in _N ? _N : { get a() { return a; }, set a(value) { a = value; } }).a`, or shorter where it is only read. */
function lookUp(context: Context, path: Path<t.Identifier>, owners: string[], fallback: string): t.Expression {
  const { name } = path.node;
  const choose = (found: (owner: string) => string, otherwise: string): string =>
    owners.map(owner => `"${name}" in ${owner} ? ${found(owner)} : `).join('') + otherwise;
  const { ast } = context.template.expression;
  const isTypeOf = path.parent.type === 'UnaryExpression' && path.parent.operator === 'typeof';
  if (writerOf(path)) {
    const accessors = `{ get ${name}() { return ${fallback}; }, set ${name}(${name}$) { ${fallback} = ${name}$; } }`;
    return ast(`(${choose(owner => owner, accessors)}).${name}`);
  }
  if (path.key === 'callee' && path.parent.type === 'CallExpression')
    return ast(choose(owner => `Function.prototype.bind.call(${owner}.${name}, ${owner})`, fallback));
  const otherwise = isTypeOf ? `typeof ${fallback} === "undefined" ? void 0 : ${fallback}` : fallback;
  return ast(choose(owner => `${owner}.${name}`, otherwise));
}

/** Makes each name that stands for a namespace's member a property of it. */
export function qualifyMembers(context: Context, blocks: Blocks): void {
  const { types, program } = context;
  const replacements: [Path, t.Node][] = [];
  program.traverse({
    Identifier(path) {
      if (isInType(path) || !(path.isReferencedIdentifier() || writerOf(path))) return;
      const { name } = path.node;
      const { known, possible } = ownersOf(name, path.scope, blocks);
      const parts = known ? [known, name] : [name];
      if (possible.length) replacements.push([path, lookUp(context, path, possible, parts.join('.'))]);
      else if (known) replacements.push([path, dottedName(context, parts)]);
    },
    JSXIdentifier(path) {
      const { name } = path.node;
      const { known } = ownersOf(name, path.scope, blocks);
      if (known && path.isReferencedIdentifier())
        replacements.push([path, types.jsxMemberExpression(types.jsxIdentifier(known), types.jsxIdentifier(name))]);
    },
  });
  for (const [path, node] of replacements) {
    const property = path.parent.type === 'AssignmentPattern' ? path.parentPath.parent : path.parent;
    if (property.type === 'ObjectProperty') property.shorthand = false;
    Object.assign(path.container as object, { [path.key]: placedAt(path.node, node) });
  }
}
