// One call of Babel: the user's plugins and presets first, then those that the file and the targets call for.
import { loaderError, messageOf } from '../../runtime/errors';
import { faultAt, isStackOverflow } from '../faults';
import { isDialect, isJsx, isTypeScript } from '../languages';
import { hash } from '../../shared/text';
import type { LostFacts, Source, Transpiled, TranspileJob } from '../types';
import { helperHolder } from './helpers';
import {
  guardNamesakeMethods,
  importReact,
  isolateAddedGlobals,
  lowerLiterals,
  recordFacts,
  shareHelpers,
} from './own-plugins';
import { shortName, targetsOf } from './plan';
import { missingTransforms } from './probes';
import type { Babel, Entry, Options, Plan } from './types';

/** Browsers whose syntax is what r.js's minifier, and its parser, can read. */
const LEVEL_TARGETS = { 5: 'ie 11', 2017: 'chrome 58' };

export function checkBabel(babel: Partial<Babel> | undefined, where: string): Babel {
  if (babel?.transform && /^[78]\./.test(babel.version ?? '')) return babel as Babel;
  const found = babel?.version ? `Babel ${babel.version}` : 'not Babel';
  throw loaderError(
    'ES6_BABEL',
    `${where} is ${found}. Install @babel/standalone 7 or 8 (npm install @babel/standalone), and set paths.babel to its babel.min.`,
    { url: where },
  );
}

/** The name under which standalone has a plugin or a preset. Babel 8 dropped the syntax plugins for syntax that it always reads: null. */
export function builtInName(babel: Babel, kind: 'plugin' | 'preset', name: string): string | null | undefined {
  const available = kind === 'plugin' ? babel.availablePlugins : babel.availablePresets;
  const short = shortName(name);
  const found = [name, short, short.replace(/^proposal-/, 'transform-')].find(candidate =>
    Object.keys(available).includes(candidate),
  );
  return found ?? (kind === 'plugin' && /^(@babel\/(plugin-)?)?syntax-/.test(name) ? null : undefined);
}

export const needsModules = (babel: Babel, plan: Plan): boolean =>
  (['plugin', 'preset'] as const).some(kind =>
    plan[`${kind}s`].some(([target]) => typeof target === 'string' && builtInName(babel, kind, target) === undefined),
  );

function withBuiltInNames(babel: Babel, kind: 'plugin' | 'preset', entries: Entry[]): Entry[] {
  return entries.flatMap(([target, options = {}, name]) => {
    const resolved = typeof target === 'string' ? builtInName(babel, kind, target) : target;
    return resolved ? [(name ? [resolved, options, name] : [resolved, options]) as Entry] : [];
  });
}

/** Keeps `import` and `export` in place, and gives Babel 7 and 8 the same defaults. */
function tamePreset([target, options, ...name]: Entry, text: string): Entry {
  if (target === 'es2015-loose') return ['es2015', { loose: true, modules: false }];
  if (target === 'es2015' || target === 'env') return [target, { ...options, modules: false }, ...name];
  if (target === 'react') return [target, { runtime: jsxRuntime(text, options), ...options }, ...name];
  return [target, options, ...name];
}

const jsxRuntime = (text: string, options?: Options): string =>
  options?.importSource || /@jsxImportSource\s/.test(text) ? 'automatic' : 'classic';

/** What the file's extension asks for, unless the user has brought their own. */
function languagePlugins(babel: Babel, { name, text }: Source, has: (pattern: RegExp) => boolean): Entry[] {
  const plugins: Entry[] = [];
  const isBabel7 = babel.version.startsWith('7');
  if (isTypeScript(name) && !has(/^(transform-)?typescript$/)) {
    plugins.push(['transform-typescript', isBabel7 ? { isTSX: isJsx(name), allowDeclareFields: true } : {}]);
  }
  if (isJsx(name) && !has(/^(react|transform-react-jsx(-development)?)$/)) {
    plugins.push(['transform-react-jsx', { runtime: jsxRuntime(text) }]);
    if (!/@jsx(ImportSource)?\s|@jsxRuntime\s+automatic/.test(text)) plugins.push([importReact]);
  }
  return plugins;
}

