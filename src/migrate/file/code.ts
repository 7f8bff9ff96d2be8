// A file's syntax tree, with the questions that a rewrite asks of it: what is around a node, and what a name means.
import { analyze } from 'eslint-scope';
import { isLoaderError } from '../../runtime/errors';
import {
  type ESTree,
  forEachChild,
  type FunctionNode,
  isFunction,
  isModuleDeclaration,
  memberName,
} from '../../syntax/ast';
import { isStackOverflow } from '../../syntax/faults';
import { parseAs } from '../../syntax/parse';
import type { Source } from '../../syntax/types';

export type Node = ESTree.Node;
type NodeOf<Type extends Node['type']> = Extract<Node, { type: Type }>;

// What is used of eslint-scope's results. Its own types describe the nodes of another parser.
export interface Scope {
  type: string;
  block: Node;
  isStrict: boolean;
  variableScope: Scope;
  variables: Variable[];
  set: Map<string, Variable>;
  references: Reference[];
  /** The references to what is declared further out, or nowhere. */
  through: Reference[];
}

export interface Variable {
  name: string;
  scope: Scope;
  defs: { type: string; name: ESTree.Identifier; node: Node }[];
  references: Reference[];
}

export interface Reference {
  identifier: ESTree.Identifier;
  from: Scope;
  resolved: Variable | null;
  /** It is the first value of a declaration. */
  init?: boolean;
  writeExpr?: Node | null;
  isWrite(): boolean;
}

interface Scopes {
  scopes: Scope[];
  globalScope: Scope;
  acquire(node: Node, inner: boolean): Scope;
}

/** On the node itself, which is much faster than in a map. A walk over the node's keys does not see a symbol. */
const PARENT = Symbol('parent');
type Child = Node & { [PARENT]?: Node };
const parentOf = (node: Child): Node | undefined => node[PARENT];

export class SyntaxTree {
  private readonly byType = new Map<string, Node[]>();
  private analysed?: Scopes;

  constructor(
    readonly text: string,
    readonly program: ESTree.Program,
  ) {
    const visit = (node: Node, parent: Node): void => {
      (node as Child)[PARENT] = parent;
      const alike = this.byType.get(node.type);
      if (alike) alike.push(node);
      else this.byType.set(node.type, [node]);
      if (node.type !== 'Identifier' && node.type !== 'Literal') forEachChild(node, visit, node);
      // eslint-scope reads the `range` of names, and of the bodies of functions.
      if (node.type === 'Identifier' || isFunction(parent)) node.range = [node.start ?? 0, node.end ?? 0];
    };
    forEachChild(program, visit, program);
  }

  all<Type extends Node['type']>(type: Type): NodeOf<Type>[] {
    return (this.byType.get(type) ?? []) as NodeOf<Type>[];
  }

  parentOf(node: Node): Node {
    return parentOf(node) ?? this.program;
  }

  textOf({ start, end }: Node): string {
    return this.text.slice(start, end);
  }

  closest(node: Node, isWanted: (ancestor: Node) => boolean): Node | undefined {
    let ancestor = parentOf(node);
    while (ancestor && !isWanted(ancestor)) ancestor = parentOf(ancestor);
    return ancestor;
  }

  functionAround(node: Node): FunctionNode | undefined {
    return this.closest(node, isFunction) as FunctionNode | undefined;
  }

  /** The function or class member that gives `this` its value here. Nothing, at the top level. */
  ownerOfThis(node: Node): Node | undefined {
    return this.closest(node, ({ type }) => /^(Function|PropertyDefinition|StaticBlock)/.test(type));
  }

  /** The call `node(…)`. */
  callOf(node: Node): ESTree.CallExpression | undefined {
    const parent = this.parentOf(node);
    return parent.type === 'CallExpression' && parent.callee === node ? parent : undefined;
  }

  /** The expression `node.name` or `node[key]`. Any name will do if none is given. */
  memberOf(node: Node, name?: RegExp): ESTree.MemberExpression | undefined {
    const parent = this.parentOf(node);
    if (parent.type !== 'MemberExpression' || parent.object !== node) return undefined;
    return !name || name.test(memberName(parent) ?? '') ? parent : undefined;
  }

