// Writes a tree as AMD files.
import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import { toSlashes, withoutQuery } from '../common/paths';
import { runTask } from '../common/task';
import type { Linking } from '../formats/linking';
import { fileOf } from '../graph/edges';
import { isFile } from '../hosts/node/disk';
import { absolute, type Inputs, isCode, isWithin, listInputs, realPath } from '../project/inputs';
import { isNativeFile, openInputs, openProject, type Project } from '../project/project';
import type { ProjectFile } from '../project/sources';
import type { Fault, Findings, ProjectOptions } from '../project/types';
import { loaderError } from '../runtime/errors';
import { convertAssets } from './assets';
import type { Conversion, Extras, Layout } from './conversion';
import { findingsOf, notingFaults } from './findings';
import { inPlace } from './in-place';
import { moduleFiles, outdatedMap } from './modules';
import { createNames } from './naming';
import { nativeFiles } from './native';
import { analysisKey, MANIFEST, readManifest } from './output/manifest';
import { copiedFile, type FileCopy, type Planned } from './output/planned';
import { mergeBundles, otherRuns } from './output/runs';
import { writeOutput, type Written } from './output/update';
import { runtimeFiles } from './runtime-file';
import { standalone } from './standalone';
import { orderScripts } from './script-order';

const LAYOUTS: Record<Linking['name'], Layout> = { records: standalone, compiledAmd: inPlace };

export interface ConvertOptions extends ProjectOptions {
  /** The output folder. */
  out: string;
  /** Write a map beside each file that changes. */
  sourceMaps?: boolean;
  /** Also convert the npm packages that the code imports. */
  packages?: boolean;
  /** Put its id into each `define`, so that the files can be concatenated. */
  named?: boolean;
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
  const out = outputFolder(options);
  const { root, paths } = sourcesFor(inputs, out);
  const manifest = readManifest(out);
  const project = openProject({
    ...options,
    root,
    maps: options.sourceMaps,
    defaultMode: 'production',
    keepsParsed: true,
    leavesOutNative: true,
    adviceOnPackages: options.packages ? undefined : 'It is an npm package: add --packages to convert it too.',
    knownAnalysis: (source, parseOptions, settings) =>
      settings.dependsOnFiles ? undefined : manifest.analyses[analysisKey(source, parseOptions, settings)],
  });

  const copies = paths.filter(path => !isCode(path)).map(path => ({ path, name: toSlashes(relative(root, path)) }));
  const conversion = await decideConversion(project, paths, copies, { root, out, isNamed: !!options.named });
  for (const file of conversion.files.filter(({ analysis }) => analysis.assets))
    conversion.assets.set(file, await runTask(convertAssets(conversion, file)));
  const extras = conversion.layout.extras(conversion);
  const { writable, faults, warnings } = findingsOf(conversion, extras.warnings);

  const scope = { root, inputs: [inputs].flat() };
  const { bundles } = extras;
  const { planned, sources } = planOutput(conversion, writable, {
    ...extras,
    copies: [...copies, ...extras.copies],
    bundles: mergeBundles([...otherRuns(manifest, out, scope).map(run => run.bundles), bundles]),
  });
  for (const path of sources) options.onFile?.(path);

  const keyOf = ({ content }: ProjectFile): string => analysisKey(content.source, content.options, project.settings);
  const written = await writeOutput({
    out,
    planned,
    sources,
    scope,
    bundles,
    analyses: Object.fromEntries(writable.map(file => [keyOf(file), file.analysis])),
    // The last good output of a file that is broken now is better than none.
    keepStale: faults.length > 0,
    pause: project.progress.pause,
  });
  const topLevelAwait = writable.filter(file => file.analysis.shape?.async).map(conversion.names.idOf);
  return { ...written, faults, warnings, topLevelAwait, sources };
}

function outputFolder(options: ConvertOptions | undefined): string {
  if (!options?.out) throw loaderError('ES6_OPTIONS', 'convert needs an output folder.');
  const out = absolute(options.out);
  if (isFile(out)) throw loaderError('ES6_OPTIONS', `The output ${out} is a file, not a folder.`, { url: out });
  return out;
}

