// How a module uses what it imports, for whoever must know what can be left out.
import { NAMESPACE } from '../../runtime/record';
import {
  declarationOf,
  type ESTree,
  forEachChild,
  type FunctionNode,
  memberName,
  skipTrivia,
  spanOf,
} from '../../syntax/ast';
import type { Analysis, NamespaceRead, ThisUse } from '../types';
import { ownName } from './declarations';
import type { ParsedModule } from './module';

type Uses = Pick<Analysis, 'namespaceReads' | 'closedNamespaces' | 'namespaceCalls' | 'eagerRequests' | 'thisUses'>;

/** Empty lists are left out. */
export function findUses(module: ParsedModule): Uses {
  const uses: Uses = namespaceUses(module);
  if (module.options.inPackage) {
    uses.eagerRequests = eagerRequests(module);
    uses.thisUses = findThisUses(module);
  }
  return Object.fromEntries(Object.entries(uses).filter(([, list]) => list.length));
}

function namespaceUses({ declarations: { imports, forwards }, found, locate, source }: ParsedModule): Uses {
  const reads: NamespaceRead[] = [];
  const calls: Uses['namespaceCalls'] = [];
  const closed = new Set<number>();
  for (const [from, name] of imports.values()) if (name === NAMESPACE && !found.evals.length) closed.add(from);
  for (const [from, name] of forwards) if (name === NAMESPACE) closed.delete(from);

  for (const { node, member } of found.references) {
    const [from, importedName] = imports.get(node.name) ?? [];
    if (from === undefined || importedName !== NAMESPACE) continue;
    const name = member && memberName(member);
    if (!member || name === undefined) {
      closed.delete(from);
      continue;
    }
    reads.push({ from, name, ...locate(spanOf(member.property).start) });
    const next = source.text.charAt(skipTrivia(source.text, spanOf(member).end, /\?\.|\)/));
    if (/[(`]/.test(next) && !found.constructed.has(node)) calls.push([from, name]);
  }
  reads.sort((a, b) => a.line - b.line || a.column - b.column);
  return { namespaceReads: reads, namespaceCalls: calls, closedNamespaces: [...closed] };
}

function eagerRequests({ declarations: { imports }, found }: ParsedModule): number[] {
  const outsideFunctions = found.references.filter(({ scope }) => !scope.varScope);
  return [...new Set(outsideFunctions.flatMap(({ node }) => imports.get(node.name)?.[0] ?? []))];
}

/** The value of each top-level function and variable. */
function definitionsOf({ tree, defaultVariable }: ParsedModule): Map<string, ESTree.Node | null> {
  const definitions = new Map<string, ESTree.Node | null>();
  for (const statement of tree.program.body) {
    const node = declarationOf(statement);
    if (node?.type === 'VariableDeclaration') {
      for (const { id, init } of node.declarations) if (id.type === 'Identifier') definitions.set(id.name, init);
    } else if (node && (ownName(node) || statement.type === 'ExportDefaultDeclaration')) {
      definitions.set(ownName(node) ?? defaultVariable, node);
    }
  }
  return definitions;
}

const HAS_OWN_THIS = /^(Function(Declaration|Expression)|PropertyDefinition|StaticBlock)$/;

/** One item for each `this` of a function: `f` for `f.call(this)` and `f.apply(this)`, and undefined for any other. */
function receiversOfThis(definition: FunctionNode, text: string): (string | undefined)[] {
  const { start, end } = spanOf(definition);
  if (!/\bthis\b/.test(text.slice(start, end))) return [];
  // Its body was skimmed.
  if (definition.body?.type === 'BlockStatement' && !definition.body.body.length) return [undefined];
  const receivers = new Map<ESTree.Node, string | undefined>();
  const pending: ESTree.Node[] = [definition];
  for (const node of pending) {
    if (node.type === 'ThisExpression' && !receivers.has(node)) receivers.set(node, undefined);
    if (node.type === 'CallExpression' && node.arguments[0]?.type === 'ThisExpression') {
      const { callee }: { callee: ESTree.Node } = node;
      const handsOn = callee.type === 'MemberExpression' && /^(call|apply)$/.test(memberName(callee) ?? '');
      if (handsOn && callee.object.type === 'Identifier') receivers.set(node.arguments[0], callee.object.name);
    }
    if (node === definition || !HAS_OWN_THIS.test(node.type))
      forEachChild(node, child => pending.push(child), undefined);
  }
  return [...receivers.values()];
}

/** Follows each export to the functions that may get its `this`: through other names, wrappers, `call` and `apply`. */
export function findThisUses(module: ParsedModule): ThisUse[] {
  const { exports, exportedLocals, imports } = module.declarations;
  const definitions = definitionsOf(module);
  return exports.flatMap(([exportName, getter]) => {
    const uses: ThisUse[] = [];
    const values = new Set([definitions.get(exportedLocals[getter] ?? '')]);
    function follow(variable: string): void {
      const imported = imports.get(variable);
      if (imported) uses.push([exportName, imported[0], imported[1]]);
      values.add(definitions.get(variable));
    }
    for (const node of values) {
      if (node?.type === 'Identifier') {
        follow(node.name);
      } else if (node?.type === 'FunctionDeclaration' || node?.type === 'FunctionExpression') {
        for (const receiver of receiversOfThis(node, module.source.text)) {
          if (!receiver || !(imports.has(receiver) || definitions.has(receiver))) return [[exportName]];
          follow(receiver);
        }
      } else if (node?.type === 'CallExpression') {
        for (const argument of node.arguments) values.add(argument);
      } else if (node?.type === 'ConditionalExpression' || node?.type === 'LogicalExpression') {
        forEachChild(node, child => values.add(child), undefined);
      }
    }
    return uses;
  });
}
