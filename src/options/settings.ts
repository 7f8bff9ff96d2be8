// Checks the user's options, and parts the loader's from Babel's.
import { hasOwn } from '../shared/objects';
import type { CompileOptions } from '../formats/types';
import { loaderError } from '../runtime/errors';
import type { Es6Options } from './options';

type Rule = [expected: string, accepts: (value: unknown) => boolean];

const anything: Rule = ['', () => true];
const ofType = (type: string): Rule => ['a ' + type, value => typeof value === type];
const oneOf = (...values: string[]): Rule => [
  `"${values.join('" or "')}"`,
  value => values.indexOf(value as string) >= 0,
];
const amount: Rule = ['a number, 0 or more', value => typeof value === 'number' && value >= 0];
const list: Rule = ['an array', Array.isArray];

const LOADER_OPTIONS: Record<string, Rule> = {
  resolveModuleSource: ofType('function'),
  pluginName: ofType('string'),
  fileExtension: ofType('string'),
  skipModules: list,
  mixedAmdAndEsm: anything,
  onlyAmd: anything,
  minified: anything,
  sourceMap: anything,
  sourceMaps: anything,
  transpile: oneOf('auto', 'always'),
  interop: oneOf('lenient', 'strict'),
  cache: ofType('boolean'),
  cacheKey: anything,
  timeout: amount,
  maxFileSize: amount,
  verbose: anything,
};

const BABEL_LISTS: Record<string, Rule> = { extraPlugins: list, plugins: list, presets: list };

export const LOADER_OPTION_NAMES = Object.keys(LOADER_OPTIONS);

export interface Settings {
  options: Es6Options;
  babelOptions: Record<string, unknown>;
  compile: CompileOptions;
  maxFileSize: number;
  /** Equal for equal Babel options, as far as text can tell. */
  babelKey: string;
}

export function readSettings(options: Es6Options, pluginId: string): Settings {
  const babelOptions: Record<string, unknown> = {};
  let usesBabel = false;
  for (const name of Object.keys(options)) {
    const value = options[name];
    if (value === undefined || value === null) continue;
    const isOurs = hasOwn(LOADER_OPTIONS, name);
    const rule = isOurs ? LOADER_OPTIONS[name]! : hasOwn(BABEL_LISTS, name) ? BABEL_LISTS[name]! : anything;
    if (!rule[1](value))
      throw loaderError(
        'ES6_OPTIONS',
        `The option "${name}" of the es6 plugin must be ${rule[0]}, not ${describe(value)}.`,
      );
    if (isOurs || (rule === list && !(value as unknown[]).length) || (name === 'configFile' && !value)) continue;
    babelOptions[name] = value;
    // `auto` alone asks for nothing until the engine refuses a module.
    usesBabel ||= name !== 'targets' || value !== 'auto';
  }
  const babelKey = describe(babelOptions);
  return {
    options,
    babelOptions,
    babelKey,
    maxFileSize: options.maxFileSize ?? 32 * 1024 * 1024,
    compile: {
      pluginId,
      strict: options.interop === 'strict',
      babel: usesBabel ? 'Babel options' : options.transpile === 'always' ? "transpile: 'always'" : undefined,
      targets: /"targets":(?!"auto")|"configFile":/.test(babelKey),
      maps: (options.sourceMaps ?? options.sourceMap) !== false,
    },
  };
}

/** JSON, with functions and regular expressions as their text. */
function describe(value: unknown): string {
  const seen: unknown[] = [];
  return JSON.stringify(value, (_, item: unknown) => {
    if (typeof item === 'function' || typeof item === 'bigint' || item instanceof RegExp) return String(item);
    if (Object(item) !== item) return item;
    const index = seen.indexOf(item);
    if (index >= 0) return `[object ${index}]`;
    seen.push(item);
    return item instanceof Map || item instanceof Set ? Array.from(item as Set<unknown>) : item;
  });
}
