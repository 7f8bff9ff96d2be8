// Which patches of RequireJS a layer brings. Each is left out of the layers that have no use for it.
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { isLinkedByUs } from '../graph/edges';
import type { PatchName } from '../runtime/record';
import type { BundledFile, Layer } from './layer';

/** A hook that the page sets elsewhere cannot be seen from here. */
function namesResourceHook({ config, optimizer, module }: Layer, files: BundledFile[]): boolean {
  const folder = dirname(config.buildFile ?? '');
  const configurations = [config.mainConfigFile ?? []].flat().map(path => readFileSync(resolve(folder, path), 'utf8'));
  const plainAmd = optimizer.filesExcept(module.uri).map(({ text }) => text);
  const texts = [...configurations, ...plainAmd, ...files.map(({ content }) => content.code)];
  return texts.some(text => text.includes('onResourceLoad'));
}

export function patchesFor(layer: Layer, files: BundledFile[]): PatchName[] {
  if (layer.optimizer.hasAlmond()) return [];
  const patches: PatchName[] = [];
  if (files.some(file => !isLinkedByUs(file) && file.edges.length)) patches.push('amd');
  else if (layer.roots.size > 1) patches.push('errbacks');
  if (namesResourceHook(layer, files)) patches.push('loads');
  if (!layer.mappedIds.isEmpty()) patches.push('map');
  return patches;
}
