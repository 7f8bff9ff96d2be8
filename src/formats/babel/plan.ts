// Flattens a configuration file and the inline options into what applies to one file, as Babel itself would.
import type { Entry, Options, Plan } from './types';

export interface Layer {
  options: Options;
  /** The file's path from the folder that `test`, `include`, `only` and the like are relative to. */
  path: string;
}

/** `@babel/preset-env`, `@babel/env` and `env` are one name. */
export const shortName = (target: unknown): string =>
  typeof target === 'string' ? target.replace(/^(@babel\/(plugin-|preset-)?|babel-(plugin|preset)-)/, '') : '';

/** The loader has its own lowering, which these would take the place of. */
const REWRITES_MODULES = /^(transform-modules-|(transform|proposal)-dynamic-import$)/;

const toEntries = (list: unknown): Entry[] =>
  ((list ?? []) as unknown[]).filter(Boolean).map(item => (Array.isArray(item) ? [...item] : [item]) as Entry);

/** A later layer's entry takes the place of an earlier one for the same plugin. */
function mergeEntries(earlier: Entry[], later: Entry[]): Entry[] {
  const identity = ([target]: Entry): unknown => shortName(target) || target;
  const merged = earlier.map(
    old => later.find(entry => identity(entry) === identity(old) && entry[2] === old[2]) ?? old,
  );
  return merged.concat(later.filter(entry => !merged.includes(entry)));
}

function globToRegExp(glob: string): RegExp {
  const wildcards: Record<string, string> = { '**/': '(.*/)?', '**': '.*', '*': '[^/]*' };
  const body = glob
    .replace(/^\.(\/|$)|\/$/g, '')
    .replace(/\*\*\/?|\*|[^\w/]/g, token => wildcards[token] ?? '\\' + token);
  return new RegExp(body ? `^${body}(/|$)` : '');
}

function matches(patterns: unknown, path: string, fullPath: string): boolean {
  return ([] as unknown[]).concat(patterns).some(pattern => {
    if (typeof pattern === 'function') return pattern(fullPath, {});
    return typeof pattern === 'string'
      ? globToRegExp(pattern).test(pattern.startsWith('/') ? fullPath : path)
      : (pattern as RegExp).test(fullPath);
  });
}

export function planFor(layers: Layer[], fullPath: string, envName: string): Plan {
  const plan: Plan = { plugins: [], presets: [], rest: {} };
  let ignored = false;

  function apply(options: Options, path: string): void {
    const { test, include, exclude, only, ignore, env, overrides, plugins, extraPlugins, presets, targets, ...rest } =
      options;
    const fits = (patterns: unknown): boolean => matches(patterns, path, fullPath);
    if ((test && !fits(test)) || (include && !fits(include)) || (exclude && fits(exclude))) return;
    if ((only && !fits(only)) || (ignore && fits(ignore))) ignored = true;
    plan.plugins = mergeEntries(plan.plugins, [...toEntries(extraPlugins), ...toEntries(plugins)]);
    plan.presets = mergeEntries(plan.presets, toEntries(presets));
    plan.targets = targets ?? plan.targets;
    for (const [key, value] of Object.entries(rest)) {
      plan.rest[key] = /^(parserOpts|generatorOpts|assumptions)$/.test(key)
        ? { ...(plan.rest[key] as object), ...(value as object) }
        : value;
    }
    const forEnv = (env as Record<string, Options> | undefined)?.[envName];
    for (const nested of [forEnv ?? [], (overrides ?? []) as Options[]].flat()) apply(nested, path);
  }

  for (const { options, path } of layers) apply(options, path);
  if (ignored) return { plugins: [], presets: [], rest: {} };
  delete plan.rest.$schema;
  plan.plugins = plan.plugins.filter(
    ([target, options]) => (options as unknown) !== false && !REWRITES_MODULES.test(shortName(target)),
  );
  plan.presets = plan.presets.filter(([, options]) => (options as unknown) !== false);
  return plan;
}

/** The targets that are set, at the top or in the `env` preset. */
export const targetsOf = (plan: Plan): unknown =>
  plan.presets.find(([target]) => shortName(target) === 'env')?.[1]?.targets ?? plan.targets;
