// Where a file uses a name that it does not declare, and what stands around such a place.
import { contains, declarationOf, declaredNames, type ESTree, forEachChild } from '../../syntax/ast';
import type { ScanResult } from './findings';
import { scanModule } from './scan';

function namesDeclaredBy(statement: ESTree.Node): string[] {
  if (statement.type === 'ImportDeclaration') return statement.specifiers.map(({ local }) => local.name);
  return declaredNames(declarationOf(statement));
}

/** Scans a file of any format. The `references` are to those of `names` that come from outside it. */
export function scanForFreeNames(program: ESTree.Program, names: string[]): ScanResult {
  const found = scanModule(program, new Set(names));
  const declared = new Set([...program.body, ...found.topLevelVars].flatMap(namesDeclaredBy));
  return { ...found, references: found.references.filter(({ node }) => !declared.has(node.name)) };
}

function childAround(parent: ESTree.Node, node: ESTree.Node): ESTree.Node | undefined {
  let around: ESTree.Node | undefined;
  const consider = (child: ESTree.Node): void => {
    if (contains(child, node)) around = child;
  };
  forEachChild(parent, consider, undefined);
  return around;
}

/** The nodes around a node, the nearest first. */
export function ancestorsOf(node: ESTree.Node, program: ESTree.Program): ESTree.Node[] {
  const ancestors: ESTree.Node[] = [];
  for (let next: ESTree.Node | undefined = program; next && next !== node; next = childAround(next, node))
    ancestors.push(next);
  return ancestors.reverse();
}
