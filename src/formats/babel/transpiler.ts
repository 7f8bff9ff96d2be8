// Gets all that a call of Babel needs: the configuration, Babel itself, and the plugins that are modules.
import { runTask, type Task, wait, type MaybePromise } from '../../shared/task';
import JSON5 from 'json5';
import { loaderError, messageOf } from '../../runtime/errors';
import { faultAt } from '../faults';
import type { CompileServices, Transpiled, TranspileJob } from '../types';
import { checkOptionNames } from './option-names';
import { type Layer, planFor, targetsOf } from './plan';
import { type ModuleHost, pluginLoader, type TextFile } from './plugin-modules';
import { builtInName, runBabel } from './run';
import type { Babel, Entry, Options, Plan } from './types';

export interface BabelHost extends ModuleHost {
  /** Babel's options, `extraPlugins` and `configFile`. */
  options: Options;
  /** The loader's own options, to offer for a misspelt name. */
  loaderOptionNames: string[];
  /** What patterns in the inline options are relative to. */
  baseUrl: string;
  envName?: string;
  shareHelpers?: boolean;
  loadBabel(): MaybePromise<Babel>;
  /** `value` is set for a file that the host has run. */
  readConfig(name: string): MaybePromise<(TextFile & { value?: unknown }) | undefined>;
  /** Lets a page paint between two files. */
  nextTurn?(): Promise<void>;
  /** Runs Babel in a worker. Answers with nothing where that cannot be done. */
  runElsewhere?(job: TranspileJob, plan: Plan): MaybePromise<Transpiled | undefined>;
}

const CONFIG_NAMES = ['babel.config.json', '.babelrc', '.babelrc.json'];

/** The path from the folder of `base` to `url`. */
function pathFrom(base: string, url: string): string {
  const from = base.split(/[\\/]/).slice(0, -1);
  const to = url.split(/[\\/]/);
  while (from.length && from[0] === to[0]) [from, to].forEach(parts => parts.shift());
  return [...from.map(() => '..'), ...to].join('/');
}

/** Runs a task the first time, and gives every caller its result. A failure is tried again. */
function once<Result>(start: () => Task<Result>): () => MaybePromise<Result> {
  let result: { value: MaybePromise<Result> } | undefined;
  return () => {
    if (!result) {
      result = { value: runTask(start()) };
      if (result.value instanceof Promise) result.value.catch(() => (result = undefined));
    }
    return result.value;
  };
}

export function createTranspiler(host: BabelHost): CompileServices['transpile'] {
  const { configFile, envName: chosenEnv, ...inline } = host.options;
  const envName = (chosenEnv as string | undefined) ?? host.envName ?? 'development';
  checkOptionNames(inline, 'the options of the es6 plugin', host.loaderOptionNames);

  const config = once(function* () {
    if (!configFile) return undefined;
    let file;
    for (const name of configFile === true ? CONFIG_NAMES : [String(configFile)])
      file ??= yield* wait(host.readConfig(name));
    if (!file)
      throw loaderError(
        'ES6_OPTIONS',
        `configFile: "${configFile === true ? CONFIG_NAMES.join('", "') : configFile}" was not found from the base URL ${host.baseUrl}.`,
      );
    const options = configValue(file, envName);
    checkOptionNames(options, file.url);
    return { url: file.url, options };
  });

  const tools = once(function* () {
    const babel = yield* wait(host.loadBabel());
    return { babel, loadPlugin: pluginLoader(babel, host) };
  });

  const loaded = new Map<string, () => MaybePromise<unknown>>();

  function* withModules(kind: 'plugin' | 'preset', entries: Entry[], configUrl?: string): Task<Entry[]> {
    const { babel, loadPlugin } = yield* wait(tools());
    const resolved: Entry[] = [];
    for (const [target, ...rest] of entries) {
      const key = `${kind} ${String(target)}`;
      const isModule = typeof target === 'string' && builtInName(babel, kind, target) === undefined;
      if (isModule && !loaded.has(key))
        loaded.set(
          key,
          once(() => loadPlugin(kind, target, configUrl)),
        );
      resolved.push([isModule ? yield* wait(loaded.get(key)!()) : target, ...rest]);
    }
    return resolved;
  }

  function* transpile(job: TranspileJob): Task<Transpiled | undefined> {
    const file = yield* wait(config());
    const url = job.source.url.replace(/\?.*/, '');
    const layers: Layer[] = [{ options: inline, path: pathFrom(host.baseUrl, url) }];
    if (file) layers.unshift({ options: file.options, path: pathFrom(file.url.replace(/\?.*/, ''), url) });
    const plan = { ...planFor(layers, url.replace(/^\w+:\/\/[^/]*/, ''), envName), shareHelpers: host.shareHelpers };
    plan.rest.envName = envName;
    const targets = targetsOf(plan);
    if (job.kind && job.kind !== 'esm' && !job.level && (!targets || targets === 'auto')) return undefined;

    const elsewhere = yield* wait(host.runElsewhere?.(job, plan));
    if (elsewhere) return elsewhere;
    const plugins = yield* withModules('plugin', plan.plugins, file?.url);
    const presets = yield* withModules('preset', plan.presets, file?.url);
    const { babel } = yield* wait(tools());
    yield* wait(host.nextTurn?.());
    return runBabel(babel, job, { ...plan, plugins, presets });
  }

  return job => runTask(transpile(job));
}

function configValue(file: TextFile & { value?: unknown }, envName: string): Options {
  let value = file.value;
  try {
    if (typeof value === 'function') {
      const env = (wanted?: unknown): unknown =>
        typeof wanted === 'function' ? wanted(envName) : wanted ? [wanted].flat().includes(envName) : envName;
      const nothing = (): void => {};
      const cache = Object.assign(() => {}, {
        forever: nothing,
        never: nothing,
        using: (get: () => unknown) => get(),
        invalidate: nothing,
      });
      value = value({
        env,
        cache,
        assertVersion: nothing,
        caller: (get: (caller: object) => unknown) => get({ name: 'requirejs-es6-loader' }),
      });
    }
    value ??= JSON5.parse(file.text);
    if (Object(value) !== value || Array.isArray(value)) throw new Error('it must hold an object');
    return value as Options;
  } catch (error) {
    const { lineNumber: line, columnNumber: column } = error as { lineNumber?: number; columnNumber: number };
    throw faultAt(
      'ES6_OPTIONS',
      { id: 'configFile', url: file.url },
      line ? { line, column } : undefined,
      `Invalid Babel configuration: ${messageOf(error)}`,
      error,
    );
  }
}
