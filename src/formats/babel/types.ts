// The little of Babel's API that is used here. @babel/standalone ships no types, and versions 7 and 8 must both fit.
import type { SourceMap } from '../types';

export type Options = Record<string, unknown>;

/** A plugin or a preset, with its options and its name. */
export type Entry = [target: unknown, options?: Options, name?: string];

export interface BabelNode {
  type: string;
  loc?: unknown;
  [field: string]: unknown;
}

export interface BabelPath {
  node: BabelNode;
  scope: {
    bindings: Record<string, { kind: string; path: BabelPath }>;
    hasBinding(name: string, noGlobals?: boolean): boolean;
    rename(from: string, to: string): void;
    crawl(): void;
    generateUidIdentifier(name: string): BabelNode;
    registerDeclaration(path: BabelPath): void;
  };
  get(field: string): BabelPath;
  matchesPattern(pattern: string): boolean;
  replaceWith(node: BabelNode): void;
  unshiftContainer(field: string, node: BabelNode): BabelPath[];
  traverse(visitor: Record<string, (path: BabelPath) => void>): void;
}

export interface BabelFile {
  path: BabelPath;
  set(key: string, value: unknown): void;
}

export interface PluginApi {
  types: Record<string, (...fields: unknown[]) => BabelNode>;
  template: { statement: { ast(code: string): BabelNode } };
}

export type OwnPlugin = (api: PluginApi) => {
  visitor: object;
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
  plugins: Entry[];
  presets: Entry[];
  targets?: unknown;
  /** Any other option. */
  rest: Options;
  /** Take helpers from one object that the bundle defines. */
  shareHelpers?: boolean;
}
