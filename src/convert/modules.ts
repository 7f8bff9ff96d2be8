// Writes one module of the output, with its map.
import { relative } from 'node:path';
import { BUILD_ID } from '../common/build-id';
import { own } from '../common/objects';
import { withoutQuery } from '../common/paths';
import { runTaskNow, type Task } from '../common/task';
import { GLOBAL_OBJECT, hash, literal } from '../common/text';
import { emit, parse } from '../formats/formats';
import type { EmitPlan, StoragePlan } from '../formats/types';
import { isAmdSource, isLinkedByUs } from '../graph/edges';
import { mapFileComment, mapFileText } from '../hosts/node/map-file';
import { storedText } from '../hosts/node/stored-text';
import { SCRIPT_EXTENSION } from '../loader/ids';
import { absolute } from '../project/inputs';
import type { ProjectEdge, ProjectFile } from '../project/sources';
import type { Rewritten } from '../syntax/edits';
import type { Conversion } from './conversion';
import { nativeDefinitions } from './native';
import { digest, type Planned } from './output/planned';
import { outputSpecifier, relativeIdsOf } from './specifiers';

type Shim = Extract<StoragePlan, { kind: 'file' }>['shim'];

/** A script's `shim`, or its place in the order of scripts, as the parts of the `define` that takes over that job. */
function shimOf(conversion: Conversion, file: ProjectFile): Shim {
  const earlier = conversion.scriptOrder.get(file);
  if (earlier?.length)
    return { dependencies: literal(earlier.map(edge => outputSpecifier(conversion, edge))), value: '' };
  const shim = own(conversion.project.config.shim, file.id);
  const implied = conversion.implied?.get(file);
  if (!shim || !implied || file.analysis.format !== 'script') return undefined;
  const init = shim.init && `(${String(shim.init).replace(/^init\b/, 'function')}).apply(${GLOBAL_OBJECT},arguments)`;
  const members = shim.exports?.split('.').map(key => `[${literal(key)}]`);
  return {
    dependencies: literal(implied.shim.map(edge => outputSpecifier(conversion, edge))),
    value: [init, members && GLOBAL_OBJECT + members.join('')].filter(Boolean).join('||'),
  };
}

function renamesOf({ edges }: ProjectFile, spell: (edge: ProjectEdge) => string): EmitPlan['renames'] {
  const pairs = edges.map(edge => [edge.request.specifier, spell(edge)] as const);
  if (pairs.every(([written, renamed]) => written === renamed)) return undefined;
  // `require('./x')` looks up what was imported as './x.js'.
  const stems = pairs.map(([written, renamed]) => [written.replace(SCRIPT_EXTENSION, ''), renamed] as const);
  return Object.fromEntries([...new Map([...stems, ...pairs])].filter(([written, renamed]) => written !== renamed));
}

function planFor(conversion: Conversion, file: ProjectFile): EmitPlan {
  const { pluginId, project, layout, isNamed, deferredScripts } = conversion;
  const { erasedImports } = file;
  const plan: EmitPlan = { pluginId, maps: project.settings.parse.maps, erasedImports, withoutPlugin: true };
  plan.nativeModules = project.settings.options.nativeModules ?? [];
  if (conversion.assets.get(file)?.urls) plan.takesUrls = true;
  // A record names its imports in its fields, and has in its text only what it gives to RequireJS's `require`.
  if (isLinkedByUs(file))
    return { ...plan, renames: renamesOf(file, edge => layout.specifierOf(conversion, edge, false)) };

  plan.renames = renamesOf(file, edge => outputSpecifier(conversion, edge));
  const shim = shimOf(conversion, file);
  const needsName = isNamed && file.analysis.format === 'amd';
  if (needsName) plan.storage = { kind: 'file', named: true, runsAtLoad: true };
  else if (shim || deferredScripts?.has(file)) plan.storage = { kind: 'file', shim, named: isNamed };
  return plan;
}

const isEdited = (file: ProjectFile, { renames, storage }: EmitPlan): boolean =>
  !isAmdSource(file) || !!(file.analysis.babel || renames || storage);

/** The name that a map among the inputs would have, if it describes the text before our edits. */
export const outdatedMap = (conversion: Conversion, file: ProjectFile): string | undefined =>
  !file.type && isEdited(file, planFor(conversion, file)) ? `${conversion.names.fileNameOf(file)}.map` : undefined;

/** The maps in files of their own that a source names. Ours is made through them. */
function inputMaps({ project }: Conversion, { content: { source } }: ProjectFile): unknown[] {
  const comments = source.text.matchAll(/[#@]\s*sourceMappingURL=(?!data:)([^\s*]+)/g);
  return Array.from(comments, ([, reference = '']) => project.services.readMap(reference, source));
}

function* write(conversion: Conversion, file: ProjectFile, plan: EmitPlan): Task<Rewritten> {
  const { project, names, pluginId, isNamed } = conversion;
  const { settings, services } = project;
  const { source, options } = file.content;
  const id = names.idOf(file);
  const parsed = file.content.parsed ?? (yield* parse(source, options, services));
  // Nothing needs the syntax tree after this.
  file.content.parsed = undefined;
  const code = yield* emit({ ...parsed, source: { ...parsed.source, id } }, plan, services);
  return storedText(file, code, {
    settings,
    id,
    name: file.type ? id : `${id}.js`,
    pluginId,
    spell: edge => outputSpecifier(conversion, edge),
    isNamed: isNamed || (names.keepsId(file) && !!file.analysis.amdModuleName),
    relativeIds: relativeIdsOf(conversion, file),
    commentFirst: true,
    assetUrls: conversion.assets.get(file)?.urls,
  });
}

export function moduleFiles(conversion: Conversion, file: ProjectFile): Planned[] {
  const { project, names, out, isNamed } = conversion;
  const { settings } = project;
  const { source, options } = file.content;
  const name = names.fileNameOf(file);
  const specifiers = file.edges.map(edge => outputSpecifier(conversion, edge));
  const plan = planFor(conversion, file);

  let written: Rewritten | undefined;
  function result(): Rewritten {
    written ??= runTaskNow(write(conversion, file, plan));
    return written;
  }
  const hasMap = plan.maps && !file.type && isEdited(file, plan);
  const forBrowser = nativeDefinitions(conversion, file);
  const code = (): string => result().code + forBrowser + (hasMap ? mapFileComment(name) : '');
  function map(): string {
    const { map: sourceMap } = result();
    if (!sourceMap) throw new Error(`Expected a source map of ${file.url}.`);
    return mapFileText(sourceMap, absolute(out, name));
  }

  const release = [BUILD_ID, settings.babelKey, settings.options.minified, isNamed];
  const inputs = [
    hash(source.text),
    options,
    names.idOf(file),
    relativeIdsOf(conversion, file),
    specifiers,
    plan,
    conversion.assets.get(file)?.urls,
    hasMap && relative(out, file.url),
  ];
  // An edit to a plugin or a configuration file shows only in the result.
  const recipe = digest(settings.dependsOnFiles ? code() : JSON.stringify([release, inputs, forBrowser]));
  const module: Planned = { name, recipe, source: withoutQuery(file.url), content: code };
  if (!hasMap) return [module];
  const mapRecipe = digest(JSON.stringify([recipe, inputMaps(conversion, file)]));
  return [module, { ...module, name: `${name}.map`, recipe: mapRecipe, content: map }];
}
