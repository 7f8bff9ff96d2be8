// A tree of sources as the page would see it, for `check` and `convert`.
import { readFileSync } from 'node:fs';
import type { Table } from '../common/objects';
import { parseResource } from '../common/resource';
import { andThen, runTaskNow, type Task, wait } from '../common/task';
import { createTaskQueue } from '../common/task-queue';
import type { CompileServices } from '../transpile/types';
import { createGraph } from '../graph/graph';
import { createReader, type Reader } from '../graph/reader';
import { openFile } from '../graph/targets';
import { createDiskHost } from '../hosts/node/host';
import { withRelativePaths } from '../hosts/node/paths';
import { nodeServices } from '../hosts/node/services';
import { ABSOLUTE, exactId } from '../loader/ids';
import { createNaming } from '../loader/naming';
import { type Defaults, readSettings, type Settings } from '../options/settings';
import { requireJsSide } from '../requirejs/amd-side';
import { configOf, configuredContext } from '../requirejs/registry';
import type { Config } from '../requirejs/types';
import { resolveAsNative } from '../resolve/by-browser';
import { byConfiguration } from '../resolve/by-configuration';
import { candidateAt } from '../resolve/file-ids';
import { isNative, reasonForScriptTag } from '../resolve/left-to-requirejs';
import { notFound } from '../resolve/not-found';
import { resolve } from '../resolve/resolve';
import type { Host, Location, Resolver, Finder } from '../resolve/types';
import { type PageScript, readConfig } from './config';
import { loadRequireJs } from './find-requirejs';
import { absolute } from './inputs';
import { type Progress, trackProgress } from './progress';
import { isWorthAWorker, JOBS_IN_WORKER, type SecondCore, startSecondCore } from './second-core';
import { openSource, type ProjectFile, type ProjectSource, type SourceTools } from './sources';
import type { ProjectOptions } from './types';

export interface Project {
  config: Config;
  /** The settings as they were written. `config` lacks those that only a page needs. */
  configs: Table[];
  page: PageScript;
  settings: Settings;
  reader: Reader<ProjectSource>;
  services: CompileServices;
  progress: Progress;
  /** Only while the inputs are being read. */
  secondCore?: SecondCore;
}

interface ProjectSetup extends ProjectOptions, Pick<SourceTools, 'keepsParsed' | 'knownAnalysis'> {
  /** The folder that holds the inputs. */
  root: string;
  maps?: boolean;
  defaultMode: Defaults['mode'];
  /** Set where packages are not to be read: what to tell the user of an import of one. */
  adviceOnPackages?: string;
  /** The browser's own modules are not read, even where they are on the disk. */
  leavesOutNative?: boolean;
}

const PLUGIN_ID = 'es6';

/** A relative import must be on the disk. A name may be anywhere that the page's import map says. */
const readingNative: Resolver = (query, finder) =>
  andThen(byConfiguration({ ...query, tried: [] }, finder), found => {
    const isExpectedOnDisk = query.isRelative && !ABSOLUTE.test(query.paths[0] ?? '');
    const native = found || isExpectedOnDisk ? undefined : resolveAsNative(query, finder);
    return native ? { ...native, id: query.id } : found;
  });

function hostFor(config: Config, { adviceOnPackages, leavesOutNative, onFile }: ProjectSetup): Host {
  const disk = createDiskHost(config, __filename, onFile);
  if (!leavesOutNative) disk.resolveAsNative = readingNative;
  if (!adviceOnPackages) return disk;
  return {
    ...disk,
    async packageResolver(finder) {
      const resolver = await disk.packageResolver(finder);
      return async query => {
        const found = await resolver?.(query, finder);
        const isPackage = found?.kind === 'empty' || (found?.kind === 'file' && found.location.package);
        return isPackage ? notFound(query, adviceOnPackages) : found;
      };
    },
  };
}

/** The page runs these as they are: its configuration, what that leaves to RequireJS, and what a shim needs first. */
function isForScriptTag({ id, url }: Location, finder: Finder, { config }: ProjectSetup): boolean {
  const isConfiguration = typeof config === 'string' && url === absolute(config);
  const isNeededByShim = Object.values(finder.config.shim ?? {}).some(shim => shim?.deps?.includes(id));
  return isConfiguration || isNeededByShim || !!reasonForScriptTag(id, finder);
}

