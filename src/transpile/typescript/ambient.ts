// What is only declared. tsc writes a const enum's values into the code that reads them, and so one needs no object.
import type * as t from '@babel/types';
import type { AmbientFacts } from '../types';
import type { FileContext } from './context';
import { directives } from './directives';
import {
  declarationOf,
  declaredNames,
  isAmbient,
  isConstEnum,
  isModuleStatement,
  isPureType,
  nameOf,
  namespaceBody,
  refusal,
} from './syntax';

/** The dotted names of the const enums that a declaration is or holds. */
function constEnumNames(node: t.Node): string[] {
  if (isConstEnum(node)) return [node.id.name];
  if (node.type !== 'TSModuleDeclaration' || node.id.type === 'StringLiteral') return [];
  const inner = namespaceBody(node).map(declarationOf).flatMap(constEnumNames);
  return inner.map(name => [...declaredNames(node), name].join('.'));
}

/** A `declare namespace` stands for an object made elsewhere, which lacks its const enums. */
export function refuseAmbientConstEnums({ types, program }: FileContext): void {
  const namespaces = program.node.body.map(declarationOf).filter(node => isAmbient(node) && !isConstEnum(node));
  const names = namespaces.flatMap(constEnumNames);
  if (!names.length) return;
  types.traverseFast(program.node, node => {
    if (node.type !== 'MemberExpression') return;
    const { object } = node;
    const name = names.find(name => types.isIdentifier(object, { name }) || types.matchesPattern(object, name));
    if (name) {
      const advice = 'Move it out of the "declare" block, to the top level of a file.';
      throw refusal(node, `The const enum ${name} is only declared, so it has no value when this runs. ${advice}`);
    }
  });
}

/** `exported` pairs each name that the file exports with the local one behind it. */
export function factsOfDeclarationFile(
  { program }: FileContext,
  exported: [local: string, name: string][],
): AmbientFacts {
  const statements = program.node.body;
  const declarations = statements.map(declarationOf);
  const types = new Set(declarations.filter(isPureType).map(({ id }) => id.name));
  const values = new Set(declarations.filter(node => !isPureType(node)).flatMap(declaredNames));
  const isGlobalBlock = (node: t.Node): boolean => node.type === 'TSModuleDeclaration' && !declaredNames(node).length;
  const globals = statements.some(isModuleStatement) ? declarations.filter(isGlobalBlock) : declarations;
  return {
    declaredValues: exported.filter(([local]) => values.has(local) || !types.has(local)).map(([, name]) => name),
    globalConstEnums: globals.flatMap(constEnumNames),
  };
}

/** `a.b.c` → ['a', 'b', 'c'] */
function namesIn(node: t.Node): string[] | undefined {
  if (node.type === 'Identifier') return [node.name];
  if (node.type !== 'MemberExpression' || node.computed || node.property.type !== 'Identifier') return undefined;
  return namesIn(node.object)?.concat(node.property.name);
}

function importExportedAsDefault({ body }: t.Program): AmbientFacts['defaultImport'] {
  const exported = body.find(node => node.type === 'ExportDefaultDeclaration')?.declaration;
  if (exported?.type !== 'Identifier') return undefined;
  for (const node of body.filter(statement => statement.type === 'ImportDeclaration')) {
    const found = node.specifiers.find(({ local }) => local.name === exported.name);
    if (found?.type === 'ImportSpecifier') return { specifier: node.source.value, name: nameOf(found.imported) };
    if (found?.type === 'ImportDefaultSpecifier') return { specifier: node.source.value, name: 'default' };
  }
  return undefined;
}

export function factsOfSourceFile({ program, text }: FileContext): AmbientFacts {
  const reads = new Map<string, { name: string; line: number; column: number }>();
  program.traverse({
    MemberExpression({ node, scope }) {
      const parts = namesIn(node.object) ?? [];
      const [head] = parts;
      const name = parts.join('.');
      // An enum's name starts with a capital. The rest would fill the cache with every use of `document`.
      if (!head || !/^[A-Z]/.test(parts.at(-1) ?? '') || !node.loc || reads.has(name) || scope.getBinding(head)) return;
      reads.set(name, { name, line: node.loc.start.line, column: node.loc.start.column + 1 });
    },
  });
  const references = directives(text, 'reference').flatMap(({ path }) => (path?.endsWith('.d.ts') ? path : []));
  return { references, globalReads: [...reads.values()], defaultImport: importExportedAsDefault(program.node) };
}
