import stars from '../../runtime/stars';
import topLevelAwait from './await';
import builtIn from './built-in';
import commonJs from './common-js';
import dual from './dual';
import helpers from './helpers';
import importModule from './import';
import loads from './loads';
import meta from './meta';
import namespace from './namespace';
import style from './style';
import type { Features } from './types';

/** For loading live, which starts the patches of `amd` and `errbacks` in its own way. */
export const FEATURES: Omit<Features, 'amd' | 'errbacks'> = {
  await: topLevelAwait,
  stars,
  builtIn,
  commonJs,
  dual,
  helpers,
  import: importModule,
  loads,
  meta,
  namespace,
  style,
};
