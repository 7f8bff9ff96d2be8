// Gets all that a call of Babel needs: the configuration, Babel itself, and the plugins that are modules.
import { pathBetween, toSlashes, withoutQuery } from '../../common/paths';
import { type MaybePromise, once, runTask, type Task, wait } from '../../common/task';
import type { CompileServices, Transpiled, TranspileJob } from '../types';
import { isModuleName } from './built-ins';
import { type BabelConfig, type ConfigHost, readConfigs } from './config-files';
import { checkOptionNames } from './option-names';
import { pathOf, planFor, targetsOf } from './plan';
import { pluginLoader } from './plugin-modules';
import { runBabel } from './run';
import type { Babel, PluginEntry, EntryKind, Options, Plan } from './types';

export interface BabelHost extends ConfigHost {
  /** Babel's options, `extraPlugins` and `configFile`. */
  options: Options;
  /** The loader's own options, to offer for a misspelt name. */
  loaderOptionNames: string[];
  envName?: string;
  shareHelpers?: boolean;
  loadBabel(): MaybePromise<Babel>;
  /** Lets a page paint between two files. */
  nextTurn?(): Promise<void>;
  /** Runs Babel in a worker. Answers with nothing where that cannot be done. */
  runElsewhere?(job: TranspileJob, plan: Plan): MaybePromise<Transpiled | undefined>;
}

const plainPath = (url: string): string => toSlashes(withoutQuery(url));

/** The file from which to look for a plugin: the last that lists it. For the inline options, the configuration file. */
function originOf(name: string, configs: BabelConfig[]): string | undefined {
  const lists = ({ plugins, presets, env, overrides }: Options): boolean => {
    const nested = [...Object.values(env ?? {}), overrides ?? []].flat() as Options[];
    return [plugins, presets].flat(2).includes(name) || nested.some(lists);
  };
  const files = configs.slice(0, -1).reverse();
  return (files.find(({ options }) => lists(options)) ?? files[0])?.url;
}

/** Babel, and a way to put each plugin's or preset's module in the place of its name. */
function* loadTools(host: BabelHost): Task<{
  babel: Babel;
  withModules(kind: EntryKind, entries: PluginEntry[], configs: BabelConfig[]): Task<PluginEntry[]>;
}> {
  const babel = yield* wait(host.loadBabel());
  const loadPlugin = pluginLoader(babel, host);
  const modules = new Map<string, () => MaybePromise<unknown>>();

  function moduleOf(kind: EntryKind, name: string, configs: BabelConfig[]): MaybePromise<unknown> {
    const key = `${kind} ${name}`;
    const load = modules.get(key) ?? once(() => loadPlugin(kind, name, originOf(name, configs)));
    modules.set(key, load);
    return load();
  }

  function* withModules(kind: EntryKind, entries: PluginEntry[], configs: BabelConfig[]): Task<PluginEntry[]> {
    const resolved: PluginEntry[] = [];
    for (const [target, ...rest] of entries)
      resolved.push([
        isModuleName(babel, kind, target) ? yield* wait(moduleOf(kind, target, configs)) : target,
        ...rest,
      ]);
    return resolved;
  }
  return { babel, withModules };
}

/** Only targets apply to an AMD file or a script. */
function hasNothingToDo({ kind, level }: TranspileJob, plan: Plan): boolean {
  const targets = targetsOf(plan);
  return !!kind && kind !== 'esm' && !level && (!targets || targets === 'auto');
}

export function createTranspiler(host: BabelHost): CompileServices['transpile'] {
  const { envName: chosenEnv, ...inline } = host.options;
  const envName = (chosenEnv as string | undefined) ?? host.envName ?? 'development';
  checkOptionNames(inline, 'the options of the es6 plugin', host.loaderOptionNames);
  const getConfigs = once(() => readConfigs(host, inline, envName));
  const getTools = once(() => loadTools(host));

  function* transpile(job: TranspileJob): Task<Transpiled | undefined> {
    const { url } = job.source;
    const configs = yield* wait(getConfigs());
    const layers = configs.map(config => ({
      options: config.options,
      path: pathBetween(plainPath(config.url), plainPath(url)),
    }));
    const plan = { ...planFor(layers, pathOf(url), envName), shareHelpers: host.shareHelpers };
    plan.rest.envName = envName;
    // The API may be given a relative path, and standalone takes the working folder to be the root.
    if (host.inNode) plan.rest.cwd ??= host.baseUrl;
    if (hasNothingToDo(job, plan)) return undefined;

    const elsewhere = yield* wait(host.runElsewhere?.(job, plan));
    if (elsewhere) return elsewhere;
    const { babel, withModules } = yield* wait(getTools());
    const plugins = yield* withModules('plugin', plan.plugins, configs);
    const presets = yield* withModules('preset', plan.presets, configs);
    yield* wait(host.nextTurn?.());
    return runBabel(babel, job, { ...plan, plugins, presets });
  }

  return job => runTask(transpile(job));
}
