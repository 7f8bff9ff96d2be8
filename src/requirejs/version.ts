// Which loaders the plugin can load files with.
import { loaderError } from '../runtime/errors';
import type { Plugin, RequireJs } from './types';

/** The oldest release that the tests run on. Shortly before it came `bundles` and today's form of `packages`. */
const OLDEST = [2, 1, 11];

const rank = ([major = 0, minor = 0, patch = 0]: number[]): number => (major * 1000 + minor) * 1000 + patch;

/** For a RequireJS that is too old: a plugin that says so to each asker. */
export function refusingPlugin({ version = '' }: RequireJs): Plugin | undefined {
  if (rank(version.split('.').map(part => parseInt(part, 10))) >= rank(OLDEST)) return undefined;
  const message = `es6! needs RequireJS ${OLDEST.join('.')} or later, and this is ${version}.`;
  return {
    normalize: name => name,
    load: (_id, _require, onload) => onload.error(loaderError('ES6_INSTALL', message)),
  };
}
