// An ES module as the scan leaves it, for both ways of writing it.
import type { Position } from '../../shared/text';
import { declarationOf, declaredNames } from '../syntax/ast';
import type { Tree } from '../syntax/parse';
import type { Parsed, Request } from '../types';
import type { Declarations } from './lower-declarations';
import type { Findings } from './scan';

export interface ScannedModule extends Parsed {
  tree: Tree;
  /** Starts every generated name. */
  prefix: string;
  declarations: Declarations;
  found: Findings;
  locate(offset: number): Position;
}

export interface ParsedModule extends ScannedModule {
  /** The static ones, then the lazy ones. */
  requests: Request[];
}

/** Whether the module imports this name, or declares it at its top level. */
export function isDeclared({ declarations, tree }: ScannedModule, name: string): boolean {
  if (declarations.imports.has(name)) return true;
  return tree.program.body.some(node => declaredNames(declarationOf(node)).includes(name));
}
