// Writes a tree as AMD files. They load with nothing set but `baseUrl`; or, as plain AMD, take a compiler's place.
import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { Analysis, ParseOptions, Source } from '../formats/types';
import { fileOf, isLinkedByUs } from '../graph/edges';
import { isFile } from '../hosts/node/disk';
import type { Settings } from '../options/settings';
import type { Fault } from '../project/fault';
import { byPlace, faultIn } from '../project/faults';
import { absolute, isCode, isWithin, listInputs } from '../project/inputs';
import { isInNodeTool } from '../project/node-tools';
import type { ProjectOptions } from '../project/options';
import { openInputs, openProject, type Project } from '../project/project';
import type { ProjectFile } from '../project/sources';
import { loaderError } from '../runtime/errors';
import { BUILD_ID } from '../common/build-id';
import { toSlashes, withoutQuery } from '../common/paths';
import { runTask } from '../common/task';
import { assetCopies } from './assets';
import type { Conversion } from './conversion';
import { aliasFiles, bundlesOf, copiedFile, resourceCopies, runtimeFiles } from './extra-files';
import { type Gathered, gatherEverything, gatherInputs } from './gather';
import { moduleFiles } from './modules';
import { createNames, findClashes } from './naming';
import { digest, MANIFEST, type Planned, readManifest, realPath, writeOutput, type Written } from './output';
import { mergeBundles, otherRuns } from './runs';
import type { Copy } from './specifiers';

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
  const earlierAnalyses = manifest.facts as Record<string, Analysis | undefined>;
  const project = openProject({
    ...options,
    root,
    maps: options.sourceMaps,
    defaultMode: 'production',
    keepsParsed: true,
    adviceOnPackages: options.packages ? undefined : 'It is an npm package: add --packages to convert it too.',
    knownAnalysis: (source, parseOptions, settings) =>
      settings.dependsOnFiles ? undefined : earlierAnalyses[analysisKey(source, parseOptions, settings)],
  });

  const given = await openInputs(project, paths.filter(isCode));
  const gathered = await gather(project, given, paths);
  const copies = paths.filter(path => !isCode(path)).map(path => ({ path, name: toSlashes(relative(root, path)) }));
  const conversion = decide(project, gathered, { root, out, copies, isNamed: !!options.named });
  for (const file of gathered.files) noteComputedRequires(file, gathered);
  const clashes = findClashes(gathered.files, conversion.names);
  const faultOfFile = (file: ProjectFile): Fault | undefined => file.content.fault ?? clashes.get(file);
  const sound = gathered.files.filter(file => !faultOfFile(file));
  const isForNode = isInNodeTool(given);
  const forThePage = (found: Fault[]): Fault[] => found.filter(fault => !isForNode(fault));
  const faults = [...forThePage(gathered.faults), ...gathered.files.flatMap(file => faultOfFile(file) ?? [])];

  const scope = { root, inputs: [inputs].flat() };
  const bundles = bundlesOf(conversion);
  const allBundles = mergeBundles([...otherRuns(manifest, out, scope).map(run => run.bundles), bundles]);
  const generated = [...runtimeFiles(conversion, allBundles), ...sound.flatMap(file => moduleFiles(conversion, file))];
  if (!project.settings.isPlainAmd) {
    generated.push(...aliasFiles(conversion, given));
    copies.push(...resourceCopies(conversion));
  }
  copies.push(...sound.flatMap(file => assetCopies(conversion, file)));
  const keyOf = ({ content }: ProjectFile): string => analysisKey(content.source, content.options, project.settings);
  manifest.facts = Object.fromEntries(sound.map(file => [keyOf(file), file.analysis]));
  const sources = [
    ...new Set([...copies.map(({ path }) => path), ...gathered.files.map(({ url }) => withoutQuery(url))]),
  ];
  for (const path of sources) options.onFile?.(path);
  const planned = firstOfEachName([...generated, ...copies.map(copiedFile)]);
  const breathe = async (): Promise<void> => project.progress.pause();
  // The last good output of a file that is broken now is better than none.
  const keepStale = faults.length > 0;
  const written = await writeOutput({ out, manifest, planned, sources, scope, bundles, keepStale, breathe });

  return {
    ...written,
    faults: faults.sort(byPlace),
    warnings: [...forThePage(gathered.warnings), ...staleConfigurations(project, sound)].sort(byPlace),
    topLevelAwait: sound.filter(file => file.analysis.shape?.async).map(conversion.names.idOf),
    sources,
  };
}

