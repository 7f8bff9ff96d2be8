// What the parts of one factory share: whose output it follows, its names, and its edits.
import { GLOBAL_OBJECT, literal } from '../../common/text';
import { isDeclared, type ParsedModule } from '../esm/module';
import { Edits } from '../../syntax/edits';
import { unusedName, unusedSeparator } from '../../syntax/names';
import type { EmitPlan, ParseOptions } from '../types';
import { Helpers } from './helpers';

export interface Factory {
  module: ParsedModule;
  /** The compiler whose AMD output the module was written for. */
  compiler: 'babel' | 'typescript';
  /** TypeScript's `esModuleInterop` applies. */
  wrapsImports: boolean;
  /** The first three parameters. */
  names: { require: string; exports: string; module: string };
  /** An expression for a global, which the module may have hidden. */
  global(name: string): string;
  /** The parameters that receive the static requests. */
  dependencies: string[];
  helpers: Helpers;
  edits: Edits;
}

export const usesEsModuleInterop = ({ interop, typescript }: ParseOptions): boolean =>
  interop === 'typescript' && (typescript?.esModuleInterop ?? true);

/** ./ui/date-picker.js  →  date_picker */
const stemOf = (specifier: string): string => specifier.replace(/^[^]*\/|\.\w+$/g, '').replace(/\W|^(?=\d)/g, '_');

export function createFactory(module: ParsedModule, plan: EmitPlan): Factory {
  const { source, prefix, options } = module;
  const compiler = options.interop === 'typescript' ? 'typescript' : 'babel';
  const wrapsImports = usesEsModuleInterop(options);
  const names = {
    require: isDeclared(module, 'require') ? unusedName('amdRequire', source.text) : 'require',
    // It is written into every scope, so no scope may have one of its own.
    exports: source.text.includes('exports') ? unusedName('moduleExports', source.text) : 'exports',
    // Neither compiler has it, and UMD code looks for it.
    module: `${prefix}module`,
  };
  const global = (name: string): string => (isDeclared(module, name) ? `${GLOBAL_OBJECT}.${name}` : name);
  const helpers = new Helpers({
    ...names,
    // Errors quote the two that stand for `import()`.
    nameFor: name => (/import/i.test(name) ? unusedName(name, source.text) : prefix + name),
    global,
    pluginId: plan.withoutPlugin ? undefined : plan.pluginId,
    extension: plan.withoutPlugin ? '.js' : source.name.slice(source.id.length),
    wrapsNamespaces: wrapsImports,
    compiler,
    nativeModules: plan.nativeModules,
  });
  // As tsc names them, since errors quote them.
  const separator = unusedSeparator(source.text);
  const dependencies = module.declarations.requests.map(
    ({ specifier }, from) => stemOf(specifier) + separator + (from + 1),
  );
  return {
    dependencies,
    module,
    compiler,
    wrapsImports,
    names,
    global,
    helpers,
    edits: new Edits(source, plan.insertions),
  };
}

/** object.name, or object["a b"] */
export const property = (object: string, name: string): string =>
  /^[a-z_$][\w$]*$/i.test(name) ? `${object}.${name}` : `${object}[${literal(name)}]`;

/** The parameter that receives a static request. */
export const dependency = ({ dependencies }: Factory, from: number): string => dependencies[from] ?? '';
