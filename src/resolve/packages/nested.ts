// A package.json in a package's subfolder, such as esm/package.json. It speaks for the files below it.
import { isTable, type Table } from '../../common/objects';
import { foldersAbove, pathWithin, withoutQuery } from '../../common/paths';
import { type Task, wait } from '../../common/task';
import type { Host, Location } from '../types';

/** The one nearest to a file. In a page each folder on the way may cost a 404, so ask only where the answer matters. */
export function* nestedManifest(
  { url, package: owner }: Location,
  host: Pick<Host, 'readJson'>,
): Task<{ folder: string; json: Table } | undefined> {
  for (const folder of foldersAbove(withoutQuery(url))) {
    if (!owner || !pathWithin(owner.folder, folder)) break;
    const json = yield* wait(host.readJson(`${folder}/package.json`));
    if (isTable(json)) return { folder, json };
  }
  return undefined;
}
