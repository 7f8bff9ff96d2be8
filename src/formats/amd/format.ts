// AMD files, and scripts that call neither `define` nor `require`.
import { locator } from '../../common/text';
import { declaredNames, type ESTree, isLexicalDeclaration, isUseStrict, spanOf } from '../../syntax/ast';
import { dynamicRequest } from '../../syntax/requests';
import type { Request } from '../../syntax/types';
import type { Analysis, Format } from '../types';
import { earlierScripts, emitScript, type ParsedScript } from './emit';

function analyse(file: ParsedScript): Analysis {
  const { format, tree, facts } = file;
  const defines = facts.defines.flatMap(({ name }) => name ?? []);
  const earlier = earlierScripts(file).map(specifier => ({ specifier, line: 1, column: 1 }));
  return {
    format,
    requests: [...earlier, ...requestsOf(file)],
    defines,
    anonymous: earlier.length > 0 || defines.length < facts.defines.length,
    configures: facts.configures,
    computesIds: facts.computesIds,
    needsScriptScope: needsScriptScope(tree.program.body),
  };
}

function requestsOf({ source, tree, facts }: ParsedScript): Request[] {
  const locate = locator(source.text);
  const alwaysRun = new Set<ESTree.Node | undefined>(
    tree.program.body.flatMap(statement => (statement.type === 'ExpressionStatement' ? statement.expression : [])),
  );
  const listed = facts.dependencies.map(({ node, specifier, lazy, parentId, call }) => ({
    specifier,
    lazy,
    parentId,
    optional: !alwaysRun.has(call) || (parentId ?? source.id) !== source.id,
    ...locate(spanOf(node).start),
  }));
  listed.sort((a, b) => a.line - b.line || a.column - b.column);
  return [...listed, ...facts.dynamicImports.flatMap(node => dynamicRequest(node, locate))];
}

/** `eval` keeps `let`, `const` and classes to itself, and in strict code every declaration. */
function needsScriptScope(statements: ESTree.Node[]): boolean {
  if (statements.some(isLexicalDeclaration)) return true;
  return statements.some(isUseStrict) && statements.some(statement => declaredNames(statement).length > 0);
}

export const amd: Format<ParsedScript> = { analyse, emit: emitScript };
