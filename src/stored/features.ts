import { literal } from '../common/text';
import { FEATURE_PREFIX, type FeatureName } from '../runtime/record';

/** Each feature as minified ES5, put here when the package is built. */
declare const __FEATURE_CODE__: Record<FeatureName, string>;
const CODE = __FEATURE_CODE__;

export const ALL_FEATURES = Object.keys(CODE) as FeatureName[];

/** Starts the feature `map` in the default context as the bundle loads, since RequireJS may apply `map` before any module runs. */
export const mapFeatureStart = (pluginId: string, requirejs: string): string =>
  `(${CODE.map})({context:${requirejs}.s.contexts._,pluginId:${literal(pluginId)}});\n`;

/** The `define` calls that carry some features, one a line. */
export const featureDefinitions = (names: Iterable<FeatureName>, define: string): string =>
  [...new Set(names)]
    .sort()
    .map(name => `${define}(${literal(FEATURE_PREFIX + name)},[],{use:${CODE[name]}});\n`)
    .join('');
