// What one context's configuration says of modules, in the form in which another takes it.
import type { Config } from './types';

type Portable = Pick<Config, 'map' | 'pkgs' | 'shim' | 'config' | 'nodeIdCompat'>;

export function portableConfig({ map, pkgs, shim = {}, config, nodeIdCompat }: Config): Portable {
  // RequireJS makes `exportsFn` anew.
  const shims = Object.entries(shim).map(([id, entry]) => [id, { ...entry, exportsFn: undefined }]);
  return { map, pkgs, shim: Object.fromEntries(shims), config, nodeIdCompat };
}
