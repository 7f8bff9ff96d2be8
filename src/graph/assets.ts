// Where the assets of a file are, and whether the browser can run a worker as it is.
import { isRelative, joinPath, pathBetween, unescapePath, withoutQuery } from '../common/paths';
import { type Task, wait } from '../common/task';
import type { Analysis, AssetUse, ParseOptions } from '../formats/types';
import { ABSOLUTE, exactId } from '../loader/ids';
import { WORKER_SUFFIX } from '../resolve/by-asset';
import { candidateAt } from '../resolve/file-ids';
import { resolve } from '../resolve/resolve';
import type { Importer, Location, Resolution, Finder } from '../resolve/types';
import { isDialect } from '../syntax/languages';
import { parseOptionsFor } from './reader';

/** A file that code or a style sheet names by its URL. */
export interface Asset extends Pick<Location, 'url' | 'package' | 'moduleType'> {
  use: AssetUse;
  /** The query and the fragment, as written. */
  suffix: string;
  /** The URL as written leads there from the source. */
  isBeside: boolean;
}

type MissingAsset = Extract<Resolution, { kind: 'missing' }>;

export const isWorker = ({ kind }: AssetUse): boolean => kind === 'worker' || kind === 'moduleWorker';

const isOnServer = (url: string): boolean => /^(https?|file):/.test(url);

/** Undefined if there is no such file. */
function* fileBeside(from: string, path: string, finder: Finder): Task<string | undefined> {
  const url = joinPath(from, isOnServer(from) ? path : unescapePath(path));
  const error = yield* wait(finder.host.probe({ id: url, name: url, path: url, url, type: 'url' }));
  return error ? undefined : url;
}

/** Beside the file, or else where an import would lead. Answers with the reason if that leads nowhere. */
export function* findAsset(file: Importer, use: AssetUse, finder: Finder): Task<Asset | MissingAsset | undefined> {
  const path = use.url.replace(/[?#][^]*/, '');
  const suffix = use.url.slice(path.length);
  const beside = path ? yield* fileBeside(file.url, path, finder) : withoutQuery(file.url);
  if (beside) return { use, suffix, url: beside, package: file.package, moduleType: file.moduleType, isBeside: true };

  if (!use.mayLeadElsewhere) return undefined;
  // A worker is code, so `./job.js` may be job.ts.
  const asCode = path.includes('/') ? path : `./${path}`;
  const request = { specifier: isWorker(use) ? asCode : `${path}?url`, line: use.line, column: use.column };
  const found = yield* resolve({ request, importer: file }, { ...finder, isProvided: () => false });
  if (found.kind !== 'file') return found.kind === 'missing' ? found : undefined;
  const { url, package: owner, moduleType } = found.location;
  return { use, suffix, url: withoutQuery(url), package: owner, moduleType, isBeside: false };
}

const isFound = (asset: Asset | MissingAsset | undefined): asset is Asset => !!asset && 'use' in asset;

interface FoundAssets {
  found: Asset[];
  /** Only the application's. A package may well name a file that it has for Node alone, or does not publish. */
  missing: { use: AssetUse; resolution: MissingAsset }[];
}

export function* findAssets(file: Importer, finder: Finder): Task<FoundAssets> {
  const assets: FoundAssets = { found: [], missing: [] };
  for (const use of file.analysis.assets ?? []) {
    const asset = yield* findAsset(file, use, finder);
    if (isFound(asset)) assets.found.push(asset);
    else if (asset && !file.package && /\.\w+([?#]|$)|^\./.test(use.url))
      assets.missing.push({ use, resolution: asset });
  }
  return assets;
}

/** Its absence is a fault. Any other file may be the server's to make. */
export const isNeeded = ({ kind }: AssetUse): boolean => kind === 'moduleWorker';

/** What a worker requires, in order to run this file through the plugin. */
export function workerResource({ url }: Asset, { host, settings }: Finder): string {
  const path = pathBetween(host.baseUrl, url);
  return `${settings.pluginId}!${exactId((isOnServer(url) ? unescapePath(path) : path) + WORKER_SUFFIX)}`;
}

export interface ScriptReader {
  finder: Finder;
  analyse(location: Location, options: ParseOptions): Task<Analysis>;
}

function* analyseScript({ package: owner, moduleType }: Asset, url: string, reader: ScriptReader): Task<Analysis> {
  const location = { ...candidateAt(url, reader.finder), url, package: owner, moduleType };
  return yield* reader.analyse(location, yield* parseOptionsFor(location, reader.finder));
}

const isEsModule = ({ format }: Analysis): boolean => format === 'esm' || format === 'esm-as-amd';

/** The URLs of a module worker's files, if the browser can run them all as they are. */
export function* nativeFiles(worker: Asset, reader: ScriptReader): Task<string[] | undefined> {
  // The set grows while it is gone through.
  const urls = new Set([worker.url]);
  for (const url of urls) {
    if (isDialect(url)) return undefined;
    const analysis = yield* analyseScript(worker, url, reader);
    const { format, requests, assets = [], usesProcess } = analysis;
    if ((format !== 'script' && !isEsModule(analysis)) || usesProcess) return undefined;

    for (const { specifier, type, lazy } of requests) {
      if (ABSOLUTE.test(specifier)) continue;
      const isUrl = isRelative(specifier) && (type === 'json' || /\.m?js($|\?(?!url|raw))/.test(specifier));
      const next = isUrl && (!lazy || lazy === 'import') && (yield* fileBeside(url, specifier, reader.finder));
      if (!next) return undefined;
      if (!type) urls.add(next);
    }
    for (const use of assets) {
      const inner = yield* findAsset({ ...candidateAt(url, reader.finder), url, analysis }, use, reader.finder);
      if (isFound(inner) && !inner.isBeside) return undefined;
      if (isFound(inner) && use.kind === 'moduleWorker') urls.add(inner.url);
    }
  }
  return [...urls];
}

/** A script that is not started as a module may yet have been written for a bundler, which would make one file of it. */
export function* needsBundling(script: Asset, reader: ScriptReader): Task<boolean> {
  if (isDialect(script.url)) return true;
  const analysis = yield* analyseScript(script, script.url, reader);
  return isEsModule(analysis) && analysis.requests.some(({ lazy }) => !lazy);
}
