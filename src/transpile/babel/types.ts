// The little of Babel's API that is used here. @babel/standalone ships no types, and versions 7 and 8 must both fit.
import type * as t from '@babel/types';
import type { SourceMap } from '../../syntax/types';

export type Options = Record<string, unknown>;

/** A plugin or a preset, with its options and its name. */
export type PluginEntry = [target: unknown, options?: Options, name?: string];

export type EntryKind = 'plugin' | 'preset';

interface Binding {
  kind: string;
  identifier: t.Identifier;
  path: Path;
  referencePaths: Path[];
}

export interface BabelScope {
  block: t.Node;
  parent?: BabelScope;
  bindings: Record<string, Binding>;
  getBinding(name: string): Binding | undefined;
  hasOwnBinding(name: string): boolean;
  removeBinding(name: string): void;
  rename(from: string, to: string): void;
  crawl(): void;
  generateUidIdentifier(name: string): t.Identifier;
  /** Declares a variable. */
  push(variable: { id: t.Identifier }): void;
  registerDeclaration(path: Path): void;
}

export interface Path<Node extends t.Node = t.Node> {
  node: Node;
  parent: t.Node;
  parentPath: Path;
  /** The field of the parent, or the index in a list. */
  key: string | number;
  /** The list that holds the node, or else its parent. */
  container: unknown;
  scope: BabelScope;
  get(field: string): Path;
  find(test: (path: Path) => boolean): Path | null;
  isReferencedIdentifier(): boolean;
  replaceWith(node: t.Node): void;
  unshiftContainer(field: string, node: t.Node): Path[];
  traverse(visitor: Visitor): void;
  skip(): void;
}

type VisitNode<Node extends t.Node> = (path: Path<Node>) => void;

type Visitor = { [Node in t.Node as Node['type']]?: VisitNode<Node> } & {
  Class?: VisitNode<t.Class>;
  Function?: VisitNode<t.Function>;
};

interface BabelFile {
  path: Path<t.Program>;
  ast: t.File;
  code: string;
  set(key: string, value: unknown): void;
}

/** A string in a placeholder becomes an identifier. */
type Template<Node> = (code: string | TemplateStringsArray, ...parts: (t.Node | t.Node[] | string)[]) => Node;

export interface PluginApi {
  types: typeof t;
  template: { statement: { ast: Template<t.Statement> }; expression: { ast: Template<t.Expression> } };
}

export type ParserOverride = (
  text: string,
  options: { plugins: unknown[] },
  parse: (text: string, options: Options) => t.File & { errors: { reasonCode: string }[] },
) => t.File;

export type OwnPlugin = (api: PluginApi) => {
  visitor: Visitor;
  parserOverride?: ParserOverride;
  pre?(file: BabelFile): void;
  post?(file: BabelFile): void;
};

export interface Babel {
  version: string;
  availablePlugins: Record<string, unknown>;
  availablePresets: Record<string, unknown>;
  packages: Record<string, { default?: unknown }>;
  transform(text: string, options: Options): { code: string; map?: SourceMap | null };
  buildExternalHelpers(names: string[], form: 'var'): string;
}

/** The user's Babel options as they apply to one file. */
export interface Plan {
  plugins: PluginEntry[];
  presets: PluginEntry[];
  targets?: unknown;
  /** Any other option. */
  rest: Options;
  /** Take helpers from one object that the bundle defines. */
  shareHelpers?: boolean;
}
