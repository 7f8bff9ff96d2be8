// A package.json in a package's subfolder, such as esm/package.json. It speaks for the files below it.
import { isTable, type Table } from '../../common/objects';
import { foldersAbove, pathWithin, withoutQuery } from '../../common/paths';
import { type Task, wait } from '../../common/task';
import type { Host, Importer, Location } from '../types';
import { moduleTypeOf, toManifest } from './manifest';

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

/** A file whose imports have been read. */
interface LinkedFile extends Importer {
  edges: { target?: { kind: string; file?: LinkedFile } }[];
}

const commonJsUnder = ({ edges }: LinkedFile): LinkedFile[] =>
  edges.flatMap(({ target }) => (target?.file?.analysis.format === 'commonjs' ? target.file : []));

/** CommonJS may pass on the exports of what it requires, with their `__esModule`. */
function importsCompiledModule(file: LinkedFile): boolean {
  const reached = new Set(commonJsUnder(file));
  for (const other of reached) {
    if (other.analysis.mentionsEsModule) return true;
    for (const required of commonJsUnder(other)) reached.add(required);
  }
  return false;
}

/** Gives an ES module the `type` of its nearest package.json, where that decides what its default imports are. */
export function* applyNestedTypes(files: LinkedFile[], host: Pick<Host, 'readJson'>): Task<void> {
  for (const file of files) {
    if (!file.package || file.analysis.format !== 'esm' || !importsCompiledModule(file)) continue;
    const nested = yield* nestedManifest(file, host);
    if (nested) file.moduleType = moduleTypeOf(withoutQuery(file.url), toManifest(nested.json, nested.folder));
  }
}
