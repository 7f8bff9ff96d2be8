// Tells what a slash or a brace means from the few tokens before it.
import { LINE_BREAK } from '../../common/text';

const SPACE = /\s/;
const WORD_CHARACTER = /[\w$#\\]|[^\s\0-\x7f]/;
/** The words before a parenthesis that a statement follows, and not an operator or a function's body. */
const STARTS_A_HEAD = /^(if|for|await|while|with|switch|catch)$/;
const PRECEDES_AN_OPERAND = /^(return|typeof|instanceof|in|new|delete|void|throw|case|do|else|default|extends)$/;
const MAY_BE_A_KEYWORD = /^(of|yield|await)$/;

/** Thrown where only a parser could tell what the text means. */
export class Ambiguous extends Error {}

export class LookBehind {
  /** The start of each that has been passed, by its end. */
  readonly comments = new Map<number, number>();
  readonly literals = new Map<number, number>();

  constructor(private readonly text: string) {}

  /** Whether a slash here divides. Otherwise it starts a regular expression. */
  endsOperand(slash: number): boolean {
    const end = this.tokenEnd(slash);
    const last = this.text[end - 1] ?? ';';
    if (/[}/.]/.test(last) || this.text.endsWith('++', end) || this.text.endsWith('--', end)) throw new Ambiguous();

    const word = this.word(last === ')' ? this.parenthesisStart(end) : end);
    if (MAY_BE_A_KEYWORD.test(word)) throw new Ambiguous();
    const isKeyword = (last === ')' ? STARTS_A_HEAD : PRECEDES_AN_OPERAND).test(word);
    const isOperand = !isKeyword && (word !== '' || /[)\]'"`]/.test(last));
    // A semicolon may have been left out, as after `let x` or `import 'x'`.
    if (isOperand && this.breaksLine(end, slash)) throw new Ambiguous();
    return isOperand;
  }

  /** True only if the brace here opens the body of a function or a class, though not for each that does. */
  startsBody(brace: number): boolean {
    const end = this.tokenEnd(brace);
    if (this.text.endsWith('=>', end)) return true;
    // After a line break it may be a block that follows a statement.
    if (this.breaksLine(end, brace)) return false;
    if (this.text[end - 1] === ')') return !STARTS_A_HEAD.test(this.word(this.parenthesisStart(end)));
    const name = this.word(end);
    return name !== '' && name !== 'extends' && /^(class|extends)$/.test(this.word(this.wordStart(end)));
  }

  /** The word before this offset, if there is one. A property's has its dot, so that it is no keyword. */
  private word(at: number): string {
    const end = this.tokenEnd(at);
    const start = this.wordStart(end);
    const word = this.text.slice(start, end);
    const before = this.tokenEnd(start);
    if (!word || this.text[before - 1] !== '.' || this.text.endsWith('...', before)) return word;
    // The dot may end a number, and the word start the next statement.
    if (this.breaksLine(before, start) && /\d/.test(this.text[before - 2] ?? '')) throw new Ambiguous();
    return `.${word}`;
  }

  private wordStart(end: number): number {
    let start = end;
    while (WORD_CHARACTER.test(this.text[start - 1] ?? '')) start--;
    return start;
  }

  /** Where the token before this offset ends. */
  private tokenEnd(at: number): number {
    let end = at;
    while (this.comments.has(end) || SPACE.test(this.text[end - 1] ?? '')) end = this.comments.get(end) ?? end - 1;
    return end;
  }

  /** Where the parentheses that end here start. */
  private parenthesisStart(end: number): number {
    let depth = 0;
    let at = end;
    while (at > 0) {
      const hiddenFrom = this.comments.get(at) ?? this.literals.get(at);
      at = hiddenFrom ?? at - 1;
      if (this.text[at] === ')') depth++;
      if (this.text[at] === '(') depth--;
      if (!depth) return at;
    }
    throw new Ambiguous();
  }

  private breaksLine(start: number, end: number): boolean {
    return this.text.slice(start, end).search(LINE_BREAK) >= 0;
  }
}
