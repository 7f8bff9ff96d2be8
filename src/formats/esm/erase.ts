// One file cannot tell a type from a value in `export { T } from './types'`. The graph can, and then the name goes.
import type { ForwardEntry, ImportEntry } from '../../runtime/record';
import type { ESTree } from '../../syntax/ast';
import { keyOfImport } from './import-keys';
import type { Code, EmitPlan } from '../types';
import type { Declarations } from './declarations';
import { hasExportAssignment, moduleShape, type ParsedModule } from './module';

interface Erased {
  /** The module as if the types had never been written. */
  module: ParsedModule;
  /** Local names that are imports no more. Code that still mentions one reads the global, if there is one. */
  locals: string[];
  /** What the result of `emit` must say of it. */
  changes: Pick<Code, 'dependencies' | 'shape'>;
}

export function eraseImports(module: ParsedModule, { erasedImports = [] }: EmitPlan): Erased {
  if (!erasedImports.length) return { module, locals: [], changes: {} };
  const before = module.declarations;
  const types = new Set(erasedImports.map(keyOfImport));
  const isKept = (entry: ImportEntry | ForwardEntry): boolean => !types.has(keyOfImport(entry));
  const imports = [...before.imports].filter(([, entry]) => isKept(entry));
  const forwards = before.forwards.filter(isKept);
  if (imports.length === before.imports.size && forwards.length === before.forwards.length)
    return { module, locals: [], changes: {} };

  const wanted = new Set([...before.sideEffects, ...before.stars]);
  for (const [from] of [...imports.map(([, entry]) => entry), ...forwards]) wanted.add(from);
  const dependencies = [...wanted].sort((a, b) => a - b);
  const declarations = renumber({ ...before, imports: new Map(imports), forwards }, dependencies);

  const locals = [...before.imports.keys()].filter(local => !declarations.imports.has(local));
  const erased = withoutTypeAsDefault({ ...module, declarations }, locals);
  return { module: erased, locals, changes: { dependencies, shape: moduleShape(erased) } };
}

/** `export default Shape` → `export {}` */
function withoutTypeAsDefault(module: ParsedModule, types: string[]): ParsedModule {
  const { tree, declarations } = module;
  const statement = tree.program.body.find(node => node.type === 'ExportDefaultDeclaration');
  const value = statement?.declaration;
  if (value?.type !== 'Identifier' || !types.includes(value.name) || hasExportAssignment(module)) return module;
  const empty = { ...statement, type: 'ExportNamedDeclaration', declaration: null, specifiers: [] };
  const body = tree.program.body.map(node => (node === statement ? (empty as ESTree.Statement) : node));
  // The getter stays, since the others are known by their places.
  const exportedLocals = declarations.exportedLocals.map(local =>
    local === module.defaultVariable ? value.name : local,
  );
  const exports = declarations.exports.filter(([name]) => name !== 'default');
  return {
    ...module,
    tree: { ...tree, program: { ...tree.program, body } },
    declarations: { ...declarations, exports, exportedLocals },
  };
}

/** Keeps only the requests whose indexes are in `kept`. */
function renumber(declarations: Declarations, kept: number[]): Declarations {
  const { requests, requestOf, sideEffects, imports, forwards, stars } = declarations;
  const indexes = new Map(kept.map((from, index) => [from, index]));
  const newIndex = (from: number): number => indexes.get(from) ?? -1;
  return {
    ...declarations,
    requests: requests.filter((_, from) => indexes.has(from)),
    requestOf: new Map(
      [...requestOf].filter(([, from]) => indexes.has(from)).map(([node, from]) => [node, newIndex(from)]),
    ),
    sideEffects: sideEffects.map(newIndex),
    imports: new Map([...imports].map(([local, [from, ...rest]]) => [local, [newIndex(from), ...rest]])),
    forwards: forwards.map(([from, ...rest]) => [newIndex(from), ...rest]),
    stars: stars.map(newIndex),
  };
}
