// A profile's `uglify` options are those of UglifyJS 2, which r.js has. This gives terser's for them.
import type { MinifyOptions } from 'terser';
import type { Table } from '../../common/objects';
import type { UglifyOptions } from '../../requirejs/optimizer/profile';
import { loaderError } from '../../runtime/errors';

const TRANSLATED = ['compress', 'mangle', 'mangleProperties', 'output', 'parse'];

/** These have no say in what the code does, and terser needs none of them. */
const NEEDLESS = [
  'fromString',
  'sourceMapIncludeSources',
  'warnings',
  'compress.cascade',
  'compress.warnings',
  'output.space_colon',
  'output.unescape_regexps',
];

const REFUSED = [
  'inSourceMap',
  'nameCache',
  'outFileName',
  'outSourceMap',
  'sourceMapInline',
  'sourceMapUrl',
  'sourceRoot',
  'spidermonkey',
  'wrap',
  'compress.angular',
  'mangleProperties.cache',
  'mangleProperties.only_cache',
  'output.preserve_line',
  'output.source_map',
];

export const refusal = (name: string): Error =>
  loaderError(
    'ES6_OPTIONS',
    `requirejs-es6 build minifies with terser, which cannot follow ${name}. Take it out, or build with r.js -o.`,
  );

/** Such as those of UglifyJS 1, which old profiles still have. */
export const ignoredByRJs = (uglify: UglifyOptions = {}): string[] =>
  Object.keys(uglify).filter(name => ![...TRANSLATED, ...NEEDLESS, ...REFUSED].includes(name));

/** The options that are left to translate. `prefix` names their group. */
function accepted(options: unknown, prefix: string): Table {
  const entries = Object.entries(Object(options));
  for (const [name, value] of entries)
    if (value && REFUSED.includes(prefix + name)) throw refusal(`uglify.${prefix}${name}`);
  return Object.fromEntries(entries.filter(([name]) => ![...NEEDLESS, ...REFUSED].includes(prefix + name)));
}

function withIe8({ screw_ie8, ...others }: Table): Table {
  return screw_ie8 === false ? { ...others, ie8: true } : others;
}

const isOn = (group: unknown): boolean => group === undefined || !!group;

export const mangles = ({ mangle }: UglifyOptions = {}): boolean => isOn(mangle);

function mangleOptions({ mangle, mangleProperties }: UglifyOptions): MinifyOptions['mangle'] {
  if (!isOn(mangle)) {
    if (mangleProperties) throw refusal('uglify.mangleProperties without uglify.mangle');
    return false;
  }
  const { except = [], reserved = [], toplevel, eval: despiteEval, ie8 } = withIe8(accepted(mangle, 'mangle.'));
  const { ignore_quoted, ...properties } = accepted(mangleProperties, 'mangleProperties.');
  return {
    reserved: [except, reserved].flat().map(String),
    toplevel: !!toplevel,
    eval: !!despiteEval,
    properties: !!mangleProperties && { keep_quoted: !!ignore_quoted, ...properties },
    ...(ie8 ? { ie8 } : {}),
  };
}

/** What is not named here has the same name in both. terser refuses any that it does not know. */
export function terserOptions(uglify: UglifyOptions = {}): MinifyOptions {
  const { compress, output, parse } = accepted(uglify, '');
  const { bracketize, ...format } = withIe8(accepted(output, 'output.'));
  return {
    parse: { bare_returns: !!Object(parse).bare_returns },
    compress: isOn(compress) && withIe8(accepted(compress, 'compress.')),
    mangle: mangleOptions(uglify),
    format: { braces: !!bracketize, ...format },
  };
}
