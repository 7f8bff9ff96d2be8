// The two ways in which compiled modules are linked, and all that differs between them before they are written.
// AMD that was written by hand is not compiled, and is neither.
import type { FormatName, ParseOptions } from './types';

export interface Linking {
  name: 'records' | 'compiledAmd';
  /** What an ES module becomes, unless it has top-level await, for which RequireJS cannot wait. */
  moduleFormat: 'esm' | 'esm-as-amd';
  jsonFormat: 'json' | 'esm-as-amd';
  /**
   * Importers share the exporter's variables, and each name is checked as it is linked.
   * Otherwise the exporter copies each new value to its `exports`, and importers get what AMD gets.
   */
  bindsNames: boolean;
  /**
   * The runtime is given each `import()`, with its attributes.
   * Otherwise the module's own `require` is, which takes nothing but an id.
   */
  importsThroughRuntime: boolean;
  /** The id of `x.ts` is `x.ts`. Otherwise it is `x`, since RequireJS breaks a cycle only if each member has one id. */
  keepsExtensions: boolean;
}

/** Records, which our runtime links as the standard says. */
const RECORDS: Linking = {
  name: 'records',
  moduleFormat: 'esm',
  jsonFormat: 'json',
  bindsNames: true,
  importsThroughRuntime: true,
  keepsExtensions: true,
};

/** Compiled AMD: `define` calls like those that Babel and tsc write, which RequireJS links. */
const COMPILED_AMD: Linking = {
  name: 'compiledAmd',
  moduleFormat: 'esm-as-amd',
  jsonFormat: 'esm-as-amd',
  bindsNames: false,
  importsThroughRuntime: false,
  keepsExtensions: false,
};

/** What the options ask for. A package was written for bundlers, whatever the application was written for. */
export const linkingFor = ({ interop, inPackage }: Pick<ParseOptions, 'interop' | 'inPackage'>): Linking =>
  (interop === 'babel' || interop === 'typescript') && !inPackage ? COMPILED_AMD : RECORDS;

/** What a compiled file has got. */
export const linkingOf = ({ format }: { format: FormatName }): Linking =>
  format === COMPILED_AMD.moduleFormat ? COMPILED_AMD : RECORDS;
