// Rollup renames a function whose name is taken, and names one that has none. Programs can read these names.
//
//   function add$1() {}   →   Object.defineProperty(add$1, "name", { value: "add" }); … function add$1() {}
import { literal } from '../../common/text';
import { scanModule } from '../../formats/esm/scan';
import { declarationOf, type ESTree, isFunction, nameOf, spanOf } from '../../syntax/ast';
import type { Edits } from '../../syntax/edits';

/** The part of a chunk that comes from one module. */
export interface ChunkSection {
  start: number;
  /** What the module declares at its top level. */
  topLevelNames: Set<string>;
}

interface NamedDefinition {
  variable: string;
  statement: ESTree.Node;
}

/** A class may have a static member of that name. */
function takesVariablesName(node: ESTree.Node | null | undefined): boolean {
  if (node?.type !== 'ClassExpression' && node?.type !== 'ClassDeclaration') return isFunction(node ?? undefined);
  return !node.body.body.some(
    member => 'key' in member && member.static && member.key && nameOf(member.key) === 'name',
  );
}

function definitionsIn(statement: ESTree.Node | null): NamedDefinition[] {
  if (statement?.type === 'FunctionDeclaration' || statement?.type === 'ClassDeclaration')
    return statement.id && takesVariablesName(statement) ? [{ variable: statement.id.name, statement }] : [];
  if (statement?.type !== 'VariableDeclaration') return [];
  return statement.declarations.flatMap(({ id, init }) => {
    const isAnonymous = takesVariablesName(init) && !(init && 'id' in init && init.id);
    return id.type === 'Identifier' && isAnonymous ? [{ variable: id.name, statement }] : [];
  });
}

/** Rollup adds `$` and a number. Any other name that the module lacks is that of its default export. */
function originalName(variable: string, { topLevelNames }: ChunkSection): string {
  const stem = variable.replace(/\$[^$]+$/, '');
  return [variable, stem].find(name => topLevelNames.has(name)) ?? 'default';
}

/** The names of a function that is only ever called shows in nothing but stack traces, which have the source map. */
function readableAmong(variables: Set<string>, program: ESTree.Program): Set<string> {
  const reads = scanModule(program, variables).references.filter(({ use }) => use !== 'call');
  const exported = program.body.flatMap(node => (node.type === 'ExportNamedDeclaration' ? node.specifiers : []));
  return new Set([...reads.map(({ node }) => node.name), ...exported.map(({ local }) => nameOf(local))]);
}

/** `sections` are in the order of the text. */
export function restoreNames(program: ESTree.Program, sections: ChunkSection[], edits: Edits): void {
  const renamed = program.body
    .map(declarationOf)
    .flatMap(definitionsIn)
    .flatMap(definition => {
      const section = sections.findLast(({ start }) => start <= spanOf(definition.statement).start);
      const name = section && originalName(definition.variable, section);
      return name && name !== definition.variable ? [{ ...definition, name }] : [];
    });
  if (!renamed.length) return;
  const readable = readableAmong(new Set(renamed.map(({ variable }) => variable)), program);

  for (const { variable, statement, name } of renamed.filter(({ variable }) => readable.has(variable))) {
    // A module of the chunk may have its own `Object`.
    const restore = `;({}).constructor.defineProperty(${variable},"name",{value:${literal(name)}});`;
    edits.insert(statement.type === 'FunctionDeclaration' ? 0 : spanOf(statement).end, restore);
  }
}
