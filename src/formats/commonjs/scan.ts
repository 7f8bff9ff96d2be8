// Finds what a file uses of CommonJS, without running it.
import { contains, type ESTree, isFunction, memberName, stringValue } from '../../syntax/ast';
import type { NameUse } from '../esm/findings';
import { ancestorsOf, scanForFreeNames } from '../esm/free-names';

/** `try`: a failure is caught. `branch`: it may never be reached. */
type Condition = 'try' | 'branch' | undefined;

interface FoundRequire {
  call: ESTree.CallExpression;
  /** Absent where the name is computed. */
  specifier?: string;
  guard: Condition;
}

export interface CommonJsFacts {
  requires: FoundRequire[];
  dynamicImports: ESTree.ImportExpression[];
  /** Each `module.exports` and `exports`. */
  exportUses: ESTree.Node[];
  defineUses: NameUse[];
  usesGlobal: boolean;
  /** As a script, it would declare properties of the global object. */
  declaresGlobals: boolean;
}

const BRANCHING = /^(IfStatement|ConditionalExpression|LogicalExpression|SwitchCase|CatchClause)$/;

export function guardOf(node: ESTree.Node, program: ESTree.Program): Condition {
  const ancestors = ancestorsOf(node, program);
  if (ancestors.some(around => around.type === 'TryStatement' && contains(around.block, node))) return 'try';
  return ancestors.some(around => BRANCHING.test(around.type) || isFunction(around)) ? 'branch' : undefined;
}

export function scanCommonJs(program: ESTree.Program): CommonJsFacts {
  const found = scanForFreeNames(program, ['require', 'exports', 'module', 'define', 'global']);
  const usesOf = (name: string): NameUse[] => found.references.filter(({ node }) => node.name === name);
  // A bundle within the file has a `require` of its own.
  const callees = new Set<ESTree.Node>(usesOf('require').map(({ node }) => node));
  const calls = found.requireCalls.filter(({ callee }) => callees.has(callee));
  const moduleExports = usesOf('module').filter(({ member }) => member && memberName(member) === 'exports');
  // The scan gives no member for the target of an assignment.
  const assigned = usesOf('module').filter(({ node, member }) => !member && isExportsOf(node, program));
  return {
    requires: calls.map(call => ({ call, specifier: stringValue(call.arguments[0]), guard: guardOf(call, program) })),
    dynamicImports: found.dynamicImports,
    exportUses: [...moduleExports, ...assigned, ...usesOf('exports')].map(({ node }) => node),
    defineUses: usesOf('define'),
    usesGlobal: usesOf('global').length > 0,
    declaresGlobals: found.topLevelVars.length > 0 || program.body.some(({ type }) => type === 'FunctionDeclaration'),
  };
}

function isExportsOf(module: ESTree.Node, program: ESTree.Program): boolean {
  const [parent] = ancestorsOf(module, program);
  return parent?.type === 'MemberExpression' && memberName(parent) === 'exports';
}
