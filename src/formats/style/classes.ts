// A `.module.css`: gives its classes, ids and keyframes names that no other sheet has.
//
//   .box { composes: wide; color: red }   →   ._box_1x9k2 {  color: red }      { box: '_box_1x9k2 _wide_1x9k2' }
import { hash, lineBreaksOf, locator } from '../../common/text';
import { faultAt } from '../../syntax/faults';
import type { Source } from '../../syntax/types';
import { COMMENT, STRING, unescapeCss, URL_TOKEN } from './scan';

/** A class as it goes into the page, or one that another file exports. */
export type ClassName = string | { name: string; specifier: string; start: number };

export interface ScopedSheet {
  text: string;
  /** By the name as written. */
  exports: Map<string, ClassName[]>;
}

const LETTER = String.raw`[\w\u0080-\uffff-]|\\(?:[\da-f]{1,6} ?|.)`;
const NAME = `(?:${LETTER})+`;
const OPAQUE = String.raw`${COMMENT}|${URL_TOKEN}|${STRING}|\\[^]`;
const DELIMITER = new RegExp(`${OPAQUE}|([{};]|$)`, 'gi');
const IN_SELECTOR = new RegExp(String.raw`${OPAQUE}|:(global|local)(\(|\b\s*)|([.#])(${NAME})|[(),]`, 'gi');
const KEYFRAMES = new RegExp(String.raw`^(@(?:-\w+-)?keyframes\s+)(?::(global|local)\(\s*)?(${NAME})(?:\s*\))?`, 'i');
const LEADING = new RegExp(String.raw`^(?:\s|${COMMENT})*`);

/** The start of a rule, a declaration, or an at-rule that has no block. */
interface Statement {
  /** White space and comments. */
  before: string;
  text: string;
  start: number;
  delimiter: string;
}

function statementsOf(sheet: string): Statement[] {
  const statements: Statement[] = [];
  let from = 0;
  for (const { 1: delimiter, index } of sheet.matchAll(DELIMITER)) {
    if (delimiter === undefined) continue;
    const whole = sheet.slice(from, index);
    const [before = ''] = LEADING.exec(whole) ?? [];
    statements.push({ before, text: whole.slice(before.length), start: from + before.length, delimiter });
    from = index + 1;
  }
  return statements;
}

class Scoper {
  /** What each name composes. */
  private readonly composed = new Map<string, { own: string[]; others: ClassName[] }>();
  private readonly suffix: string;
  private readonly statements: Statement[];
  private readonly keyframes = new Set<string>();
  /** The starts of the blocks around. */
  private readonly open: string[] = [];

  constructor(private readonly source: Source) {
    this.suffix = hash(source.text).slice(0, 5);
    this.statements = statementsOf(source.text);
    for (const { text } of this.statements) {
      const [, , mode, name] = KEYFRAMES.exec(text) ?? [];
      if (name && mode !== 'global') this.keyframes.add(name);
    }
  }

  scope(): ScopedSheet {
    const text = this.statements.map(statement => statement.before + this.rewrite(statement)).join('');
    return { text, exports: new Map([...this.composed.keys()].map(name => [name, this.classesOf(name)])) };
  }

  private rewrite(statement: Statement): string {
    const { text, delimiter } = statement;
    if (/^(@value|:export|:import)\b/.test(text))
      this.refuse(statement, `${/^.\w+/.exec(text)} is not supported. Share values through custom properties.`);
    if (delimiter === '{') {
      const isKeyframe = KEYFRAMES.test(this.open.at(-1) ?? '');
      this.open.push(text);
      return (isKeyframe ? text : this.startOfRule(text)) + delimiter;
    }
    const composes = /^composes\s*:/.test(text);
    if (composes) this.compose(statement);
    if (delimiter === '}') this.open.pop();
    return composes ? lineBreaksOf(text) + delimiter.replace(';', '') : this.declaration(text) + delimiter;
  }

  private scoped(written: string): string {
    const name = unescapeCss(written);
    if (!this.composed.has(name)) this.composed.set(name, { own: [], others: [] });
    return `_${written}_${this.suffix}`;
  }

  private startOfRule(text: string): string {
    if (!/^@(?!scope\b)/.test(text)) return this.selector(text);
    return text.replace(
      KEYFRAMES,
      (_, keyword, mode, name) => keyword + (mode === 'global' ? name : this.scoped(name)),
    );
  }

  /** `:global(…)` holds within its parentheses, and `:global` to the end of one selector. */
  private selector(text: string): string {
    const outermost = { isGlobal: false, startsGlobal: false, closing: '' };
    const groups = [outermost];
    return text.replace(IN_SELECTOR, (token, ...[mode, after, sign, name]: (string | undefined)[]) => {
      const group = groups.at(-1) ?? outermost;
      const isGlobal = mode ? mode === 'global' : group.isGlobal;
      if (name) return isGlobal ? token : sign + this.scoped(name);
      if (token === ')') return groups.pop()?.closing ?? token;
      if (token === '(' || after === '(') groups.push({ isGlobal, startsGlobal: isGlobal, closing: mode ? '' : ')' });
      else group.isGlobal = token === ',' ? group.startsGlobal : isGlobal;
      return mode ? '' : token;
    });
  }

  private declaration(text: string): string {
    const [property] = /^(-\w+-)?animation(-name)?\s*:/i.exec(text) ?? [];
    if (!property) return text;
    const scopeIfOwn = (name: string): string => (this.keyframes.has(name) ? this.scoped(name) : name);
    return property + text.slice(property.length).replace(new RegExp(NAME, 'gi'), scopeIfOwn);
  }

  private compose(statement: Statement): void {
    const owners = (this.open.at(-1) ?? '').split(',').map(selector => selector.trim());
    if (!owners.every(selector => new RegExp(`^\\.${NAME}$`, 'i').test(selector)))
      this.refuse(statement, '"composes" belongs in a rule whose selector is a single class.');
    for (const part of statement.text.replace(/^composes\s*:/, '').split(',')) {
      const [list = '', origin] = part.trim().split(/\s+from\s+/);
      const names = list.split(/\s+/).map(unescapeCss);
      const { start } = statement;
      for (const owner of owners) {
        const composed = this.composed.get(unescapeCss(owner.slice(1)));
        if (!origin) composed?.own.push(...names);
        else if (origin === 'global') composed?.others.push(...names);
        else composed?.others.push(...names.map(name => ({ name, specifier: origin.slice(1, -1), start })));
      }
    }
  }

  private classesOf(first: string): ClassName[] {
    // The set grows while it is gone through.
    const names = new Set([first]);
    for (const name of names) this.composed.get(name)?.own.forEach(other => names.add(other));
    return [...names].flatMap(name => [`_${name}_${this.suffix}`, ...(this.composed.get(name)?.others ?? [])]);
  }

  private refuse({ start }: Statement, reason: string): never {
    throw faultAt('ES6_SYNTAX', this.source, locator(this.source.text)(start), reason);
  }
}

export const scopeSheet = (source: Source): ScopedSheet => new Scoper(source).scope();
