// One AMD file as an ES module. It edits the text, and never reprints it.
import { contains, isFunction, isUseStrict, memberName, type Span, spanOf } from '../../syntax/ast';
import { computesIds } from '../../syntax/requests';
import { Obstacle } from '../reasons';
import { type SyntaxTree, isConstant, type Node, usesOf } from './code';
import { commentsIn, commentText } from './comments';
import { builtInVariable, type AmdDefinition, nameTestedForNode } from './definition';
import { type Draft, type Linker, startDraft, type Usage } from './draft';
import { indentAt } from './editor';
import { type ExportPlan, takeExport } from './export';
import { type Import, takeImports } from './imports';
import { takeNestedRequires } from './nested-requires';

export interface RewrittenFile {
  text: string;
  /** The specifiers of its static imports, in order. */
  specifiers: string[];
  /** Its factory gave a value of its own. */
  hasValue: boolean;
}

/** Throws an obstacle where the result could mean something else. */
export function rewrite(definition: AmdDefinition, linker: Linker): RewrittenFile {
  const draft = startDraft(definition);
  const { style } = draft;
  const imports = takeImports(draft);
  takeNestedRequires(draft, linker);
  const exported = takeExport(draft);

  const require = builtInVariable(definition, 'require');
  const requireName = usesOf(require).some(use => isLeft(draft, use)) ? require?.name : undefined;
  refuseChangedNames(draft, exported, linker);
  const builtIns = Object.entries({ require: requireName, module: exported.moduleName }).filter(([, name]) => name);
  const linked = imports.map(found => importStatement(draft, found, linker));
  const header = [
    ...builtIns.map(([id, name]) => `import ${name} from ${style.string(id)}${style.semicolon}`),
    ...linked.flatMap(({ lines }) => lines),
    ...linker.unlisted.map(specifier => `import ${style.string(specifier)}${style.semicolon}`),
  ];
  const { emptyValue, after } = exported;
  if (emptyValue && linker.isValueTaken()) after.push(`export default ${emptyValue}${style.semicolon}`);
  // Without either word the file would be a script.
  else if (emptyValue && !header.length) after.push(`export {}${style.semicolon}`);

  const variables = exported.keepsFunction ? [] : declareParameters(draft);
  const [body, closingComments] = bodyOf(draft, exported);
  const blocks = [header, draft.comments, [...exported.before, ...variables], [body], after, closingComments];
  return {
    text: inPlaceOfDefine(draft, blocks),
    specifiers: [...builtIns.map(([id]) => id), ...linked.map(({ specifier }) => specifier), ...linker.unlisted],
    hasValue: !emptyValue,
  };
}

const isLeft = ({ definition, replacedCalls }: Draft, use: Node): boolean =>
  !replacedCalls.has(definition.code.callOf(use) ?? use);

/** Names that mean one thing in a factory, and another at the top level of a module. */
function refuseChangedNames(draft: Draft, exported: ExportPlan, { interop }: Linker): void {
  const { code, value, variables, listed } = draft.definition;
  const isCompiledToAmd = interop === 'babel' || interop === 'typescript';
  for (const { identifier: use } of code.globals) {
    const { name } = use;
    const call = code.callOf(use);
    if (!contains(value, use) || !isLeft(draft, use)) continue;
    if (name === 'eval' && call)
      throw new Obstacle('eval', 'The text may rely on sloppy mode, or on the imports.', use);
    if (name === 'define') throw new Obstacle('loader', 'The factory uses define, which a module may not see.', use);
    if (/^require(js)?$/.test(name) && call && computesIds(call))
      throw new Obstacle(
        'computed',
        'It hands computed ids to the global require.',
        use,
        "Use the module's own require.",
      );
    if ((name === 'require' && isCompiledToAmd) || (name === 'exports' && interop === 'typescript'))
      throw new Obstacle('loader', `Under interop: '${interop}', "${name}" would be the module's own.`, use);
  }
  if (isCompiledToAmd && exported.moduleName && exported.holderName) {
    const [use] = usesOf(variables.get(exported.moduleName));
    const message = `Under interop: '${interop}', module.exports would hold the default export.`;
    throw new Obstacle('loader', message, use, 'Return the value, in place of using module.exports.');
  }

  for (const statement of code.program.body) {
    const name = nameTestedForNode(statement);
    const isBuiltIn = listed.some(({ specifier, parameter }) => specifier === name && parameter);
    const isDeclared = isBuiltIn ? (exported.moduleName ?? exported.holderName) === name : variables.has(name ?? '');
    if (name && isDeclared) throw new Obstacle('beside', `This would see the factory's "${name}".`, statement);
  }
  for (const { name, defs } of variables.values()) {
    const declaration = defs.findLast(({ type }) => type === 'FunctionName');
    if (!declaration || defs.length === 1 || exported.keepsFunction) continue;
    const message = `"${name}" is declared twice, which a module allows only for var.`;
    throw new Obstacle('syntax', message, declaration.name, 'Remove or rename one of the two.');
  }
}

