import type { ESTree } from 'meriyah';
import { hasOwn } from '../common/objects';

export type { ESTree };

export interface Span {
  start: number;
  end: number;
}

export type FunctionNode = ESTree.FunctionExpression | ESTree.FunctionDeclaration | ESTree.ArrowFunctionExpression;

/** The parser's types allow for nodes without offsets, which it never makes here. */
export const spanOf = (node: { start?: number; end?: number }): Span => node as Span;

export const contains = (outer: ESTree.Node, inner: ESTree.Node): boolean =>
  spanOf(outer).start <= spanOf(inner).start && spanOf(inner).end <= spanOf(outer).end;

export function forEachChild<State>(
  node: ESTree.Node,
  visit: (child: ESTree.Node, state: State) => void,
  state: State,
): void {
  for (const key in node) {
    const value = (node as unknown as Record<string, unknown>)[key];
    // A page may have added to Object.prototype.
    if (typeof value !== 'object' || !value || !hasOwn(node, key)) continue;
    if (Array.isArray(value)) {
      for (const item of value) if (item) visit(item, state);
    } else if ((value as ESTree.Node).type) {
      visit(value as ESTree.Node, state);
    }
  }
}

/** The variables that a declaration or a pattern declares. */
export function declaredNames(node: ESTree.Node | null | undefined, names: string[] = []): string[] {
  switch (node?.type) {
    case 'Identifier':
      names.push(node.name);
      break;
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return declaredNames(node.id, names);
    case 'VariableDeclaration':
      for (const declarator of node.declarations) declaredNames(declarator.id, names);
      break;
    case 'ObjectPattern':
      for (const property of node.properties)
        declaredNames(property.type === 'Property' ? property.value : property, names);
      break;
    case 'ArrayPattern':
      for (const element of node.elements) declaredNames(element, names);
      break;
    case 'AssignmentPattern':
      return declaredNames(node.left, names);
    case 'RestElement':
      return declaredNames(node.argument, names);
  }
  return names;
}

export const isFunction = (node: ESTree.Node | undefined): node is FunctionNode =>
  node?.type === 'FunctionExpression' ||
  node?.type === 'FunctionDeclaration' ||
  node?.type === 'ArrowFunctionExpression';

export const isLexicalDeclaration = (node: ESTree.Node | null | undefined): boolean =>
  node?.type === 'ClassDeclaration' || (node?.type === 'VariableDeclaration' && node.kind !== 'var');

export function stringValue(node: ESTree.Node | null | undefined): string | undefined {
  if (node?.type === 'TemplateLiteral' && !node.expressions.length) return node.quasis[0]?.value.cooked ?? undefined;
  return node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}

/** A name that may be written as a string: `export { x as "a b" }`, `with { "type": … }`. */
export const nameOf = (node: ESTree.Node): string =>
  node.type === 'Identifier' ? node.name : String((node as ESTree.Literal).value);

/** The name in `a.name` or `a['name']`. */
export function memberName({ computed, property }: ESTree.MemberExpression): string | undefined {
  if (computed) return stringValue(property);
  return property.type === 'Identifier' ? property.name : undefined;
}

export const isMember = (node: ESTree.Node | null | undefined, name: RegExp): node is ESTree.MemberExpression =>
  node?.type === 'MemberExpression' && name.test(memberName(node) ?? '');

/** The offset of the first token at or after `offset`. `also` matches further characters to pass over. */
export function skipTrivia(text: string, offset: number, also?: RegExp): number {
  const trivia = new RegExp(`(?:\\s|//.*|/\\*[^]*?\\*/${also ? '|' + also.source : ''})*`, 'y');
  trivia.lastIndex = offset;
  trivia.test(text);
  return trivia.lastIndex;
}

export function propertyOf(node: ESTree.Node | null | undefined, name: string): ESTree.Node | undefined {
  if (node?.type !== 'ObjectExpression') return undefined;
  return node.properties.find(
    (property): property is ESTree.Property =>
      property.type === 'Property' && !property.computed && nameOf(property.key) === name,
  )?.value;
}

/** What is left of a top-level statement without its module syntax, if anything. */
export function declarationOf(node: ESTree.Node): ESTree.Node | null {
  if (node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration') return node.declaration;
  return node.type === 'ImportDeclaration' || node.type === 'ExportAllDeclaration' ? null : node;
}

export const isModuleDeclaration = ({ type }: ESTree.Node): boolean =>
  type === 'ImportDeclaration' ||
  type === 'ExportNamedDeclaration' ||
  type === 'ExportDefaultDeclaration' ||
  type === 'ExportAllDeclaration';

export const isUseStrict = (node: ESTree.Node): boolean =>
  node.type === 'ExpressionStatement' && node.directive === 'use strict';
