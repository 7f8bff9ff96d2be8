// Checks the user's options, parts the loader's from Babel's, and works out once what follows from them.
import { hasOwn } from '../common/objects';
import { type Linking, linkingFor } from '../formats/linking';
import type { ParseOptions } from '../formats/types';
import { fingerprint } from './fingerprint';
import type { Es6Options } from './options';
import { BABEL_LISTS, checkOption, LOADER_OPTION_NAMES } from './rules';

type BabelOptions = Record<string, unknown>;

export interface Settings {
  /** The id under which the plugin was loaded. */
  pluginId: string;
  options: Es6Options;
  fileExtension: string;
  maxFileSize: number;
  /** What every file is parsed with. */
  parse: ParseOptions;
  /** Of the application's own modules. */
  linking: Linking;
  babelOptions: BabelOptions;
  /** Equal for equal Babel options. */
  babelKey: string;
  /** Compiled code may be kept under `babelKey`. */
  isCacheable: boolean;
  /** Babel may read a configuration file or a plugin, and an edit to those does not show in `babelKey`. */
  dependsOnFiles: boolean;
}

/** What differs between the page, builds and the commands, unless the options say. */
export interface Defaults {
  pluginId: string;
  mode: ParseOptions['mode'];
  /** Takes the place of the option `sourceMaps`, which is about the page. */
  maps?: boolean;
}

export const DEFAULT_MAX_FILE_SIZE = 32 * 1024 * 1024;

export function readSettings(options: Es6Options, { pluginId, mode, maps }: Defaults): Settings {
  const babelOptions: BabelOptions = {};
  for (const name of Object.keys(options)) {
    const value = options[name];
    if (value === undefined || value === null) continue;
    checkOption(name, value);
    if (asksBabel(name, value)) babelOptions[name] = value;
  }
  const interop = options.interop ?? 'lenient';
  const blocks = blocksOf(babelOptions);
  const { text, isReliable } = fingerprint(babelOptions);
  return {
    pluginId,
    options,
    fileExtension: options.fileExtension || '.js',
    maxFileSize: options.maxFileSize ?? DEFAULT_MAX_FILE_SIZE,
    parse: {
      interop,
      mode: options.mode ?? mode,
      babel: reasonForBabel(options, babelOptions),
      targets: blocks.some(mayHaveTargets),
      maps: maps ?? (options.sourceMaps ?? options.sourceMap) !== false,
    },
    linking: linkingFor({ interop }),
    babelOptions,
    babelKey: text,
    isCacheable: isReliable && options.cache !== false,
    dependsOnFiles: blocks.some(mayNameFiles),
  };
}

function asksBabel(name: string, value: unknown): boolean {
  // The key "//" is how JSON has comments.
  if (name === '//' || LOADER_OPTION_NAMES.includes(name)) return false;
  if (hasOwn(BABEL_LISTS, name)) return (value as unknown[]).length > 0;
  return name !== 'configFile' || !!value;
}

/** Why every ES module goes to Babel, if it does. */
function reasonForBabel({ transpile }: Es6Options, babelOptions: BabelOptions): string | undefined {
  // `targets: 'auto'` alone asks for nothing until the engine refuses a module.
  const hasWork = Object.keys(babelOptions).some(name => name !== 'targets' || babelOptions.targets !== 'auto');
  if (hasWork) return 'Babel options';
  return transpile === 'always' ? "transpile: 'always'" : undefined;
}

/** The options themselves, and those under `env` and `overrides`. */
function blocksOf(options: BabelOptions): BabelOptions[] {
  const nested = [options.env, options.overrides].flatMap(group => Object.values(Object(group)));
  return [options].concat(
    nested.flatMap(block => (block && typeof block === 'object' ? blocksOf(block as BabelOptions) : [])),
  );
}

function mayHaveTargets(block: BabelOptions): boolean {
  const presets: unknown[] = Array.isArray(block.presets) ? block.presets : [];
  const presetOptions = presets.map(preset => (Array.isArray(preset) ? Object(preset[1]) : {}) as BabelOptions);
  const setsTargets = ({ targets }: BabelOptions): boolean => !!targets && targets !== 'auto';
  return !!(block.configFile || block.extends) || setsTargets(block) || presetOptions.some(setsTargets);
}

const mayNameFiles = (block: BabelOptions): boolean =>
  !!(block.configFile || block.extends || block.plugins || block.extraPlugins || block.presets);