export function runBabel(
  babel: Babel,
  { source, kind, level, maps, targetsOnly }: TranspileJob,
  plan: Plan,
): Transpiled {
  const facts: LostFacts = { lexicalNames: [], classNames: [], anonymousDefault: false };
  const helpers = new Set<string>();
  let plugins = withBuiltInNames(babel, 'plugin', plan.plugins);
  let presets = withBuiltInNames(babel, 'preset', plan.presets).map(entry => tamePreset(entry, source.text));
  if (targetsOnly) {
    plugins = plugins.filter(([target]) => target === 'external-helpers');
    presets = presets.filter(([target]) => target === 'env');
  }
  const has = (pattern: RegExp): boolean =>
    [...plugins, ...presets].some(([target]) => typeof target === 'string' && pattern.test(target));

  if (!targetsOnly) {
    plugins.push(...languagePlugins(babel, source, has));
    const mayHaveDecorators = (level || isDialect(source.name)) && /@[\w(]|\baccessor\s/.test(source.text);
    if (mayHaveDecorators && !has(/decorators$|^stage-/)) plugins.push(['proposal-decorators', { version: '2023-11' }]);
  }

  const wanted = targetsOf(plan);
  const targets = typeof level === 'number' ? LEVEL_TARGETS[level] : wanted === 'auto' ? undefined : wanted;
  if (wanted === 'auto') presets = presets.filter(([target]) => target !== 'env');
  if (level === 'engine')
    plugins.push(...missingTransforms().flatMap(name => (has(new RegExp(`^${name}$`)) ? [] : [[name] as Entry])));
  if (targets) {
    // Presets run last to first, so the one that is added runs after the user's.
    if (!has(/^env$/)) presets.unshift(['env', { modules: false, exclude: wanted ? [] : ['transform-typeof-symbol'] }]);
    presets = presets.map(entry => (entry[0] === 'env' ? ['env', { ...entry[1], targets }] : entry));
    if (typeof level === 'number') plugins.push([lowerLiterals]);
  }
  if (plan.shareHelpers && !has(/^(external-helpers|transform-runtime)$/))
    plugins.push([shareHelpers(helperHolder(babel), helpers)]);
  const lowered = !!targets || has(/^(env|es2015)/);
  if (lowered) plugins.push([guardNamesakeMethods]);
  plugins.push([recordFacts(facts)], [isolateAddedGlobals(hash(source.id))]);

  try {
    const { code, map } = babel.transform(source.text, {
      filename: source.name,
      sourceFileName: source.name,
      // Stack traces then carry the true line even where nothing reads the map.
      retainLines: true,
      compact: false,
      highlightCode: false,
      ...plan.rest,
      caller: {
        name: 'requirejs-es6-loader',
        supportsStaticESM: true,
        supportsDynamicImport: true,
        supportsTopLevelAwait: true,
        ...(plan.rest.caller as object),
      },
      sourceType: kind ? (kind === 'esm' ? 'module' : 'script') : 'unambiguous',
      ...(targets ? { targets } : {}),
      plugins,
      presets,
      code: true,
      sourceMaps: !!maps,
      inputSourceMap: false,
    });
    return {
      code,
      map: map
        ? { version: 3, sources: [source.url], sourcesContent: [source.text], names: map.names, mappings: map.mappings }
        : undefined,
      helpers: [...helpers],
      facts,
      lowered,
    };
  } catch (error) {
    if (isStackOverflow(error)) throw error;
    const { loc, code } = error as { loc?: { line: number; column: number }; code?: string };
    const message = messageOf(error).replace(/^(\[BABEL\] )?\/?.*?: /, (prefix: string) =>
      prefix.includes(source.name) ? '' : prefix,
    );
    throw faultAt(
      code === 'BABEL_PARSE_ERROR' ? 'ES6_SYNTAX' : 'ES6_BABEL',
      source,
      loc && { line: loc.line, column: loc.column + 1 },
      message,
      error,
    );
  }
}
