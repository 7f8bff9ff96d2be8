// Adds TypeScript to a call of Babel. The user's own `typescript` preset or plugin gives it options.
import { isJsx } from '../../syntax/languages';
import type { LostFacts, TranspileJob } from '../types';
import { typeScriptPlugin } from '../typescript/plugin';
import { findEntry, isNamed, type Pipeline } from './built-ins';
import type { Babel, PluginEntry } from './types';

const TYPESCRIPT_ENTRY = /^(transform-)?typescript$/;

export interface TypeScriptSetup {
  job: TranspileJob;
  facts: LostFacts;
  /** The dotted names that JSX calls. */
  jsxNames: string[];
  /** Nothing but TypeScript and JSX is to be compiled. */
  keepsClasses: boolean;
}

/** The plugin that lowers fields refuses a class with a static block, unless that is lowered too. */
function lowerStaticBlocksWithFields(pipeline: Pipeline): void {
  const index = pipeline.plugins.findIndex(entry => isNamed(entry, /-class-properties$/));
  if (index >= 0 && !findEntry(pipeline, /-class-static-block$/))
    pipeline.plugins.splice(index, 0, ['transform-class-static-block']);
}

export function addTypeScript(babel: Babel, pipeline: Pipeline, setup: TypeScriptSetup): void {
  const { source, typescript } = setup.job;
  const given = findEntry(pipeline, TYPESCRIPT_ENTRY)?.[1] ?? {};
  const jsxNames = [...setup.jsxNames, given.jsxPragma, given.jsxPragmaFrag].filter(name => typeof name === 'string');
  const isTSX = isJsx(source.name) || !!given.isTSX;
  const dts = /\.d\.m?ts$/.test(source.name);

  const ours = typeScriptPlugin({
    text: source.text,
    isDeclarationFile: dts,
    options: typescript,
    keepsImports: !!given.onlyRemoveTypeImports,
    dropsBareFields: given.allowDeclareFields === false,
    jsxNames: jsxNames.map(name => name.replace(/\..*/, '')),
    keepsClasses: setup.keepsClasses,
    facts: setup.facts,
  });
  const forBabel7 = babel.version.startsWith('7') ? { isTSX, allowDeclareFields: true } : {};
  const added: PluginEntry[] = [[ours], ['transform-typescript', { ...forBabel7, dts, onlyRemoveTypeImports: true }]];

  const index = pipeline.plugins.findIndex(entry => isNamed(entry, TYPESCRIPT_ENTRY));
  if (index < 0) pipeline.plugins.push(...added);
  else pipeline.plugins.splice(index, 1, ...added);

  pipeline.presets = pipeline.presets.filter(entry => !isNamed(entry, TYPESCRIPT_ENTRY));
  if (typescript?.experimentalDecorators)
    pipeline.plugins = pipeline.plugins.filter(entry => !isNamed(entry, /-decorators$/));
  if (typescript) lowerStaticBlocksWithFields(pipeline);
}
