// Writes a tree as AMD files. They load with nothing set but `baseUrl`; or, as plain AMD, take a compiler's place.
import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import { toSlashes, withoutQuery } from '../common/paths';
import { runTask } from '../common/task';
import { isFile } from '../hosts/node/disk';
import { absolute, type Inputs, isCode, isWithin, listInputs, realPath } from '../project/inputs';
import { openInputs, openProject } from '../project/project';
import type { ProjectFile } from '../project/sources';
import type { Fault, ProjectOptions } from '../project/types';
import { loaderError } from '../runtime/errors';
import { assetCopies } from './assets';
import type { Planned } from './changes';
import { type Conversion, decideConversion } from './conversion';
import { aliasFiles, bundlesOf, copiedFile, resourceCopies, runtimeFiles } from './extra-files';
import { findingsOf } from './findings';
import { gatherFiles } from './gather';
import { analysisKey, MANIFEST, readManifest } from './manifest';
import { moduleFiles } from './modules';
import { writeOutput, type Written } from './output';
import { mergeBundles, otherRuns } from './runs';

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
    adviceOnPackages: options.packages ? undefined : 'It is an npm package: add --packages to convert it too.',
    knownAnalysis: (source, parseOptions, settings) =>
      settings.dependsOnFiles ? undefined : manifest.analyses[analysisKey(source, parseOptions, settings)],
  });

  const given = await openInputs(project, paths.filter(isCode));
  const gathered = await runTask(gatherFiles(project, given, paths));
  const copies = paths.filter(path => !isCode(path)).map(path => ({ path, name: toSlashes(relative(root, path)) }));
  const conversion = decideConversion(project, gathered, { root, out, given, copies, isNamed: !!options.named });
  const { writable, faults, warnings } = findingsOf(conversion);

  const scope = { root, inputs: [inputs].flat() };
  const bundles = bundlesOf(conversion);
  const allBundles = mergeBundles([...otherRuns(manifest, out, scope).map(run => run.bundles), bundles]);
  const { planned, sources } = planOutput(conversion, writable, allBundles);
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

/** Every file of the output, and the paths of all that they are made from. */
function planOutput(
  conversion: Conversion,
  writable: ProjectFile[],
  bundles: Record<string, string[]>,
): { planned: Planned[]; sources: string[] } {
  const generated = [...runtimeFiles(conversion, bundles), ...writable.flatMap(file => moduleFiles(conversion, file))];
  const copies = [...conversion.copies];
  if (!(conversion.project.settings.linking.name === 'compiledAmd')) {
    generated.push(...aliasFiles(conversion));
    copies.push(...resourceCopies(conversion));
  }
  copies.push(...writable.flatMap(file => assetCopies(conversion, file)));
  const sources = new Set([...copies.map(({ path }) => path), ...conversion.files.map(({ url }) => withoutQuery(url))]);
  return { planned: firstOfEachName([...generated, ...copies.map(copiedFile)]), sources: [...sources] };
}

function firstOfEachName(planned: Planned[]): Planned[] {
  const byName = new Map<string, Planned>();
  for (const file of planned) if (!byName.has(file.name)) byName.set(file.name, file);
  return [...byName.values()];
}
