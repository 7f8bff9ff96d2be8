// What the scan of a module finds.
import type { ESTree } from '../../syntax/ast';
import type { LexicalScope } from './scope';

/**
 * - `call`: `x()` or a tagged template, where a member expression would change `this`
 * - `assign`: the left of `x = …` or `x += …`
 * - `write`: any other target: `x++`, a pattern, the variable of a loop
 */
export type Use = 'read' | 'call' | 'assign' | 'write';

export interface NameUse {
  node: ESTree.Identifier;
  use: Use;
  /** `{ x }` */
  shorthand?: boolean;
  /** `x.name`, where that is read. */
  member?: ESTree.MemberExpression;
  scope: LexicalScope;
}

/** A declarator that gives a value to some variables. */
export interface Initialiser {
  node: ESTree.VariableDeclarator;
  names: string[];
  scope: LexicalScope;
}

export interface ScanResult {
  /** Uses of the watched names. */
  references: NameUse[];
  /** Uses of inner variables that have those names. */
  shadowedReferences: NameUse[];
  /** The names and patterns that declare either kind. A `var` of the top level has no scope. */
  declarations: { node: ESTree.Node; names: string[]; scope: LexicalScope | undefined }[];
  /** Declarators of the watched names. */
  initialisers: Initialiser[];
  /** Identifiers and `import.meta` at the head of a `new`'s callee, where a call needs parentheses. */
  constructed: Map<ESTree.Node, ESTree.NewExpression>;
  /** Where statements start with a watched name. A parenthesis there would continue the line before. */
  statementStarts: Set<number>;
  dynamicImports: ESTree.ImportExpression[];
  metas: ESTree.Node[];
  /** `arguments` outside any function, which must not find the body's own. */
  topLevelArguments: ESTree.Identifier[];
  topLevelThis: ESTree.Node[];
  /** Direct calls of `eval`, with the watched names that they can see. */
  evals: { callee: ESTree.Node; scope: LexicalScope; visible: string[] }[];
  defineCalls: ESTree.CallExpression[];
  /** Calls of `require` or `requirejs`. */
  requireCalls: ESTree.CallExpression[];
  /** `window.require(…)`, whose ids no build follows. */
  callsRequireOfWindow: boolean;
  topLevelVars: ESTree.VariableDeclaration[];
  /** Those of `topLevelVars` that stand in `for (var x in …)` or `for (var x of …)`. */
  loopVars: ESTree.VariableDeclaration[];
  /** Negations, any of which may stand in `a<!--b`, where a script has a comment. */
  negations: ESTree.Node[];
  topLevelAwait: boolean;
  decorators: boolean;
}

export const noFindings = (): ScanResult => ({
  references: [],
  shadowedReferences: [],
  declarations: [],
  initialisers: [],
  constructed: new Map(),
  statementStarts: new Set(),
  dynamicImports: [],
  metas: [],
  topLevelArguments: [],
  topLevelThis: [],
  evals: [],
  defineCalls: [],
  requireCalls: [],
  callsRequireOfWindow: false,
  topLevelVars: [],
  loopVars: [],
  negations: [],
  topLevelAwait: false,
  decorators: false,
});

export const isWritten = ({ use }: NameUse): boolean => use === 'assign' || use === 'write';
