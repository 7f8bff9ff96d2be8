// An ES module as the scan leaves it, for both ways of writing it.
import { GLOBAL_OBJECT, type Locate } from '../../common/text';
import type { ModuleShape } from '../../runtime/record';
import { declarationOf, declaredNames } from '../../syntax/ast';
import type { Tree } from '../../syntax/parse';
import type { Request } from '../../syntax/types';
import type { Parsed } from '../types';
import { type Declarations, shapeOf } from './declarations';
import type { ScanResult } from './findings';

export interface ScannedModule extends Parsed {
  tree: Tree;
  /** Starts every generated name. */
  prefix: string;
  /** The variable behind a default export that has no name. */
  defaultVariable: string;
  declarations: Declarations;
  found: ScanResult;
  locate: Locate;
}

export interface ParsedModule extends ScannedModule {
  /** The static ones, then the lazy ones. */
  requests: Request[];
}

export const isModule = (parsed: Parsed): parsed is ParsedModule => 'declarations' in parsed;

/** Whether the module imports this name, or declares it at its top level. */
export function isDeclared({ source, declarations, tree, found }: ScannedModule, name: string): boolean {
  if (declarations.imports.has(name)) return true;
  if (!source.text.includes(name)) return false;
  return [...tree.program.body, ...found.topLevelVars].some(node => declaredNames(declarationOf(node)).includes(name));
}

/** TypeScript's `export =`, which reaches us as `export default`. */
export const hasExportAssignment = ({ babel }: Parsed): boolean => !!babel?.output.facts.exportAssignment;

export function moduleShape(module: ScannedModule): ModuleShape {
  const shape = shapeOf(module.declarations);
  if (module.found.topLevelAwait) shape.async = 1;
  if (hasExportAssignment(module)) shape.assigned = 1;
  return shape;
}

/** Declares the globals that the module must not see, and the names of erased imports: a type hides no global's value. */
export function declareGlobals(module: ScannedModule, erased: string[]): string {
  const values = new Map(erased.map(name => [name, `${GLOBAL_OBJECT}.${name}`]));
  // A UMD header left in an ES module would hand RequireJS a `define` that the next script gets the credit for.
  if (module.found.defineCalls.length && module.source.text.includes('define.amd')) values.set('define', 'void 0');
  return [...values].map(([name, value]) => (isDeclared(module, name) ? '' : `var ${name}=${value};`)).join('');
}
