// Inside a namespace, a plain name may mean one of its members: `a` → `_N.a`.
import type * as t from '@babel/types';
import type { Path, BabelScope } from '../babel/types';
import { type FileContext, dottedName, placedAt } from './context';

/** One `namespace N { … }` of perhaps several. */
export interface Block {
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

/** No namespace has these, and a file's kind is told by some of them. */
const NEVER_MEMBERS = new Set(['undefined', 'arguments', 'eval', 'define', 'require', 'requirejs']);

/** The namespace that is known to have a name, if any, and the nearer ones to which another script may have added it. */
function ownersOf(name: string, from: BabelScope, blocks: Blocks): { known?: string; possible: string[] } {
  const possible: string[] = [];
  for (let scope: BabelScope | undefined = from; scope; scope = scope.parent) {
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
function lookUpAtRunTime(
  context: FileContext,
  path: Path<t.Identifier>,
  owners: string[],
  fallback: string,
): t.Expression {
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
    return ast(choose(owner => `(function () {}).bind.call(${owner}.${name}, ${owner})`, fallback));
  const otherwise = isTypeOf ? `typeof ${fallback} === "undefined" ? void 0 : ${fallback}` : fallback;
  return ast(choose(owner => `${owner}.${name}`, otherwise));
}

/** Makes each name that stands for a namespace's member a property of it. */
export function qualifyNamespaceMembers(context: FileContext, blocks: Blocks): void {
  const { types, program } = context;
  const replacements: [Path, t.Node][] = [];
  program.traverse({
    Identifier(path) {
      if (isInType(path) || !(path.isReferencedIdentifier() || writerOf(path))) return;
      const { name } = path.node;
      const { known, possible } = ownersOf(name, path.scope, blocks);
      const parts = known ? [known, name] : [name];
      if (possible.length) replacements.push([path, lookUpAtRunTime(context, path, possible, parts.join('.'))]);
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
