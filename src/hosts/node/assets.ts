// What an output does with a file that its code names: it leaves it where it is, inlines it, or takes a copy along.
import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { extname, parse as parsePath } from 'node:path';
import { own } from '../../common/objects';
import type { Task } from '../../common/task';
import { analyse, parse } from '../../formats/formats';
import { type Asset, isWorker, nativeFiles, needsBundling, type ScriptReader } from '../../graph/assets';
import { SCRIPT_EXTENSION } from '../../loader/ids';
import type { Finder } from '../../resolve/types';
import { isLoaderError } from '../../runtime/errors';
import type { CompileServices } from '../../transpile/types';
import { readSource } from './host';
import { buildWorker, type AssetFile, type WorkerBuild } from './worker-build';

export interface Carried {
  /** A `data:` URL, or one that is relative to the folder of `files`. */
  url: string;
  files: AssetFile[];
}

export interface Carrier {
  finder: Finder;
  services: CompileServices;
  workers: WorkerBuild;
  /** The application's sources can be served beside the output. Converted files take their place. */
  keepsSources: boolean;
  /** There is no folder to copy files to. */
  inlinesAll?: boolean;
}

/** In bytes, as in Vite. */
const INLINE_LIMIT = 4096;

/** Only these are inlined. A policy forbids a script from a `data:` URL, and a page there has no origin. */
const MEDIA_TYPES: Record<string, string> = {
  '.apng': 'image/apng',
  '.avif': 'image/avif',
  '.bmp': 'image/bmp',
  '.gif': 'image/gif',
  '.ico': 'image/x-icon',
  '.jpeg': 'image/jpeg',
  '.jpg': 'image/jpeg',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.webp': 'image/webp',
  '.otf': 'font/otf',
  '.ttf': 'font/ttf',
  '.woff': 'font/woff',
  '.woff2': 'font/woff2',
  '.mp3': 'audio/mpeg',
  '.ogg': 'audio/ogg',
  '.wav': 'audio/wav',
  '.mp4': 'video/mp4',
  '.webm': 'video/webm',
  '.json': 'application/json',
  '.wasm': 'application/wasm',
  '.bin': 'application/octet-stream',
  '.txt': 'text/plain;charset=utf-8',
};

const mediaTypeOf = (path: string): string | undefined => own(MEDIA_TYPES, extname(path).toLowerCase());

function inlined({ url, suffix }: Asset): Carried {
  const type = mediaTypeOf(url) ?? 'application/octet-stream';
  return { url: `data:${type};base64,${readFileSync(url, 'base64')}${suffix.replace(/^[^#]*/, '')}`, files: [] };
}

/** logo.png  →  logo-3f9a1c2e.png */
function copied({ url, suffix }: Asset, content: Buffer = readFileSync(url), extension = extname(url)): Carried {
  const digest = createHash('sha256').update(content).digest('hex').slice(0, 8);
  const name = `${parsePath(url).name.replace(/^\.|[^\w.-]/g, '_')}-${digest}${extension}`;
  return { url: name + suffix, files: [{ name, content }] };
}

function built(asset: Asset, { workers, finder }: Carrier): Carried {
  // The worker starts another like itself.
  if (workers.around.at(-1) === asset.url) return { url: asset.suffix, files: [] };
  const { script, others } = buildWorker(asset, workers, finder);
  const { url, files } = copied(asset, script, '.js');
  return { url, files: [...files, ...others] };
}

const isOwn = (asset: Asset): boolean => asset.isBeside && !asset.package;

const anyHas = (paths: string[], words: RegExp): boolean => paths.some(path => words.test(readFileSync(path, 'utf8')));

/** Whatever may count from the worker's own URL. To find too much only leaves a worker where it is. */
const USES_LOCATION = /\bimport\.meta\b|\b(location|fetch|XMLHttpRequest|EventSource|Worker)\b|\bimport\s*\(\s*[^'"\s]/;

function* carryModuleWorker(asset: Asset, carrier: Carrier, reader: ScriptReader): Task<Carried | undefined> {
  const native = yield* nativeFiles(asset, reader);
  if (native && isOwn(asset) && carrier.keepsSources && anyHas(native, USES_LOCATION)) return undefined;
  const standsAlone = native?.length === 1 && !anyHas(native, /\bimport\.meta\b|\.json['"]/);
  return standsAlone ? copied(asset) : built(asset, carrier);
}

/** A classic worker, or a script that a package names for a use that its text does not show. */
function* carryOtherScript(asset: Asset, carrier: Carrier, reader: ScriptReader): Task<Carried | undefined> {
  try {
    if (yield* needsBundling(asset, reader)) return built(asset, carrier);
  } catch (error) {
    // It may be meant for Node.
    if (isWorker(asset.use) || !isLoaderError(error)) throw error;
  }
  const { interop } = carrier.finder.settings.parse;
  const isWrapped = !carrier.keepsSources && (interop === 'strict' || interop === 'babel');
  return isOwn(asset) && !isWrapped ? undefined : copied(asset);
}

function scriptReader({ finder, services }: Carrier): ScriptReader {
  return {
    finder,
    *analyse(location, options) {
      return analyse(yield* parse(readSource(location, finder.settings), options, services));
    },
  };
}

/** Every browser prefers WOFF2. */
const isSpareFont = ({ url }: Asset, all: Asset[]): boolean =>
  all.some(other => other.url !== url && other.url === url.replace(/\.(eot|otf|svg|ttf|woff)$/, '.woff2'));

/** Answers with nothing for a file that stays where it is. `all` are the assets of the same module. */
export function* carry(asset: Asset, all: Asset[], carrier: Carrier): Task<Carried | undefined> {
  const { use, url, suffix } = asset;
  if (use.kind === 'moduleWorker') return yield* carryModuleWorker(asset, carrier, scriptReader(carrier));
  if (use.kind === 'worker' || (use.kind === 'url' && asset.package && SCRIPT_EXTENSION.test(url)))
    return yield* carryOtherScript(asset, carrier, scriptReader(carrier));

  // A sheet's images and fonts are inlined whatever their size.
  if (use.kind === 'sheet')
    return (isOwn(asset) && carrier.keepsSources) || isSpareFont(asset, all) ? undefined : inlined(asset);
  // A worker does not know where the page has the application's files.
  if (use.kind === 'url' && isOwn(asset) && !carrier.workers.around.length) return undefined;
  const isSmall = !!mediaTypeOf(url) && !suffix && statSync(url).size < INLINE_LIMIT;
  return isSmall || (carrier.inlinesAll && !SCRIPT_EXTENSION.test(url)) ? inlined(asset) : copied(asset);
}
