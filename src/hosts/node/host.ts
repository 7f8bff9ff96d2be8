// The disk as a host. Everything answers at once, as r.js demands.
import { existsSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { nodeModulesAbove, toSlashes, withoutQuery } from '../../common/paths';
import type { Source } from '../../syntax/types';
import type { Settings } from '../../options/settings';
import type { BuildConfig } from '../../requirejs/optimizer/profile';
import { resolveAsNative } from '../../resolve/by-browser';
import { byPackage, type Copy } from '../../resolve/by-package';
import { pruner } from '../../graph/prune/pruner';
import { search } from '../../graph/search';
import type { GraphHost } from '../../graph/types';
import type { Host, Location } from '../../resolve/types';
import { loaderError } from '../../runtime/errors';
import { parseJsonWithComments } from '../../syntax/json';
import { absentFile, isFile, listFolder, readCodeFile, readTextFile } from './disk';
import { fileKey, followLinks, isRemote } from './paths';

type DiskConfig = Pick<BuildConfig, 'baseUrl' | 'dir' | 'appDir' | 'originalBaseUrl' | 'buildFile' | 'mainConfigFile'>;

const folderUrl = (path: string): string => toSlashes(resolve(path)).replace(/\/?$/, '/');

/** A `dir` build reads a copy of `appDir`, or else of the base URL. */
function copyOf({ dir, appDir, originalBaseUrl = '.', buildFile, mainConfigFile }: DiskConfig): Copy | undefined {
  if (!dir) return undefined;
  // r.js keeps the base URL as it was written, and not where.
  const profileFolder = dirname(buildFile ?? '.');
  const configFolders = [mainConfigFile ?? []].flat().map(file => dirname(resolve(profileFolder, file)));
  const bases = [profileFolder, ...configFolders].map(folder => resolve(folder, originalBaseUrl));
  return { from: folderUrl(appDir || (bases.find(existsSync) ?? originalBaseUrl)), to: folderUrl(dir) };
}

/** `pluginPath` is the plugin's own file. By default, packages are looked for beside it too. */
export function createDiskHost(config: DiskConfig, pluginPath: string, onFile?: (path: string) => void): GraphHost {
  function exists(path: string): boolean {
    onFile?.(path);
    return isFile(path);
  }
  const baseUrl = folderUrl(config.baseUrl);
  const readJson: Host['readJson'] = path =>
    exists(path) ? parseJsonWithComments(readTextFile(path), path) : undefined;

  return {
    baseUrl,
    urlOf: (_id, path) => fileKey(path, config),
    probe({ url }) {
      if (isRemote(url, baseUrl)) return loaderError('ES6_NOT_FOUND', `${url} is on the network.`, { url });
      return exists(withoutQuery(url)) ? undefined : absentFile(withoutQuery(url));
    },
    readJson,
    realPath: followLinks,
    listFolder,
    // What is on the network is the page's to load.
    leavesToRequireJs: ({ details }) => isRemote(details.url ?? '', baseUrl),
    search: () => search,
    pruner: () => pruner,
    resolveAsNative,
    isOnDisk: true,
    packageResolver(finder) {
      const given = finder.settings.options.nodeModules;
      const besidePlugin = nodeModulesAbove(toSlashes(resolve(pluginPath)));
      const copy = copyOf(config);
      const originalBase = copy ? resolve(copy.from, relative(copy.to, baseUrl)) : baseUrl;
      const nodeModules = given ? toSlashes(resolve(originalBase, given)) : besidePlugin;
      return byPackage(finder, { nodeModules, looksUpward: true, copy });
    },
  };
}

export function readSource({ id, name, type, url }: Location, { maxFileSize }: Settings): Source {
  return { id, name, type, url, ...(type === 'url' ? { text: '' } : readCodeFile(withoutQuery(url), maxFileSize)) };
}
