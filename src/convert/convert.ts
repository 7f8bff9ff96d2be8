// Writes a tree as AMD files that RequireJS loads with nothing set but `baseUrl`.
import { existsSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { aliasDefinition } from '../formats/store';
import type { Request } from '../formats/types';
import { isFile } from '../hosts/node/disk';
import { BUILD_ID } from '../shared/build-id';
import { toSlashes } from '../hosts/node/paths';
import type { Settings } from '../options/settings';
import { loaderError } from '../runtime/errors';
import { byPlace, type Fault, faultIn } from '../project/faults';
import { absolute, isCode, isWithin, listInputs } from '../project/inputs';
import type { ProjectOptions } from '../project/options';
import { missingFault, openProject, type Project, type Target, type Unit } from '../project/project';
import { type Conversion, EMPTY_ID, moduleFiles, resourceOf, shimOf, textFile } from './modules';
import { createNames } from './naming';
import { digest, fileStamp, MANIFEST, type Planned, readManifest, realPath, writeOutput, type Written } from './output';
import { runtimeFile } from './runtime-file';

const STALE_CONFIGURATION =
  'The paths, map, shim and packages here describe the sources. The output needs none of them: load it with baseUrl alone.';

export interface ConvertOptions extends ProjectOptions {
  /** The output folder. */
  out: string;
  /** Write a map beside each file that changes. */
  sourceMaps?: boolean;
  /** Also convert the npm packages that the code imports. */
  packages?: boolean;
}

/** `written`, `unchanged` and `removed` are relative to the output folder. */
export interface ConvertResult extends Written {
  /** A file with a syntax error is not written. The rest are. */
  faults: Fault[];
  /** Bare ids that nothing in the output defines, and configuration that does not fit the output. */
  warnings: Fault[];
  /** The ids of modules that use top-level await, and so wait through the `es6!` plugin. */
  topLevelAwait: string[];
  /** Every file that was read. */
  sources: string[];
}

export async function convert(inputs: string | readonly string[], options: ConvertOptions): Promise<ConvertResult> {
  options?.signal?.throwIfAborted();
  if (!options?.out) throw loaderError('ES6_OPTIONS', 'convert needs an output folder.');
  const out = absolute(options.out);
  if (isFile(out)) throw loaderError('ES6_OPTIONS', `The output ${out} is a file, not a folder.`, { url: out });
  const { root, paths } = sourcesFor(inputs, out);
  const maps = !!options.sourceMaps;
  const manifest = readManifest(out);
  const knownFacts = manifest.facts;
  manifest.facts = {};

  const stampOf = ({ compile, babelKey, options: { minified } }: Settings): string =>
    JSON.stringify([BUILD_ID, compile, babelKey, minified, maps]);
  // A plugin or a configuration file may have changed, which the options' text does not show.
  const dependsOnFiles = ({ babelKey }: Settings): boolean =>
    /"(configFile|plugins|extraPlugins|presets)":/.test(babelKey);
  const factsKey = (unit: Unit, settings: Settings): string =>
    digest([stampOf(settings), unit.textHash, unit.place.name, unit.package?.type, !!unit.package].join());
  const project = openProject({
    ...options,
    root,
    maps,
    knownFacts: (unit, settings) => (dependsOnFiles(settings) ? undefined : knownFacts[factsKey(unit, settings)]),
  });

  const follow: Conversion['follow'] = (request, importer) => {
    const target = project.targetOf(request, importer);
    return !options.packages && (target.empty || target.unit?.package)
      ? { id: target.id, missing: `"${target.id}" is an npm package. Add --packages to convert it too.` }
      : target;
  };
  const { units, deferred, secondNames, definers, resources, warnings, needsEmpty } = await gather(
    project,
    await project.open(paths.filter(isCode)),
    follow,
  );

  const copied = paths.filter(path => !isCode(path)).map(path => ({ path, name: toSlashes(relative(root, path)) }));
  const wantedPluginId = project.settings.options.pluginName ?? 'es6';
  const pluginId = units.some(({ path }) => path === `${root}/${wantedPluginId}.js`) ? 'es6-runtime' : wantedPluginId;
  const names = createNames(root, units, [...copied.map(({ name }) => name), pluginId + '.js']);
  const conversion: Conversion = {
    project,
    names,
    root,
    out,
    pluginId,
    maps,
    deferred,
    follow,
    stamp: stampOf(project.settings),
  };

  const sound = units.filter(unit => unit.facts);
  const modules = sound.flatMap(unit => moduleFiles(conversion, unit));
  if (dependsOnFiles(project.settings)) for (const file of modules) file.recipe = digest(file.content());
  const bundles: Record<string, string[]> = {};
  for (const [id, unit] of definers) (bundles[names.idOf(unit)] ??= []).push(id);
  const planned: Planned[] = [
    { name: pluginId + '.js', recipe: digest(BUILD_ID + JSON.stringify(bundles)), content: () => runtimeFile(bundles) },
    ...modules,
  ];
  for (const unit of sound) manifest.facts[factsKey(unit, project.settings)] = unit.facts!;
  for (const [id, unit] of secondNames)
    if (names.claim(id))
      planned.push(textFile(id + '.js', aliasDefinition('define', undefined, names.idOf(unit)) + '\n'));
  if (needsEmpty) planned.push(textFile(EMPTY_ID + '.js', 'define({});\n'));
  const generated = new Set(planned.map(({ name }) => name));
  for (const [resource, unit] of resources) copied.push(...[resourceOf(conversion, resource, unit) ?? []].flat());
  for (const { path, name } of copied) {
    if (!generated.has(name)) planned.push({ name, recipe: fileStamp(path), content: () => readFileSync(path) });
    generated.add(name);
  }

  const sources = [...new Set([...copied.map(({ path }) => path), ...units.map(({ path }) => path)])];
  // The last good output of a file that is broken now is better than none.
  const written = await writeOutput({
    out,
    manifest,
    planned,
    sources,
    keepStale: project.faults.length > 0,
    breathe: project.breathe,
  });
  const topLevelAwait = sound.filter(unit => unit.facts!.shape?.async).map(names.idOf);
  return { ...written, faults: project.faults.sort(byPlace), warnings: warnings.sort(byPlace), topLevelAwait, sources };
}

/** An output folder may lie inside the sources only if it is new or ours. */
function sourcesFor(inputs: string | readonly string[], out: string): ReturnType<typeof listInputs> {
  const { root, paths } = listInputs(inputs);
  const realRoot = realPath(root);
  const realOut = realPath(out);
  const inOutput = (path: string): boolean => isWithin(realOut, join(realRoot, relative(root, path)));
  if (
    realOut === realRoot ||
    (isWithin(realRoot, realOut) && paths.some(inOutput) && !existsSync(join(out, MANIFEST)))
  ) {
    throw loaderError(
      'ES6_OPTIONS',
      `The output folder ${out} holds sources, which the output would overwrite. Choose another.`,
      { url: out },
    );
  }
  return { root, paths: isWithin(realRoot, realOut) ? paths.filter(path => !inOutput(path)) : paths };
}

/** Follows every import from the files given, to all that the output must hold. */
async function gather(project: Project, given: Unit[], follow: Conversion['follow']) {
  const units = new Set(given);
  const deferred = new Set<Unit>();
  /** The ids of the configuration and of packages, which the page may go on using. */
  const secondNames = new Map<string, Unit>();
  const definers = new Map<string, Unit>();
  /** What other plugins are asked for, which may be files outside the tree. */
  const resources: [resource: string, importer: Unit][] = [];
  const warnings: Fault[] = [];
  let needsEmpty = false;

  const include = ({ id, unit }: Target, isSecondName: boolean): void => {
    if (!unit) return;
    units.add(project.read(unit));
    if (isSecondName && !unit.place.type) secondNames.set(id, unit);
  };
  for (const unit of given) secondNames.set(unit.place.id, unit);
  for (const name of Object.keys(project.config.pkgs ?? {}))
    include({ ...project.targetOf({ specifier: name }, undefined), id: name }, true);

  for (const unit of units) {
    await project.breathe();
    if (unit.facts?.configures && /\b(paths|map|shim|packages)['"]?\s*:/.test(unit.text!) && !unit.package)
      warnings.push(faultIn({ path: unit.path }, 'ES6_OPTIONS', {}, STALE_CONFIGURATION));
    const shimDependencies = (unit.facts ? (shimOf(project, unit)?.deps ?? []) : []).map((specifier): Request => ({
      specifier,
      line: 1,
      column: 1,
    }));
    for (const request of [...(unit.facts?.requests ?? []), ...shimDependencies]) {
      const isBare = !/^(.*!)?\./.test(request.specifier);
      const target = follow(request, unit);
      include(target, isBare && !unit.package);
      if (target.definer && target.definer !== unit) definers.set(target.id, target.definer);
      needsEmpty ||= !!target.empty;
      const [, plugin, resource] = /^(.+?)!(.*)/.exec(target.id) ?? [];
      if (plugin) {
        include(follow({ specifier: plugin }, unit), true);
        resources.push([resource!, unit]);
      }
      if (target.unit?.facts?.kind === 'script' && (unit.facts!.kind === 'esm' || request.lazy === 'import'))
        deferred.add(target.unit);
      if (!target.missing || (request.optional && (request.parentId || unit.facts!.commonJs))) continue;
      if (isBare && !unit.package)
        warnings.push(faultIn(unit, 'ES6_NOT_FOUND', request, `${target.missing} The page must provide it.`));
      else project.faults.push(missingFault(unit, request, target));
    }
  }
  return { units: [...units], deferred, secondNames, definers, resources, warnings, needsEmpty };
}