  /** Whether the expression is assigned to, counted up or down, or deleted. */
  isWritten(node: Node): boolean {
    const parent = this.parentOf(node);
    if (parent.type === 'UnaryExpression') return parent.operator === 'delete';
    if (parent.type === 'Property') return parent.value === node && this.parentOf(parent).type === 'ObjectPattern';
    if (/^(Assignment|ForIn|ForOf)/.test(parent.type)) return 'left' in parent && parent.left === node;
    return /^(UpdateExpression|ArrayPattern|RestElement)$/.test(parent.type);
  }

  private get manager(): Scopes {
    if (this.analysed) return this.analysed;
    const sourceType = this.program.body.some(isModuleDeclaration) ? 'module' : 'script';
    const options = { ecmaVersion: 2022, ignoreEval: true, sourceType } as const;
    this.analysed = analyze(this.program as never, options) as unknown as Scopes;
    return this.analysed;
  }

  get scopes(): Scope[] {
    return this.manager.scopes;
  }

  scopeOf(node: FunctionNode): Scope {
    return this.manager.acquire(node, true);
  }

  /** The uses of names that the file does not declare. */
  get globals(): Reference[] {
    return this.manager.globalScope.through.filter(({ resolved }) => !resolved);
  }

  /** What a name means where it stands, or at `from`. */
  variableOf(node: Node | null | undefined, from = node): Variable | undefined {
    if (node?.type !== 'Identifier') return undefined;
    for (let around = from; around; around = parentOf(around)) {
      const variable = this.manager.acquire(around, true)?.set.get(node.name);
      if (variable) return variable;
    }
    return undefined;
  }
}

/** A file's code, and why it would not parse as a module. TypeScript and JSX have no code here. */
export interface ParseOutcome {
  code?: SyntaxTree;
  error?: unknown;
}

let last: { source: Source; reading: ParseOutcome } | undefined;

/** Trees are large, so only the last is kept. */
export function readCode(source: Source): ParseOutcome {
  if (last?.source === source) return last.reading;
  const reading: ParseOutcome = {};
  for (const goal of ['module', 'commonjs'] as const) {
    try {
      reading.code ??= new SyntaxTree(source.text, parseAs(goal, source).program);
    } catch (error) {
      if (!isLoaderError(error) && !isStackOverflow(error)) throw error;
      reading.error ??= error;
    }
  }
  last = { source, reading };
  return reading;
}

export const usesOf = (variable: Variable | undefined): ESTree.Identifier[] =>
  variable?.references.filter(({ init }) => !init).map(({ identifier }) => identifier) ?? [];

/** It is declared once, and never assigned after that. */
export const isConstant = ({ defs, references }: Variable): boolean =>
  defs.length === 1 && references.every(reference => reference.init || !reference.isWrite());

/** The expression or function declaration that gives a constant its value. */
export function valueOf(variable: Variable | undefined): Node | undefined {
  const [definition] = variable && isConstant(variable) ? variable.defs : [];
  if (definition?.type === 'FunctionName' || definition?.type === 'ClassName') return definition.node;
  const declarator = definition?.node.type === 'VariableDeclarator' ? definition.node : undefined;
  return (declarator?.id.type === 'Identifier' && declarator.init) || undefined;
}

/** The expressions that stand for a function: itself, and its name. */
export function usesOfFunction(code: SyntaxTree, node: FunctionNode): Node[] {
  const parent = code.parentOf(node);
  if (node.type === 'FunctionDeclaration') return usesOf(code.variableOf(node.id, parent));
  if (parent.type === 'VariableDeclarator') return usesOf(code.variableOf(parent.id));
  return parent.type === 'AssignmentExpression' ? usesOf(code.variableOf(parent.left)) : [node];
}

export const isName = (node: Node | null | undefined, name: RegExp): node is ESTree.Identifier =>
  node?.type === 'Identifier' && name.test(node.name);
