// Flattens a configuration file and the inline options into what applies to one file, as Babel itself would.
import { globToRegExp } from '../../common/globs';
import type { PluginEntry, Options, Plan } from './types';

interface ScopedOptions {
  options: Options;
  /** The file's path from the folder that `test`, `include`, `only` and the like are relative to. */
  path: string;
}

/** `@babel/preset-env`, `@babel/env` and `env` are one name. */
export const shortName = (target: unknown): string =>
  typeof target === 'string' ? target.replace(/^(@babel\/(plugin-|preset-)?|babel-(plugin|preset)-)/, '') : '';

/** The loader has its own lowering, which these would take the place of. */
const REWRITES_MODULES = /^(transform-modules-|(transform|proposal)-dynamic-import$)/;

const toEntries = (list: unknown): PluginEntry[] =>
  ((list ?? []) as unknown[]).filter(Boolean).map(item => (Array.isArray(item) ? [...item] : [item]) as PluginEntry);

/** A later layer's entry takes the place of an earlier one for the same plugin. */
function mergeEntries(earlier: PluginEntry[], later: PluginEntry[]): PluginEntry[] {
  const identity = ([target]: PluginEntry): unknown => shortName(target) || target;
  const merged = earlier.map(
    old => later.find(entry => identity(entry) === identity(old) && entry[2] === old[2]) ?? old,
  );
  return merged.concat(later.filter(entry => !merged.includes(entry)));
}

function matches(patterns: unknown, path: string, fullPath: string): boolean {
  return ([] as unknown[]).concat(patterns).some(pattern => {
    if (typeof pattern === 'function') return pattern(fullPath, {});
    return typeof pattern === 'string'
      ? globToRegExp(pattern).test(pattern.startsWith('/') ? fullPath : path)
      : (pattern as RegExp).test(fullPath);
  });
}

/** Options whose fields merge, where any other is replaced. */
const MERGED_OPTIONS = ['parserOpts', 'generatorOpts', 'assumptions'];

const isEnvPreset = ([target]: PluginEntry): boolean => shortName(target) === 'env';

function merge(plan: Plan, { plugins, extraPlugins, presets, targets, ...rest }: Options): void {
  if (targets) {
    plan.targets = targets;
    // They also win over those in an earlier layer's preset.
    for (const entry of plan.presets.filter(isEnvPreset)) entry[1] &&= { ...entry[1], targets: undefined };
  }
  plan.plugins = mergeEntries(plan.plugins, [...toEntries(extraPlugins), ...toEntries(plugins)]);
  plan.presets = mergeEntries(plan.presets, toEntries(presets));
  for (const [key, value] of Object.entries(rest))
    plan.rest[key] = MERGED_OPTIONS.includes(key) ? { ...(plan.rest[key] as object), ...(value as object) } : value;
}

/** `['name', false]` turns off what an earlier layer has turned on. */
const isOn = ([, options]: PluginEntry): boolean => (options as unknown) !== false;

export function planFor(layers: ScopedOptions[], fullPath: string, envName: string): Plan {
  const plan: Plan = { plugins: [], presets: [], rest: {} };
  let ignored = false;

  function apply(options: Options, path: string): void {
    const { test, include, exclude, only, ignore, env, overrides, ...settings } = options;
    const fits = (patterns: unknown): boolean => matches(patterns, path, fullPath);
    if ((test && !fits(test)) || (include && !fits(include)) || (exclude && fits(exclude))) return;
    if ((only && !fits(only)) || (ignore && fits(ignore))) ignored = true;
    merge(plan, settings);
    const forEnv = (env as Record<string, Options> | undefined)?.[envName];
    if (forEnv) apply(forEnv, path);
    for (const override of [(overrides ?? []) as Options[]].flat()) apply(override, path);
  }

  for (const { options, path } of layers) apply(options, path);
  if (ignored) return { plugins: [], presets: [], rest: {} };
  delete plan.rest.$schema;
  plan.plugins = plan.plugins.filter(isOn).filter(([target]) => !REWRITES_MODULES.test(shortName(target)));
  plan.presets = plan.presets.filter(isOn);
  return plan;
}

/** The targets that are set, at the top or in the `env` preset. */
export const targetsOf = (plan: Plan): unknown => plan.presets.find(isEnvPreset)?.[1]?.targets ?? plan.targets;

/** A URL without its origin and its query. A path on a disk stays as it is. */
export const pathOf = (url: string): string => url.replace(/^\w+:\/\/[^/]*([^?#]*).*/, '$1');
