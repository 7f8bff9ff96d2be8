// The object that AMD gets: its keys, in the order that the compiler made them, and its re-exports.
import { literal } from '../../common/text';
import type { ForwardEntry } from '../../runtime/record';
import { ownName } from '../esm/declarations';
import { hasExportAssignment } from '../esm/module';
import { declarationOf, declaredNames, type ESTree, isModuleDeclaration, nameOf } from '../../syntax/ast';
import { type Factory, property } from './factory';
import type { Imports } from './imports';
import type { ExportedVariables } from './variables';

/** The name that the compiler gives a default function or class that has none. */
export function anonymousDefaultName({ module, compiler, dependencies }: Factory): string {
  const name = compiler === 'babel' ? '_default' : 'default_1';
  return module.source.text.includes(name) || dependencies.includes(name) ? module.defaultVariable : name;
}

/** Marks the exports, makes their keys and fills in the functions: all that a cycle sees before the module has run. */
export function prepareExports(factory: Factory, variables: ExportedVariables): string {
  const { module, compiler, names, global } = factory;
  if (hasExportAssignment(module) || (compiler === 'babel' && !hasExports(factory))) return '';

  const functions = hoistedFunctions(factory, variables);
  const keys = compiler === 'babel' ? exportNames(factory).sort() : keysOfTsc(factory, functions);
  const values = keys.map(key => `${property(names.exports, key)}=${functions.get(key) ?? 'void 0'};`);
  return `${global('Object')}.defineProperty(${names.exports},"__esModule",{value:true});${values.join('')}`;
}

function exportNames({ module }: Factory): string[] {
  const { exports, forwards } = module.declarations;
  return [...exports.map(([name]) => name), ...forwards.map(([, , , name]) => name)];
}

const hasExports = (factory: Factory): boolean =>
  exportNames(factory).length > 0 || factory.module.declarations.stars.length > 0;

/** The variable behind each export that is a function declaration. */
function hoistedFunctions(factory: Factory, variables: ExportedVariables): Map<string, string> {
  const { tree, defaultVariable } = factory.module;
  const declared = new Set<string>();
  for (const declaration of tree.program.body.map(declarationOf))
    if (declaration?.type === 'FunctionDeclaration') declared.add(ownName(declaration) ?? defaultVariable);

  const functions = new Map<string, string>();
  for (const { local, names } of variables.values()) {
    if (!declared.has(local)) continue;
    for (const name of names) functions.set(name, local === defaultVariable ? anonymousDefaultName(factory) : local);
  }
  return functions;
}

/** In source order, and the functions last. The key of an `export default` comes when that statement runs. */
function keysOfTsc(factory: Factory, functions: Map<string, string>): string[] {
  const remaining = new Set(exportNames(factory));
  const written = factory.module.tree.program.body.filter(isModuleDeclaration).flatMap(namesExportedBy);
  return [...written.filter(name => remaining.has(name) && !functions.has(name)), ...functions.keys()];
}

function namesExportedBy(node: ESTree.Node): string[] {
  if (node.type === 'ExportAllDeclaration') return node.exported ? [nameOf(node.exported)] : [];
  if (node.type !== 'ExportNamedDeclaration') return [];
  return [...declaredNames(node.declaration), ...node.specifiers.map(({ exported }) => nameOf(exported))];
}

export function forwardExports({ module, names, helpers }: Factory, imports: Imports): string {
  const forward = ([from, name, , exportName]: ForwardEntry): string =>
    typeof name === 'string'
      ? `${helpers.use('forward')}(${names.exports},${literal(exportName)},${imports.holderOf(from, name)},${literal(name)});`
      : `${property(names.exports, exportName)}=${imports.valueOf(from, name)};`;
  return module.declarations.forwards.map(forward).join('');
}

/** Ends the factory, where AMD is to get something other than the exports. */
export function returnValue(factory: Factory): string {
  const { module, compiler, names } = factory;
  // Through `module`, because RequireJS takes a returned `undefined` for no answer.
  const answer = (value: string): string => `;return ${names.module}.exports=${value};`;
  if (hasExportAssignment(module)) return answer(module.declarations.exportedLocals[0] ?? 'void 0');
  if (compiler === 'typescript') return '';

  const { requests, stars } = module.declarations;
  if (!hasExports(factory)) {
    const fillsExportsItself = requests.some(({ specifier }) => specifier === 'exports' || specifier === 'module');
    return fillsExportsItself ? '' : answer('void 0');
  }
  const isLoneDefault = !stars.length && exportNames(factory).every(name => name === 'default');
  if (isLoneDefault) return answer(property(names.exports, 'default'));
  return defaultGathersExports(factory) ? answer(`${factory.helpers.use('gather')}()`) : '';
}

/**
 * export const a = 1; export default { a };
 *
 * Beside named exports, some builds return the default and requirejs-babel7 returns the exports. Only where the
 * default is nothing but a list of those names can one object stand for both.
 */
function defaultGathersExports({ module }: Factory): boolean {
  const { exports, exportedLocals, stars } = module.declarations;
  const value = module.tree.program.body.find(node => node.type === 'ExportDefaultDeclaration')?.declaration;
  if (stars.length || value?.type !== 'ObjectExpression' || !value.properties.length) return false;
  const locals = new Map(exports.map(([name, variable]) => [name, exportedLocals[variable]]));
  return value.properties.every(
    member =>
      member.type === 'Property' &&
      !member.computed &&
      member.key.type === 'Identifier' &&
      member.value.type === 'Identifier' &&
      locals.get(member.key.name) === member.value.name,
  );
}