export function openProject(setup: ProjectSetup): Project {
  const { configs, baseUrl, page } = readConfig(setup, setup.root);
  const context = configuredContext(loadRequireJs(setup.root), configs, baseUrl);
  const amd = requireJsSide(context, PLUGIN_ID);
  const naming = createNaming(amd, PLUGIN_ID);
  const config = withRelativePaths(configOf(context));
  const given = naming.options();
  const options = { ...given, interop: setup.interop ?? given.interop, tsconfig: setup.tsconfig ?? given.tsconfig };
  const settings = readSettings(options as Settings['options'], {
    pluginId: PLUGIN_ID,
    mode: setup.defaultMode,
    maps: !!setup.maps,
  });
  const progress = trackProgress(setup);

  const onThisCore = nodeServices(settings, { config, onFile: setup.onFile });
  const services: CompileServices = {
    ...onThisCore,
    transpile(job) {
      const inWorker = project.secondCore?.take(job);
      // A job that failed there is done again here, which makes its error.
      return inWorker ? inWorker.then(result => result ?? onThisCore.transpile(job)) : onThisCore.transpile(job);
    },
  };
  const tools: SourceTools = { ...setup, settings, services };
  const isNever = (): boolean => false;

  const reader: Reader<ProjectSource> = createReader<ProjectSource>({
    graph: createGraph(),
    host: hostFor(config, setup),
    settings,
    config,
    idOf: naming.resolve,
    normalize: amd.normalize,
    isRequested: isNever,
    isDefined: isNever,
    findsScripts: true,
    *open(location, parseOptions) {
      yield* wait(progress.pause());
      const forScriptTag = isForScriptTag(location, reader, setup) || undefined;
      const opened = yield* openSource(tools, location, { ...parseOptions, forScriptTag });
      progress.done++;
      return opened;
    },
  });
  const project: Project = { config, configs, page, settings, reader, services, progress };
  return project;
}

/** The browser's own loader loads it, as it is. */
export const isNativeFile = ({ reader }: Project, path: string): boolean =>
  !!reader.settings.options.nativeModules && isNative(candidateAt(path, reader).id, reader);

/** By URL. Which of an id's choices in `paths` is its file depends on which of them exist. */
function* fallbacksInUse(finder: Finder): Task<Map<string, Location>> {
  const locations = new Map<string, Location>();
  for (const [id, choices] of Object.entries(finder.config.paths)) {
    const found = Array.isArray(choices) && (yield* resolve({ request: { specifier: exactId(id) } }, finder, true));
    if (found && found.kind === 'file') locations.set(found.location.url, found.location);
  }
  return locations;
}

/** Reads the files that were asked for. From then on, the names that they define count as found. */
export async function openInputs(project: Project, paths: string[]): Promise<ProjectFile[]> {
  const { reader, settings, config, progress } = project;
  const files: ProjectFile[] = [];
  const ids = new Set<string>();
  const fallbacks = runTaskNow(fallbacksInUse(reader));
  function* openInput(url: string, index: number): Task<void> {
    const candidate = fallbacks.get(url) ?? candidateAt(url, reader);
    // Where x.js and x.ts would both be `x`, the first is.
    const id = ids.has(candidate.id) ? candidate.name : candidate.id;
    ids.add(id);
    files[index] = yield* wait(openFile(reader, { ...candidate, id, url }));
  }

  progress.total = paths.length;
  if (isWorthAWorker(paths, settings)) {
    const { baseUrl, paths: configuredPaths } = config;
    project.secondCore = startSecondCore({
      babelOptions: settings.babelOptions,
      config: { baseUrl, paths: configuredPaths },
    });
  }
  const tasks = createTaskQueue(project.secondCore ? JOBS_IN_WORKER + 1 : 1);
  paths.forEach((path, index) => tasks.add(openInput(path, index)));
  try {
    await tasks.drain();
  } finally {
    project.secondCore?.stop();
    project.secondCore = undefined;
  }
  progress.report();
  return files;
}

/** Those of the inputs' declaration files that may hold a global const enum. The rest need no reading. */
export async function openGlobalDeclarations(project: Project, paths: string[]): Promise<ProjectFile[]> {
  const mayHoldOne = (path: string): boolean =>
    path.endsWith('.d.ts') && /\bconst\s+enum\b/.test(readFileSync(path, 'latin1'));
  const files: ProjectFile[] = [];
  for (const url of paths.filter(mayHoldOne))
    files.push(await openFile(project.reader, { ...candidateAt(url, project.reader), url }));
  return files;
}

/** `map` may add the prefix. */
export const hasPrefix = ({ reader }: Project, specifier: string, importerId?: string): boolean =>
  !!parseResource(specifier) || !!parseResource(reader.normalize(specifier, importerId));
