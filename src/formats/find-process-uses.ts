// `process.env.NODE_ENV` without a `process`: where a file reads it, and which branches its value rules out.
import { asOperand, literal } from '../common/text';
import { type ESTree, isMember, memberName, spanOf, stringValue } from '../syntax/ast';
import { ancestorsOf, scanForFreeNames } from './esm/free-names';
import type { Parsed, ProcessUses } from './types';

/** An expression that can only be truthy, or only falsy. */
type Truthiness = boolean | undefined;

/**
 * A package or CommonJS always gets `mode`, since what it may require was chosen by that.
 * The application's other files get it only where the page has no `process` of its own.
 */
const alwaysGetsMode = ({ format, options }: Parsed): boolean => !!options.inPackage || format === 'commonjs';

const isWrittenBy = (parent: ESTree.Node | undefined, node: ESTree.Node): boolean =>
  (parent?.type === 'AssignmentExpression' && parent.left === node) ||
  (parent?.type === 'UnaryExpression' && parent.operator === 'delete');

export function findProcessUses(file: Parsed, program: ESTree.Program): ProcessUses | undefined {
  const { source, options } = file;
  const isFixed = alwaysGetsMode(file);
  if (!(isFixed ? /\bprocess\s*\??\./.test(source.text) : source.text.includes('NODE_ENV'))) return undefined;

  // An element whose id is "process" is no such object.
  const env = asOperand(`typeof process=="object"&&process.env||{NODE_ENV:${literal(options.mode)}}`);
  const replacements: ProcessUses['replacements'] = [];
  const reads = new Set<ESTree.Node>();
  const aroundReads = new Set<ESTree.Node>();
  for (const { node, member } of scanForFreeNames(program, ['process']).references) {
    if (!member) continue;
    if (memberName(member) !== 'env') {
      // process.browser  →  undefined
      if (isFixed) replacements.push([spanOf(node), asOperand('typeof process=="object"?process:{}')]);
      continue;
    }
    const [read, ...ancestors] = ancestorsOf(member, program);
    const readsMode = isMember(read, /^NODE_ENV$/) && !isWrittenBy(ancestors[0], read);
    replacements.push(readsMode && isFixed ? [spanOf(read), literal(options.mode)] : [spanOf(member), env]);
    if (!readsMode) continue;
    reads.add(read);
    for (const ancestor of ancestors) aroundReads.add(ancestor);
  }

  const valueOf = (node: ESTree.Node): string | undefined => (reads.has(node) ? options.mode : stringValue(node));
  const deadBranches = [...aroundReads].flatMap(node => deadBranchOf(node, valueOf) ?? []).map(spanOf);
  return { replacements, deadBranches };
}

type ValueOf = (node: ESTree.Node) => string | undefined;

function deadBranchOf(node: ESTree.Node, valueOf: ValueOf): ESTree.Node | null | undefined {
  if (node.type === 'IfStatement' || node.type === 'ConditionalExpression') {
    const passes = truthinessOf(node.test, valueOf);
    if (passes === undefined) return undefined;
    return passes ? node.alternate : node.consequent;
  }
  if (node.type !== 'LogicalExpression' || node.operator === '??') return undefined;
  return truthinessOf(node.left, valueOf) === (node.operator === '||') ? node.right : undefined;
}

function truthinessOf(node: ESTree.Node, valueOf: ValueOf): Truthiness {
  if (node.type === 'ChainExpression') return truthinessOf(node.expression, valueOf);
  if (node.type === 'UnaryExpression' && node.operator === '!') {
    const argument = truthinessOf(node.argument, valueOf);
    return argument === undefined ? undefined : !argument;
  }
  if (node.type === 'LogicalExpression' && node.operator !== '??') {
    const decisive = node.operator === '||';
    const sides = [node.left, node.right].map(side => truthinessOf(side, valueOf));
    if (sides.includes(decisive)) return decisive;
    return sides.includes(undefined) ? undefined : !decisive;
  }
  if (node.type === 'BinaryExpression' && /^[=!]==?$/.test(node.operator)) {
    const [left, right] = [node.left, node.right].map(valueOf);
    if (left === undefined || right === undefined) return undefined;
    return (left === right) === node.operator.startsWith('=');
  }
  const value = valueOf(node);
  return value === undefined ? undefined : value !== '';
}
