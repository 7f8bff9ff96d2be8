// A factory's dependencies as imports: those of its list, and each `require('x')` that RequireJS loads ahead.
import { BUILT_IN } from '../../runtime/record';
import { declaredNames, type ESTree, isFunction, isUseStrict, type Span, spanOf, stringValue } from '../../syntax/ast';
import { Obstacle } from '../reasons';
import { isConstant, type Node, usesOf } from './code';
import { type Comments, commentsIn, handOutComments, isOneLine, noteGroups } from './comments';
import { builtInVariable, type AmdDefinition } from './definition';
import { hasBlankLine } from './editor';
import type { Draft } from './draft';

export interface Import extends Comments {
  specifier: string;
  literal: Node;
  /** Absent where only the module's effect is wanted. */
  name?: string;
  /** The expressions that stand for its value. */
  uses: Node[];
}

type RequireCall = [call: ESTree.CallExpression, literal: Node, specifier: string];

/** Each call with one string of the factory's own `require`. */
function requireCalls(definition: AmdDefinition): RequireCall[] {
  return usesOf(builtInVariable(definition, 'require')).flatMap((use): RequireCall[] => {
    const call = definition.code.callOf(use);
    const [literal] = call?.arguments.length === 1 ? call.arguments : [];
    const specifier = stringValue(literal);
    return call && literal && specifier ? [[call, literal, specifier]] : [];
  });
}

