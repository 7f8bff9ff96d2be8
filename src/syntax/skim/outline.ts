// A text's outline: where its braces pair up, and where its comments and literals are. Most tokens are never looked at,
// so this takes a small part of the time of parsing.
import { endOfLine } from '../../common/text';
import type { Span } from '../ast';
import { Ambiguous, LookBehind } from './look-behind';

/** All that is a brace, or can hide one. */
const LANDMARK = /[{}'"`/]|<!--|-->/;
const REST_OF_STRING = { "'": /[^'\\]*(?:\\[^][^'\\]*)*'/y, '"': /[^"\\]*(?:\\[^][^"\\]*)*"/y };
const REST_OF_TEMPLATE_TEXT = /[^`\\$]*(?:(?:\\[^]|\$(?!\{))[^`\\$]*)*(?:`|\$\{)/y;
const REST_OF_REGEXP = /(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//y;

/** From a `{` to after its `}`. */
interface Braces extends Span {
  holdsSought: boolean;
}

export class Outline {
  /** In the order of their starts. */
  readonly braces: Braces[] = [];
  readonly behind: LookBehind;
  private readonly open: (Braces | 'substitution')[] = [];
  private lastSoughtAt = -1;

  /** `sought` is a pattern that ends in a word. It is not looked for in comments and literals. May throw `Ambiguous`. */
  constructor(
    private readonly text: string,
    sought: string,
  ) {
    this.behind = new LookBehind(text);
    const next = new RegExp(`${LANDMARK.source}|${sought}`, 'g');
    if (text.startsWith('#!')) next.lastIndex = this.passLineComment(0);
    while (next.test(text)) next.lastIndex = this.pass(next.lastIndex - 1);
    if (this.open.length) throw new Ambiguous();
  }

  /** `at` is the last character of what was found. Each of these methods returns where to go on. */
  private pass(at: number): number {
    const character = this.text[at];
    switch (character) {
      case '{':
        return this.openBrace(at);
      case '}':
        return this.closeBrace(at);
      case '/':
        return this.passSlash(at);
      case '`':
        return this.passTemplateText(at);
      case "'":
      case '"':
        return this.passLiteral(at, REST_OF_STRING[character]);
      case '-':
      case '>':
        // `<!--` and `-->` start comments in a script, and are operators in a module.
        throw new Ambiguous();
      default:
        this.lastSoughtAt = at;
        return at + 1;
    }
  }

  private openBrace(at: number): number {
    const braces = { start: at, end: at, holdsSought: false };
    this.braces.push(braces);
    this.open.push(braces);
    return at + 1;
  }

  private closeBrace(at: number): number {
    const braces = this.open.pop();
    if (!braces) throw new Ambiguous();
    if (braces === 'substitution') return this.passTemplateText(at);
    braces.end = at + 1;
    braces.holdsSought = this.lastSoughtAt > braces.start;
    return braces.end;
  }

  private passTemplateText(at: number): number {
    const end = this.passLiteral(at, REST_OF_TEMPLATE_TEXT);
    if (this.text[end - 1] === '{') this.open.push('substitution');
    return end;
  }

  private passSlash(at: number): number {
    if (this.text[at + 1] === '/') return this.passLineComment(at);
    if (this.text[at + 1] === '*') return this.passBlockComment(at);
    return this.behind.endsOperand(at) ? at + 1 : this.passLiteral(at, REST_OF_REGEXP);
  }

  private passLineComment(at: number): number {
    const end = endOfLine(this.text, at);
    this.behind.comments.set(end, at);
    return end;
  }

  private passBlockComment(at: number): number {
    const close = this.text.indexOf('*/', at + 2);
    if (close < 0) throw new Ambiguous();
    this.behind.comments.set(close + 2, at);
    return close + 2;
  }

  private passLiteral(at: number, rest: RegExp): number {
    const end = this.endOf(rest, at + 1);
    this.behind.literals.set(end, at);
    return end;
  }

  private endOf(pattern: RegExp, start: number): number {
    pattern.lastIndex = start;
    if (!pattern.test(this.text)) throw new Ambiguous();
    return pattern.lastIndex;
  }
}
