import builtIn from './built-in';
import helpers from './helpers';
import importModule from './import';
import meta from './meta';
import namespace from './namespace';
import type { Features } from './types';

export const FEATURES: Features = { builtIn, helpers, import: importModule, meta, namespace };
