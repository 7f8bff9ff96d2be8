import stars from '../../runtime/stars';
import topLevelAwait from './await';
import builtIn from './built-in';
import commonJs from './common-js';
import relocation from './relocation';
import dual from './dual';
import helpers from './helpers';
import importModule from './import';
import { reportImports } from './loads';
import meta from './meta';
import namespace from './namespace';
import style from './style';
import type { Features } from './types';

/** For loading live, which has its own list of hooks. */
export const FEATURES: Omit<Features, 'amd' | 'errbacks' | 'map'> = {
  await: topLevelAwait,
  stars,
  builtIn,
  commonJs,
  relocation,
  dual,
  helpers,
  import: importModule,
  loads: reportImports,
  meta,
  namespace,
  style,
};
