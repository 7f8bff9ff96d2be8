// Assets in a page that loads live. Each stays on the server where it is, and is not downloaded unless for its text.
import { withoutQuery } from '../../common/paths';
import { runTask, type Task } from '../../common/task';
import type { Analysis } from '../../formats/types';
import { type Asset, findAsset, isWorker, nativeFiles, needsBundling, workerResource } from '../../graph/assets';
import type { Reader } from '../../graph/reader';
import type { Opened } from '../../graph/types';
import { statusError } from '../../hosts/browser/network/errors';
import type { Page } from '../../hosts/browser/page';
import type { Location } from '../../resolve/types';
import { isLoaderError, type LoaderError, loaderError } from '../../runtime/errors';
import type { BodyScope } from '../../runtime/record';
import type { LiveFile, Runnable } from '../platform';
import { workerUrl } from './worker-url';

/** A server that does not say is believed to have the file. */
export async function probe(page: Page, { url }: Location): Promise<LoaderError | undefined> {
  try {
    const signal = page.timeout() ? AbortSignal.timeout(page.timeout()) : undefined;
    const { status, headers } = await fetch(url, { method: 'HEAD', cache: 'no-cache', signal });
    if (status === 403 || status === 404 || status === 410) return statusError(url, status);
    const isIndexPage = status === 200 && headers.get('Content-Type')?.startsWith('text/html');
    if (isIndexPage && !/\.(x?html?|tm?pl|hbs)$/.test(withoutQuery(url)))
      return loaderError('ES6_NOT_FOUND', `${url} answered with an HTML page.`, { url });
  } catch {
    // An image on another origin needs no CORS.
  }
  return undefined;
}

/** The module of a file's URL or text, which needs no compiler. */
export async function open(page: Page, { url, type }: Location): Promise<Opened<Runnable>> {
  const answer = type === 'raw' ? await page.fetchText(url) : { text: url };
  if (isLoaderError(answer)) throw answer;
  const analysis: Analysis = { format: 'asset', requests: [], shape: { exports: [['default', 0]], data: 1 } };
  const fn = (scope: BodyScope): void => scope.bind([() => answer.text]);
  return { analysis, content: { script: '', fn, finalUrl: url, milliseconds: 0 } };
}

function* needsPlugin(worker: Asset, reader: Reader<Runnable>): Task<boolean> {
  function* analyse(...call: Parameters<typeof reader.open>): Task<Analysis> {
    return (yield* reader.open(...call)).analysis;
  }
  try {
    if (worker.use.kind === 'worker') return yield* needsBundling(worker, { finder: reader, analyse });
    return !(yield* nativeFiles(worker, { finder: reader, analyse }));
  } catch (error) {
    if (!isLoaderError(error)) throw error;
    // The fault is the worker's to report, when it is started.
    return worker.use.kind === 'moduleWorker';
  }
}

/** For each of the file's assets, the URL to use in place of the one that is written. */
export function urlsOfAssets(page: Page, file: LiveFile, reader: Reader<Runnable>): Promise<(string | undefined)[]> {
  function* urlOf(use: Asset['use']): Task<string | undefined> {
    const asset = use.mayLeadElsewhere ? yield* findAsset(file, use, reader) : undefined;
    if (!asset || 'error' in asset) return undefined;
    if (isWorker(use) && (yield* needsPlugin(asset, reader))) return workerUrl(page, workerResource(asset, reader));
    return asset.isBeside ? undefined : asset.url + asset.suffix;
  }
  return Promise.all((file.analysis.assets ?? []).map(use => runTask(urlOf(use))));
}
