// A type and a value may share a name, as in `import { Shape } from './types'; const Shape: Shape = …`.
// Babel takes that for one name declared twice, and says so before any plugin has seen the file.
import type * as t from '@babel/types';
import type { PluginApi } from '../babel/types';
import { declarationOf, declaredNames, declaresValue, isExported } from './syntax';

/** The names of the `var`s that a statement holds outside any function or namespace. */
function hoistedNames(types: PluginApi['types'], node: t.Node): string[] {
  if (node.type === 'VariableDeclaration') return node.kind === 'var' ? declaredNames(node) : [];
  if (types.isDeclaration(node) || types.isExpression(node)) return [];
  const children = (types.VISITOR_KEYS[node.type] ?? []).flatMap(key => Reflect.get(node, key) ?? []);
  return children.flatMap(child => (child ? hoistedNames(types, child) : []));
}

/** An import with the name of one of the file's own values can only be a type. Answers with the names of those. */
export function renameTypesLikeValues(types: PluginApi['types'], { body }: t.Program): string[] {
  const isImport = (node: t.Node): boolean => /^(Import|TSImportEquals)Declaration$/.test(declarationOf(node).type);
  const own = body.filter(node => !isImport(node));
  const values = new Set([
    ...own.filter(declaresValue).flatMap(declaredNames),
    ...own.flatMap(node => hoistedNames(types, node)),
  ]);

  const renamed: string[] = [];
  function rename(local: t.Identifier): t.Identifier {
    renamed.push(local.name);
    return { ...local, name: `${local.name}$type` };
  }
  for (const node of body) {
    if (node.type === 'TSImportEqualsDeclaration' && !isExported(node) && values.has(node.id.name))
      node.id = rename(node.id);
    if (node.type !== 'ImportDeclaration') continue;
    for (const specifier of node.specifiers)
      if (values.has(specifier.local.name)) specifier.local = rename(specifier.local);
  }
  return renamed;
}
