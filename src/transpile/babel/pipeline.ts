// Chooses the plugins and presets for one file: the user's first, then those that the file and the targets call for.
import { hash } from '../../common/text';
import { isDialect, isTypeScript } from '../../syntax/languages';
import type { LostFacts, TranspileJob } from '../types';
import { findEntry, isNamed, type Pipeline, withBuiltInNames } from './built-ins';
import { helperHolder } from './helpers';
import { addJsx } from './jsx';
import {
  bindDecoratedClasses,
  guardNamesakeMethods,
  isolateAddedGlobals,
  keepLeadingComments,
  keepAsyncConstructor,
  lowerLiterals,
  recordFacts,
  shareHelpers,
} from './own-plugins';
import { targetsOf } from './plan';
import { missingTransforms } from './probes';
import type { Babel, PluginEntry, Plan } from './types';
import { addTypeScript, type TypeScriptSetup } from './typescript';

/** Browsers whose syntax is what r.js's minifier, and its parser, can read. */
const LEVEL_TARGETS = { 5: 'ie 11', 2017: 'chrome 58' };

/** What our own plugins note while Babel runs. */
export interface Notes {
  facts: LostFacts;
  helpers: Set<string>;
}

/** Keeps `import` and `export` in place. */
function withoutModuleTransform([target, options, ...name]: PluginEntry): PluginEntry {
  if (target === 'es2015-loose') return ['es2015', { loose: true, modules: false }];
  if (target === 'es2015' || target === 'env') return [target, { ...options, modules: false }, ...name];
  return [target, options, ...name];
}

function usersPipeline(babel: Babel, job: TranspileJob, plan: Plan): Pipeline {
  const plugins = withBuiltInNames(babel, 'plugin', plan.plugins);
  const presets = withBuiltInNames(babel, 'preset', plan.presets).map(withoutModuleTransform);
  if (!job.targetsOnly) return { plugins, presets };
  return {
    plugins: plugins.filter(([target]) => target === 'external-helpers'),
    presets: presets.filter(([target]) => target === 'env'),
  };
}

export function targetsFor({ level }: TranspileJob, plan: Plan): unknown {
  if (typeof level === 'number') return LEVEL_TARGETS[level];
  const wanted = targetsOf(plan);
  return wanted === 'auto' ? undefined : wanted;
}

/** Nothing is to be compiled but TypeScript and JSX. */
function leavesClasses({ plugins, presets }: Pipeline, job: TranspileJob, plan: Plan): boolean {
  const isLanguage = (entry: PluginEntry): boolean =>
    isNamed(entry, /^(typescript|react|transform-(typescript|react-.*))$/);
  return !job.level && !targetsFor(job, plan) && [...plugins, ...presets].every(isLanguage);
}

function addLanguages(babel: Babel, pipeline: Pipeline, setup: Omit<TypeScriptSetup, 'jsxNames'>): void {
  const { job } = setup;
  const { source, level, typescript } = job;
  // JSX's plugins go last, but TypeScript must know the names that they will read.
  const userCount = pipeline.plugins.length;
  const jsxNames = addJsx(pipeline, job);
  const jsxPlugins = pipeline.plugins.splice(userCount);
  if (isTypeScript(source.name)) addTypeScript(babel, pipeline, { ...setup, jsxNames });
  pipeline.plugins.push(...jsxPlugins);

  const areLegacy = isTypeScript(source.name) && typescript?.experimentalDecorators;
  const mayHaveDecorators = (level || isDialect(source.name)) && /@[\w$(]|\baccessor\s/.test(source.text);
  if (mayHaveDecorators && !areLegacy && !findEntry(pipeline, /decorators$|^stage-/))
    pipeline.plugins.push([bindDecoratedClasses], ['proposal-decorators', { version: '2023-11' }]);
}

function addLowering(pipeline: Pipeline, job: TranspileJob, plan: Plan): void {
  const wanted = targetsOf(plan);
  const targets = targetsFor(job, plan);
  if (wanted === 'auto') pipeline.presets = pipeline.presets.filter(([target]) => target !== 'env');
  if (job.level === 'engine') {
    const missing = missingTransforms().filter(name => !pipeline.plugins.some(([target]) => target === name));
    pipeline.plugins.push(...missing.map((name): PluginEntry => [name]));
  }
  if (!targets) return;
  // Presets run last to first, so the one that is added runs after the user's.
  if (!findEntry(pipeline, /^env$/))
    pipeline.presets.unshift(['env', { modules: false, exclude: wanted ? [] : ['transform-typeof-symbol'] }]);
  pipeline.presets = pipeline.presets.map(entry => (entry[0] === 'env' ? ['env', { ...entry[1], targets }] : entry));
  if (typeof job.level === 'number') pipeline.plugins.push([lowerLiterals]);
  if (job.level === 5) pipeline.plugins.push([keepAsyncConstructor]);
}

export const lowersSyntax = (pipeline: Pipeline): boolean => !!findEntry(pipeline, /^(env|es2015)/);

export function pipelineFor(babel: Babel, job: TranspileJob, plan: Plan, notes: Notes): Pipeline {
  const pipeline = usersPipeline(babel, job, plan);
  if (!job.targetsOnly)
    addLanguages(babel, pipeline, { job, facts: notes.facts, keepsClasses: leavesClasses(pipeline, job, plan) });
  addLowering(pipeline, job, plan);

  const { plugins } = pipeline;
  if (plan.shareHelpers && !findEntry(pipeline, /^(external-helpers|transform-runtime)$/))
    plugins.push([shareHelpers(helperHolder(babel), notes.helpers)]);
  if (lowersSyntax(pipeline)) plugins.push([guardNamesakeMethods]);
  plugins.push([recordFacts(notes.facts)], [isolateAddedGlobals(hash(job.source.id))], [keepLeadingComments]);
  return pipeline;
}
