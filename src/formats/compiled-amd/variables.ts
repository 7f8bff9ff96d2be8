// Exported variables, in a factory. `exports` has plain properties, so each new value is copied there.
import { type Initialiser, isWritten, type NameUse } from '../esm/findings';
import { replaceReference } from '../esm/lower-expressions';
import { declarationOf, declaredNames, type ESTree, spanOf } from '../../syntax/ast';
import { hoistVars } from '../../syntax/hoist';
import { type Factory, property } from './factory';
import { replaceWithProperty } from './imports';

interface ExportedVariable {
  local: string;
  /** The names that it is exported by. */
  names: string[];
  /** Where its value lives: the variable, or under tsc the property of an `export const`, `let` or `var`. */
  home: string;
  /** The properties of `exports` that follow `home`. */
  copies: string[];
}

export type ExportedVariables = Map<string, ExportedVariable>;

export function exportedVariables({ module, compiler, names }: Factory): ExportedVariables {
  const { exports, exportedLocals } = module.declarations;
  const livesInExports = new Set(
    compiler === 'typescript' ? module.tree.program.body.flatMap(namesOfExportedVariables) : [],
  );
  const variables = exportedLocals.map((local): ExportedVariable => {
    const home = livesInExports.has(local) ? property(names.exports, local) : local;
    return { local, names: [], home, copies: [] };
  });
  for (const [name, getter] of exports) {
    const variable = variables[getter];
    const target = property(names.exports, name);
    variable?.names.push(name);
    if (target !== variable?.home) variable?.copies.push(target);
  }
  return new Map(variables.map(variable => [variable.local, variable]));
}

const namesOfExportedVariables = (node: ESTree.Node): string[] =>
  node.type === 'ExportNamedDeclaration' && node.declaration?.type === 'VariableDeclaration'
    ? declaredNames(node.declaration)
    : [];

/** exports.b=exports.a=value */
const assignAll = (targets: string[], value: string): string =>
  targets.reduce((assignment, target) => `${target}=${assignment}`, value);

/** Copies the value that a declaration has just given its variable. */
export function publish({ local, home, copies }: ExportedVariable, value = local): string {
  return assignAll(home === local ? copies : [home, ...copies], value);
}

/** Rewrites the declarations and the uses of the variables. Returns what the header must declare for that. */
export function keepVariablesLive(factory: Factory, variables: ExportedVariables): string {
  const { module, edits } = factory;
  const { references, initialisers, loopVars } = module.found;
  publishInitialisers(factory, variables);

  // for (var x in o)  →  for (x in o), whose `x` is then a target like any other
  const exportedLoops = loopVars.filter(node => declaredNames(node).some(name => variables.has(name)));
  const hoisted = hoistVars(exportedLoops, module.source.text, edits);

  const patterns = initialisers.filter(({ node }) => node.id.type !== 'Identifier');
  const withAccessors = new Set<ExportedVariable>();
  const accessors = `${module.prefix}live`;
  for (const reference of references) {
    const variable = variables.get(reference.node.name);
    if (!variable || patterns.some(pattern => isInOwnPattern(reference, pattern))) continue;
    if (!isWritten(reference) || !variable.copies.length) {
      if (variable.home !== variable.local) replaceWithProperty(reference, variable.home, factory);
    } else if (reference.use === 'assign') {
      // x += 1  →  exports.x = x += 1
      replaceReference(reference, assignAll(variable.copies, variable.home), edits);
    } else {
      // x++  →  $live.x++        [x] = a  →  [$live.x] = a
      withAccessors.add(variable);
      replaceReference(reference, `${accessors}.${variable.local}`, edits);
    }
  }

  const declared = withAccessors.size
    ? [...hoisted, `${accessors}={${[...withAccessors].map(variable => accessorsOf(variable, module.prefix))}}`]
    : hoisted;
  return declared.length ? `var ${declared};` : '';
}

function accessorsOf({ local, home, copies }: ExportedVariable, prefix: string): string {
  const value = `${prefix}value`;
  return `get ${local}(){return ${home}},set ${local}(${value}){${assignAll([home, ...copies], value)}}`;
}

/** `const { a, b = a } = o` reads `a` before anything has been copied. */
function isInOwnPattern({ node }: NameUse, pattern: Initialiser): boolean {
  const { start, end } = spanOf(pattern.node.id);
  return spanOf(node).start >= start && spanOf(node).end <= end && pattern.names.includes(node.name);
}

/** const a = 1, b = 2;  →  const a = 1, $set0 = (exports.a = a), b = 2; exports.b = b; */
function publishInitialisers({ module, edits }: Factory, variables: ExportedVariables): void {
  const lastDeclarators = new Set<ESTree.Node | undefined>();
  for (const statement of module.tree.program.body) {
    const declaration = declarationOf(statement);
    if (declaration?.type === 'VariableDeclaration') lastDeclarators.add(declaration.declarations.at(-1));
  }
  module.found.initialisers.forEach(({ node, names }, index) => {
    const copies = names.flatMap(name => variables.get(name) ?? []).map(variable => publish(variable));
    if (!copies.length) return;
    const { end } = spanOf(node);
    const terminator = module.source.text[end] === ';' ? '' : ';';
    edits.insert(
      end,
      lastDeclarators.has(node) ? `;${copies}${terminator}` : `,${module.prefix}set${index}=(${copies})`,
    );
  });
}
