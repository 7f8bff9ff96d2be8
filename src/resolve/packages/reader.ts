// Reads each file once, however many ask and whether or not the answer has come yet.
import { isTable } from '../../common/objects';
import { foldersAbove } from '../../common/paths';
import { memoize, type Task, wait } from '../../common/task';
import { type Manifest, toManifest } from './manifest';
import type { PackageFiles } from './types';

export class BadManifest extends Error {}

export interface PackageReader {
  /** Otherwise each look is a request, and each miss a 404 in the console. */
  isOnDisk: boolean;
  isFile(url: string): Task<boolean>;
  readJson: PackageFiles['readJson'];
  realPath(url: string): string;
  /** Empty in a page. */
  namesIn(folder: string): string[];
  manifestIn(folder: string): Task<Manifest | undefined>;
  nearestManifest(url: string): Task<Manifest | undefined>;
}

export function createPackageReader(files: PackageFiles): PackageReader {
  const exists = memoize((url: string) => files.isFile(url));
  const isFile = (url: string): Task<boolean> => wait(exists(url));
  const readJson = memoize((url: string) => files.readJson(url));
  const realPath = (url: string): string => files.realPath?.(url) ?? url;
  const manifests = new Map<string, Manifest>();

  function* manifestIn(folder: string): Task<Manifest | undefined> {
    const known = manifests.get(folder);
    if (known) return known;
    const url = folder + '/package.json';
    let json: unknown;
    try {
      json = yield* wait(readJson(url));
    } catch (error) {
      // By name, since r.js runs plugins in a realm of their own.
      const { name, message } = Object(Object(error).cause ?? error) as Error;
      if (name !== 'SyntaxError') throw error;
      throw new BadManifest(`${url} is not valid JSON: ${message}`);
    }
    if (json === undefined) return undefined;
    if (!isTable(json)) throw new BadManifest(`${url} does not hold an object`);
    const manifest = toManifest(json, folder && realPath(folder));
    manifests.set(folder, manifest);
    return manifest;
  }

  function* nearestManifest(url: string): Task<Manifest | undefined> {
    for (const folder of foldersAbove(url)) {
      const manifest = yield* manifestIn(folder);
      if (manifest) return manifest;
    }
    return undefined;
  }

  const namesIn = (folder: string): string[] => files.listFolder?.(folder) ?? [];

  return { isOnDisk: files.realPath !== undefined, isFile, readJson, realPath, namesIn, manifestIn, nearestManifest };
}
