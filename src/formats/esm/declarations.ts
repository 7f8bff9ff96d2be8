// What a module's `import` and `export` declarations say.
import type { Locate } from '../../common/text';
import {
  AMD_VALUE,
  type ExportEntry,
  type ForwardEntry,
  type ImportedName,
  type ImportEntry,
  type ModuleShape,
  NAMESPACE,
} from '../../runtime/record';
import { declaredNames, type ESTree, nameOf, spanOf } from '../../syntax/ast';
import { type Importing, isImporting, refusePhase, staticRequest } from '../../syntax/requests';
import type { Request, Source } from '../../syntax/types';

export interface Declarations {
  requests: Request[];
  /** The index in `requests` of each declaration that has a specifier. */
  requestOf: Map<ESTree.Node, number>;
  /** The requests of `import 'x'`, which are wanted whatever else is taken from them. */
  sideEffects: number[];
  /** By local name. */
  imports: Map<string, ImportEntry>;
  exports: ExportEntry[];
  /** The variables behind the exports, in the order of their getters. */
  exportedLocals: string[];
  forwards: ForwardEntry[];
  stars: number[];
}

interface DeclarationContext {
  source: Source;
  locate: Locate;
  /** The variable behind a default export that has no name. */
  defaultVariable: string;
  /** The names that TypeScript's `import x = require()` declared. */
  requireImports?: string[];
}

export function readDeclarations(statements: ESTree.Node[], context: DeclarationContext): Declarations {
  const reader = new DeclarationReader(context);
  // An export may name an import that stands further down.
  for (const node of statements) if (isImporting(node)) reader.readRequest(node);
  for (const node of statements) reader.readExport(node);
  return reader.declarations;
}

class DeclarationReader {
  readonly declarations: Declarations = {
    requests: [],
    requestOf: new Map(),
    sideEffects: [],
    imports: new Map(),
    exports: [],
    exportedLocals: [],
    forwards: [],
    stars: [],
  };
  private readonly requestIndexes = new Map<string, number>();
  private readonly getterIndexes = new Map<string, number>();

  constructor(private readonly context: DeclarationContext) {}

  readRequest(node: Importing): void {
    const { source, locate } = this.context;
    const { requests, requestOf, sideEffects, imports } = this.declarations;
    const request = staticRequest(node, source, locate);
    const key = `${request.type} ${request.specifier}`;
    const from = this.requestIndexes.get(key) ?? requests.length;
    if (from === requests.length) requests.push(request);
    this.requestIndexes.set(key, from);
    requestOf.set(node, from);

    if (node.type !== 'ExportAllDeclaration' && !node.specifiers.length) sideEffects.push(from);
    if (node.type !== 'ImportDeclaration') return;
    refusePhase(node.phase, source, request);
    for (const specifier of node.specifiers)
      imports.set(specifier.local.name, [from, this.importedName(specifier), this.lineOf(specifier)]);
  }

  readExport(node: ESTree.Node): void {
    const { requestOf, forwards, stars } = this.declarations;
    const from = requestOf.get(node);
    if (node.type === 'ExportAllDeclaration' && from !== undefined) {
      if (node.exported) forwards.push([from, NAMESPACE, this.lineOf(node), nameOf(node.exported)]);
      else stars.push(from);
    } else if (node.type === 'ExportNamedDeclaration') {
      for (const name of declaredNames(node.declaration)) this.exportLocal(name, name);
      for (const specifier of node.specifiers) {
        if (from === undefined) this.exportLocal(nameOf(specifier.exported), nameOf(specifier.local));
        else forwards.push([from, nameOf(specifier.local), this.lineOf(specifier), nameOf(specifier.exported)]);
      }
    } else if (node.type === 'ExportDefaultDeclaration') {
      this.exportLocal('default', ownName(node.declaration) ?? this.context.defaultVariable);
    }
  }

  private importedName(specifier: ESTree.ImportDeclaration['specifiers'][number]): ImportedName {
    if (specifier.type === 'ImportSpecifier') return nameOf(specifier.imported);
    if (specifier.type === 'ImportDefaultSpecifier') return 'default';
    return this.context.requireImports?.includes(specifier.local.name) ? AMD_VALUE : NAMESPACE;
  }

  private exportLocal(name: string, local: string): void {
    const { imports, exports, exportedLocals, forwards } = this.declarations;
    const imported = imports.get(local);
    if (imported) {
      forwards.push([...imported, name]);
      return;
    }
    const getter = this.getterIndexes.get(local) ?? exportedLocals.length;
    if (getter === exportedLocals.length) exportedLocals.push(local);
    this.getterIndexes.set(local, getter);
    exports.push([name, getter]);
  }

  private lineOf(node: ESTree.Node): number {
    return this.context.locate(spanOf(node).start).line;
  }
}

/** The name that `export default` declares, if it declares one. */
export const ownName = (node: ESTree.Node): string | undefined =>
  node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration' ? node.id?.name : undefined;

export function shapeOf({ imports, exports, forwards, stars }: Declarations): ModuleShape {
  const shape: ModuleShape = {};
  if (imports.size) shape.imports = [...imports.values()];
  if (exports.length) shape.exports = exports;
  if (forwards.length) shape.forwards = forwards;
  if (stars.length) shape.stars = stars;
  return shape;
}
