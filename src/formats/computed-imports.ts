// What the text says of the specifiers that a file's `import()` calls compute.
import { URL_SPECIFIER } from '../loader/native/request';
import { type ESTree, memberName, stringValue } from '../syntax/ast';
import type { Analysis, Parsed } from './types';

/** The text that a value is sure to start with. */
function startOf(node: ESTree.Node): string {
  if (node.type === 'TemplateLiteral') return node.quasis[0]?.value.cooked ?? '';
  if (node.type === 'BinaryExpression' && node.operator === '+') return startOf(node.left);
  // As Babel lowers a template.
  if (node.type === 'CallExpression' && node.callee.type === 'MemberExpression')
    return memberName(node.callee) === 'concat' ? startOf(node.callee.object) : '';
  return stringValue(node) ?? '';
}

export function mayBeUrl(source: ESTree.Node): boolean {
  const specifier = stringValue(source);
  return specifier === undefined ? !/^\.\.?\//.test(startOf(source)) : URL_SPECIFIER.test(specifier);
}

type Scan = { dynamicImports?: ESTree.ImportExpression[] };

export function computedImportsOf({
  found,
  facts,
}: Parsed & { found?: Scan; facts?: Scan }): Analysis['computedImports'] {
  const computed = ((found ?? facts)?.dynamicImports ?? []).filter(({ source }) => stringValue(source) === undefined);
  if (!computed.length) return undefined;
  return computed.some(({ source }) => mayBeUrl(source)) ? 'any' : 'relative';
}
