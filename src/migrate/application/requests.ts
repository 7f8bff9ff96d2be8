// What the graph's edges leave out: what an asker takes of a module, and the ids that are named in other ways.
import { locator } from '../../common/text';
import { isAmdSource } from '../../graph/edges';
import type { ProjectEdge, ProjectFile } from '../../project/sources';
import { AMD_VALUE } from '../../runtime/record';
import { contains, isFunction, isMember, nameOf, spanOf, stringValue } from '../../syntax/ast';
import { computesIds } from '../../syntax/requests';
import { type SyntaxTree, isName, type Node, readCode, valueOf } from '../file/code';
import type { Application } from './application';

/** `value` is what AMD gets. `default` and `members` are what an import gets, or CommonJS. */
export type ValueTaken = 'nothing' | 'value' | 'default' | 'members';

const REQUIRE = /^require(js)?$/;
const takenByEdge = new WeakMap<ProjectEdge, ValueTaken>();

export function takenBy(edge: ProjectEdge): ValueTaken {
  const { importer, request } = edge;
  if (importer.analysis.format === 'commonjs') return 'members';
  if (!isAmdSource(importer) && !request.lazy) return takenByImport(edge);
  if (!takenByEdge.has(edge)) noteWhatCallsTake(importer);
  return takenByEdge.get(edge) ?? 'members';
}

function takenByImport(edge: ProjectEdge): ValueTaken {
  const { imports = [], forwards = [], stars = [] } = edge.importer.analysis.shape ?? {};
  const index = edge.importer.edges.indexOf(edge);
  const names = [...imports, ...forwards].filter(([from]) => from === index).map(([, name]) => name);
  if (stars.includes(index) || names.some(name => name !== 'default' && name !== AMD_VALUE)) return 'members';
  if (names.includes(AMD_VALUE)) return 'value';
  return names.length ? 'default' : 'nothing';
}

function noteWhatCallsTake({ edges, content: { source } }: ProjectFile): void {
  const { code } = readCode(source);
  const locate = locator(source.text);
  const specifiers = new Set(edges.map(({ request }) => request.specifier));
  const literals = new Map<string, Node>();
  /** The ids that a `require('x')` somewhere gives the value of. */
  const lookedUp = new Set<string>();
  for (const literal of code?.all('Literal') ?? []) {
    if (typeof literal.value !== 'string' || !specifiers.has(literal.value)) continue;
    const { line, column } = locate(spanOf(literal).start);
    literals.set(`${line}:${column}`, literal);
    if (code?.parentOf(literal).type === 'CallExpression' && !isIgnored(code, literal)) lookedUp.add(literal.value);
  }
  for (const edge of edges) {
    const { line, column, lazy, specifier } = edge.request;
    const literal = literals.get(`${line}:${column}`);
    if (lazy === 'import') takenByEdge.set(edge, code && literal ? takenByImportCall(code, literal) : 'members');
    else
      takenByEdge.set(
        edge,
        code && literal && !lookedUp.has(specifier) && isIgnored(code, literal) ? 'nothing' : 'value',
      );
  }
}

const isStatement = (code: SyntaxTree, node: Node): boolean => code.parentOf(node).type === 'ExpressionStatement';

/** A statement of the factory itself, which an import without a name can stand for. */
function isOwnStatement(code: SyntaxTree, call: Node): boolean {
  const around = code.functionAround(call);
  return (
    isStatement(code, call) &&
    !!around &&
    code.parentOf(code.parentOf(call)) === around.body &&
    !code.functionAround(around)
  );
}

/** No parameter receives this entry of a list, and nothing the result of this `require('x')`. */
function isIgnored(code: SyntaxTree, literal: Node): boolean {
  const list = code.parentOf(literal);
  const call = code.parentOf(list);
  if (list.type !== 'ArrayExpression' || call.type !== 'CallExpression') return isOwnStatement(code, list);
  const callback = call.arguments[call.arguments.indexOf(list) + 1];
  if (!isFunction(callback)) return !callback || callback.type === 'ObjectExpression';
  const seesAll =
    callback.params.at(-1)?.type === 'RestElement' || !!code.scopeOf(callback).set.get('arguments')?.references.length;
  return !seesAll && list.elements.findIndex(element => element === literal) >= callback.params.length;
}

function takenByImportCall(code: SyntaxTree, literal: Node): ValueTaken {
  let promise = code.parentOf(literal);
  const list = code.parentOf(promise);
  const all = code.parentOf(list);
  const isInAll = list.type === 'ArrayExpression' && all.type === 'CallExpression' && isMember(all.callee, /^all$/);
  const index = isInAll ? list.elements.findIndex(element => element === promise) : -1;
  if (isInAll) promise = all;

  const awaited = code.parentOf(promise).type === 'AwaitExpression' ? code.parentOf(promise) : undefined;
  if (isStatement(code, awaited ?? promise)) return 'nothing';
  if (awaited && code.memberOf(awaited, /^default$/)) return 'default';
  const then = code.memberOf(promise, /^then$/);
  const [callback] = (then && code.callOf(then)?.arguments) ?? [];
  const declarator = awaited && code.parentOf(awaited);
  let pattern: Node | null | undefined;
  if (declarator?.type === 'VariableDeclarator') pattern = declarator.id;
  else if (isFunction(callback)) [pattern] = callback.params;
  else return 'members';
  if (isInAll && pattern?.type === 'ArrayPattern') pattern = pattern.elements[index];
  if (!pattern) return 'nothing';
  const isDefault = (entry: Node): boolean =>
    entry.type === 'Property' && !entry.computed && nameOf(entry.key) === 'default';
  return pattern.type === 'ObjectPattern' && pattern.properties.every(isDefault) ? 'default' : 'members';
}

