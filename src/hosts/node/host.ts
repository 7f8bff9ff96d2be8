// The disk as a host. Everything answers at once, as r.js demands.
import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Source } from '../../formats/types';
import type { Settings } from '../../options/settings';
import type { Config } from '../../requirejs/types';
import { findBypass } from '../../resolve/barrels';
import { byPackage } from '../../resolve/by-package';
import type { Host, Location } from '../../resolve/types';
import { loaderError } from '../../runtime/errors';
import { withoutQuery } from '../../shared/paths';
import { parseJsonWithComments } from '../json';
import { absentFile, isFile, readCodeFile, readTextFile } from './disk';
import { fileKey, isRemote, toSlashes } from './paths';

/** `pluginPath` is the plugin's own file. By default, packages are looked for beside it too. */
export function createDiskHost(
  config: Pick<Config, 'baseUrl'>,
  pluginPath: string,
  onFile?: (path: string) => void,
): Host {
  function exists(path: string): boolean {
    onFile?.(path);
    return isFile(path);
  }
  const baseUrl = toSlashes(resolve(config.baseUrl)).replace(/\/?$/, '/');
  const readJson: Host['readJson'] = path =>
    exists(path) ? parseJsonWithComments(readTextFile(path), path) : undefined;
  const realPath = (path: string): string => toSlashes(realpathSync.native(path));

  return {
    baseUrl,
    urlOf: (_id, path) => fileKey(path, config),
    probe({ url }) {
      if (isRemote(url)) return loaderError('ES6_NOT_FOUND', `${url} is on the network.`, { url });
      return exists(withoutQuery(url)) ? undefined : absentFile(withoutQuery(url));
    },
    readJson,
    // What is on the network is the page's to load.
    leavesToRequireJs: ({ details }) => isRemote(details.url ?? ''),
    bypassFinder: () => findBypass,
    packageResolver(scope) {
      const given = scope.settings.options.nodeModules;
      const besidePlugin = /^.*?\/node_modules(?=\/)/.exec(toSlashes(resolve(pluginPath)))?.[0];
      const nodeModules = given ? toSlashes(resolve(baseUrl, given)) : besidePlugin;
      return byPackage(scope, { nodeModules, looksUpward: true, readJson, realPath });
    },
  };
}

export function readSource({ id, name, type, url }: Location, { maxFileSize }: Settings): Source {
  return { id, name, type, url, ...readCodeFile(withoutQuery(url), maxFileSize) };
}
