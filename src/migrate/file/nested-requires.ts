// require(['./dialog'], function (dialog) {…})  →  import('./dialog.js').then(function ({ default: dialog }) {…})
import { type ESTree, type FunctionNode, isFunction, isUseStrict, spanOf, stringValue } from '../../syntax/ast';
import { type SyntaxTree, type Node, usesOf } from './code';
import { commentsIn } from './comments';
import { builtInVariable } from './definition';
import type { Draft, Linker } from './draft';

export function takeNestedRequires(draft: Draft, linker: Linker): void {
  const { definition } = draft;
  const { code } = definition;
  const globals = code.globals.map(({ identifier }) => identifier).filter(({ name }) => /^require(js)?$/.test(name));
  for (const use of [...usesOf(builtInVariable(definition, 'require')), ...globals]) {
    const call = code.callOf(use);
    if (call && !isUnfit(code, call)) rewriteCall(draft, call, linker, globals.includes(use));
  }
}

/** RequireJS calls back with several arguments, and tells an error callback which modules failed. */
function isUnfit(code: SyntaxTree, call: ESTree.CallExpression): boolean {
  const [list, callback, errback, surplus] = call.arguments;
  if (list?.type !== 'ArrayExpression' || !list.elements.length || surplus) return true;
  if (code.parentOf(call).type !== 'ExpressionStatement') return true;
  if (list.elements.some(literal => !stringValue(literal))) return true;
  if (commentsIn(code.text, { start: spanOf(call).start, end: callback?.start ?? spanOf(call).end }).length)
    return true;
  if (list.elements.length > 1 && code.scopes.some(({ set }) => set.has('Promise'))) return true;
  if (callback && !isPlainCallback(code, callback, list.elements.length)) return true;
  return !!errback && !isPlainCallback(code, errback, 0);
}

function isPlainCallback(code: SyntaxTree, node: Node, mostParameters: number): node is FunctionNode {
  if (!isFunction(node) || node.params.length > mostParameters || ('id' in node && node.id)) return false;
  const header = code.text.slice(node.start, node.body?.start);
  // A function that takes its parameters apart may not say 'use strict'.
  const hasDirective =
    node.params.length > 0 && node.body?.type === 'BlockStatement' && node.body.body.some(isUseStrict);
  const usesCall =
    usesOf(code.scopeOf(node).set.get('arguments')).length > 0 ||
    code.all('ThisExpression').some(use => code.ownerOfThis(use) === node);
  return !hasDirective && !usesCall && !/\/|\.\.\.|=(?!>)/.test(header);
}

function rewriteCall(draft: Draft, call: ESTree.CallExpression, linker: Linker, isGlobal: boolean): void {
  const { definition, editor, style } = draft;
  const { code } = definition;
  const [list, callback] = call.arguments;
  const literals = list?.type === 'ArrayExpression' ? list.elements : [];
  const parameters: Node[] = isFunction(callback) ? callback.params : [];
  const imports: string[] = [];
  const patterns: string[] = [];
  for (const [index, literal] of literals.entries()) {
    const written = stringValue(literal);
    const specifier = written && linker.linkLazily(written, isGlobal);
    if (!literal || !specifier) return;
    imports.push(`import(${style.string(specifier, code.textOf(literal))})`);
    const parameter = parameters[index];
    if (parameter) patterns.push(`{ default: ${code.textOf(parameter)} }`);
  }

  const isSingle = imports.length === 1;
  const promise = isSingle ? imports.join() : `Promise.all([${imports.join(', ')}])`;
  draft.replacedCalls.add(call);
  if (!callback) return editor.replace(call, promise);
  editor.replace({ start: spanOf(call).start, end: spanOf(callback).start }, `${promise}.then(`);
  const [first] = parameters;
  if (!first) return;
  const pattern = isSingle ? patterns.join() : `[${patterns.join(', ')}]`;
  const hasParentheses = code.text.slice(callback.start, first.start).includes('(');
  const span = { start: spanOf(first).start, end: spanOf(parameters.at(-1) ?? first).end };
  editor.replace(span, hasParentheses ? pattern : `(${pattern})`);
}