/** A file that another names, though not as a dependency that the graph knows of. */
export interface Mention {
  /** In an id that is put together; in `require('x')`, `require.undef('x')` and the like; in `require.config`. */
  kind: 'computed' | 'lookup' | 'configuration';
  asker: ProjectFile;
  file: ProjectFile;
  offset: number;
}

export interface Mentions {
  list: Mention[];
  /** The places that ask for modules by ids that only running the code would tell. */
  computed: Pick<Mention, 'asker' | 'offset'>[];
}

/** Most files show by their text alone that they have no mention. */
function mayMention({ edges, content: { source } }: ProjectFile): boolean {
  const listed = new Set(edges.flatMap(({ request }) => (request.lazy ? [] : request.specifier)));
  const calls = source.text.matchAll(
    /\brequire(?:js)?\s*(?:\.\s*(?:undef|defined|specified|config)\b|\((?:\s*["']([^"']*)["']\s*\))?)/g,
  );
  for (const [, specifier] of calls) if (!listed.has(specifier ?? '')) return true;
  return /\bdefine\s*\([^{]*?[+?`][^{]*?\]/.test(source.text);
}

export async function findMentions(application: Application): Promise<Mentions> {
  const mentions: Mentions = { list: [], computed: [] };
  for (const asker of application.files) {
    const code = asker.analysis.format !== 'commonjs' && mayMention(asker) && readCode(asker.content.source).code;
    if (!code) continue;
    for (const call of code.all('CallExpression'))
      for (const [kind, node] of namingArguments(code, call)) {
        const isGiven = kind === 'configuration' && application.configFiles.has(asker.url);
        if (kind === 'computed') mentions.computed.push({ asker, offset: spanOf(node).start });
        for (const file of isGiven ? [] : filesNamedIn(application, asker, code, node)) {
          const isDependency = kind === 'lookup' && asker.edges.some(edge => isStaticTo(edge, file));
          if (!isDependency || !isName(call.callee, REQUIRE))
            mentions.list.push({ kind, asker, file, offset: spanOf(node).start });
        }
      }
    await application.project.progress.pause();
  }
  return mentions;
}

const isStaticTo = ({ request, target }: ProjectEdge, file: ProjectFile): boolean =>
  !request.lazy && target?.id === file.id;

function namingArguments(code: SyntaxTree, call: Extract<Node, { type: 'CallExpression' }>): [Mention['kind'], Node][] {
  const callee: Node = call.callee;
  const [first, second] = call.arguments;
  if (!first) return [];
  if (callee.type === 'MemberExpression' && isName(callee.object, REQUIRE)) {
    if (isMember(callee, /^config$/)) return [['configuration', first]];
    return isMember(callee, /^(undef|defined|specified)$/) ? [['lookup', first]] : [];
  }
  if (isName(callee, /^define$/)) {
    const list = [first, second].find(node => node?.type === 'ArrayExpression');
    return (list?.elements ?? []).flatMap(node => (node && !stringValue(node) ? [['computed', node]] : []));
  }
  if (!isName(callee, REQUIRE) || code.variableOf(callee)?.defs[0]?.type === 'FunctionName') return [];
  if (first.type === 'ObjectExpression') return [['configuration', first]];
  if (stringValue(first)) return [['lookup', first]];
  return computesIds(call) || first.type !== 'ArrayExpression' ? [['computed', first]] : [];
}

/** The files whose ids are spelled out in an expression or its constants, or begin as `'pages/' + name` does. */
function filesNamedIn(
  { project, files }: Application,
  asker: ProjectFile,
  code: SyntaxTree,
  node: Node,
): ProjectFile[] {
  const { reader } = project;
  const isString = stringValue(node) !== undefined;
  const constants = isString
    ? []
    : code.all('Identifier').flatMap(name => (contains(node, name) && valueOf(code.variableOf(name))) || []);
  const places = [node, ...constants.filter(constant => !isFunction(constant))];
  const candidates: Node[] = isString ? [node] : [...code.all('Literal'), ...code.all('TemplateLiteral')];
  return candidates.flatMap(literal => {
    const text = literal.type === 'TemplateLiteral' ? literal.quasis[0]?.value.cooked : stringValue(literal);
    if (!text || !places.some(place => contains(place, literal))) return [];
    const parent = code.parentOf(literal);
    const isStart =
      parent.type === 'BinaryExpression'
        ? parent.left === literal && parent.operator === '+'
        : text !== stringValue(literal);
    if (/^es6!/.test(text) && !isString) return [];
    if (!isStart) return reader.graph.files.get(reader.idOf(text, asker.id)) ?? [];
    const start = reader.idOf(`${text}x`, asker.id).slice(0, -1);
    return files.filter(({ id }) => id.startsWith(start));
  });
}
