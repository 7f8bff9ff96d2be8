// Edits to a text that leave the rest as its author wrote it, and new code in that author's style.
import { LINE_BREAK } from '../../common/text';
import { type Span, spanOf } from '../../syntax/ast';
import type { SyntaxTree, Node } from './code';

const isLineBreak = (character: string | undefined): boolean => character === '\n' || character === '\r';

export function lineStart(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && !isLineBreak(text[start - 1])) start--;
  return start;
}

/** The white space before `offset`, if nothing else is on its line before it. */
export function indentAt(text: string, offset: number): string | undefined {
  let start = offset;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  return start === 0 || isLineBreak(text[start - 1]) ? text.slice(start, offset) : undefined;
}

/** What `pattern`, which is sticky, matches at `offset`. */
export function matchAt(text: string, offset: number, pattern: RegExp): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

const REST_OF_LINE = /[ \t]*(\r\n?|\n|$)/y;
const INDENT = /[ \t]*/y;

export const hasBlankLine = (text: string): boolean => /(\r\n|\r(?!\n)|\n)[ \t]*[\r\n]/.test(text);

export class Editor {
  private readonly edits: (Span & { text: string })[] = [];
  private readonly removals: Span[] = [];
  private readonly text: string;

  constructor(private readonly code: SyntaxTree) {
    this.text = code.text;
  }

  replace(span: Span | Node, text: string): void {
    const { start, end } = spanOf(span);
    this.edits.push({ start, end, text });
  }

  insert(at: number, text: string): void {
    this.replace({ start: at, end: at }, text);
  }

  /** Takes the lines out too, if nothing else is on them. */
  remove(span: Span | Node): void {
    const { start, end } = spanOf(span);
    const indent = indentAt(this.text, start);
    const rest = matchAt(this.text, end, REST_OF_LINE);
    if (indent !== undefined && rest !== undefined)
      this.removals.push({ start: start - indent.length, end: end + rest.length });
    else this.replace({ start, end: end + (matchAt(this.text, end, INDENT) ?? '').length }, '');
  }

  /** Takes one indent from each line of a block, but not within a template or a string, whose value that would change. */
  outdent({ start, end }: Span, indent: string): void {
    if (!indent) return;
    const { code, text } = this;
    const inLiterals = new Set<number>();
    const lineStartsIn = (span: Span): number[] =>
      Array.from(
        text.slice(span.start, span.end).matchAll(LINE_BREAK),
        found => span.start + found.index + found[0].length,
      );
    const continued = /\\[\r\n]/.test(text) ? code.all('Literal') : [];
    for (const literal of [...code.all('TemplateLiteral'), ...continued])
      for (const at of lineStartsIn(spanOf(literal))) inLiterals.add(at);
    for (const at of lineStartsIn({ start, end })) {
      const width = inLiterals.has(at) ? 0 : widthOfIndent(text, at, indent);
      if (width) this.replace({ start: at, end: at + width }, '');
    }
  }

  /** The edited text of a span. An edit within another is passed over. */
  slice({ start, end }: Span): string {
    const removals = this.joinedRemovals().map(span => ({ ...span, text: '' }));
    const isInsertion = (edit: Span): number => Number(edit.start === edit.end);
    const edits = [...removals, ...this.edits]
      .filter(edit => edit.start >= start && edit.end <= end)
      .sort((a, b) => a.start - b.start || isInsertion(b) - isInsertion(a) || b.end - a.end);
    let result = '';
    let copied = start;
    for (const edit of edits) {
      if (edit.start < copied) continue;
      result += this.text.slice(copied, edit.start) + edit.text;
      copied = edit.end;
    }
    return result + this.text.slice(copied, end);
  }

  /** Lines that stood between two blank ones take one of those with them. */
  private joinedRemovals(): Span[] {
    const joined: Span[] = [];
    for (const { start, end } of this.removals.sort((a, b) => a.start - b.start)) {
      const last = joined.at(-1);
      const span = last && start <= last.end ? Object.assign(last, { end }) : { start, end };
      if (span !== last) joined.push(span);
      const followsBlank = /(^|\n|\r(?!\n))[ \t]*(\r\n?|\n)$/.test(
        this.text.slice(Math.max(0, span.start - 200), span.start),
      );
      if (followsBlank) span.end += matchAt(this.text, span.end, REST_OF_LINE)?.length ?? 0;
    }
    return joined;
  }
}

/** How much of a line's start makes one indent. Files mix tabs and spaces. */
export function widthOfIndent(text: string, at: number, indent: string): number {
  if (text.startsWith(indent, at)) return indent.length;
  const most = indent.replaceAll('\t', '    ').length;
  let width = 0;
  while (width < most && text[at + width] === ' ') width++;
  return width < most && text[at + width] === '\t' ? width + 1 : width;
}

const RESERVED =
  `arguments await break case catch class const continue debugger default define delete do else enum eval export
  extends false finally for function if implements import in instanceof interface let new null package private protected
  public require return static super switch this throw true try typeof undefined var void while with yield`.split(
    /\s+/,
  );

/** How the file is written, and which names it has taken. */
export class Style {
  readonly lineBreak: string;
  readonly semicolon: string;
  /** The file has `let` or `const`. */
  readonly isModern: boolean;
  private readonly quote: string;
  private readonly declared = new Map<string, number>();

  constructor(code: SyntaxTree, statements: Node[]) {
    const { text } = code;
    this.lineBreak = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
    this.semicolon = statements.some(node => text[spanOf(node).end - 1] === ';') ? ';' : '';
    this.isModern = code.all('VariableDeclaration').some(({ kind }) => kind !== 'var');
    const firstString = code.all('Literal').find(({ value }) => typeof value === 'string');
    this.quote = (firstString && text[spanOf(firstString).start]) ?? "'";
    const variables = code.scopes.flatMap(scope => scope.variables);
    for (const { name } of [...variables, ...code.globals.map(({ identifier }) => identifier)])
      this.declared.set(name, (this.declared.get(name) ?? 0) + 1);
  }

  /** With the quotes of the string that it replaces, if any. */
  string(value: string, replaced = ''): string {
    const quote = /^['"]/.exec(replaced)?.[0] ?? this.quote;
    const escaped = JSON.stringify(value).slice(1, -1);
    return quote + (quote === '"' ? escaped : escaped.replace(/\\"/g, '"').replace(/'/g, "\\'")) + quote;
  }

  /** Always with its semicolon, since any statement may follow. */
  declaration(target: string, value?: string, isAssigned = false): string {
    const modern = isAssigned || value === undefined ? 'let' : 'const';
    return `${this.isModern ? modern : 'var'} ${target}${value === undefined ? '' : ` = ${value}`};`;
  }

  /** No other variable of the file has this one's name, so that it can be used anywhere. */
  isUnique(name: string): boolean {
    return this.declared.get(name) === 1;
  }

  /** A name that means nothing yet, anywhere in the file. */
  newName(wanted: string, suffix = 'Module'): string {
    let name = wanted;
    for (let count = 1; this.declared.has(name) || RESERVED.includes(name); count++)
      name = wanted + suffix + (count > 1 ? count : '');
    this.declared.set(name, 1);
    return name;
  }
}