function usageOf(code: SyntaxTree, uses: Node[]): Usage {
  const isOnlyRead = (use: Node): boolean => {
    const member = code.memberOf(use);
    const parent = code.parentOf(use);
    if (member) return !code.isWritten(member);
    return parent.type === 'VariableDeclarator' && parent.id.type === 'ObjectPattern';
  };
  const isCallee = (use: Node): boolean => {
    const parent = code.parentOf(use);
    return 'callee' in parent && parent.callee === use;
  };
  const members = uses.flatMap(use => code.memberOf(use) ?? []).flatMap(member => memberName(member) ?? []);
  return { isCalled: uses.some(isCallee), members, wholeUse: uses.find(use => !isOnlyRead(use)) };
}

function importStatement(
  { definition: { code }, style }: Draft,
  { specifier: written, literal, name, uses, above, after, startsGroup }: Import,
  linker: Linker,
): { specifier: string; lines: string[] } {
  const { specifier, form } = linker.link(written, literal, name ? usageOf(code, uses) : undefined);
  const binding = name ? `${form === 'namespace' ? '* as ' : ''}${name} from ` : '';
  const statement = `import ${binding}${style.string(specifier, code.textOf(literal))}${style.semicolon}`;
  return { specifier, lines: [...(startsGroup ? [''] : []), ...above, after ? `${statement} ${after}` : statement] };
}

function declareParameters({ parameters, style }: Draft): string[] {
  return parameters.map(({ text, value, variables }) => {
    const declaration = style.declaration(text, value, !variables.every(isConstant));
    return variables.some(({ defs }) => defs.length > 1) ? declaration.replace(/^\w+/, 'var') : declaration;
  });
}

/** The factory's code, and the comments that stand between it and the end of `define`. */
function bodyOf(draft: Draft, { keepsFunction, opening }: ExportPlan): [string, string[]] {
  const { definition, editor, style, parameters } = draft;
  const { code, statement, value, body } = definition;
  const { text } = code;
  const node = isFunction(value) ? (value.body ?? value) : value;
  const { start, end } = spanOf(node);
  const comments = commentsIn(text, { start: end, end: spanOf(statement).end }).map(span => commentText(text, span));
  if (node.type !== 'BlockStatement') {
    editor.outdent({ start, end }, indentAt(text, start) ?? '');
    return [`${opening} ${editor.slice({ start, end })}${style.semicolon}`, comments];
  }

  const inner: Span = { start: start + 1, end: end - 1 };
  if (keepsFunction) {
    const names = parameters.map(parameter => parameter.text).join(', ');
    const head = value.type === 'ArrowFunctionExpression' ? `(${names}) =>` : `function (${names})`;
    const values = parameters.flatMap(parameter => parameter.value ?? []).join(', ');
    const statements = editor.slice(inner).replace(/^([ \t]*(\r\n?|\n))+/, style.lineBreak);
    return [`${opening && opening + ' '}(${head} {${statements}})(${values})${style.semicolon}`, comments];
  }
  const indents = body
    .filter(inside => !isUseStrict(inside))
    .flatMap(inside => indentAt(text, spanOf(inside).start) ?? []);
  editor.outdent(inner, commonest(indents));
  return [editor.slice(inner).trim(), comments];
}

function commonest(indents: string[]): string {
  const counts = new Map<string, number>();
  for (const indent of indents) counts.set(indent, (counts.get(indent) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? '';
}

/** The whole file, with the blocks where `define` stood and a blank line between each two. */
function inPlaceOfDefine({ definition, editor, style }: Draft, blocks: string[][]): string {
  const { code, statement } = definition;
  const { lineBreak } = style;
  for (const other of code.program.body)
    if (other.type === 'EmptyStatement' || isUseStrict(other)) editor.remove(other);
  const { start, end } = spanOf(statement);
  const before = editor.slice({ start: 0, end: start }).replace(/(?<![^\r\n])[ \t]+$/, '');
  const after = editor.slice({ start: end, end: code.text.length });
  const module = blocks
    .map(lines => lines.join(lineBreak).trim())
    .filter(Boolean)
    .join(lineBreak + lineBreak);
  // What followed `});` on its line must not end up in a comment, nor continue a statement.
  const startsOnSameLine = /^[ \t]*\S/.test(after);
  return before + module + (startsOnSameLine ? lineBreak + after.trimStart() : after);
}
