// The field `compilerOptions`: what each option accepts, and its default.
import { isString, isStrings, isTable, own } from '../../common/objects';
import type { CompilerOptions } from '../../transpile/types';

/** The options that are set, each with the folder of the file that sets it. */
export type WrittenOptions = Record<string, { value: unknown; folder: string } | undefined>;

const FLAGS =
  /^(strict|strictNullChecks|alwaysStrict|esModuleInterop|resolveJsonModule|useDefineForClassFields|experimentalDecorators|emitDecoratorMetadata|verbatimModuleSyntax|preserveValueImports)$/;
const DOTTED_NAME = /^[^\s.(]+(\.[^\s.(]+)*$/;
const STRINGS: Record<string, RegExp> = {
  target: /^es([356]|20\d\d|next)$/i,
  module: /^(none|commonjs|amd|umd|system|preserve|(es|node)(\d+|next))$/i,
  moduleResolution: /^(classic|bundler|node(\d*|next))$/i,
  moduleDetection: /^(auto|legacy|force)$/i,
  importsNotUsedAsValues: /^(remove|preserve|error)$/i,
  jsx: /^(preserve|react(-native|-jsx|-jsxdev)?)$/i,
  jsxFactory: DOTTED_NAME,
  jsxFragmentFactory: DOTTED_NAME,
  reactNamespace: DOTTED_NAME,
  jsxImportSource: /./,
  baseUrl: /^/,
};

/** Options that do not change what a program means are not checked. */
export function isValidOption(name: string, value: unknown): boolean {
  if (FLAGS.test(name)) return typeof value === 'boolean';
  if (name === 'paths') return isTable(value) && Object.keys(value).every(pattern => isStrings(value[pattern]));
  const pattern = own(STRINGS, name);
  return !pattern || (isString(value) && pattern.test(value));
}

const EDITIONS: Record<string, number> = { es3: 2009, es5: 2009, es6: 2015, esnext: 9999 };

function defaultModule(target: number): string {
  if (target === EDITIONS.esnext) return 'esnext';
  const edition = [2022, 2020, 2015].find(year => target >= year);
  return edition ? 'es' + edition : 'commonjs';
}

/** Applies TypeScript 6's defaults. */
export function compilerOptionsOf(written: WrittenOptions): CompilerOptions {
  const text = (name: string): string | undefined => written[name]?.value as string | undefined;
  const word = <Word extends string>(name: string): Word | undefined => text(name)?.toLowerCase() as Word | undefined;
  const flag = (name: string, byDefault = false): boolean => (written[name]?.value ?? byDefault) as boolean;

  const edition = word('target') ?? 'es2025';
  const target = EDITIONS[edition] ?? Number(edition.slice(2));
  const module = word('module') ?? defaultModule(target);
  const resolution = word('moduleResolution') ?? (/^(none|amd|umd|system|node)/.test(module) ? 'other' : 'bundler');
  const reactNamespace = text('reactNamespace');
  return {
    target,
    module,
    esModuleInterop: flag('esModuleInterop', true),
    resolveJsonModule: flag('resolveJsonModule', /^node(20|next)$/.test(module) || resolution === 'bundler'),
    useDefineForClassFields: flag('useDefineForClassFields', target >= 2022),
    experimentalDecorators: flag('experimentalDecorators'),
    emitDecoratorMetadata: flag('emitDecoratorMetadata'),
    strictNullChecks: flag('strictNullChecks', flag('strict', true)),
    alwaysStrict: flag('alwaysStrict', true),
    moduleDetection: word('moduleDetection') ?? (/^node/.test(module) ? 'force' : 'auto'),
    verbatimModuleSyntax: flag('verbatimModuleSyntax'),
    preserveValueImports: flag('preserveValueImports'),
    importsNotUsedAsValues: word('importsNotUsedAsValues') ?? 'remove',
    outFile: text('outFile') ? true : undefined,
    jsx: word('jsx'),
    jsxFactory: text('jsxFactory') ?? (reactNamespace && reactNamespace + '.createElement'),
    jsxFragmentFactory: text('jsxFragmentFactory') ?? (reactNamespace && reactNamespace + '.Fragment'),
    jsxImportSource: text('jsxImportSource'),
  };
}
