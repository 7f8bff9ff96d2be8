// What the code of a layer does with the AMD loader, as its syntax tree shows.
import { dirname, resolve } from 'node:path';
import { isScript } from '../formats/kinds';
import { readCodeFile } from '../hosts/node/disk';
import { parseAnyCode } from '../hosts/node/readable';
import { type ESTree, memberName, nameOf } from '../syntax/ast';
import type { BundledFile, Layer } from './layer';

/** The word spares most files the parser. One that parses only once r.js has changed it is taken at that word. */
function hasNode(code: string | undefined, word: string, matches: (node: ESTree.Node) => boolean): boolean {
  return !!code?.includes(word) && (parseAnyCode(code)?.nodes.some(matches) ?? true);
}

/** As in `a.name`, `a['name']` or `{ name: … }`. */
function isProperty(node: ESTree.Node, name: string): boolean {
  if (node.type === 'MemberExpression') return memberName(node) === name;
  return node.type === 'Property' && !node.computed && nameOf(node.key) === name;
}

const usesProperty = (code: string | undefined, name: string): boolean =>
  hasNode(code, name, node => isProperty(node, name));

/** `requirejs._defined = defined`, under whatever names a minifier has left. */
function exposesRegistry(node: ESTree.Node): boolean {
  if (node.type !== 'AssignmentExpression' || node.left.type !== 'MemberExpression') return false;
  return (
    memberName(node.left) === '_defined' && [node.left.object, node.right].every(({ type }) => type === 'Identifier')
  );
}

/** The layer brings its own loader, and that is almond. */
export const hasAlmond = ({ optimizer }: Layer): boolean =>
  hasNode(optimizer.textOfLoader(), '_defined', exposesRegistry);

/** Whether a plugin writes none of its resources into the layer, and may define them by `fromText` in the page. */
export const definesTextsInPage = ({ optimizer }: Layer, pluginId: string): boolean =>
  usesProperty(optimizer.textOfPagePlugin(pluginId), 'fromText');

/** A hook that the page sets elsewhere cannot be seen from here. */
export function setsResourceHook({ config, optimizer, module }: Layer, files: BundledFile[]): boolean {
  const folder = dirname(config.buildFile ?? '');
  const configurations = [config.mainConfigFile ?? []].flat().map(path => readCodeFile(resolve(folder, path)).text);
  const plainAmd = optimizer.filesExcept(module.uri).map(({ text }) => text);
  const compiled = files.map(({ analysis, content: { code } }) => (isScript(analysis.format) ? code : `(${code})`));
  return [...configurations, ...plainAmd, ...compiled].some(code => usesProperty(code, 'onResourceLoad'));
}
