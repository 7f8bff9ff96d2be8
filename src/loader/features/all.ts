import stars from '../../runtime/stars';
import topLevelAwait from './await';
import builtIn from './built-in';
import bundles from './bundles';
import commonJs from './common-js';
import dual from './dual';
import failures from './failures';
import helpers from './helpers';
import importModule from './import';
import meta from './meta';
import namespace from './namespace';
import style from './style';
import type { Features } from './types';

export const FEATURES: Features = {
  await: topLevelAwait,
  stars,
  builtIn,
  bundles,
  commonJs,
  dual,
  failures,
  helpers,
  import: importModule,
  meta,
  namespace,
  style,
};