function outputFolder(options: ConvertOptions | undefined): string {
  if (!options?.out) throw loaderError('ES6_OPTIONS', 'convert needs an output folder.');
  const out = absolute(options.out);
  if (isFile(out)) throw loaderError('ES6_OPTIONS', `The output ${out} is a file, not a folder.`, { url: out });
  return out;
}

/** An output folder may lie inside the sources only if it is new or ours. */
function sourcesFor(inputs: string | readonly string[], out: string): ReturnType<typeof listInputs> {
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

/** The manifest keeps each file's analysis under this, so that the next run need not parse what has not changed. */
const analysisKey = ({ name, type, text }: Source, options: ParseOptions, { babelKey }: Settings): string =>
  digest(JSON.stringify([BUILD_ID, babelKey, options, name, type]) + text);

async function gather(project: Project, given: ProjectFile[], paths: string[]): Promise<Gathered> {
  const inputs = new Set(paths);
  const { isPlainAmd } = project.settings;
  const gathered = await runTask(
    isPlainAmd ? gatherInputs(project, given, file => inputs.has(file.url)) : gatherEverything(project, given),
  );
  // A declaration file becomes a module only for its const enums, or where a star names it.
  const starred = new Set(
    gathered.files.flatMap(
      ({ analysis, edges }) => analysis.shape?.stars?.map(from => edges[from] && fileOf(edges[from])) ?? [],
    ),
  );
  const isOnlyTypes = (file: ProjectFile): boolean =>
    file.name.endsWith('.d.ts') && !file.analysis.shape?.exports && !starred.has(file);
  return { ...gathered, files: gathered.files.filter(file => !isOnlyTypes(file)) };
}

function decide(
  project: Project,
  gathered: Gathered,
  { root, out, copies, isNamed }: Pick<Conversion, 'root' | 'out' | 'isNamed'> & { copies: Copy[] },
): Conversion {
  const { files } = gathered;
  const { options, isPlainAmd } = project.settings;
  const usualId = options.pluginName ?? 'es6';
  const pluginId = files.some(({ url }) => url === `${root}/${usualId}.js`) ? 'es6-runtime' : usualId;
  const reserved = [...copies.map(({ name }) => name), `${pluginId}.js`];
  const names = createNames({ root, files, reserved, keepsIds: isPlainAmd });

  const orderedEdges = files
    .flatMap(file => file.edges)
    .filter(({ importer, request }) => isLinkedByUs(importer) || request.lazy === 'import');
  const scripts = orderedEdges.flatMap(edge => fileOf(edge) ?? []).filter(file => file.analysis.format === 'script');
  return {
    ...gathered,
    project,
    names,
    root,
    out,
    pluginId,
    isNamed,
    deferredScripts: new Set(isPlainAmd ? [] : scripts),
  };
}

function firstOfEachName(planned: Planned[]): Planned[] {
  const byName = new Map<string, Planned>();
  for (const file of planned) if (!byName.has(file.name)) byName.set(file.name, file);
  return [...byName.values()];
}

/** The output cannot hold what such a `require` means. Within a `try`, its author has allowed for that. */
function noteComputedRequires({ analysis, content }: ProjectFile, { faults, warnings }: Gathered): void {
  const message = 'The name that this CommonJS file requires here is computed, not static, and so will not be found.';
  for (const place of analysis.computedRequires ?? [])
    (place.optional ? warnings : faults).push(faultIn(content.source, 'ES6_BUILD', place, message));
}

function staleConfigurations({ settings }: Project, files: ProjectFile[]): Fault[] {
  if (settings.isPlainAmd) return [];
  const message =
    'The paths, map, shim and packages here describe the sources. The output needs none of them: load it with baseUrl alone.';
  return files
    .filter(
      file =>
        file.analysis.configures &&
        !file.package &&
        /\b(paths|map|shim|packages)['"]?\s*:/.test(file.content.source.text),
    )
    .map(({ url }) => faultIn({ url, text: '' }, 'ES6_OPTIONS', {}, message));
}
