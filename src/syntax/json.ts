// JSON, with errors that have a place. Engines give one for only some mistakes, and each in its own words.
import { locator } from '../common/text';
import type { ErrorCode } from '../runtime/errors';
import { withFrame } from './code-frame';
import { faultAt } from './faults';

interface JsonText {
  id?: string;
  url: string;
  text: string;
}

/** A string, a mark, or a run of anything else. The last token is empty. */
const TOKEN = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|[[\]{}:,]|[^ \t\r\n[\]{}:,]+|$/g;

function isScalar(token: string): boolean {
  try {
    JSON.parse(token);
    return true;
  } catch {
    return false;
  }
}

/** The first token that cannot stand where it does, and what could. */
function findMistake(text: string): { offset: number; expected: string } {
  const tokens = [...text.matchAll(TOKEN)];
  let index = 0;
  const token = (): string => tokens[index]?.[0] ?? '';
  const take = (fits: boolean): boolean => fits && ++index > 0;
  const mistake = (expected: string): ReturnType<typeof findMistake> => ({
    offset: tokens[index]?.index ?? 0,
    expected,
  });

  /** The marks that will close the arrays and objects around, innermost first. */
  const closers: string[] = [];
  for (;;) {
    if (closers[0] === '}') {
      if (!take(token().startsWith('"') && isScalar(token()))) return mistake('a name in double quotes');
      if (!take(token() === ':')) return mistake('":"');
    }
    if (take(token() === '[')) closers.unshift(']');
    else if (take(token() === '{')) closers.unshift('}');
    else if (!take(isScalar(token()))) return mistake('a value');
    const hasOpened = /^[[{]$/.test(tokens[index - 1]?.[0] ?? '');
    if (hasOpened && token() !== closers[0]) continue;

    while (take(token() === closers[0])) closers.shift();
    if (!closers.length) return mistake('the end of the file');
    if (!take(token() === ',')) return mistake(`"," or "${closers[0]}"`);
  }
}

/** `json` is the file's text, perhaps with spaces in place of some of it. */
export function parseJson(file: JsonText, code: ErrorCode, json = file.text): unknown {
  try {
    return JSON.parse(json);
  } catch (error) {
    const { offset, expected } = findMistake(json);
    throw withFrame(faultAt(code, file, locator(json)(offset), `Invalid JSON: expected ${expected}.`, error), file);
  }
}

/** A string is matched too, so that nothing inside it is taken for one of the others. */
const STRING_OR_COMMENT = /("(?:[^"\\]|\\.)*")|\/\/.*|\/\*[^]*?\*\//g;
const STRING_OR_LAST_COMMA = /("(?:[^"\\]|\\.)*")|,(?=\s*[\]}])/g;

/** Keeps a string, and puts spaces for the rest, so that an error's position is that in the file. */
const blank = (match: string, string?: string): string => string ?? match.replace(/./g, ' ');

/** Takes out the comments and trailing commas that tsconfig.json may have. A JSON5 parser would cost each page 9 KB. */
const plainJson = (text: string): string =>
  text.replace(STRING_OR_COMMENT, blank).replace(STRING_OR_LAST_COMMA, blank).trimEnd() || '{}';

export const parseJsonWithComments = (text: string, url: string): unknown =>
  parseJson({ url, text }, 'ES6_OPTIONS', plainJson(text));
