// How a module uses what it imports, for whoever must know what can be left out.
import { NAMESPACE } from '../../runtime/record';
import { declarationOf, type ESTree, memberName, spanOf } from '../../syntax/ast';
import type { Analysis, NamespaceRead } from '../types';
import { ownName } from './declarations';
import type { ParsedModule } from './module';

type Uses = Pick<Analysis, 'namespaceReads' | 'closedNamespaces' | 'eagerRequests' | 'readersOfThis'>;

/** Empty lists are left out. */
export function findUses(module: ParsedModule): Uses {
  const uses: Uses = namespaceUses(module);
  if (module.options.inPackage) {
    uses.eagerRequests = eagerRequests(module);
    uses.readersOfThis = exportedFunctions(module, definition => mayReadThis(definition, module.source.text));
  }
  return Object.fromEntries(Object.entries(uses).filter(([, list]) => list.length));
}

function namespaceUses({ declarations: { imports, forwards }, found, locate }: ParsedModule): Uses {
  const reads: NamespaceRead[] = [];
  const closed = new Set<number>();
  for (const [from, name] of imports.values()) if (name === NAMESPACE && !found.evals.length) closed.add(from);
  for (const [from, name] of forwards) if (name === NAMESPACE) closed.delete(from);

  for (const { node, member } of found.references) {
    const [from, importedName] = imports.get(node.name) ?? [];
    if (from === undefined || importedName !== NAMESPACE) continue;
    const name = member && memberName(member);
    if (member && name !== undefined) reads.push({ from, name, ...locate(spanOf(member.property).start) });
    else closed.delete(from);
  }
  reads.sort((a, b) => a.line - b.line || a.column - b.column);
  return { namespaceReads: reads, closedNamespaces: [...closed] };
}

function eagerRequests({ declarations: { imports }, found }: ParsedModule): number[] {
  const outsideFunctions = found.references.filter(({ scope }) => !scope.varScope);
  return [...new Set(outsideFunctions.flatMap(({ node }) => imports.get(node.name)?.[0] ?? []))];
}

/** `this.a`, `this[a]` or `const { a } = this`. By the text, as a function's body may not have been parsed. */
const READS_THIS = /\bthis\s*\??[.[]|\}\s*=\s*this\b/;

function mayReadThis(definition: ESTree.Node, text: string): boolean {
  const { start, end } = spanOf(definition);
  return READS_THIS.test(text.slice(start, end));
}

/** The exported names of the module's functions that pass a test. Arrow functions do not count. */
export function exportedFunctions(
  { tree, declarations, defaultVariable }: ParsedModule,
  passes: (definition: ESTree.Node) => boolean,
): string[] {
  const variables = new Set<string>();
  function consider(variable: string, node: ESTree.Node | null): void {
    if (node?.type !== 'FunctionDeclaration' && node?.type !== 'FunctionExpression') return;
    if (passes(node)) variables.add(variable);
  }
  for (const node of tree.program.body.map(declarationOf)) {
    if (node?.type === 'VariableDeclaration') {
      for (const { id, init } of node.declarations) if (id.type === 'Identifier') consider(id.name, init);
    } else if (node) {
      consider(ownName(node) ?? defaultVariable, node);
    }
  }
  const { exports, exportedLocals } = declarations;
  return exports.filter(([, getter]) => variables.has(exportedLocals[getter] ?? '')).map(([name]) => name);
}
