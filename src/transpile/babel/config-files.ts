// Reads Babel's configuration file, and those that it extends.
import JSON5 from 'json5';
import { ignore, isTable } from '../../common/objects';
import { type MaybePromise, type Task, wait } from '../../common/task';
import { loaderError, messageOf } from '../../runtime/errors';
import { withFrame } from '../../syntax/code-frame';
import { faultAt } from '../../syntax/faults';
import { checkOptionNames } from './option-names';
import type { ModuleHost, TextFile } from './plugin-modules';
import type { Options } from './types';

/** `value` is set for a file that the host has run. */
type ConfigText = TextFile & { value?: unknown };

export interface ConfigHost extends ModuleHost {
  /** What patterns in the inline options are relative to. */
  baseUrl: string;
  /** `name` is relative to the base URL, or absolute. */
  readConfig(name: string): MaybePromise<ConfigText | undefined>;
}

/** Options, and the file or the folder that their paths are relative to. */
export interface BabelConfig {
  url: string;
  options: Options;
}

const CONFIG_NAMES = ['babel.config.json', '.babelrc', '.babelrc.json'];

/** What a configuration that is a function is called with. */
function configApi(envName: string): object {
  const cache = { forever: ignore, never: ignore, using: (get: () => unknown) => get(), invalidate: ignore };
  return {
    env(wanted?: unknown): unknown {
      if (typeof wanted === 'function') return wanted(envName);
      return wanted ? [wanted].flat().includes(envName) : envName;
    },
    cache: Object.assign(() => {}, cache),
    assertVersion: ignore,
    caller: (get: (caller: object) => unknown) => get({ name: 'requirejs-es6-loader' }),
  };
}

function optionsOf({ url, text, value }: ConfigText, envName: string): Options {
  try {
    const given = typeof value === 'function' ? value(configApi(envName)) : value;
    const options: unknown = given ?? JSON5.parse(text);
    if (!isTable(options)) throw new Error('it must hold an object');
    return options;
  } catch (error) {
    const { lineNumber: line, columnNumber: column } = error as { lineNumber?: number; columnNumber: number };
    const message = `Invalid Babel configuration: ${messageOf(error).replace(/^JSON5: (.*) at \d+:\d+$/, '$1')}`;
    const position = line ? { line, column } : undefined;
    throw withFrame(faultAt('ES6_OPTIONS', { id: 'configFile', url }, position, message, error), { url, text });
  }
}

function* readFirst(host: ConfigHost, names: string[]): Task<ConfigText | undefined> {
  for (const name of names) {
    const file = yield* wait(host.readConfig(name));
    if (file) return file;
  }
  return undefined;
}

/** A path from the file that names it, or a file of a package. */
function* readBase(host: ConfigHost, name: string, from: string): Task<ConfigText | undefined> {
  const folder = from.replace(/[^\\/]*(\?.*)?$/, '');
  if (name.startsWith('.')) return yield* readFirst(host, [folder + name]);
  const file = yield* readFirst(host, [name]);
  if (file) return file;
  const module = yield* wait(host.hostModule(name, from));
  return module && { url: folder + name, text: '', value: module.exports };
}

/** A configuration after those that it extends. */
function* withBases(
  host: ConfigHost,
  { url, options }: BabelConfig,
  envName: string,
  extenders: string[],
): Task<BabelConfig[]> {
  const { extends: name, ...own } = options;
  if (name === undefined) return [{ url, options }];
  if (extenders.includes(url)) throw loaderError('ES6_OPTIONS', `${url}: "extends" leads back to this file.`, { url });
  const file = yield* readBase(host, String(name), url);
  if (!file) throw loaderError('ES6_OPTIONS', `${url}: it extends "${name}", which was not found.`, { url });
  const bases = yield* withBases(host, configOf(file, envName), envName, [...extenders, url]);
  return [...bases, { url, options: own }];
}

function configOf(file: ConfigText, envName: string): BabelConfig {
  const options = optionsOf(file, envName);
  checkOptionNames(options, file.url);
  return { url: file.url, options };
}

/** All that applies, the weakest first and the inline options last. */
export function* readConfigs(
  host: ConfigHost,
  { configFile, ...inline }: Options,
  envName: string,
): Task<BabelConfig[]> {
  const configs: BabelConfig[] = [];
  if (configFile) {
    const names = configFile === true ? CONFIG_NAMES : [String(configFile)];
    const file = yield* readFirst(host, names);
    if (!file) {
      const message = `configFile: "${names.join('", "')}" was not found from the base URL ${host.baseUrl}.`;
      throw loaderError('ES6_OPTIONS', message);
    }
    configs.push(...(yield* withBases(host, configOf(file, envName), envName, [])));
  }
  return [...configs, ...(yield* withBases(host, { url: host.baseUrl, options: inline }, envName, []))];
}
