// The resolvers that hand an id to RequireJS.
import { own } from '../common/objects';
import { parseResource } from '../common/resource';
import { pathsOf } from '../loader/ids';
import { BUILT_IN } from '../runtime/record';
import { isAbsence, isBlocked, isForbidden } from './candidates';
import { isNodeModule } from './query';
import type { RequireJsReason, Resolver, Finder } from './types';

/** Another plugin's resource, or `require`, `exports` or `module`. To CommonJS the last is a module of Node's. */
export const pluginOrBuiltIn: Resolver = ({ id, importer }) => {
  const isBuiltIn = BUILT_IN.test(id) && importer?.analysis.format !== 'commonjs';
  return isBuiltIn || parseResource(id) ? { kind: 'requirejs', id, reason: 'plugin' } : undefined;
};

/** Why the configuration has RequireJS load an id with a script tag, unread. */
export function reasonForScriptTag(
  id: string,
  { config, settings }: Pick<Finder, 'config' | 'settings'>,
): RequireJsReason | undefined {
  const { onlyAmd, skipModules } = settings.options;
  const { shim, bundles = {} } = config;
  if (Object.keys(bundles).some(bundle => bundle === id || bundles[bundle]?.includes(id))) return 'bundle';
  if (pathsOf(id, config)[0]?.startsWith('empty:')) return 'bundle';
  if (own(shim, id)) return 'shim';
  return onlyAmd || skipModules?.some(prefix => (id + settings.fileExtension).startsWith(prefix))
    ? 'skipped'
    : undefined;
}

export const scriptTag: Resolver = ({ id }, finder) => {
  const reason = reasonForScriptTag(id, finder);
  if (!reason || (finder.findsScripts && reason !== 'bundle')) return undefined;
  return { kind: 'requirejs', id, reason };
};

/** It comes under the option `nativeModules`, by its id or by the URL that `paths` gives it. */
export const isNative = (id: string, { config, settings }: Pick<Finder, 'config' | 'settings'>): boolean =>
  !!settings.options.nativeModules?.some(
    prefix =>
      `${id}.js`.startsWith(prefix) || (/\/\//.test(prefix) && `${pathsOf(id, config)[0]}.js`.startsWith(prefix)),
  );

export const nativeModule: Resolver = (query, finder) =>
  isNative(query.id, finder) ? finder.host.resolveAsNative?.(query, finder) : undefined;

export const alreadyProvided: Resolver = ({ id, importer }, finder) =>
  importer?.analysis.defines?.includes(id) || finder.isProvided(id)
    ? { kind: 'requirejs', id, reason: 'defined' }
    : undefined;

/** A script tag needs no CORS, a build leaves what is on the network to the page, and Node has modules of its own. */
export const beyondReach: Resolver = ({ id, importer, tried }, { host }) => {
  if (importer?.package && isNodeModule(id)) return undefined;
  const error = tried.find(failure => !isAbsence(failure)) ?? tried[0];
  return error && !isForbidden(error) && host.leavesToRequireJs(error, id)
    ? { kind: 'requirejs', id, reason: 'unreadable', error }
    : undefined;
};

/** A 403 mostly means that there is no such file. Where nothing else is found, it may mean that cookies were missing. */
export const behindCookies: Resolver = (query, { host }) => {
  const { id, importer, request, tried } = query;
  if (request.type || importer?.analysis.format === 'commonjs' || isBlocked(query)) return undefined;
  const error = tried.find(isForbidden);
  if (!error || !host.leavesToRequireJs(error, id)) return undefined;
  error.details.id ??= id;
  return { kind: 'requirejs', id, reason: 'unreadable', error };
};
