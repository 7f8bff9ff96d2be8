// Files that `convert` wrote. Their records go by no name until they are loaded, and a bundle knows its ids.
import { isRelative, joinPath } from '../common/paths';
import { literal } from '../common/text';
import { parseAnyCode } from '../hosts/node/readable';
import { exactId, isResource } from '../loader/ids';
import { aliasDefinition } from '../stored/modules';
import { type ESTree, nameOf, propertyOf, spanOf, stringValue } from '../syntax/ast';
import type { Source } from '../syntax/types';

/** define(["./es6!./main"], after any licence that a minifier has put first. */
const START = /^define\(\["\.\.?\/[^"!]*!\.\//m;

const elementsOf = (node: ESTree.Node | null | undefined): (ESTree.Node | null)[] =>
  node?.type === 'ArrayExpression' ? node.elements : [];

/** The text with its record defined by name, and exact ids in that, as if the bundle had compiled the source itself. */
export function withNamedRecord({ id, text }: Source): string {
  const start = text.search(START);
  const nodes = start < 0 ? [] : (parseAnyCode(text)?.nodes ?? []);
  const call = nodes.find(node => node.type === 'CallExpression' && spanOf(node).start === start);
  const record = nodes.find(node => propertyOf(node, 'runtime') && propertyOf(node, 'format'));
  const body = propertyOf(record, 'body');
  if (!call || !body || record?.type !== 'ObjectExpression') return text;

  const textOf = (node: ESTree.Node): string => text.slice(spanOf(node).start, spanOf(node).end);
  function exact(node: ESTree.Node | null | undefined): string {
    const specifier = stringValue(node) ?? '';
    return isRelative(specifier) && !isResource(specifier) ? exactId(joinPath(id, specifier)) : specifier;
  }
  const exactPair = (pair: ESTree.Node | null): unknown[] => [
    stringValue(elementsOf(pair)[0]),
    exact(elementsOf(pair)[1]),
  ];
  const fields = record.properties.flatMap(field => {
    const name = field.type === 'Property' ? nameOf(field.key) : undefined;
    const list = elementsOf(name ? propertyOf(record, name) : undefined);
    if (name === 'from') return `from:${literal(list.map(exact))}`;
    if (name === 'lazy' || name === 'requires') return `${name}:${literal(list.map(exactPair))}`;
    return name === 'body' || name === 'runtime' ? [] : textOf(field);
  });

  // The body comes first, and in the column that it had, so that the file's source map still holds.
  const opening = `define(${literal(exactId(id))},[],{body:`.padEnd(spanOf(body).start - start);
  const runtime = joinPath(id, stringValue(propertyOf(record, 'runtime')) ?? '');
  const alias = aliasDefinition('define', undefined, `${runtime}!${exactId(id)}`);
  return `${text.slice(0, start)}${opening}${textOf(body)},${fields.join()}});${alias}${text.slice(spanOf(call).end)}`;
}
