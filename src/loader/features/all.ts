import stars from '../../runtime/stars';
import topLevelAwait from './await';
import builtIn from './built-in';
import commonJs from './common-js';
import helpers from './helpers';
import importModule from './import';
import meta from './meta';
import namespace from './namespace';
import type { Features } from './types';

export const FEATURES: Features = {
  await: topLevelAwait,
  stars,
  builtIn,
  commonJs,
  helpers,
  import: importModule,
  meta,
  namespace,
};
