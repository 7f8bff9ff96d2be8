// `requirejs-es6 build` under `register`: the profile has plain ids, and needs no path for the plugin.
import { join, resolve } from 'node:path';
import { own } from '../common/objects';
import { toSlashes } from '../common/paths';
import { isFile } from '../hosts/node/disk';
import { pathsOf } from '../loader/ids';
import type { Profile } from '../requirejs/optimizer/run';
import type { Hooks } from '../requirejs/seam';
import type { Context, RequireJs } from '../requirejs/types';
import { isRenamed, plainIdHooks } from './plain-ids';

const PLUGIN_ID = 'es6';

const fileOf = (id: string, profile: Profile): string =>
  resolve(profile.baseUrl, `${pathsOf(id, { ...profile, paths: profile.paths ?? {} })[0]}.js`);

const knowsPlugin = (profile: Profile): boolean =>
  !!own(profile.paths, PLUGIN_ID) || !!profile.pkgs?.[PLUGIN_ID] || isFile(fileOf(PLUGIN_ID, profile));

/**
 * The page of a profile that knows nothing of the plugin can have it only from register.js, which sets the option
 * there. With `onBuildRead`, though, a file may be AMD by the time that r.js reads it.
 */
export const isRegistered = (profile: Profile): boolean =>
  !!(own(profile.config, PLUGIN_ID)?.register ?? (!knowsPlugin(profile) && !profile.onBuildRead));

export function prepareToRegister(profile: Profile): void {
  // The page's own register.js does any loading live.
  if (!knowsPlugin(profile)) profile.pragmasOnSave = { excludeBabel: true, ...profile.pragmasOnSave };
  for (const layer of profile.modules ?? []) {
    const { name, include = [] } = layer;
    // r.js insists that a layer has a file x.js.
    if (name && isRenamed(fileOf(name, profile)))
      Object.assign(layer, { create: true, include: [name, include].flat() });
  }
}

const findOwnPlugin: Hooks = {
  load: next =>
    function () {
      const { id, url = '' } = this.map;
      if (id === PLUGIN_ID && !isFile(url)) this.map.url = toSlashes(join(__dirname, 'es6.js'));
      next.call(this);
    },
};

export const registerHooks = (requirejs: RequireJs, context: Context): Hooks[] => [
  findOwnPlugin,
  plainIdHooks({ requirejs, context, pluginId: PLUGIN_ID }, () => 'ifNeeded'),
];
