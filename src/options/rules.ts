// What each option accepts.
import { isTable, own } from '../common/objects';
import { loaderError } from '../runtime/errors';
import { fingerprint } from './fingerprint';

interface Rule {
  expected: string;
  accepts(value: unknown): boolean;
}

const anything: Rule = { expected: 'anything', accepts: () => true };
const amount: Rule = { expected: 'a number, 0 or more', accepts: value => typeof value === 'number' && value >= 0 };
const list: Rule = { expected: 'an array', accepts: Array.isArray };
const ofType = (type: string): Rule => ({ expected: `a ${type}`, accepts: value => typeof value === type });
const oneOf = (...values: string[]): Rule => ({
  expected: `"${values.join('" or "')}"`,
  accepts: value => values.includes(value as string),
});

const LOADER_OPTIONS: Record<string, Rule> = {
  resolveModuleSource: ofType('function'),
  pluginName: ofType('string'),
  fileExtension: ofType('string'),
  register: ofType('boolean'),
  skipModules: list,
  nativeModules: {
    expected: 'an array of strings',
    accepts: value => Array.isArray(value) && value.every(prefix => typeof prefix === 'string'),
  },
  mixedAmdAndEsm: anything,
  onlyAmd: anything,
  minified: anything,
  sourceMap: anything,
  sourceMaps: anything,
  transpile: oneOf('auto', 'always'),
  interop: oneOf('lenient', 'strict', 'babel', 'typescript'),
  tsconfig: {
    expected: 'a path, an object or false',
    accepts: value => value === false || typeof value === 'string' || isTable(value),
  },
  nodeModules: { expected: 'a path or false', accepts: value => value === false || typeof value === 'string' },
  mode: oneOf('development', 'production'),
  treeShake: { expected: 'true, false or "all"', accepts: value => typeof value === 'boolean' || value === 'all' },
  cache: ofType('boolean'),
  cacheKey: anything,
  timeout: amount,
  maxFileSize: amount,
  verbose: anything,
  overlay: ofType('boolean'),
};

/** Babel checks the rest of its options itself. */
export const BABEL_LISTS: Record<string, Rule> = { extraPlugins: list, plugins: list, presets: list };

export const LOADER_OPTION_NAMES = Object.keys(LOADER_OPTIONS);

export function checkOption(name: string, value: unknown): void {
  const rule = own(LOADER_OPTIONS, name) ?? own(BABEL_LISTS, name) ?? anything;
  if (rule.accepts(value)) return;
  const message = `The option "${name}" of the es6 plugin must be ${rule.expected}, not ${fingerprint(value).text}.`;
  throw loaderError('ES6_OPTIONS', message);
}