/** An output folder may lie inside the sources only if it is new or ours. */
function sourcesFor(inputs: string | readonly string[], out: string): Inputs {
  const { root, paths } = listInputs(inputs);
  const realRoot = realPath(root);
  const realOut = realPath(out);
  if (!isWithin(realRoot, realOut)) return { root, paths };
  const isInOutput = (path: string): boolean => isWithin(realOut, join(realRoot, relative(root, path)));
  if (realOut === realRoot || (paths.some(isInOutput) && !existsSync(join(out, MANIFEST)))) {
    const message = `The output folder ${out} holds sources, which the output would overwrite. Choose another.`;
    throw loaderError('ES6_OPTIONS', message, { url: out });
  }
  return { root, paths: paths.filter(path => !isInOutput(path)) };
}

/** `copies` are those of the `paths` that hold no code. */
async function decideConversion(
  project: Project,
  paths: string[],
  copies: FileCopy[],
  call: Pick<Conversion, 'root' | 'out' | 'isNamed'>,
): Promise<Conversion> {
  const { root } = call;
  const { linking, options } = project.settings;
  const layout = LAYOUTS[linking.name];
  const findings: Findings = { faults: [], warnings: [] };
  const given = await openInputs(
    project,
    paths.filter(path => isCode(path) && !isNativeFile(project, path)),
  );
  const gathered = await runTask(layout.gather(project, given, notingFaults(findings), paths));
  const files = withoutPureTypes(gathered.files);

  const usualId = options.pluginName ?? 'es6';
  const pluginId = files.some(({ url }) => url === `${root}/${usualId}.js`) ? 'es6-runtime' : usualId;
  const reserved = [...copies.map(({ name }) => name), `${pluginId}.js`];
  const names = createNames({ root, files, reserved, keepsIds: layout.keepsIds });
  return {
    ...gathered,
    ...findings,
    ...call,
    project,
    layout,
    given,
    files,
    names,
    assets: new Map(),
    pluginId,
    scriptOrder: orderScripts(files),
  };
}

/** A declaration file becomes a module only for its const enums, or where an `export *` names it. */
function withoutPureTypes(files: ProjectFile[]): ProjectFile[] {
  const starEdges = files.flatMap(
    ({ analysis, edges }) => analysis.shape?.stars?.flatMap(from => edges[from] ?? []) ?? [],
  );
  const starred = new Set(starEdges.map(fileOf));
  return files.filter(file => !file.name.endsWith('.d.ts') || file.analysis.shape?.exports || starred.has(file));
}

/** Every file of the output, and the paths of all that they are made from. */
function planOutput(
  conversion: Conversion,
  writable: ProjectFile[],
  extras: Extras,
): { planned: Planned[]; sources: string[] } {
  const generated = [
    ...(extras.hasRuntime ? runtimeFiles(conversion, extras.bundles) : []),
    ...writable.flatMap(file => moduleFiles(conversion, file)),
    ...extras.generated,
    ...nativeFiles(conversion),
  ];
  const outdated = new Set(writable.map(file => outdatedMap(conversion, file)));
  const copies = extras.copies.filter(({ name }) => !outdated.has(name));
  const assets = writable.flatMap(file => conversion.assets.get(file)?.files ?? []);
  const sources = new Set([
    ...copies.map(({ path }) => path),
    ...assets.flatMap(({ source }) => source ?? []),
    ...conversion.files.map(({ url }) => withoutQuery(url)),
  ]);
  return { planned: firstOfEachName([...generated, ...copies.map(copiedFile), ...assets]), sources: [...sources] };
}

function firstOfEachName(planned: Planned[]): Planned[] {
  const byName = new Map<string, Planned>();
  for (const file of planned) if (!byName.has(file.name)) byName.set(file.name, file);
  return [...byName.values()];
}
