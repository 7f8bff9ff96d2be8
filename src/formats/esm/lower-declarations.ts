// The lowering's passes over `import` and `export` declarations.
import { type ExportEntry, type ForwardEntry, type ImportEntry, NAMESPACE } from '../../runtime/record';
import { declaredNames, type ESTree, isFunction, nameOf, skipTrivia, spanOf } from '../syntax/ast';
import type { Edits } from '../syntax/edits';
import { faultAt } from '../faults';
import { staticRequest } from '../syntax/requests';
import type { Position } from '../../shared/text';
import type { Request, Source } from '../types';

export interface Declarations {
  requests: Request[];
  /** By local name. */
  imports: Map<string, ImportEntry>;
  exports: ExportEntry[];
  /** The variables behind the exports, in the order of their getters. */
  exportedLocals: string[];
  forwards: ForwardEntry[];
  stars: number[];
}

export const unsupportedPhase = (source: Source, position: Position, phase: string): Error =>
  faultAt(
    'ES6_SYNTAX',
    source,
    position,
    `"import ${phase}" is a proposal that is not supported. Use a plain import, or import().`,
  );

export const defaultVariable = (scope: string): string => scope + 'default';

export function readDeclarations(
  program: ESTree.Program,
  source: Source,
  locate: (offset: number) => Position,
  scope: string,
): Declarations {
  const found: Declarations = {
    requests: [],
    imports: new Map(),
    exports: [],
    exportedLocals: [],
    forwards: [],
    stars: [],
  };
  const lineOf = (node: ESTree.Node): number => locate(spanOf(node).start).line;

  const requestIndexes = new Map<string, number>();
  const fromIndexes = new Map<ESTree.Node, number>();
  for (const node of program.body as ESTree.Node[]) {
    if (
      node.type !== 'ImportDeclaration' &&
      node.type !== 'ExportAllDeclaration' &&
      !(node.type === 'ExportNamedDeclaration' && node.source)
    )
      continue;
    const request = staticRequest(node, source, locate);
    const key = `${request.type} ${request.specifier}`;
    if (!requestIndexes.has(key)) requestIndexes.set(key, found.requests.push(request) - 1);
    const from = requestIndexes.get(key)!;
    fromIndexes.set(node, from);
    if (node.type !== 'ImportDeclaration') continue;
    if (node.phase) throw unsupportedPhase(source, request, node.phase);
    for (const specifier of node.specifiers) {
      const name =
        specifier.type === 'ImportSpecifier'
          ? nameOf(specifier.imported)
          : specifier.type === 'ImportDefaultSpecifier'
            ? 'default'
            : NAMESPACE;
      found.imports.set(specifier.local.name, [from, name, lineOf(specifier)]);
    }
  }

  const getterIndexes = new Map<string, number>();
  const exportLocal = (name: string, local: string): void => {
    const imported = found.imports.get(local);
    if (imported) return void found.forwards.push([...imported, name]);
    if (!getterIndexes.has(local)) getterIndexes.set(local, found.exportedLocals.push(local) - 1);
    found.exports.push([name, getterIndexes.get(local)!]);
  };
  for (const node of program.body as ESTree.Node[]) {
    const from = fromIndexes.get(node);
    if (node.type === 'ExportAllDeclaration') {
      if (node.exported) found.forwards.push([from!, NAMESPACE, lineOf(node), nameOf(node.exported)]);
      else found.stars.push(from!);
    } else if (node.type === 'ExportNamedDeclaration') {
      for (const name of declaredNames(node.declaration)) exportLocal(name, name);
      for (const specifier of node.specifiers) {
        if (from === undefined) exportLocal(nameOf(specifier.exported), nameOf(specifier.local));
        else found.forwards.push([from, nameOf(specifier.local), lineOf(specifier), nameOf(specifier.exported)]);
      }
    } else if (node.type === 'ExportDefaultDeclaration') {
      exportLocal('default', ownName(node.declaration) ?? defaultVariable(scope));
    }
  }
  return found;
}

const ownName = (node: ESTree.Node): string | undefined =>
  node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration' ? node.id?.name : undefined;

/**
 * Takes the `import` and `export` syntax out of one top-level statement. A `;` stands in for it,
 * so that its neighbours do not join. `keyword` declares the default's variable, or is empty where that is hoisted.
 */
export function removeModuleSyntax(
  node: ESTree.Node,
  text: string,
  edits: Edits,
  scope: string,
  keyword: 'const ' | '',
): void {
  const { start, end } = spanOf(node);
  if (node.type === 'ExportNamedDeclaration' && node.declaration) {
    // export const x = 1  →  ; const x = 1
    edits.replace({ start, end: start + 'export'.length }, ';');
  } else if (node.type === 'ExportDefaultDeclaration') {
    const keywords = { start, end: skipTrivia(text, start + 'export'.length) + 'default'.length };
    const value: ESTree.Node = node.declaration;
    const valueEnd = text[end - 1] === ';' ? end - 1 : end;
    if (ownName(value)) {
      edits.replace(keywords, ';');
    } else if (value.type === 'FunctionDeclaration') {
      // export default function () {}  →  ; function $default() {}
      edits.replace(keywords, ';');
      edits.insert(skipTrivia(text, keywords.end, /[\w*]/), ' ' + defaultVariable(scope));
    } else {
      // export default class {}  →  ;const $default = { default: class {} }.default, which gives it that name
      const anonymous =
        (isFunction(value) || value.type === 'ClassDeclaration' || value.type === 'ClassExpression') &&
        !('id' in value && value.id);
      edits.replace(keywords, `;${keyword}${defaultVariable(scope)}=${anonymous ? '{"default":' : ''}`);
      edits.insert(valueEnd, `${anonymous ? '}["default"]' : ''}${valueEnd === end ? ';' : ''}`);
    }
  } else if (/^(Import|Export)/.test(node.type)) {
    edits.replace({ start, end }, ';');
  }
}