/** RequireJS's own patterns, with which it searches the text of a factory that has no list. */
const COMMENT = /\/\*[\s\S]*?\*\/|([^:"'=]|^)\/\/.*$/gm;
const REQUIRE_CALL = /(?<!\.)require\s*\(\s*["']([^'"\s]+)["']\s*\)/g;

function refuseUnseenDependencies({ code, value }: AmdDefinition, imports: Import[]): void {
  for (const [call, specifier] of code.textOf(value).replace(COMMENT, '$1').matchAll(REQUIRE_CALL)) {
    if (imports.some(found => found.specifier === specifier)) continue;
    const message = `RequireJS loads "${specifier}" because of this text, which is not a call of the factory's require.`;
    throw new Obstacle('computed', message, { start: code.text.indexOf(call) }, 'Give define a list of dependencies.');
  }
}

/** Lists the imports in RequireJS's order, and edits the body to use them. */
export function takeImports(draft: Draft): Import[] {
  const { definition } = draft;
  const { list, listed } = definition;
  const imports: Import[] = listed.flatMap(({ specifier, literal }) =>
    literal && !BUILT_IN.test(specifier) ? { specifier, literal, uses: [], above: [] } : [],
  );
  const bySpecifier = new Map(imports.toReversed().map(found => [found.specifier, found]));
  const calls = new Map<Node, Import>();
  const isSearched = !list && listed.length > 0;
  const inOrder = requireCalls(definition).sort(([a], [b]) => spanOf(a).start - spanOf(b).start);
  for (const [call, literal, specifier] of inOrder) {
    const isLoadedAhead = isSearched && definition.code.textOf(call.callee) === 'require' && !BUILT_IN.test(specifier);
    if (isLoadedAhead && !bySpecifier.has(specifier)) {
      const added: Import = { specifier, literal, uses: [], above: [] };
      bySpecifier.set(specifier, added);
      imports.push(added);
    }
    const found = bySpecifier.get(specifier);
    if (found) calls.set(call, found);
  }
  if (isSearched) refuseUnseenDependencies(definition, imports);
  const pragma = definition.code.text.indexOf('//>>');
  if (pragma >= 0 && calls.size)
    throw new Obstacle('pragma', 'An import would stand outside this pragma.', { start: pragma });
  for (const call of calls.keys()) draft.replacedCalls.add(call);

  takeParameters(draft, imports, [...calls.values()]);
  takeHeaderComments(draft, imports);
  takeStatements(draft, calls);
  for (const [call, found] of calls) {
    found.name ??= draft.style.newName(nameFor(found.specifier));
    found.uses.push(call);
    draft.editor.replace(call, found.name);
  }
  return imports;
}

/** `text!./shopping-cart.html` gives `shoppingCartHtml`. */
function nameFor(specifier: string): string {
  const file =
    specifier
      .replace(/\.js$/, '')
      .split(/[/!]/)
      .findLast(part => /[a-z]/i.test(part)) ?? 'dependency';
  const words = file.match(/[a-z\d]+/gi) ?? [];
  const name = words.map((word, index) => (index ? word.charAt(0).toUpperCase() + word.slice(1) : word)).join('');
  return name.replace(/^\d/, '_$&');
}

/** A parameter becomes the import's name. One that is assigned or taken apart becomes a variable beside it. */
function takeParameters(draft: Draft, imports: Import[], usedInline: Import[]): void {
  const { code, listed, value, variables } = draft.definition;
  const byLiteral = new Map(imports.map(found => [found.literal, found]));
  const parameters: Node[] = isFunction(value) ? value.params : [];
  parameters.forEach((parameter, index) => {
    const { literal, specifier = '' } = listed[index] ?? {};
    const found = literal && byLiteral.get(literal);
    const variable = parameter.type === 'Identifier' ? variables.get(parameter.name) : undefined;
    const uses = usesOf(variable);
    if (BUILT_IN.test(specifier)) return;
    if (
      found &&
      variable &&
      isConstant(variable) &&
      (!usedInline.includes(found) || draft.style.isUnique(variable.name))
    ) {
      Object.assign(found, { name: variable.name, uses });
      return;
    }
    if (found) Object.assign(found, { name: draft.style.newName(variable?.name ?? nameFor(specifier)), uses });
    else if (!variable?.references.length || (variable.name === 'undefined' && isConstant(variable))) return;
    const declared = declaredNames(parameter).flatMap(name => variables.get(name) ?? []);
    draft.parameters.push({ text: code.textOf(parameter), value: found?.name, variables: declared });
  });
}

function takeHeaderComments(draft: Draft, imports: Import[]): void {
  const { code, statement, list, listed, value } = draft.definition;
  const { text } = code;
  const end = spanOf(isFunction(value) ? (value.body ?? value) : value).start;
  const { start } = spanOf(statement);
  const pragma = text.slice(start, end).indexOf('//>>');
  if (pragma >= 0) throw new Obstacle('pragma', 'Its imports cannot keep this pragma.', { start: start + pragma });

  const byLiteral = new Map(imports.map(found => [found.literal, found]));
  const literals = imports.map((found): [Span, Comments] => [spanOf(found.literal), found]);
  const parameters = listed.flatMap(({ literal, parameter }): [Span, Comments][] => {
    const found = literal && byLiteral.get(literal);
    return found && parameter ? [[spanOf(parameter), found]] : [];
  });
  const listEnd = list ? spanOf(list).end : start;
  const valueStart = spanOf(value).start;
  if (list) noteGroups(text, start, literals);
  draft.comments.push(
    ...handOutComments(text, { start, end: listEnd }, list ? literals : []),
    ...handOutComments(text, { start: listEnd, end: valueStart }, []),
    ...handOutComments(text, { start: valueStart, end }, parameters),
  );
}

/** Takes out the statements that imports stand for: `require('x');` and `var x = require('x');`. */
function takeStatements(draft: Draft, calls: Map<Node, Import>): void {
  const { body, value, code } = draft.definition;
  let previousEnd = isFunction(value) && value.body ? spanOf(value.body).start + 1 : 0;
  let isAtTop = true;
  /** The last statement that remains has no semicolon. */
  let isOpen = false;
  body.forEach((statement, index) => {
    const parts: Node[] = statement.type === 'VariableDeclaration' ? statement.declarations : [statement];
    const hasComments = parts.slice(1).some((part, at) => /\/[/*]/.test(code.text.slice(parts[at]?.end, part.start)));
    const taken = new Map<Node, Import>();
    for (const [at, part] of parts.entries()) {
      // Further down a list, it is not clear which declaration a comment is about.
      const found = hasComments && taken.size < at ? undefined : takePart(draft, part, calls);
      if (found) taken.set(part, found);
    }
    const isGone = taken.size === parts.length;
    if (isGone) removeStatement(draft, statement, taken, { previousEnd, isAtTop });
    else if (taken.size) removeDeclarators(draft, parts, taken);
    if (isUseStrict(statement)) draft.editor.remove(statement);

    previousEnd = endWithComment(code.text, statement);
    if (isGone && isOpen && /[([`+\-/]/.test(code.text[body[index + 1]?.start ?? -1] ?? ''))
      draft.editor.insert(body[index + 1]?.start ?? 0, ';');
    if (isGone || isUseStrict(statement)) return;
    isAtTop = false;
    isOpen = code.text[spanOf(statement).end - 1] !== ';';
  });
}

function takePart({ definition, style }: Draft, part: Node, calls: Map<Node, Import>): Import | undefined {
  const isDeclarator = part.type === 'VariableDeclarator';
  const call = (isDeclarator && part.init) || (part.type === 'ExpressionStatement' && part.expression);
  const found = call && calls.get(call);
  if (!found) return undefined;
  if (isDeclarator) {
    const variable = part.id.type === 'Identifier' ? definition.variables.get(part.id.name) : undefined;
    if (!variable || found.name || !isConstant(variable)) return undefined;
    const isReadEarlier = variable.references.some(
      ({ identifier, from }) => spanOf(identifier).start < spanOf(part).start && from.variableScope === variable.scope,
    );
    const isNeededElsewhere = [...calls].some(([other, imported]) => imported === found && other !== call);
    if (isReadEarlier || (isNeededElsewhere && !style.isUnique(variable.name))) return undefined;
    found.name = variable.name;
    found.uses.push(...usesOf(variable));
  }
  calls.delete(call);
  return found;
}

/** Where a statement ends, with a comment that follows on its line. */
function endWithComment(text: string, statement: Node): number {
  const { end } = spanOf(statement);
  const comment = /[ \t]*(\/\/.*|\/\*(?:(?!\*\/).)*\*\/(?=[ \t]*$))/my;
  comment.lastIndex = end;
  return comment.test(text) ? comment.lastIndex : end;
}

function removeStatement(
  draft: Draft,
  statement: Node,
  taken: Map<Node, Import>,
  { previousEnd, isAtTop }: { previousEnd: number; isAtTop: boolean },
): void {
  const { text } = draft.definition.code;
  let { start } = spanOf(statement);
  // At the top all comments go along, and further down those that stand right above it.
  for (const comment of commentsIn(text, { start: previousEnd, end: start }).reverse()) {
    if (!isAtTop && (hasBlankLine(text.slice(comment.end, start)) || isOneLine(text, previousEnd, comment.start)))
      break;
    start = comment.start;
  }
  const span = { start, end: endWithComment(text, statement) };
  const items = [...taken].map(([part, found]): [Span, Comments] => [spanOf(part), found]);
  if (isAtTop) noteGroups(text, previousEnd, items);
  draft.comments.push(...handOutComments(text, span, items));
  draft.editor.remove(span);
}

function removeDeclarators(draft: Draft, parts: Node[], taken: Map<Node, Import>): void {
  const lastKept = parts.findLastIndex(part => !taken.has(part));
  parts.forEach((part, index) => {
    const found = taken.get(part);
    if (!found) return;
    const { start, end } = spanOf(part);
    const span =
      index < lastKept
        ? { start, end: parts[index + 1]?.start ?? end }
        : { start: parts[index - 1]?.end ?? start, end };
    draft.editor.replace(span, '');
    // A comment on a line of its own is about the next declaration.
    const left = handOutComments(draft.definition.code.text, span, [[{ start, end }, found]]);
    const next = parts[index + 1];
    const statement = draft.definition.code.parentOf(part);
    if (next && taken.has(next)) taken.get(next)?.above.push(...left);
    else for (const comment of left) draft.editor.insert(spanOf(statement).start, comment + draft.style.lineBreak);
  });
}
