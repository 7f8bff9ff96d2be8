// The places where a file names another.
import { own } from '../common/objects';
import { literal, type Locate, type Position } from '../common/text';
import { faultAt } from './faults';
import type { Request, Source } from './types';
import { type ESTree, nameOf, propertyOf, type Span, spanOf, stringValue } from './ast';
import type { Edits } from './edits';

export type Importing = (ESTree.ImportDeclaration | ESTree.ExportNamedDeclaration | ESTree.ExportAllDeclaration) & {
  source: ESTree.StringLiteral;
};

export const isImporting = (node: ESTree.Node): node is Importing =>
  node.type === 'ImportDeclaration' ||
  node.type === 'ExportAllDeclaration' ||
  (node.type === 'ExportNamedDeclaration' && !!node.source);

const isSupportedType = (type: string | undefined): boolean => type === 'json' || type === 'css';

export function staticRequest(node: Importing, source: Source, locate: Locate): Request {
  const request: Request = { specifier: node.source.value, ...locate(spanOf(node.source).start) };
  for (const { key, value } of node.attributes ?? []) {
    request.type = stringValue(value);
    if (nameOf(key) !== 'type') {
      const reason = `The import attribute "${nameOf(key)}" is not supported. The only one is "type".`;
      throw faultAt('ES6_SYNTAX', source, locate(spanOf(key).start), reason);
    }
    if (!isSupportedType(request.type)) {
      const reason = `The import type "${request.type}" is not supported. Use "json" or "css", or a plugin such as text!.`;
      throw faultAt('ES6_ATTRIBUTES', source, locate(spanOf(value).start), reason);
    }
  }
  return request;
}

/** `import defer` and `import source`. */
export function refusePhase(phase: string | null | undefined, source: Source, position: Position): void {
  if (!phase) return;
  const reason = `"import ${phase}" is a proposal that is not supported. Use a plain import, or import().`;
  throw faultAt('ES6_SYNTAX', source, position, reason);
}

/** The request of an `import()`, if the text alone says what it loads. */
export function dynamicRequest(node: ESTree.ImportExpression, locate: Locate): Request[] {
  const specifier = stringValue(node.source);
  const type = stringValue(propertyOf(propertyOf(node.options, 'with'), 'type'));
  if (specifier === undefined || (type !== undefined && !isSupportedType(type))) return [];
  // Options that are computed may well say `json`.
  const likelyType = node.options && /\.(json|css)$/.exec(specifier)?.[1];
  return [{ specifier, type: type ?? likelyType ?? undefined, lazy: 'import', ...locate(spanOf(node.source).start) }];
}

/** The word `import` of an `import()`. */
export function importKeyword(node: ESTree.ImportExpression): Span {
  const { start } = spanOf(node);
  return { start, end: start + 'import'.length };
}

/** Rewrites those of the nodes that are strings with an entry in `renames`. */
export function renameSpecifiers(
  nodes: ESTree.Node[],
  renames: Record<string, string> | undefined,
  edits: Edits,
): void {
  for (const node of new Set(nodes)) {
    const specifier = stringValue(node);
    const renamed = specifier === undefined ? undefined : own(renames, specifier);
    if (renamed !== undefined) edits.replace(spanOf(node), literal(renamed));
  }
}

/** Whether a call of `require` asks for modules that the text alone does not name. */
export function computesIds({ arguments: [list, callback] }: ESTree.CallExpression): boolean {
  if (list?.type === 'ArrayExpression') return list.elements.some(node => stringValue(node) === undefined);
  return !!callback && list?.type !== 'ObjectExpression' && stringValue(list) === undefined;
}
