// Writes one module of the output, and its map.
import { relative } from 'node:path';
import { BUILD_ID } from '../common/build-id';
import { own } from '../common/objects';
import { withoutQuery } from '../common/paths';
import { runTaskNow, type Task } from '../common/task';
import { GLOBAL_OBJECT, hash, literal } from '../common/text';
import { emit, parse } from '../formats/formats';
import type { Rewritten } from '../syntax/edits';
import type { EmitPlan, StoragePlan } from '../formats/types';
import { isAmdSource, isLinkedByUs } from '../graph/edges';
import { mapFileComment, mapFileText } from '../hosts/node/map-file';
import { storedText } from '../hosts/node/stored-text';
import { SCRIPT_EXTENSION } from '../loader/ids';
import { absolute } from '../project/inputs';
import type { ProjectFile } from '../project/sources';
import { embeddedAssets } from './assets';
import type { Planned } from './changes';
import type { Conversion } from './conversion';
import { digest } from './digest';
import { outputSpecifier } from './specifiers';

type Shim = Extract<StoragePlan, { kind: 'file' }>['shim'];

/** A script's `shim`, as the parts of the `define` that takes its place. */
function shimOf(conversion: Conversion, file: ProjectFile): Shim {
  const shim = own(conversion.project.config.shim, file.id);
  const implied = conversion.implied.get(file);
  if (!shim || !implied || file.analysis.format !== 'script') return undefined;
  const init = shim.init && `(${String(shim.init).replace(/^init\b/, 'function')}).apply(${GLOBAL_OBJECT},arguments)`;
  const members = shim.exports?.split('.').map(key => `[${literal(key)}]`);
  return {
    dependencies: literal(implied.shim.map(edge => outputSpecifier(conversion, edge))),
    value: [init, members && GLOBAL_OBJECT + members.join('')].filter(Boolean).join('||'),
  };
}

function renamesOf({ edges }: ProjectFile, specifiers: string[]): EmitPlan['renames'] {
  const pairs = edges.map(({ request }, index) => [request.specifier, specifiers[index]] as const);
  if (pairs.every(([written, renamed]) => written === renamed)) return undefined;
  // `require('./x')` looks up what was imported as './x.js'.
  const stems = pairs.map(([written, renamed]) => [written.replace(SCRIPT_EXTENSION, ''), renamed] as const);
  const renames = [...new Map([...stems, ...pairs])].filter(([written, renamed]) => written !== renamed);
  return Object.fromEntries(renames.map(([written, renamed]) => [written, renamed ?? written]));
}

function planFor(conversion: Conversion, file: ProjectFile, specifiers: string[]): EmitPlan {
  const { pluginId, project, isNamed, deferredScripts } = conversion;
  const plan: EmitPlan = { pluginId, maps: project.settings.parse.maps, erasedImports: file.erasedImports };
  if (file.analysis.assets) plan.assets = embeddedAssets(conversion, file);
  // A record names its imports in its fields, and has in its text only what it gives to RequireJS's `require`.
  if (isLinkedByUs(file))
    return {
      ...plan,
      renames: renamesOf(
        file,
        file.edges.map(edge => outputSpecifier(conversion, edge, false)),
      ),
    };
  if (project.settings.linking.name === 'compiledAmd') plan.withoutPlugin = true;

  plan.renames = renamesOf(file, specifiers);
  const shim = shimOf(conversion, file);
  const needsName = isNamed && file.analysis.format === 'amd';
  if (needsName) plan.storage = { kind: 'file', named: true, runsAtLoad: true };
  else if (shim || deferredScripts.has(file)) plan.storage = { kind: 'file', shim, named: isNamed };
  return plan;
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
    spell: edge => outputSpecifier(conversion, edge as ProjectFile['edges'][number]),
    isNamed: isNamed || (settings.linking.name === 'compiledAmd' && !!file.analysis.amdModuleName),
    commentFirst: true,
  });
}

export function moduleFiles(conversion: Conversion, file: ProjectFile): Planned[] {
  const { project, names, out, isNamed } = conversion;
  const { settings } = project;
  const { source, options } = file.content;
  const name = names.fileNameOf(file);
  const specifiers = file.edges.map(edge => outputSpecifier(conversion, edge));
  const plan = planFor(conversion, file, specifiers);

  let written: Rewritten | undefined;
  function result(): Rewritten {
    written ??= runTaskNow(write(conversion, file, plan));
    return written;
  }
  const isEdited = !isAmdSource(file) || file.analysis.babel || plan.renames || plan.storage;
  const hasMap = plan.maps && !file.type && isEdited;
  const code = (): string => result().code + (hasMap ? mapFileComment(name) : '');
  function map(): string {
    const { map: sourceMap } = result();
    if (!sourceMap) throw new Error(`Expected a source map of ${file.url}.`);
    return mapFileText(sourceMap, absolute(out, name));
  }

  const release = [BUILD_ID, settings.babelKey, settings.options.minified, isNamed];
  const inputs = [hash(source.text), options, names.idOf(file), specifiers, plan, hasMap && relative(out, file.url)];
  // An edit to a plugin or a configuration file shows only in the result.
  const recipe = digest(settings.dependsOnFiles ? code() : JSON.stringify([release, inputs]));
  const module: Planned = { name, recipe, source: withoutQuery(file.url), content: code };
  return hasMap ? [module, { ...module, name: `${name}.map`, content: map }] : [module];
}
