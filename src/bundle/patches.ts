// Which patches of RequireJS a layer brings, by what its code does with the loader. It gets none that it has no use for.
import { dirname, resolve } from 'node:path';
import { isScript } from '../formats/kinds';
import { isLinkedByUs } from '../graph/edges';
import { readCodeFile } from '../hosts/node/disk';
import { parseAnyCode } from '../hosts/node/readable';
import type { PatchName } from '../runtime/record';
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
function setsResourceHook({ config, optimizer, module }: Layer, files: BundledFile[]): boolean {
  const folder = dirname(config.buildFile ?? '');
  const configurations = [config.mainConfigFile ?? []].flat().map(path => readCodeFile(resolve(folder, path)).text);
  const readByOptimizer = optimizer.filesExcept(module.uri).map(({ text }) => text);
  const compiled = files.map(({ analysis, content: { code } }) => (isScript(analysis.format) ? code : `(${code})`));
  return [...configurations, ...readByOptimizer, ...compiled].some(code => usesProperty(code, 'onResourceLoad'));
}

export function patchesFor(layer: Layer, files: BundledFile[]): PatchName[] {
  if (hasAlmond(layer)) return [];
  const patches: PatchName[] = [];
  if (files.some(file => !isLinkedByUs(file) && file.edges.length)) patches.push('amd');
  else if (layer.roots.size > 1) patches.push('errbacks');
  if (setsResourceHook(layer, files)) patches.push('loads');
  if (!layer.mappedIds.isEmpty()) patches.push('map');
  return patches;
}
